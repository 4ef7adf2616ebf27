//! What the code on this thread is running in: a task, a runtime, a protected object.

use crate::handle::Handle;
use crate::{sys, Result, Runtime};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::task::{RawWaker, RawWakerVTable, Waker};

/// How many objects a task's own context waits for in one poll. Further waits get a context each.
const LENT_WAITS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Ambient {
    /// The context of the task that is being polled, or null.
    pub task: sys::msp_cx,
    /// Tells this poll of the task from its others.
    pub poll: u32,
    /// Null for the default one.
    pub runtime: sys::msp_runtime,
    /// The context that holds a protected object's guard, or null.
    pub inside: sys::msp_cx,
    /// Under `block_on`, one more than the calls that may go on before one gives way; elsewhere zero. The
    /// library cannot count them, since each has a new context and no task is running.
    pub budget: u8,
    /// The objects that `task` waits for in this poll, on behalf of futures that still live; and zeroes.
    awaited: [u64; LENT_WAITS],
}

thread_local! {
    // With no destructor, so it can be used while the thread ends.
    static AMBIENT: Cell<Ambient> = const { Cell::new(Ambient::of_task(sys::msp_cx(0), sys::msp_runtime(0))) };
}

impl Ambient {
    pub const fn of_task(task: sys::msp_cx, runtime: sys::msp_runtime) -> Self {
        Self { task, poll: 0, runtime, inside: sys::msp_cx(0), budget: 0, awaited: [0; LENT_WAITS] }
    }

    pub const fn of_runtime(runtime: sys::msp_runtime) -> Self {
        Self::of_task(sys::msp_cx(0), runtime)
    }

    #[inline]
    pub fn get() -> Self {
        AMBIENT.with(Cell::get)
    }

    /// Runs `body` in this, and then restores what was before, after a panic too.
    #[inline]
    pub fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        struct Restore(Ambient);
        impl Drop for Restore {
            #[inline]
            fn drop(&mut self) {
                AMBIENT.with(|ambient| ambient.set(self.0));
            }
        }
        let _restore = Restore(AMBIENT.with(|ambient| ambient.replace(self)));
        body()
    }

    pub fn runtime_or_default(&self) -> Result<sys::msp_runtime> {
        match self.runtime.0 {
            0 => Runtime::global().map(|runtime| sys::msp_runtime(runtime.handle())),
            _ => Ok(self.runtime),
        }
    }

    /// Calls `call` with the task's context, or else with one of the runtime's. It must not wait.
    pub fn with_cx<T>(&self, call: impl FnOnce(sys::msp_cx) -> Result<T>) -> Result<T> {
        match self.task.0 {
            0 => call(thread_cx(self.runtime_or_default()?)?.raw),
            _ => call(self.task),
        }
    }

    /// Whether a future that is polled with `waker` may wait for `object` on the task's own context. Two
    /// futures never wait for one object there, since the library would take them for one wait.
    #[inline]
    pub fn lends_task(&self, waker: &Waker, object: u64) -> bool {
        self.task.0 != 0
            && waker.will_wake(&waker_of(self.task))
            && (object == 0 || (self.awaited.contains(&0) && !self.awaited.contains(&object)))
    }

    /// Counts a call, and says whether it is to give way. The next never is, whoever polls it.
    pub fn spend(mut self) -> bool {
        let gives_way = self.budget == 1;
        self.budget = if gives_way { sys::MSP_BUDGET as u8 } else { self.budget.saturating_sub(1) };
        AMBIENT.with(|ambient| ambient.set(self));
        gives_way
    }

    /// Replaces one of the awaited objects. Zero is a free place.
    #[inline]
    fn replace_awaited(mut self, old: u64, new: u64) {
        if let Some(place) = self.awaited.iter_mut().find(|place| **place == old) {
            *place = new;
            AMBIENT.with(|ambient| ambient.set(self));
        }
    }
}

/// A future's claim to the wait that a task's context has for an object. If it is dropped during the same
/// poll, the next future for that object takes the wait over, and with it whatever it has been granted.
#[derive(Debug)]
pub(crate) struct Claim {
    task: sys::msp_cx,
    poll: u32,
    object: u64,
}

impl Claim {
    #[inline]
    pub fn new(object: u64) -> Self {
        let ambient = Ambient::get();
        ambient.replace_awaited(0, object);
        Self { task: ambient.task, poll: ambient.poll, object }
    }
}

impl Drop for Claim {
    #[inline]
    fn drop(&mut self) {
        let ambient = Ambient::get();
        if ambient.task == self.task && ambient.poll == self.poll {
            ambient.replace_awaited(self.object, 0);
        }
    }
}

pub(crate) fn thread_cx(runtime: sys::msp_runtime) -> Result<Handle<sys::msp_cx>> {
    // SAFETY: the pointer is valid for the call.
    Handle::create(|cx| unsafe { sys::msp_thread_cx_create(runtime, cx) })
}

/// The context's runtime. If that was released, a handle that is refused, so as not to mean the default.
pub(crate) fn runtime_of(cx: sys::msp_cx) -> sys::msp_runtime {
    let mut runtime = sys::msp_runtime(u64::MAX);
    // SAFETY: the pointer is valid for the call.
    unsafe { sys::msp_cx_runtime(cx, &mut runtime) };
    runtime
}

static WAKER: RawWakerVTable = RawWakerVTable::new(|cx| RawWaker::new(cx, &WAKER), wake, wake, |_| ());

fn wake(cx: *const ()) {
    // SAFETY: the library checks the handle, so a wake after the context's end does nothing.
    unsafe { sys::msp_cx_wake(sys::msp_cx(cx as u64)) };
}

/// A waker that is only the context's handle: it owns nothing, and cloning it is a copy.
#[inline]
pub(crate) fn waker_of(cx: sys::msp_cx) -> ManuallyDrop<Waker> {
    // SAFETY: the functions of `WAKER` accept any value, on any thread.
    ManuallyDrop::new(unsafe { Waker::from_raw(RawWaker::new(cx.0 as *const (), &WAKER)) })
}
