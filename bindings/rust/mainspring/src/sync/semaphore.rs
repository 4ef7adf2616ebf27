//! Semaphores.

use crate::error::check;
use crate::handle::{output, Handle};
use crate::wait::{attempt, poll_fn, WakerCx};
use crate::{sys, Result};

/// Counts permits, and serves those who wait for them in the order that they came.
#[derive(Debug)]
pub struct Semaphore {
    handle: Handle<sys::msp_semaphore>,
}

/// Permits that go back to their [`Semaphore`] when this is dropped. It borrows nothing, so it can be moved
/// into a task.
#[derive(Debug)]
#[must_use = "dropping the permits gives them back"]
pub struct Permits {
    semaphore: sys::msp_semaphore,
    count: u32,
}

impl Semaphore {
    handle_methods!(|handle| Self { handle });

    /// Makes a semaphore with this many permits.
    pub fn new(permits: u32) -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        Ok(Self { handle: Handle::create(|out| unsafe { sys::msp_semaphore_create(permits, out) })? })
    }

    /// Waits for `count` permits, which is at least one, and takes them all at once.
    pub async fn acquire(&self, count: u32) -> Result<Permits> {
        let semaphore = self.handle.raw;
        // Never the task's context: an abandoned wait for many permits would hold up those behind it, and
        // no grant need ever come to end it.
        let mut waker = WakerCx::new(sys::msp_runtime(0))?;
        // SAFETY: it takes no pointer.
        poll_fn(|cx| waker.poll(cx, |cx| unsafe { sys::msp_semaphore_acquire(cx, semaphore, count) }))
            .await?;
        Ok(Permits { semaphore, count })
    }

    /// Takes the permits only if they are there now.
    pub fn try_acquire(&self, count: u32) -> Result<Option<Permits>> {
        let semaphore = self.handle.raw;
        // SAFETY: it takes no pointer.
        let taken = attempt(|cx| unsafe { sys::msp_semaphore_acquire(cx, semaphore, count) })?;
        Ok(taken.then(|| Permits { semaphore, count }))
    }

    /// Adds permits.
    pub fn post(&self, count: u32) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_semaphore_post(self.handle.raw, count) })
    }

    /// The permits that are neither taken nor granted to a waiter.
    pub fn available(&self) -> Result<u32> {
        // SAFETY: the pointer is valid for the call.
        output(|count| unsafe { sys::msp_semaphore_available(self.handle.raw, count) })
    }

    /// Makes every acquire, waiting or later, fail with `CLOSED`.
    pub fn close(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_semaphore_close(self.handle.raw) })
    }
}

impl Permits {
    /// Keeps the permits from going back.
    pub fn forget(self) {
        std::mem::forget(self);
    }
}

impl Drop for Permits {
    fn drop(&mut self) {
        // SAFETY: it takes no pointer, and the library refuses a semaphore that is gone.
        unsafe { sys::msp_semaphore_post(self.semaphore, self.count) };
    }
}
