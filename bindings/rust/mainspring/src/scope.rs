//! Scopes.

use crate::ambient::Ambient;
use crate::error::{c_text, check, optional_c_text, or_null};
use crate::handle::{output, Handle};
use crate::time::Instant;
use crate::wait::call;
use crate::{sys, task, JoinHandle, Result};
use std::future::Future;
use std::ptr::null;

/// How to make a [`Scope`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ScopeOptions<'a> {
    /// What a dump calls it.
    pub name: Option<&'a str>,
    /// By default the calling task owns the scope; outside a task, the runtime does.
    pub parent: Option<&'a Scope>,
    /// When it is cancelled.
    pub deadline: Option<Instant>,
    /// A task that fails does not cancel the others, and its failure reaches only its own joiner.
    pub independent: bool,
    #[doc(hidden)]
    pub _more: (),
}

/// A group of tasks that are cancelled and awaited together.
///
/// Dropping a scope that you made cancels its tasks, and so does the end of the task that made it. Tasks are
/// `'static`: since a future can be forgotten, no scope could make borrowing safe.
#[derive(Debug)]
pub struct Scope {
    pub(crate) handle: Handle<sys::msp_scope>,
}

impl Scope {
    handle_methods!(|handle| Self { handle });

    /// Makes a scope in which a task that fails cancels the others.
    pub fn new() -> Result<Self> {
        Self::with(ScopeOptions::default())
    }

    /// Makes a scope.
    pub fn with(options: ScopeOptions<'_>) -> Result<Self> {
        let name = optional_c_text(options.name)?;
        let options = sys::msp_scope_options {
            name: or_null(&name),
            parent: options.parent.map(|parent| parent.handle.raw).unwrap_or_default(),
            deadline: options.deadline.map_or(0, Instant::as_deadline),
            flags: if options.independent { sys::MSP_SCOPE_INDEPENDENT as u64 } else { 0 },
            ..Default::default()
        };
        // SAFETY: the pointers are valid for the call.
        let create = |cx| Handle::create(|scope| unsafe { sys::msp_scope_create(cx, &options, scope) });
        let handle = match options.parent.0 {
            0 => Ambient::get().with_cx(create),
            _ => create(crate::ambient::thread_cx(sys::msp_runtime(0))?.raw),
        };
        Ok(Self { handle: handle? })
    }

    /// The scope that the calling task is in, or outside a task that of the [current
    /// runtime](crate::Runtime::enter). Dropping this value does nothing to it.
    pub fn current() -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let scope = Ambient::get().with_cx(|cx| output(|scope| unsafe { sys::msp_cx_scope(cx, scope) }))?;
        Ok(Self { handle: Handle::borrowed(scope) })
    }

    /// Starts `future` on the workers. The task fails if it panics.
    pub fn spawn<F>(&self, future: F) -> Result<JoinHandle<F::Output>>
    where
        F: Future + Send + 'static,
        F::Output: Send + 'static,
    {
        task::start(self.handle.raw, null(), future, |_| false)
    }

    /// As [`spawn`](Self::spawn), with a name of up to 255 bytes for dumps, stall reports and traces.
    pub fn spawn_named<F>(&self, name: &str, future: F) -> Result<JoinHandle<F::Output>>
    where
        F: Future + Send + 'static,
        F::Output: Send + 'static,
    {
        task::start(self.handle.raw, c_text(name)?.as_ptr(), future, |_| false)
    }

    /// As [`spawn`](Self::spawn), but the task also fails if it returns an `Err`, which its joiner gets.
    pub fn spawn_fallible<F, T, E>(&self, future: F) -> Result<JoinHandle<Result<T, E>>>
    where
        F: Future<Output = Result<T, E>> + Send + 'static,
        T: Send + 'static,
        E: Send + 'static,
    {
        task::start(self.handle.raw, null(), future, Result::is_err)
    }

    /// Starts `call` on the pool for blocking calls, waiting only while its queue is full. A call that is
    /// cancelled before it has begun is not made.
    pub async fn spawn_blocking<T, F>(&self, call: F) -> Result<JoinHandle<T>>
    where
        F: FnOnce() -> T + Send + 'static,
        T: Send + 'static,
    {
        task::start_blocking(self.handle.raw, call).await
    }

    /// Waits until no task is left in or below the scope, which then accepts no more. The error is what
    /// first cancelled it: `FAILED` for a task's failure, `TIMED_OUT` for its deadline, or `CANCELLED`.
    pub async fn join(&self) -> Result<()> {
        let (scope, mut outcome) = (self.handle.raw, sys::MSP_OK);
        // SAFETY: the pointer is valid for the call.
        call(scope.0, |cx| unsafe { sys::msp_scope_join(cx, scope, &mut outcome) }).await?;
        check(outcome)
    }

    /// Cancels everything in and below the scope. A runtime's own scope refuses, with `BORROWED`.
    pub fn cancel(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_scope_cancel(self.handle.raw) })
    }

    /// Replaces the time at which the scope is cancelled.
    pub fn set_deadline(&self, deadline: Option<Instant>) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe {
            sys::msp_scope_set_deadline(self.handle.raw, deadline.map_or(0, Instant::as_deadline))
        })
    }
}
