//! Promises.

use crate::error::check;
use crate::handle::Handle;
use crate::unwind::drop_box;
use crate::wait::call;
use crate::{sys, Error, Result};
use std::marker::PhantomData;
use std::ptr::null_mut;

/// Is settled once, with a value or an error, and awaited by any number.
///
/// Only a `Promise<()>` passes to and from other languages, since a value would mean nothing to them.
pub struct Promise<T> {
    handle: Handle<sys::msp_promise>,
    value: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Promise<T>);

impl Promise<()> {
    handle_methods!(|handle| Self { handle, value: PhantomData });
}

impl<T: Send + Sync + 'static> Promise<T> {
    /// Makes a promise that is not settled.
    pub fn new() -> Result<Self> {
        // SAFETY: the pointer is valid for the call.
        Ok(Self {
            handle: Handle::create(|out| unsafe { sys::msp_promise_create(out) })?,
            value: PhantomData,
        })
    }

    /// Settles it with a value. If it was settled before, the value is dropped: `ALREADY_RESOLVED`.
    pub fn resolve(&self, value: T) -> Result<()> {
        if is_unit::<T>() {
            // SAFETY: the value is optional.
            return check(unsafe { sys::msp_promise_resolve(self.handle.raw, null_mut(), None) });
        }
        let value = Box::into_raw(Box::new(value));
        // SAFETY: the promise owns the box from now on, unless it refuses.
        unsafe {
            let status = sys::msp_promise_resolve(self.handle.raw, value.cast(), Some(drop_box::<T>));
            if status != sys::MSP_OK {
                drop(Box::from_raw(value));
            }
            check(status)
        }
    }

    /// Settles it with an error, which every waiter gets.
    pub fn fail(&self, error: Error) -> Result<()> {
        // SAFETY: the value is optional.
        check(unsafe { sys::msp_promise_fail(self.handle.raw, error.status(), null_mut(), None) })
    }

    /// Waits until it is settled.
    pub async fn wait(&self) -> Result<&T> {
        let (promise, mut outcome, mut value) = (self.handle.raw, sys::MSP_OK, None);
        // SAFETY: a value is from `resolve`, and lives until `self` is dropped. That of a `Promise<()>` may
        // be another language's, and is not looked at.
        let step = |cx| unsafe {
            let mut pointer = null_mut();
            let status = sys::msp_promise_wait(cx, promise, &mut outcome, &mut pointer);
            value = if is_unit::<T>() {
                (&() as &dyn std::any::Any).downcast_ref()
            } else {
                pointer.cast::<T>().as_ref()
            };
            status
        };
        call(promise.0, step).await?;
        check(outcome)?;
        value.ok_or(Error::WRONG_STATE)
    }
}

fn is_unit<T: 'static>() -> bool {
    std::any::TypeId::of::<T>() == std::any::TypeId::of::<()>()
}
