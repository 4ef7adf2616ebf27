//! Pub/sub.

use crate::bytes::receive_into;
use crate::error::{check, unless};
use crate::handle::{output, Handle};
use crate::wait::{attempt, poll_fn, Needs, Wait};
use crate::{sys, Error, Message, Plain, Result};
use futures_core::ready;
use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

/// What [`Channel::report`] gives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ChannelReport {
    /// The messages that it keeps.
    pub capacity: u64,
    /// The most bytes in one.
    pub message_size: u64,
    /// Messages since it was made.
    pub published: u64,
    /// The sum given to [`Channel::skip`].
    pub skipped: u64,
    /// Live subscriptions.
    pub subscribers: u64,
    /// Whether it is closed.
    pub closed: bool,
}

/// Keeps its latest messages, and gives them to every subscription in one order. Publishing never waits: a
/// subscription that falls behind misses the oldest. Dropping the channel closes it.
pub struct Channel<T> {
    handle: Handle<sys::msp_channel>,
    messages: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Channel<T>);

impl<T: Plain> Channel<T> {
    /// Makes a channel that keeps `capacity` messages.
    pub fn new(capacity: usize) -> Result<Self> {
        Self::with_message_size(capacity, std::mem::size_of::<T>())
    }
}

impl<T: Message> Channel<T> {
    handle_methods!(|handle| Self { handle, messages: PhantomData });

    /// Makes a channel that keeps `capacity` messages of up to `message_size` bytes.
    pub fn with_message_size(capacity: usize, message_size: usize) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let handle = Handle::create(|out| unsafe { sys::msp_channel_create(capacity, message_size, out) })?;
        Ok(Self { handle, messages: PhantomData })
    }

    /// Copies a message in. It fails with `TOO_LARGE` or `CLOSED`.
    pub fn publish(&self, message: &T) -> Result<()> {
        let channel = self.handle.raw;
        // SAFETY: the bytes are valid for the call.
        message.encode(|bytes| {
            check(unsafe { sys::msp_channel_publish(channel, bytes.as_ptr().cast(), bytes.len()) })
        })
    }

    /// Publishes all the messages with no other publisher's between them, or none.
    pub fn publish_batch(&self, messages: &[T]) -> Result<()> {
        let (mut all, mut sizes) = (Vec::new(), Vec::with_capacity(messages.len()));
        for message in messages {
            message.encode(|bytes| {
                all.extend_from_slice(bytes);
                sizes.push(bytes.len());
            });
        }
        // SAFETY: the sizes add up to the bytes, and both are valid for the call.
        check(unsafe {
            sys::msp_channel_publish_batch(self.handle.raw, all.as_ptr().cast(), sizes.as_ptr(), sizes.len())
        })
    }

    /// Declares that `count` messages were lost on their way here. Subscriptions count them as missed.
    pub fn skip(&self, count: u64) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_channel_skip(self.handle.raw, count) })
    }

    /// Subscribes to the messages that are published from now on.
    pub fn subscribe(&self) -> Result<Subscription<T>> {
        // SAFETY: the pointer is valid for the call.
        Handle::create(|out| unsafe { sys::msp_channel_subscribe(self.handle.raw, out) })
            .map(Subscription::wrap)
    }

    /// Refuses further messages. Subscriptions get what is kept, and then end.
    pub fn close(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_channel_close(self.handle.raw) })
    }

    /// Describes the channel.
    pub fn report(&self) -> Result<ChannelReport> {
        // SAFETY: the pointer is valid for the call.
        let sys::msp_channel_report {
            capacity, message_size, published, skipped, subscribers, closed, ..
        } = output(|report| unsafe { sys::msp_channel_inspect(self.handle.raw, report) })?;
        Ok(ChannelReport { capacity, message_size, published, skipped, subscribers, closed: closed != 0 })
    }
}

/// A place in a [`Channel`], and a [`Stream`](futures_core::Stream) of its messages.
///
/// A message that is no `T`, which only another language can publish, is consumed and gives `BAD_ARGUMENT`.
pub struct Subscription<T> {
    handle: Handle<sys::msp_subscription>,
    wait: Wait,
    inbox: Inbox,
    messages: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Subscription<T>);

#[derive(Default)]
struct Inbox {
    message: Vec<u8>,
    missed: u64,
}

impl Inbox {
    fn step(&mut self, cx: sys::msp_cx, subscription: sys::msp_subscription) -> i32 {
        let mut missed = 0;
        // SAFETY: the library keeps within the capacity.
        let status = unsafe {
            receive_into(&mut self.message, |buffer, capacity, size| {
                sys::msp_subscription_receive(cx, subscription, buffer, capacity, size, &mut missed)
            })
        };
        self.missed = self.missed.saturating_add(missed);
        status
    }

    fn decode<T: Message>(&self) -> Result<T> {
        T::decode(&self.message).ok_or(Error::BAD_ARGUMENT)
    }
}

impl<T: Message> Subscription<T> {
    handle_methods!(Self::wrap);

    fn wrap(handle: Handle<sys::msp_subscription>) -> Self {
        Self { handle, wait: Wait::default(), inbox: Inbox::default(), messages: PhantomData }
    }

    /// Waits for the next message, or gives `None` once the channel is closed and drained.
    pub async fn receive(&mut self) -> Result<Option<T>> {
        poll_fn(|cx| self.poll_receive(cx)).await
    }

    /// The next message if it is there already. Once the channel is closed and drained, it is `CLOSED`.
    pub fn try_receive(&mut self) -> Result<Option<T>> {
        attempt(|cx| self.inbox.step(cx, self.handle.raw))?.then(|| self.inbox.decode()).transpose()
    }

    /// How many messages it has missed in all. This grows with the message, or the end, that follows a gap.
    pub fn missed(&self) -> u64 {
        self.inbox.missed
    }

    fn poll_receive(&mut self, cx: &Context<'_>) -> Poll<Result<Option<T>>> {
        let raw = self.handle.raw;
        let received = ready!(self.wait.poll(cx, Needs::Nothing, raw.0, |cx| self.inbox.step(cx, raw)));
        Poll::Ready(unless(Error::CLOSED, received.and_then(|()| self.inbox.decode())))
    }
}

impl<T: Message> futures_core::Stream for Subscription<T> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        self.poll_receive(cx).map(Result::transpose)
    }
}
