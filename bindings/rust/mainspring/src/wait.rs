//! How a call that can wait becomes a future.
//!
//! A pending call leaves no pointer with the library and has consumed nothing, so its future can be dropped,
//! forgotten or moved at any point. What remains is to choose the call's context:
//!
//! 1. Inside a protected object, the context that holds the guard, on which the library refuses to wait.
//! 2. When the future is polled with a Mainspring task's own waker, that task's context. It costs nothing,
//!    and the library knows what the task waits for. The wait lasts until the task's next poll, which is
//!    enough: a task cannot tell who woke it, so it polls again every future that it still wants. The
//!    wait of a dropped future lingers until then, but a grant to it causes that poll, and is passed on.
//! 3. Otherwise a waker's context of the future's own, which it keeps to until the call finishes.

use crate::ambient::{thread_cx, Ambient, Claim};
use crate::error::{check, unless};
use crate::handle::Handle;
use crate::unwind::{contain, lock};
use crate::{sys, Error, Result};
use std::future::Future;
use std::os::raw::c_void;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

type Slot = Mutex<Option<Waker>>;

/// A waker's context, and the waker that its hints go to.
#[derive(Debug)]
pub(crate) struct WakerCx {
    handle: Handle<sys::msp_cx>,
    runtime: sys::msp_runtime,
    slot: Arc<Slot>,
    waiting: bool,
}

unsafe extern "C" fn wake(slot: *mut c_void) {
    let waker = lock(&*slot.cast::<Slot>()).take();
    if let Some(waker) = waker {
        contain(|| waker.wake());
    }
}

unsafe extern "C" fn drop_slot(slot: *mut c_void) {
    contain(|| drop(Arc::from_raw(slot.cast::<Slot>())));
}

impl WakerCx {
    pub fn new(runtime: sys::msp_runtime) -> Result<Self> {
        let slot = Arc::new(Slot::default());
        let user = Arc::into_raw(slot.clone()) as *mut c_void;
        let options =
            sys::msp_waker_options { wake: Some(wake), drop: Some(drop_slot), user, ..Default::default() };
        // SAFETY: `user` is a reference that the library owns from now on, unless it refuses.
        let handle = Handle::create(|cx| unsafe { sys::msp_waker_cx_create(runtime, &options, cx) });
        if handle.is_err() {
            // SAFETY: it refused.
            unsafe { drop_slot(user) };
        }
        Ok(Self { handle: handle?, runtime, slot, waiting: false })
    }

    pub fn raw(&self) -> sys::msp_cx {
        self.handle.raw
    }

    /// Withdraws the wait, if there is one.
    pub fn reset(&mut self) {
        if std::mem::take(&mut self.waiting) {
            // SAFETY: it takes only a handle.
            unsafe { sys::msp_cx_reset(self.raw()) };
        }
    }

    /// Calls `step` by rule 1 or 3.
    pub fn poll(&mut self, cx: &Context<'_>, step: impl FnOnce(sys::msp_cx) -> i32) -> Poll<Result<()>> {
        let ambient = Ambient::get();
        if ambient.inside.0 != 0 {
            self.reset();
            return Poll::Ready(check(step(ambient.inside)));
        }
        if ambient.spend() {
            cx.waker().wake_by_ref();
            return Poll::Pending;
        }
        // Before the call, since its hint may come before it returns.
        let waker = cx.waker().clone();
        let earlier = lock(&self.slot).replace(waker);
        drop(earlier);
        let status = step(self.raw());
        self.waiting = status == sys::MSP_PENDING;
        if self.waiting {
            Poll::Pending
        } else {
            Poll::Ready(check(status))
        }
    }
}

/// Whether a call needs a reactor, a timer or the pool. One that does not never starts the default runtime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Needs {
    Runtime,
    Nothing,
}

/// What one call after another needs in order to wait.
#[derive(Debug, Default)]
pub(crate) struct Wait {
    own: Option<Box<WakerCx>>,
    claim: Option<Claim>,
}

impl Wait {
    /// Calls `step` once at most. `object` is the handle that it is about, or zero for the clock.
    #[inline]
    pub fn poll(
        &mut self,
        cx: &Context<'_>,
        needs: Needs,
        object: u64,
        step: impl FnOnce(sys::msp_cx) -> i32,
    ) -> Poll<Result<()>> {
        self.claim = None;
        let ambient = Ambient::get();
        let has_own_wait = matches!(&self.own, Some(own) if own.waiting);
        if has_own_wait || ambient.inside.0 != 0 || !ambient.lends_task(cx.waker(), object) {
            return self.own(&ambient, needs)?.poll(cx, step);
        }
        match step(ambient.task) {
            sys::MSP_PENDING => {
                self.claim = Some(Claim::new(object));
                Poll::Pending
            }
            // The task was cancelled during this poll, and its future is dropped next.
            // SAFETY: it takes only a handle.
            sys::MSP_CANCELLED if unsafe { sys::msp_park(ambient.task) } == sys::MSP_CANCELLED => {
                Poll::Pending
            }
            status => Poll::Ready(check(status)),
        }
    }

    /// A future that has moved to another runtime waits there, since the first may be gone.
    fn own(&mut self, ambient: &Ambient, needs: Needs) -> Result<&mut WakerCx> {
        let runtime = match needs {
            Needs::Runtime => ambient.runtime_or_default()?,
            Needs::Nothing => sys::msp_runtime(0),
        };
        let own = match self.own.take() {
            Some(own) if own.runtime == runtime => own,
            _ => Box::new(WakerCx::new(runtime).map_err(|error| match error {
                Error::BAD_HANDLE => Error::CLOSED,
                other => other,
            })?),
        };
        Ok(self.own.insert(own))
    }
}

/// The standard library's `poll_fn` is newer than the oldest Rust that is supported.
pub(crate) struct PollFn<F>(F);

pub(crate) fn poll_fn<T, F: FnMut(&mut Context<'_>) -> Poll<T> + Unpin>(poll: F) -> PollFn<F> {
    PollFn(poll)
}

impl<T, F: FnMut(&mut Context<'_>) -> Poll<T> + Unpin> Future for PollFn<F> {
    type Output = T;

    #[inline]
    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<T> {
        (self.0)(cx)
    }
}

/// Repeats `step`, a call on a socket, a file or a timer, until it is no longer pending.
#[inline]
pub(crate) fn io_call(
    object: u64,
    mut step: impl FnMut(sys::msp_cx) -> i32 + Unpin,
) -> impl Future<Output = Result<()>> {
    let mut wait = Wait::default();
    poll_fn(move |cx| wait.poll(cx, Needs::Runtime, object, &mut step))
}

/// As [`io_call`], for an object that belongs to no runtime.
#[inline]
pub(crate) fn call(
    object: u64,
    mut step: impl FnMut(sys::msp_cx) -> i32 + Unpin,
) -> impl Future<Output = Result<()>> {
    let mut wait = Wait::default();
    poll_fn(move |cx| wait.poll(cx, Needs::Nothing, object, &mut step))
}

/// Makes the call only if it can finish at once, and says whether it did.
pub(crate) fn attempt(step: impl FnOnce(sys::msp_cx) -> i32) -> Result<bool> {
    let cx = thread_cx(sys::msp_runtime(0))?;
    // SAFETY: it takes only a handle.
    check(unsafe { sys::msp_cx_set_deadline(cx.raw, sys::MSP_TRY as u64) })?;
    Ok(unless(Error::TIMED_OUT, check(step(cx.raw)))?.is_some())
}
