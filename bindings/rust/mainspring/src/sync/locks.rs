//! Locks that own their data. A panic releases a lock and does not poison it; a guard that is forgotten
//! keeps it for good.

use crate::error::unless;
use crate::handle::{output, Handle};
use crate::wait::{attempt, call};
use crate::{sys, Error, Result};
use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

/// A guard's right to the data: a `&mut T`, but for the promise that it lasts until a function that was
/// given the guard returns. That function may drop the guard, and let another thread in.
struct Access<'a, T>(NonNull<T>, PhantomData<&'a mut T>);

// SAFETY: as for `&mut T`.
unsafe impl<T: Send> Send for Access<'_, T> {}
// SAFETY: as for `&mut T`.
unsafe impl<T: Sync> Sync for Access<'_, T> {}

impl<'a, T> Access<'a, T> {
    /// # Safety
    ///
    /// The caller holds the data's lock for as long as this is used.
    unsafe fn new(data: &'a UnsafeCell<T>) -> Self {
        Self(NonNull::new_unchecked(data.get()), PhantomData)
    }
}

macro_rules! lock_and_guard {
    ($lock:ident, $guard:ident) => {
        // SAFETY: one thread at a time has the data.
        unsafe impl<T: Send> Sync for $lock<T> {}
        debug_by_handle!($lock<T>);

        impl<T> $lock<T> {
            /// The data, which needs no lock while this is the only reference.
            pub fn get_mut(&mut self) -> &mut T {
                self.data.get_mut()
            }

            /// Ends the lock, and gives its data.
            pub fn into_inner(self) -> T {
                self.data.into_inner()
            }
        }

        /// Only a lock without data passes to and from other languages.
        impl $lock<()> {
            handle_methods!(|handle| Self { handle, data: UnsafeCell::new(()) });
        }

        impl<T> Deref for $guard<'_, T> {
            type Target = T;

            fn deref(&self) -> &T {
                // SAFETY: the lock is held.
                unsafe { self.data.0.as_ref() }
            }
        }

        impl<T> DerefMut for $guard<'_, T> {
            fn deref_mut(&mut self) -> &mut T {
                // SAFETY: the lock is held.
                unsafe { self.data.0.as_mut() }
            }
        }

        impl<T: std::fmt::Debug> std::fmt::Debug for $guard<'_, T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                T::fmt(self, f)
            }
        }
    };
}
lock_and_guard!(Mutex, Guard);
lock_and_guard!(TicketLock, Ticket);

/// A lock that may be held across an `await`, and serves its waiters in the order that they came. It is not
/// recursive, and a panic does not poison it.
pub struct Mutex<T> {
    handle: Handle<sys::msp_mutex>,
    data: UnsafeCell<T>,
}

/// Holds a [`Mutex`] until it is dropped, on any thread.
#[must_use = "dropping the guard unlocks the mutex"]
pub struct Guard<'a, T> {
    data: Access<'a, T>,
    _handle: Handle<sys::msp_mutex_guard>,
}

impl<T> Mutex<T> {
    /// Makes a mutex that is not locked.
    pub fn new(data: T) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let handle = Handle::create(|out| unsafe { sys::msp_mutex_create(out) })?;
        Ok(Self { handle, data: UnsafeCell::new(data) })
    }

    /// Waits for the mutex.
    pub async fn lock(&self) -> Result<Guard<'_, T>> {
        let (mutex, mut guard) = (self.handle.raw, sys::msp_mutex_guard(0));
        // SAFETY: the pointer is valid for each call.
        call(mutex.0, |cx| unsafe { sys::msp_mutex_lock(cx, mutex, &mut guard) }).await?;
        // SAFETY: the guard holds the lock.
        Ok(Guard { data: unsafe { Access::new(&self.data) }, _handle: Handle::owned(guard) })
    }

    /// Locks it only if it is free now.
    pub fn try_lock(&self) -> Result<Option<Guard<'_, T>>> {
        let mut guard = sys::msp_mutex_guard(0);
        // SAFETY: the pointer is valid for the call.
        let locked = attempt(|cx| unsafe { sys::msp_mutex_lock(cx, self.handle.raw, &mut guard) })?;
        // SAFETY: the guard holds the lock.
        Ok(locked.then(|| Guard { data: unsafe { Access::new(&self.data) }, _handle: Handle::owned(guard) }))
    }
}

/// A first come, first served lock for short sections. It blocks the thread, a worker too, so its guard is
/// not `Send`: a task that holds one across an `await` does not compile.
pub struct TicketLock<T> {
    handle: Handle<sys::msp_ticket_lock>,
    data: UnsafeCell<T>,
}

/// Holds a [`TicketLock`] until it is dropped.
#[must_use = "dropping the ticket leaves the lock"]
pub struct Ticket<'a, T> {
    data: Access<'a, T>,
    lock: sys::msp_ticket_lock,
    number: u32,
    not_send: PhantomData<*const ()>,
}

impl<T> TicketLock<T> {
    /// Makes a lock that nobody is in.
    pub fn new(data: T) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let handle = Handle::create(|out| unsafe { sys::msp_ticket_lock_create(out) })?;
        Ok(Self { handle, data: UnsafeCell::new(data) })
    }

    /// Blocks until it is this thread's turn.
    pub fn lock(&self) -> Result<Ticket<'_, T>> {
        self.enter(sys::msp_ticket_lock_enter)
    }

    /// Enters only if nobody is inside or waiting.
    pub fn try_lock(&self) -> Result<Option<Ticket<'_, T>>> {
        unless(Error::BUSY, self.enter(sys::msp_ticket_lock_try_enter))
    }

    fn enter(
        &self,
        enter: unsafe extern "C" fn(sys::msp_ticket_lock, *mut u32) -> i32,
    ) -> Result<Ticket<'_, T>> {
        let lock = self.handle.raw;
        // SAFETY: the pointer is valid for the call.
        let number = output(|number| unsafe { enter(lock, number) })?;
        // SAFETY: the ticket holds the lock.
        Ok(Ticket { data: unsafe { Access::new(&self.data) }, lock, number, not_send: PhantomData })
    }
}

impl<T> Drop for Ticket<'_, T> {
    fn drop(&mut self) {
        // SAFETY: it takes no pointer.
        unsafe { sys::msp_ticket_lock_leave(self.lock, self.number) };
    }
}
