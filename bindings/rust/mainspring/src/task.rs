//! A Rust future, or a blocking closure, as a task of the library's.

use crate::ambient::{runtime_of, waker_of, Ambient};
use crate::error::check;
use crate::handle::Handle;
use crate::unwind::{catch, contain, drop_box, report, Payload};
use crate::wait::{io_call, poll_fn};
use crate::{sys, JoinError, JoinHandle, Result, Scope};
use std::future::Future;
use std::mem::{needs_drop, size_of};
use std::os::raw::{c_char, c_void};
use std::pin::Pin;
use std::ptr::null;
use std::task::{Context, Poll};

/// Starts `future` on the workers, in the [current scope](Scope::current).
///
/// It fails with [`Error::SCOPE_ENDED`](crate::Error::SCOPE_ENDED) if that scope was cancelled.
pub fn spawn<F>(future: F) -> Result<JoinHandle<F::Output>>
where
    F: Future + Send + 'static,
    F::Output: Send + 'static,
{
    Scope::current()?.spawn(future)
}

/// Starts `call` on the pool for blocking calls, in the [current scope](Scope::current). It waits only while
/// the pool's queue is full.
pub async fn spawn_blocking<T, F>(call: F) -> Result<JoinHandle<T>>
where
    F: FnOnce() -> T + Send + 'static,
    T: Send + 'static,
{
    Scope::current()?.spawn_blocking(call).await
}

/// Makes `call` on the pool, and waits for its result. If this future is dropped, the call goes on.
pub async fn unblock<T, F>(call: F) -> Result<T, JoinError>
where
    F: FnOnce() -> T + Send + 'static,
    T: Send + 'static,
{
    spawn_blocking(call).await?.await
}

