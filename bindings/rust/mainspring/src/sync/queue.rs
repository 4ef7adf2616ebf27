//! Bounded queues.

use crate::bytes::receive_into;
use crate::error::{check, unless};
use crate::handle::{output, Handle};
use crate::wait::{attempt, call};
use crate::{sys, Error, Message, Plain, Result};
use std::fmt;
use std::marker::PhantomData;
use std::mem::size_of;
use std::ptr::{addr_of, addr_of_mut, null_mut};

/// Gives each message to exactly one receiver, oldest first, and loses none. Other languages can share it.
///
/// A message that is no `T`, which only they can send, is consumed and gives `BAD_ARGUMENT`.
pub struct Queue<T> {
    handle: Handle<sys::msp_queue>,
    messages: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Queue<T>);

impl<T: Plain> Queue<T> {
    /// Makes a queue that holds `capacity` messages.
    pub fn new(capacity: usize) -> Result<Self> {
        Self::with_message_size(capacity, size_of::<T>())
    }
}

impl<T: Message> Queue<T> {
    handle_methods!(|handle| Self { handle, messages: PhantomData });

    /// Makes a queue that holds `capacity` messages of up to `message_size` bytes.
    pub fn with_message_size(capacity: usize, message_size: usize) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let handle = Handle::create(|out| unsafe { sys::msp_queue_create(capacity, message_size, out) })?;
        Ok(Self { handle, messages: PhantomData })
    }

    /// Waits for room, and copies a message in. It fails with `TOO_LARGE` or `CLOSED`.
    pub async fn send(&self, message: &T) -> Result<()> {
        call(self.handle(), |cx| self.send_step(cx, message)).await
    }

    /// Sends only if there is room now, and says whether it did.
    pub fn try_send(&self, message: &T) -> Result<bool> {
        attempt(|cx| self.send_step(cx, message))
    }

    /// Waits for a message, or gives `None` once the queue is closed and empty.
    pub async fn receive(&self) -> Result<Option<T>> {
        let mut bytes = Vec::new();
        let received = call(self.handle(), |cx| self.receive_step(cx, &mut bytes)).await;
        unless(Error::CLOSED, received.and_then(|()| T::decode(&bytes).ok_or(Error::BAD_ARGUMENT)))
    }

    /// A message if there is one now. Once the queue is closed and empty, it is `CLOSED`.
    pub fn try_receive(&self) -> Result<Option<T>> {
        let mut bytes = Vec::new();
        let received = attempt(|cx| self.receive_step(cx, &mut bytes))?;
        received.then(|| T::decode(&bytes).ok_or(Error::BAD_ARGUMENT)).transpose()
    }

    /// The messages that are in it now.
    pub fn count(&self) -> Result<usize> {
        // SAFETY: the pointer is valid for the call.
        output(|report| unsafe { sys::msp_queue_inspect(self.handle.raw, report) }).map(|r| r.length as usize)
    }

    /// Refuses further messages, those of waiting senders too. What is in it can still be received.
    pub fn close(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_queue_close(self.handle.raw) })
    }

    fn send_step(&self, cx: sys::msp_cx, message: &T) -> i32 {
        // SAFETY: the bytes are valid for the call.
        message.encode(|bytes| unsafe {
            sys::msp_queue_send(cx, self.handle.raw, bytes.as_ptr().cast(), bytes.len())
        })
    }

    fn receive_step(&self, cx: sys::msp_cx, bytes: &mut Vec<u8>) -> i32 {
        bytes.reserve(size_of::<T>());
        // SAFETY: the library keeps within the capacity.
        unsafe {
            receive_into(bytes, |buffer, capacity, size| {
                sys::msp_queue_receive(cx, self.handle.raw, buffer, capacity, size)
            })
        }
    }
}

/// A [`Queue`] that moves Rust values of any type, and so is for Rust alone. Dropping it drops what it holds.
pub struct ValueQueue<T> {
    /// Each message is the address of a box, which the queue owns.
    queue: Queue<usize>,
    /// `Send` and `Sync` if `T` is `Send`, and invariant.
    values: PhantomData<std::sync::Mutex<Box<T>>>,
}

