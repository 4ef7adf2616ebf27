//! Waiting for a task's end.

use crate::error::check;
use crate::handle::Handle;
use crate::task::{is_nothing, Finished};
use crate::unwind::{lock, message_of, Payload};
use crate::wait::{attempt, call, Needs, Wait};
use crate::{sys, Error, Result};
use futures_core::ready;
use std::any::Any;
use std::future::Future;
use std::marker::PhantomData;
use std::pin::Pin;
use std::ptr::{null_mut, NonNull};
use std::sync::{Mutex, PoisonError};
use std::task::{Context, Poll};
use std::{fmt, io};

/// A task of any language, without its result.
#[derive(Debug)]
pub struct Task {
    handle: Handle<sys::msp_task>,
}

impl Task {
    handle_methods!(|handle| Self { handle });

    /// Has the task cancelled: a future is dropped, and not polled again. No effect once it has ended.
    pub fn cancel(&self) {
        // SAFETY: it takes only a handle.
        unsafe { sys::msp_task_cancel(self.handle.raw) };
    }

    /// Waits for the task's end, and gives its outcome.
    pub async fn join(&self) -> Result<()> {
        let (task, mut outcome) = (self.handle.raw, sys::MSP_OK);
        // SAFETY: the pointer is valid for the call.
        call(task.0, |cx| unsafe { sys::msp_task_join(cx, task, &mut outcome, null_mut()) }).await?;
        check(outcome)
    }

    /// Whether the task has ended, so that a join would not wait.
    pub fn is_finished(&self) -> bool {
        // SAFETY: both pointers are optional.
        attempt(|cx| unsafe { sys::msp_task_join(cx, self.handle.raw, null_mut(), null_mut()) }) == Ok(true)
    }
}

/// The future of a task's result. Dropping it detaches the task, which runs on.
pub struct JoinHandle<T> {
    task: Task,
    wait: Wait,
    joined: bool,
    /// Only a `Send` result is ever given a handle, and it is reached through `&mut self` alone.
    result: PhantomData<fn(T) -> T>,
}

impl<T> JoinHandle<T> {
    /// # Safety
    ///
    /// The task's result is a `Finished<T>`, or is left out as `is_nothing` says, and `T` is `Send`.
    pub(crate) unsafe fn new(handle: Handle<sys::msp_task>) -> Self {
        Self { task: Task { handle }, wait: Wait::default(), joined: false, result: PhantomData }
    }

    /// Has the task's future dropped, unless it ends first. Await this handle to know when that is done.
    pub fn cancel(&self) {
        self.task.cancel();
    }

    /// Whether the task has ended, so that awaiting it would not wait.
    pub fn is_finished(&self) -> bool {
        self.task.is_finished()
    }

    /// The task's handle, for another language to cancel or join. A panic is the outcome `MSP_FAILED`.
    pub fn handle(&self) -> u64 {
        self.task.handle()
    }

    /// Gives up the handle without releasing it. The result is dropped when its new owner does.
    pub fn into_handle(self) -> u64 {
        self.task.into_handle()
    }

    /// Gives up the result, for a handle that any number of futures can join.
    pub fn into_task(self) -> Task {
        self.task
    }
}

impl<T> Future for JoinHandle<T> {
    type Output = Result<T, JoinError>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        if self.joined {
            return Poll::Ready(Err(Error::WRONG_STATE.into()));
        }
        let (task, mut outcome, mut result) = (self.task.handle.raw, sys::MSP_OK, null_mut());
        // SAFETY: the pointers are valid for the call.
        let join = |cx| unsafe { sys::msp_task_join(cx, task, &mut outcome, &mut result) };
        ready!(self.wait.poll(cx, Needs::Nothing, task.0, join))?;
        self.joined = true;
        // SAFETY: the result lives until the task is released, and nobody else reads it.
        let finished = unsafe { result.cast::<Finished<T>>().as_mut() };
        Poll::Ready(match finished.and_then(|finished| finished.0.take()) {
            Some(Ok(value)) => Ok(value),
            Some(Err(payload)) => Err(JoinError { error: Error::FAILED, panic: Some(Mutex::new(payload)) }),
            // SAFETY: the task made one such value, which has no bytes, and it is taken once.
            None if outcome == sys::MSP_OK && is_nothing::<T>() => {
                Ok(unsafe { NonNull::<T>::dangling().as_ptr().read() })
            }
            None => Err(Error::from_status(outcome).unwrap_or(Error::WRONG_STATE).into()),
        })
    }
}

impl<T> fmt::Debug for JoinHandle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "JoinHandle({:#x})", self.handle())
    }
}

/// Why a task gave no result: it panicked, it was cancelled, or it could not be joined.
pub struct JoinError {
    error: Error,
    /// In a mutex only to be `Sync`.
    panic: Option<Mutex<Payload>>,
}

impl JoinError {
    /// The status, which for a panic is [`Error::FAILED`].
    pub fn error(&self) -> Error {
        self.error
    }

    /// Whether the task was cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.error == Error::CANCELLED
    }

    /// Whether the task panicked.
    pub fn is_panic(&self) -> bool {
        self.panic.is_some()
    }

    /// What the task panicked with, if it did, for [`std::panic::resume_unwind`].
    pub fn into_panic(self) -> Option<Box<dyn Any + Send>> {
        self.panic.map(|payload| payload.into_inner().unwrap_or_else(PoisonError::into_inner))
    }
}

impl fmt::Display for JoinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = self.panic.as_ref().map(|payload| message_of(&**lock(payload)).to_owned());
        match message {
            Some(message) => write!(f, "the task panicked: {message}"),
            None => self.error.fmt(f),
        }
    }
}

impl fmt::Debug for JoinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {self}", self.error.name())
    }
}

impl std::error::Error for JoinError {}

impl From<Error> for JoinError {
    fn from(error: Error) -> Self {
        Self { error, panic: None }
    }
}

impl From<JoinError> for Error {
    fn from(error: JoinError) -> Self {
        error.error
    }
}

impl From<JoinError> for io::Error {
    fn from(error: JoinError) -> Self {
        Self::new(error.error.kind(), error)
    }
}
