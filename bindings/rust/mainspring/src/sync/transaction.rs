//! Software transactional memory.

use crate::bytes::zeroed;
use crate::error::check;
use crate::handle::Handle;
use crate::unwind::Relay;
use crate::wait::{poll_fn, WakerCx};
use crate::{sys, Error, Plain, Result};
use std::marker::PhantomData;
use std::mem::size_of;
use std::os::raw::c_void;
use std::ptr::{addr_of, addr_of_mut};

/// A value of 1 byte to 1 MiB that is read and written only in transactions.
pub struct Variable<T> {
    handle: Handle<sys::msp_variable>,
    value: PhantomData<fn(T) -> T>,
}
debug_by_handle!(Variable<T>);

impl<T: Plain> Variable<T> {
    handle_methods!(|handle| Self { handle, value: PhantomData });

    /// Makes a variable.
    pub fn new(value: T) -> Result<Self> {
        // SAFETY: the pointers are valid for the call.
        let handle = Handle::create(|out| unsafe {
            sys::msp_variable_create(addr_of!(value).cast(), size_of::<T>(), out)
        })?;
        Ok(Self { handle, value: PhantomData })
    }
}

/// One attempt of [`atomically`]. Pass its errors on with `?`.
#[derive(Debug)]
pub struct Transaction(sys::msp_transaction);

impl Transaction {
    /// The variable's value, consistent with all else that this attempt has read.
    pub fn read<T: Plain>(&self, variable: &Variable<T>) -> Result<T> {
        let mut value = zeroed::<T>();
        let out = addr_of_mut!(value).cast();
        // SAFETY: the library checks the size, and every pattern of bits is a `T`.
        check(unsafe { sys::msp_transaction_read(self.0, variable.handle.raw, out, size_of::<T>()) })?;
        Ok(value)
    }

    /// Gives the variable a value, which others see once the attempt has committed.
    pub fn write<T: Plain>(&self, variable: &Variable<T>, value: T) -> Result<()> {
        // SAFETY: the value is valid for the call.
        check(unsafe {
            sys::msp_transaction_write(self.0, variable.handle.raw, addr_of!(value).cast(), size_of::<T>())
        })
    }

    /// Return this to drop the attempt's writes, wait until something that it read changes, and run again.
    pub fn retry<R>(&self) -> Result<R> {
        Err(Error::PENDING)
    }
}

struct Attempts<'a, F, R> {
    body: &'a mut F,
    /// Of the latest.
    result: &'a mut Option<R>,
    relay: Relay,
}

unsafe extern "C" fn run_attempt<F, R>(transaction: sys::msp_transaction, user: *mut c_void) -> i32
where
    F: FnMut(&Transaction) -> Result<R>,
{
    let Attempts { body, result, relay } = &mut *user.cast::<Attempts<'_, F, R>>();
    let status = relay.run(|| {
        **result = None;
        body(&Transaction(transaction))
            .map(|value| **result = Some(value))
            .err()
            .map_or(sys::MSP_OK, Error::status)
    });
    status.unwrap_or(sys::MSP_FAILED)
}

/// Runs `body` until an attempt commits, which makes all its writes visible at once. An error or a panic
/// aborts it, and leaves no trace. The body may run many times, so it should have no other effect.
pub async fn atomically<R, F>(mut body: F) -> Result<R>
where
    F: FnMut(&Transaction) -> Result<R>,
{
    // SAFETY: the pointer is valid for the call.
    let transaction = Handle::create(|out| unsafe { sys::msp_transaction_create(out) })?;
    // Only one context may wait on a transaction, so this future keeps its own wherever it is moved.
    let mut waker = WakerCx::new(sys::msp_runtime(0))?;
    let mut result = None;
    poll_fn(|cx| {
        let mut attempts = Attempts { body: &mut body, result: &mut result, relay: Relay::default() };
        let user = addr_of_mut!(attempts).cast();
        // SAFETY: `attempts` lasts for the call, and the library keeps no pointer to it.
        let step = |cx| unsafe { sys::msp_atomically(cx, transaction.raw, Some(run_attempt::<F, R>), user) };
        let polled = waker.poll(cx, step);
        attempts.relay.resume();
        polled
    })
    .await?;
    result.ok_or(Error::WRONG_STATE)
}
