//! A view inside a runtime.

use crate::error::check;
use crate::handle::{output, Handle};
use crate::time::nanoseconds;
use crate::unwind::{contain, drop_box};
use crate::{sys, Result, Runtime};
use std::ffi::CStr;
use std::fmt;
use std::os::raw::{c_char, c_void};
use std::time::Duration;

/// A picture of a runtime's live tasks. It displays as a tree, with a line for each entry.
#[derive(Debug)]
pub struct Dump(pub(crate) Handle<sys::msp_dump>);

/// What an [`Entry`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EntryKind {
    /// A scope.
    Scope,
    /// A task of this crate's, or another language's future.
    Future,
    /// A task with a stack of its own.
    Fiber,
    /// A task on the pool.
    BlockingCall,
    /// A thread that is blocked.
    Thread,
    /// A wait outside any task, or one inside a combinator that has wakers of its own.
    Waker,
    /// One that is newer than this crate.
    Other,
}

/// What an [`Entry`] is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// It waits for its turn.
    Ready,
    /// It is being polled.
    Running,
    /// It waits for something to happen.
    Waiting,
}

/// One line of a [`Dump`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// What it is.
    pub kind: EntryKind,
    /// What it is doing; a scope has no state.
    pub state: Option<State>,
    /// Its parent is the nearest earlier entry with one less.
    pub depth: u64,
    /// The number that its handle is, or was.
    pub handle: u64,
    /// Whether it is a task or a context that has been cancelled.
    pub cancelled: bool,
    /// How long ago a waiting task was last polled.
    pub waited: Duration,
    /// Its name, with whatever is not printable escaped.
    pub name: &'a str,
    /// What it waits for, in words.
    pub waits_for: &'a str,
}

/// # Safety
///
/// `text` ends with a zero byte, and lives for `'a`.
unsafe fn borrowed<'a>(text: *const c_char) -> &'a str {
    CStr::from_ptr(text).to_str().unwrap_or("?")
}

impl Dump {
    /// The entries, parents first.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        (0..).map_while(|index| {
            // SAFETY: the pointer is valid for the call.
            let raw = output(|report| unsafe { sys::msp_dump_inspect(self.0.raw, index, report) }).ok()?;
            let kind = match raw.kind as i32 {
                sys::MSP_ENTRY_SCOPE => EntryKind::Scope,
                sys::MSP_ENTRY_FUTURE => EntryKind::Future,
                sys::MSP_ENTRY_FIBER => EntryKind::Fiber,
                sys::MSP_ENTRY_BLOCKING_CALL => EntryKind::BlockingCall,
                sys::MSP_ENTRY_THREAD => EntryKind::Thread,
                sys::MSP_ENTRY_WAKER => EntryKind::Waker,
                _ => EntryKind::Other,
            };
            let state = match raw.state as i32 {
                sys::MSP_STATE_READY => Some(State::Ready),
                sys::MSP_STATE_RUNNING => Some(State::Running),
                sys::MSP_STATE_WAITING => Some(State::Waiting),
                _ => None,
            };
            // SAFETY: the text lives until the dump is dropped.
            let (name, waits_for) = unsafe { (borrowed(raw.name), borrowed(raw.waits_for)) };
            let (cancelled, waited) = (raw.cancelled != 0, Duration::from_nanos(raw.waited));
            Some(Entry {
                kind,
                state,
                depth: raw.depth,
                handle: raw.handle,
                cancelled,
                waited,
                name,
                waits_for,
            })
        })
    }
}

impl fmt::Display for Dump {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = std::ptr::null();
        // SAFETY: the pointer is valid for the call, and the text lives until the dump is dropped.
        unsafe {
            match check(sys::msp_dump_text(self.0.raw, &mut text)) {
                Ok(()) => f.write_str(borrowed(text)),
                Err(error) => error.fmt(f),
            }
        }
    }
}

/// A poll that is holding its worker.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LongPoll<'a> {
    /// The task's handle, as in a dump.
    pub task: u64,
    /// The task's name, as in a dump; empty if it has none.
    pub name: &'a str,
    /// The worker's number.
    pub worker: u64,
    /// How long the poll has taken so far, at least.
    pub held: Duration,
}

unsafe extern "C" fn tell<F: Fn(LongPoll<'_>)>(report: *const sys::msp_long_poll_report, user: *mut c_void) {
    let sys::msp_long_poll_report { task, worker, held, name, .. } = *report;
    let poll = LongPoll { task, name: borrowed(name), worker, held: Duration::from_nanos(held) };
    contain(|| (*user.cast::<F>())(poll));
}

impl Runtime {
    /// Has `callback` told, once and while it lasts, of each poll that holds its worker for `threshold`. It
    /// runs on the thread that rescues stuck workers, so it must be quick. A second one is `WRONG_STATE`.
    pub fn on_long_poll<F>(&self, threshold: Duration, callback: F) -> Result<()>
    where
        F: Fn(LongPoll<'_>) + Send + Sync + 'static,
    {
        let (user, threshold) = (Box::into_raw(Box::new(callback)), nanoseconds(threshold));
        // SAFETY: the runtime owns the box from now on, unless it refuses.
        unsafe {
            let (call, end) = (tell::<F>, drop_box::<F>);
            let status =
                sys::msp_runtime_on_long_poll(self.handle.raw, threshold, Some(call), Some(end), user.cast());
            if status != sys::MSP_OK {
                drop(Box::from_raw(user));
            }
            check(status)
        }
    }

    /// Makes a dump while the runtime runs on. Any thread may, and so may a task.
    pub fn dump(&self) -> Result<Dump> {
        // SAFETY: the pointer is valid for the call.
        Handle::create(|dump| unsafe { sys::msp_dump_create(self.handle.raw, dump) }).map(Dump)
    }
}
