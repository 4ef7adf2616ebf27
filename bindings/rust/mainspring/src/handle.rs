//! Who releases a handle.

use crate::error::check;
use crate::{sys, Result};

pub(crate) trait Kind: Copy + Default {
    fn from_integer(handle: u64) -> Self;
    fn release(self);
}

macro_rules! kinds {
    ($($kind:ident $release:ident,)*) => {$(
        impl Kind for sys::$kind {
            fn from_integer(handle: u64) -> Self {
                Self(handle)
            }

            fn release(self) {
                // SAFETY: the library checks every handle. One that is stale needs no release.
                unsafe { sys::$release(self) };
            }
        }
    )*};
}

kinds! {
    msp_channel msp_channel_release,
    msp_connector msp_connector_release,
    msp_cx msp_cx_release,
    msp_datagram msp_datagram_release,
    msp_dump msp_dump_release,
    msp_mutex_guard msp_mutex_guard_release,
    msp_listener msp_listener_release,
    msp_lookup msp_lookup_release,
    msp_map msp_map_release,
    msp_mutex msp_mutex_release,
    msp_process msp_process_release,
    msp_promise msp_promise_release,
    msp_protected msp_protected_release,
    msp_protected_guard msp_protected_guard_release,
    msp_queue msp_queue_release,
    msp_runtime msp_runtime_release,
    msp_scope msp_scope_release,
    msp_semaphore msp_semaphore_release,
    msp_signals msp_signals_release,
    msp_stream msp_stream_release,
    msp_subscription msp_subscription_release,
    msp_task msp_task_release,
    msp_ticker msp_ticker_release,
    msp_ticket_lock msp_ticket_lock_release,
    msp_transaction msp_transaction_release,
    msp_variable msp_variable_release,
    msp_watch msp_watch_release,
}

#[derive(Debug)]
pub(crate) struct Handle<K: Kind> {
    pub raw: K,
    pub owned: bool,
}

impl<K: Kind> Handle<K> {
    pub fn owned(raw: K) -> Self {
        Self { raw, owned: true }
    }

    pub fn borrowed(raw: K) -> Self {
        Self { raw, owned: false }
    }

    /// Owns what `create` stores in its argument.
    pub fn create(create: impl FnOnce(&mut K) -> sys::msp_status) -> Result<Self> {
        output(create).map(Self::owned)
    }
}

impl<K: Kind> Drop for Handle<K> {
    fn drop(&mut self) {
        if self.owned {
            self.raw.release();
        }
    }
}

/// What `call` stores in its argument, if it succeeds.
pub(crate) fn output<T: Default>(call: impl FnOnce(&mut T) -> sys::msp_status) -> Result<T> {
    let mut value = T::default();
    check(call(&mut value))?;
    Ok(value)
}

/// The methods that pass a type's `handle` field in and out. `$wrap` makes the type from a `Handle`.
macro_rules! handle_methods {
    ($wrap:expr) => {
        /// The handle, for another language to use while this value lives.
        pub fn handle(&self) -> u64 {
            self.handle.raw.0
        }

        /// Gives up the handle without releasing it.
        pub fn into_handle(mut self) -> u64 {
            self.handle.owned = false;
            self.handle.raw.0
        }

        /// Uses an object that stays another's to release.
        ///
        /// # Safety
        ///
        /// If the handle is live, its owner must have meant it to be used as this type: it is not one that
        /// another type of this crate keeps to itself. Any conditions on the type's own page hold.
        pub unsafe fn from_handle(handle: u64) -> Self {
            ($wrap)($crate::handle::Handle::borrowed($crate::handle::Kind::from_integer(handle)))
        }

        /// Takes over an object, and releases it when dropped.
        ///
        /// # Safety
        ///
        /// As for `from_handle`, and the handle is the caller's to give away.
        pub unsafe fn from_owned_handle(handle: u64) -> Self {
            ($wrap)($crate::handle::Handle::owned($crate::handle::Kind::from_integer(handle)))
        }
    };
}

/// `Debug` for a type with a `handle` field, whatever its parameters are.
macro_rules! debug_by_handle {
    ($name:ident<$($parameter:ident),*>) => {
        impl<$($parameter),*> std::fmt::Debug for $name<$($parameter),*> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, concat!(stringify!($name), "({:#x})"), self.handle.raw.0)
            }
        }
    };
}
