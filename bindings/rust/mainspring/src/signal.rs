//! Signals, as something to wait for. A signal is the system's own number for it.

use crate::handle::Handle;
use crate::wait::{poll_fn, Needs, Wait};
use crate::{sys, Result};
use std::pin::Pin;
use std::task::{Context, Poll};

pub use sys::{
    MSP_SIGHUP as SIGHUP, MSP_SIGINT as SIGINT, MSP_SIGKILL as SIGKILL, MSP_SIGQUIT as SIGQUIT,
    MSP_SIGTERM as SIGTERM,
};

/// Catches signals until it is dropped. As a [`Stream`](futures_core::Stream) it never ends.
#[derive(Debug)]
pub struct Signals {
    handle: Handle<sys::msp_signals>,
    wait: Wait,
}

impl Signals {
    handle_methods!(|handle| Self { handle, wait: Wait::default() });

    /// Catches these from now on. `SIGKILL`, `SIGSTOP` and the signals of faults are `BAD_ARGUMENT`.
    pub fn new(numbers: &[i32]) -> Result<Self> {
        // SAFETY: the pointers are valid for the call.
        let handle =
            Handle::create(|out| unsafe { sys::msp_signals_create(numbers.as_ptr(), numbers.len(), out) })?;
        Ok(Self { handle, wait: Wait::default() })
    }

    /// Waits for one of the signals, and gives its number. One that came earlier counts.
    pub async fn wait(&self) -> Result<i32> {
        let mut wait = Wait::default();
        poll_fn(|cx| poll_signal(self.handle.raw, &mut wait, cx)).await
    }
}

fn poll_signal(signals: sys::msp_signals, wait: &mut Wait, cx: &Context<'_>) -> Poll<Result<i32>> {
    let mut number = 0;
    // SAFETY: the pointer is valid for the call.
    let step = |cx| unsafe { sys::msp_signals_wait(cx, signals, &mut number) };
    wait.poll(cx, Needs::Runtime, signals.0, step).map_ok(|()| number)
}

impl futures_core::Stream for Signals {
    type Item = Result<i32>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        poll_signal(self.handle.raw, &mut self.wait, cx).map(Some)
    }
}
