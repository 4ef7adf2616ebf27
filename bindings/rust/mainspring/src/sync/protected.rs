//! Protected objects.
//!
//! The library knows a caller by its context: that is who may not wait while inside, and who owns a Ravenscar
//! entry. So these calls never borrow a task's context, and a body runs with its caller's as the ambient one.

use crate::ambient::Ambient;
use crate::bytes::zeroed;
use crate::error::check;
use crate::handle::{output, Handle};
use crate::wait::{poll_fn, WakerCx};
use crate::{sys, Plain, Result};
use std::marker::PhantomData;
use std::mem::size_of;
use std::ptr::{addr_of, addr_of_mut, null_mut};

/// Data that only a caller inside may read, as in Ada. A *function* shares it with other functions. A
/// *procedure* has it alone. An *entry* has it alone once its barrier is open, and then goes first.
///
/// A body is a closure, so it cannot `await`; if it polls one of this crate's futures by other means, that
/// fails with `WAIT_REFUSED` rather than wait. A body that panics changes neither data nor barriers.
pub struct Protected<T> {
    handle: Handle<sys::msp_protected>,
    data: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Protected<T>);

/// An identity that lasts from one entry call to the next, which a Ravenscar object demands.
#[derive(Debug)]
pub struct Caller(WakerCx);

impl Caller {
    /// Makes a caller, for a Ravenscar object from another language whose entry is not taken yet.
    pub fn new() -> Result<Self> {
        WakerCx::new(sys::msp_runtime(0)).map(Self)
    }
}

/// A writer's view of the barriers.
#[derive(Debug)]
pub struct Barriers {
    guard: sys::msp_protected_guard,
    /// Applied when the body has returned.
    changes: Vec<(u32, bool)>,
}

impl Barriers {
    /// Opens or closes an entry's barrier. It fails with `BAD_ARGUMENT` if there is no such entry.
    pub fn set(&mut self, entry: u32, open: bool) -> Result<()> {
        self.is_open(entry)?;
        self.changes.retain(|change| change.0 != entry);
        self.changes.push((entry, open));
        Ok(())
    }

    /// Whether an entry's barrier is open.
    pub fn is_open(&self, entry: u32) -> Result<bool> {
        // SAFETY: the pointer is valid for the call.
        let open = output(|open| unsafe { sys::msp_protected_barrier(self.guard, entry, open, null_mut()) })?;
        Ok(self.changes.iter().find(|change| change.0 == entry).map_or(open != 0, |change| change.1))
    }

    /// How many callers wait at an entry.
    pub fn waiting(&self, entry: u32) -> Result<usize> {
        // SAFETY: the pointer is valid for the call.
        output(|count| unsafe { sys::msp_protected_barrier(self.guard, entry, null_mut(), count) })
    }
}

/// A call in progress. When it is abandoned, its wait is withdrawn, though the caller lives on.
struct Calling<'a>(&'a mut WakerCx);

impl Drop for Calling<'_> {
    fn drop(&mut self) {
        self.0.reset();
    }
}

#[derive(Clone, Copy)]
enum Way {
    Function,
    Procedure,
    Entry(u32),
}

/// A guard, and the context that took it.
struct Inside<T> {
    guard: Handle<sys::msp_protected_guard>,
    cx: sys::msp_cx,
    data: T,
}

impl<T: Plain> Inside<T> {
    fn run<R>(&mut self, body: impl FnOnce(&mut T) -> R) -> R {
        let mut ambient = Ambient::of_runtime(Ambient::get().runtime);
        (ambient.task, ambient.inside) = (Ambient::get().task, self.cx);
        ambient.enter(|| body(&mut self.data))
    }

    fn write<R>(mut self, body: impl FnOnce(&mut T, &mut Barriers) -> R) -> Result<R> {
        let guard = self.guard.raw;
        let mut barriers = Barriers { guard, changes: Vec::new() };
        let result = self.run(|data| body(data, &mut barriers));
        // SAFETY: the data is valid for the call.
        check(unsafe { sys::msp_protected_write(guard, 0, addr_of!(self.data).cast(), size_of::<T>()) })?;
        for (entry, open) in barriers.changes {
            // SAFETY: it takes no pointer.
            check(unsafe { sys::msp_protected_set_barrier(guard, entry, open.into()) })?;
        }
        Ok(result)
    }
}