impl<T> ValueQueue<T> {
    /// Makes a queue that holds `capacity` values.
    pub fn new(capacity: usize) -> Result<Self> {
        Ok(Self { queue: Queue::new(capacity)?, values: PhantomData })
    }

    /// Waits for room, and moves the value in. If this future is dropped first, so is the value.
    pub async fn send(&self, value: T) -> Result<(), Unsent<T>> {
        let mut value = Some(Box::new(value));
        let sent = call(self.queue.handle(), |cx| self.send_step(cx, &mut value)).await;
        Unsent::unless_taken(value, sent.err())
    }

    /// Sends only if there is room now: else the error is `FULL`.
    pub fn try_send(&self, value: T) -> Result<(), Unsent<T>> {
        let mut value = Some(Box::new(value));
        let sent = attempt(|cx| self.send_step(cx, &mut value));
        Unsent::unless_taken(value, sent.err())
    }

    /// Waits for a value, or gives `None` once the queue is closed and empty.
    pub async fn receive(&self) -> Result<Option<T>> {
        let mut value = None;
        unless(Error::CLOSED, call(self.queue.handle(), |cx| self.receive_step(cx, &mut value)).await)?;
        Ok(value)
    }

    /// A value if there is one now. Once the queue is closed and empty, it is `CLOSED`.
    pub fn try_receive(&self) -> Result<Option<T>> {
        let mut value = None;
        attempt(|cx| self.receive_step(cx, &mut value))?;
        Ok(value)
    }

    /// The values that are in it now.
    pub fn count(&self) -> Result<usize> {
        self.queue.count()
    }

    /// As [`Queue::close`].
    pub fn close(&self) -> Result<()> {
        self.queue.close()
    }

    fn send_step(&self, cx: sys::msp_cx, value: &mut Option<Box<T>>) -> i32 {
        let boxed = Box::into_raw(value.take().expect("a finished call is not repeated"));
        // SAFETY: the queue owns the box if it takes its address, and otherwise the box comes back.
        unsafe {
            let status =
                sys::msp_queue_send(cx, self.queue.handle.raw, addr_of!(boxed).cast(), size_of::<usize>());
            if status != sys::MSP_OK {
                *value = Some(Box::from_raw(boxed));
            }
            status
        }
    }

    fn receive_step(&self, cx: sys::msp_cx, value: &mut Option<T>) -> i32 {
        let (queue, mut boxed) = (self.queue.handle.raw, null_mut::<T>());
        // SAFETY: every message is from `send_step`, and is received once.
        unsafe {
            let status =
                sys::msp_queue_receive(cx, queue, addr_of_mut!(boxed).cast(), size_of::<usize>(), &mut 0);
            if status == sys::MSP_OK {
                *value = Some(*Box::from_raw(boxed));
            }
            status
        }
    }
}

impl<T> Drop for ValueQueue<T> {
    fn drop(&mut self) {
        let _ = self.close();
        while let Ok(Some(_)) = self.try_receive() {}
    }
}

impl<T> fmt::Debug for ValueQueue<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValueQueue").finish_non_exhaustive()
    }
}

/// A value that a [`ValueQueue`] did not take, and why.
pub struct Unsent<T> {
    /// The value.
    pub value: T,
    /// `CLOSED`, as a rule, or `FULL`.
    pub error: Error,
}

impl<T> Unsent<T> {
    fn unless_taken(value: Option<Box<T>>, error: Option<Error>) -> Result<(), Self> {
        value.map_or(Ok(()), |value| Err(Self { value: *value, error: error.unwrap_or(Error::FULL) }))
    }
}

impl<T> fmt::Debug for Unsent<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl<T> fmt::Display for Unsent<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl<T> std::error::Error for Unsent<T> {}

impl<T> From<Unsent<T>> for Error {
    fn from(unsent: Unsent<T>) -> Self {
        unsent.error
    }
}