/// Lets the other ready tasks have a turn.
pub async fn yield_now() {
    let mut yielded = false;
    poll_fn(move |cx| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        cx.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}

/// A task's result as the library keeps it. If a panic is still in it at the end, nobody has joined.
pub(crate) struct Finished<T>(pub Option<Result<T, Payload>>);

impl<T> Drop for Finished<T> {
    fn drop(&mut self) {
        if let Some(Err(payload)) = self.0.take() {
            report(payload);
        }
    }
}

/// Whether a result of this type is left out, since a joiner can make it up.
pub(crate) const fn is_nothing<T>() -> bool {
    size_of::<T>() == 0 && !needs_drop::<T>()
}

/// Gives the task its result, and returns its outcome.
fn finish<T>(cx: sys::msp_cx, result: Result<T, Payload>, failed: fn(&T) -> bool) -> sys::msp_status {
    let outcome = if result.as_ref().map_or(true, failed) { sys::MSP_FAILED } else { sys::MSP_OK };
    if outcome == sys::MSP_OK && is_nothing::<T>() {
        return outcome;
    }
    let result = Box::into_raw(Box::new(Finished(Some(result)))).cast();
    // SAFETY: the library owns the box from now on, unless it refuses.
    unsafe {
        let status = sys::msp_cx_set_result(cx, result, Some(drop_box::<Finished<T>>));
        if status != sys::MSP_OK {
            drop_box::<Finished<T>>(result);
            return status;
        }
    }
    outcome
}

/// A future that is being run as a task. It does not move from its first poll until it is dropped.
struct Running<F> {
    future: Option<F>,
    /// Known from the first poll on.
    runtime: sys::msp_runtime,
    polls: u32,
}

impl<F: Future> Running<F> {
    /// One turn. A future that has ended is dropped here, so that a panic in that reaches the joiner.
    #[inline]
    unsafe fn turn(&mut self, cx: sys::msp_cx) -> Option<Result<F::Output, Payload>> {
        if self.runtime.0 == 0 {
            self.runtime = runtime_of(cx);
        }
        // Parked before the poll, which takes the wake that led to it; one during the poll earns another.
        loop {
            match sys::msp_park(cx) {
                sys::MSP_OK => continue,
                sys::MSP_CANCELLED => return None,
                _ => break,
            }
        }
        let mut future = Pin::new_unchecked(&mut self.future);
        let mut ambient = Ambient::of_task(cx, self.runtime);
        self.polls = self.polls.wrapping_add(1);
        ambient.poll = self.polls;
        ambient.enter(|| {
            let waker = waker_of(cx);
            let running = future.as_mut().as_pin_mut()?;
            let result = match catch(|| running.poll(&mut Context::from_waker(&waker))) {
                Ok(Poll::Pending) => return None,
                Ok(Poll::Ready(value)) => Ok(value),
                Err(payload) => Err(payload),
            };
            Some(match (result, catch(|| future.set(None))) {
                (result, Ok(())) => result,
                (Ok(value), Err(payload)) => {
                    contain(|| drop(value));
                    Err(payload)
                }
                (Err(first), Err(second)) => {
                    report(second);
                    Err(first)
                }
            })
        })
    }

    /// Drops the future of a task that was cancelled.
    fn abandon(&mut self) {
        if self.future.is_some() {
            Ambient::of_runtime(self.runtime).enter(|| contain(|| self.future = None));
        }
    }
}

struct Spawned<F: Future> {
    running: Running<F>,
    failed: fn(&F::Output) -> bool,
}

unsafe extern "C" fn poll_spawned<F: Future>(cx: sys::msp_cx, state: *mut c_void) -> sys::msp_status {
    let spawned = state.cast::<Spawned<F>>();
    (*spawned).running.turn(cx).map_or(sys::MSP_PENDING, |result| finish(cx, result, (*spawned).failed))
}

unsafe extern "C" fn drop_spawned<F: Future>(state: *mut c_void) {
    (*state.cast::<Spawned<F>>()).running.abandon();
    drop_box::<Spawned<F>>(state);
}

/// `name` is null or lasts for the call. `failed` tells the results that make the task's outcome a failure.
pub(crate) fn start<F>(
    scope: sys::msp_scope,
    name: *const c_char,
    future: F,
    failed: fn(&F::Output) -> bool,
) -> Result<JoinHandle<F::Output>>
where
    F: Future + Send + 'static,
    F::Output: Send + 'static,
{
    let running = Running { future: Some(future), runtime: sys::msp_runtime(0), polls: 0 };
    let state = Box::into_raw(Box::new(Spawned { running, failed }));
    let named = sys::msp_task_options { name, ..Default::default() };
    let options = if name.is_null() { null() } else { &named as *const _ };
    // SAFETY: the state is `Send` and borrows nothing. The library owns it from now on, unless it refuses.
    unsafe {
        let task = Handle::create(|task| {
            sys::msp_spawn(
                scope,
                Some(poll_spawned::<F>),
                Some(drop_spawned::<F>),
                state.cast(),
                options,
                task,
            )
        });
        if task.is_err() {
            drop(Box::from_raw(state));
        }
        Ok(JoinHandle::new(task?))
    }
}

unsafe extern "C" fn call_blocking<T, F: FnOnce() -> T>(cx: sys::msp_cx, state: *mut c_void) -> i32 {
    match (*state.cast::<Option<F>>()).take() {
        Some(call) => finish(cx, Ambient::of_runtime(runtime_of(cx)).enter(|| catch(call)), |_| false),
        None => sys::MSP_WRONG_STATE,
    }
}

pub(crate) async fn start_blocking<T, F>(scope: sys::msp_scope, call: F) -> Result<JoinHandle<T>>
where
    F: FnOnce() -> T + Send + 'static,
    T: Send + 'static,
{
    let mut state = Some(Box::new(Some(call)));
    let mut task = sys::msp_task(0);
    // SAFETY: as in `start`. The box comes back unless the call succeeds, after which there is no other.
    io_call(scope.0, |cx| unsafe {
        let raw = Box::into_raw(state.take().expect("a finished call is not repeated"));
        let (call, end) = (call_blocking::<T, F>, drop_box::<Option<F>>);
        let status = sys::msp_spawn_blocking(cx, scope, Some(call), Some(end), raw.cast(), null(), &mut task);
        if status != sys::MSP_OK {
            state = Some(Box::from_raw(raw));
        }
        status
    })
    .await?;
    // SAFETY: `finish` gives this task its result.
    Ok(unsafe { JoinHandle::new(Handle::owned(task)) })
}

struct Root<F: Future> {
    running: Running<F>,
    result: Option<Result<F::Output, Payload>>,
}

unsafe extern "C" fn poll_root<F: Future>(cx: sys::msp_cx, state: *mut c_void) -> sys::msp_status {
    let root = state.cast::<Root<F>>();
    (*root).result = (*root).running.turn(cx);
    match (*root).result {
        None => sys::MSP_PENDING,
        Some(Ok(_)) => sys::MSP_OK,
        Some(Err(_)) => sys::MSP_FAILED,
    }
}

unsafe extern "C" fn drop_root<F: Future>(state: *mut c_void) {
    (*state.cast::<Root<F>>()).running.abandon();
}

pub(crate) fn run<F>(runtime: sys::msp_runtime, future: F) -> Result<F::Output>
where
    F: Future + Send,
    F::Output: Send,
{
    let mut root = Root { running: Running { future: Some(future), runtime, polls: 0 }, result: None };
    let state = std::ptr::addr_of_mut!(root).cast();
    // SAFETY: the state is `Send`, and the call returns only when the task has ended or was refused.
    let status = unsafe { sys::msp_run(runtime, Some(poll_root::<F>), Some(drop_root::<F>), state) };
    match root.result.take() {
        Some(Err(payload)) => std::panic::resume_unwind(payload),
        Some(Ok(value)) => check(status).map(|()| value),
        None => check(status).and(Err(crate::Error::CANCELLED)),
    }
}
