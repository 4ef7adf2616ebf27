//! The clock, sleeps, deadlines and tickers.

use crate::handle::Handle;
use crate::wait::{Needs, Wait};
use crate::{sys, Error, Result};
use futures_core::ready;
use std::future::Future;
use std::ops::{Add, Sub};
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

pub(crate) fn nanoseconds(duration: Duration) -> u64 {
    duration.as_nanos().try_into().unwrap_or(u64::MAX)
}

/// A time on the library's monotonic clock. Its arithmetic saturates, and the latest time is never.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(u64);

impl Instant {
    /// The time.
    pub fn now() -> Self {
        // SAFETY: it takes nothing.
        Self(unsafe { sys::msp_now() })
    }

    /// How long ago this was.
    pub fn elapsed(self) -> Duration {
        Self::now() - self
    }

    /// From a time as the other languages have it.
    pub const fn from_nanos(nanoseconds: u64) -> Self {
        Self(nanoseconds)
    }

    /// The time as the other languages have it.
    pub const fn as_nanos(self) -> u64 {
        self.0
    }

    /// To the library, zero would mean none.
    pub(crate) fn as_deadline(self) -> u64 {
        self.0.max(1)
    }
}

impl Add<Duration> for Instant {
    type Output = Self;

    fn add(self, duration: Duration) -> Self {
        Self(self.0.saturating_add(nanoseconds(duration)))
    }
}

impl Sub<Duration> for Instant {
    type Output = Self;

    fn sub(self, duration: Duration) -> Self {
        Self(self.0.saturating_sub(nanoseconds(duration)))
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        Duration::from_nanos(self.0.saturating_sub(earlier.0))
    }
}

/// The future of [`sleep`] and [`sleep_until`]. It fails only if it cannot wait: its runtime has shut down,
/// say, or it is inside a protected object.
#[derive(Debug)]
#[must_use = "a future does nothing unless it is awaited"]
pub struct Sleep {
    time: Instant,
    wait: Wait,
}

/// Waits until `duration` from now, and never less.
pub fn sleep(duration: Duration) -> Sleep {
    sleep_until(Instant::now() + duration)
}

/// Waits until the clock has reached `time`.
pub fn sleep_until(time: Instant) -> Sleep {
    Sleep { time, wait: Wait::default() }
}

impl Future for Sleep {
    type Output = Result<()>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Result<()>> {
        let time = self.time.0;
        // SAFETY: it takes no pointer.
        self.wait.poll(cx, Needs::Runtime, 0, |cx| unsafe { sys::msp_sleep_until(cx, time) })
    }
}

/// The future of [`timeout`] and [`timeout_at`].
#[derive(Debug)]
#[must_use = "a future does nothing unless it is awaited"]
pub struct Timeout<F> {
    future: F,
    sleep: Sleep,
    /// The deadline had passed at the last poll.
    overdue: bool,
}

/// Gives the future's output, or [`Error::TIMED_OUT`] if it is still pending `duration` from now.
pub fn timeout<F: Future>(duration: Duration, future: F) -> Timeout<F> {
    timeout_at(Instant::now() + duration, future)
}

/// Gives the future's output, or [`Error::TIMED_OUT`] if it is still pending at `deadline`. The future is
/// always polled first, so a success is never lost.
pub fn timeout_at<F: Future>(deadline: Instant, future: F) -> Timeout<F> {
    Timeout { future, sleep: sleep_until(deadline), overdue: false }
}

impl<F: Future> Future for Timeout<F> {
    type Output = Result<F::Output>;

    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        // SAFETY: `future` is never moved out, and this type has no destructor and is `Unpin` only with it.
        let (future, sleep, overdue) = unsafe {
            let this = self.get_unchecked_mut();
            (Pin::new_unchecked(&mut this.future), &mut this.sleep, &mut this.overdue)
        };
        if let Poll::Ready(value) = future.poll(cx) {
            return Poll::Ready(Ok(value));
        }
        // The sleep counts against the budget, so a loop of expired timeouts yields. It gets to do so once:
        // a future that spends the whole budget in each poll would keep it from ever finishing.
        if !*overdue {
            *overdue = Instant::now() >= sleep.time;
            ready!(Pin::new(sleep).poll(cx))?;
        }
        Poll::Ready(Err(Error::TIMED_OUT))
    }
}

/// A periodic timer that does not drift. As a [`Stream`](futures_core::Stream) it never ends.
#[derive(Debug)]
pub struct Ticker {
    handle: Handle<sys::msp_ticker>,
    wait: Wait,
}

impl Ticker {
    handle_methods!(|handle| Self { handle, wait: Wait::default() });

    /// Makes a ticker whose first tick is one period from now. A period of zero is `BAD_ARGUMENT`.
    pub fn new(period: Duration) -> Result<Self> {
        Self::starting_at(Instant::now() + period, period)
    }

    /// Makes a ticker whose first tick is at `first`.
    pub fn starting_at(first: Instant, period: Duration) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        let create =
            |out: &mut _| unsafe { sys::msp_ticker_create(nanoseconds(period), first.as_deadline(), out) };
        Ok(Self { handle: Handle::create(create)?, wait: Wait::default() })
    }

    /// Waits for a tick, and takes all that are due. It gives how many there were besides the latest.
    pub async fn tick(&self) -> Result<u64> {
        let mut wait = Wait::default();
        crate::wait::poll_fn(|cx| poll_tick(self.handle.raw, &mut wait, cx)).await
    }
}

fn poll_tick(ticker: sys::msp_ticker, wait: &mut Wait, cx: &Context<'_>) -> Poll<Result<u64>> {
    let mut missed = 0;
    // SAFETY: the pointer is valid for the call.
    let step = |cx| unsafe { sys::msp_ticker_wait(cx, ticker, &mut missed) };
    wait.poll(cx, Needs::Runtime, ticker.0, step).map_ok(|()| missed)
}

impl futures_core::Stream for Ticker {
    type Item = Result<u64>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        poll_tick(self.handle.raw, &mut self.wait, cx).map(Some)
    }
}