impl<T: Plain> Protected<T> {
    handle_methods!(|handle| Self { handle, data: PhantomData });

    /// Makes an object with 1 to 256 entries, numbered from zero, whose barriers are closed.
    pub fn new(data: T, entries: u32) -> Result<Self> {
        Self::create(data, sys::msp_protected_options { entries, ..Default::default() })
    }

    /// Makes an object with one entry, which only the caller that comes with it may call.
    pub fn ravenscar(data: T) -> Result<(Self, Caller)> {
        let (caller, flags) = (Caller::new()?, sys::MSP_PROTECTED_RAVENSCAR as u32);
        let options = sys::msp_protected_options { flags, caller: caller.0.raw(), ..Default::default() };
        Ok((Self::create(data, options)?, caller))
    }

    fn create(data: T, options: sys::msp_protected_options) -> Result<Self> {
        // SAFETY: the pointers are valid for the call.
        let handle = Handle::create(|out| unsafe {
            sys::msp_protected_create(addr_of!(data).cast(), size_of::<T>(), &options, out)
        })?;
        Ok(Self { handle, data: PhantomData })
    }

    /// Waits to enter as a reader, and runs `body`.
    pub async fn function<R>(&self, body: impl FnOnce(&T) -> R) -> Result<R> {
        let mut caller = Caller::new()?;
        let mut inside = self.enter(&mut caller, Way::Function).await?;
        Ok(inside.run(|data| body(data)))
    }

    /// Waits to enter as a writer, and runs `body`.
    pub async fn procedure<R>(&self, body: impl FnOnce(&mut T, &mut Barriers) -> R) -> Result<R> {
        let mut caller = Caller::new()?;
        let inside = self.enter(&mut caller, Way::Procedure).await?;
        inside.write(body)
    }

    /// Waits to enter as a writer with the entry's barrier open, and runs `body`. The barrier stays open
    /// until a writer closes it. A Ravenscar object needs [`entry_as`](Self::entry_as).
    pub async fn entry<R>(&self, entry: u32, body: impl FnOnce(&mut T, &mut Barriers) -> R) -> Result<R> {
        self.entry_as(&mut Caller::new()?, entry, body).await
    }

    /// As [`entry`](Self::entry). A Ravenscar object refuses all but its own caller, with `WRONG_CALLER`.
    pub async fn entry_as<R>(
        &self,
        caller: &mut Caller,
        entry: u32,
        body: impl FnOnce(&mut T, &mut Barriers) -> R,
    ) -> Result<R> {
        self.enter(caller, Way::Entry(entry)).await?.write(body)
    }

    async fn enter(&self, caller: &mut Caller, way: Way) -> Result<Inside<T>> {
        // In case its last call was forgotten.
        caller.0.reset();
        let calling = Calling(&mut caller.0);
        let (object, mut guard, mut used) = (self.handle.raw, sys::msp_protected_guard(0), sys::msp_cx(0));
        // SAFETY: the pointer is valid for each call.
        let mut step = |cx| unsafe {
            used = cx;
            match way {
                Way::Function => sys::msp_protected_function(cx, object, &mut guard),
                Way::Procedure => sys::msp_protected_procedure(cx, object, &mut guard),
                Way::Entry(entry) => sys::msp_protected_entry(cx, object, entry, &mut guard),
            }
        };
        poll_fn(|cx| calling.0.poll(cx, &mut step)).await?;
        let mut inside = Inside { guard: Handle::owned(guard), cx: used, data: zeroed::<T>() };
        // SAFETY: the library checks the size, and every pattern of bits is a `T`.
        check(unsafe {
            sys::msp_protected_read(guard, 0, addr_of_mut!(inside.data).cast(), size_of::<T>())
        })?;
        Ok(inside)
    }
}
