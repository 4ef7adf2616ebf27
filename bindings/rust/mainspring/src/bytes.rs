//! Values that the library copies as bytes, and that other languages can therefore read and write.

use std::mem::size_of;

/// A type that is nothing but its bytes.
///
/// # Safety
///
/// The type has no padding, no pointers and no interior mutability, and every pattern of bits is a value of
/// it. A `#[repr(C)]` struct of `Plain` fields with no gaps qualifies.
pub unsafe trait Plain: Copy + Send + Sync + Unpin + 'static {}

macro_rules! plain {
    ($($name:ty)*) => {$(
        // SAFETY: a number, or nothing.
        unsafe impl Plain for $name {}
    )*};
}
plain!(() u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

// SAFETY: an array has no gaps.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

pub(crate) fn zeroed<T: Plain>() -> T {
    // SAFETY: every pattern is a value.
    unsafe { std::mem::zeroed() }
}

/// What channels and queues carry, and what a shared map has as keys: every [`Plain`] type, `Vec<u8>`,
/// `String`, and whatever you give an encoding.
pub trait Message: Sized {
    /// Passes the value's bytes to `take`.
    fn encode<R>(&self, take: impl FnOnce(&[u8]) -> R) -> R;

    /// The value that has these bytes, if there is one.
    fn decode(bytes: &[u8]) -> Option<Self>;
}

impl<T: Plain> Message for T {
    fn encode<R>(&self, take: impl FnOnce(&[u8]) -> R) -> R {
        // SAFETY: it has no padding.
        take(unsafe { std::slice::from_raw_parts((self as *const T).cast(), size_of::<T>()) })
    }

    fn decode(bytes: &[u8]) -> Option<T> {
        // SAFETY: there are enough bytes, and every pattern is a value.
        (bytes.len() == size_of::<T>()).then(|| unsafe { bytes.as_ptr().cast::<T>().read_unaligned() })
    }
}

impl Message for Vec<u8> {
    fn encode<R>(&self, take: impl FnOnce(&[u8]) -> R) -> R {
        take(self)
    }

    fn decode(bytes: &[u8]) -> Option<Self> {
        Some(bytes.to_vec())
    }
}

impl Message for String {
    fn encode<R>(&self, take: impl FnOnce(&[u8]) -> R) -> R {
        take(self.as_bytes())
    }

    fn decode(bytes: &[u8]) -> Option<Self> {
        std::str::from_utf8(bytes).ok().map(String::from)
    }
}

/// Calls `receive(buffer, capacity, size)`, with more room for as long as it asks for it. After success,
/// `buffer` is the message.
///
/// # Safety
///
/// When `receive` succeeds, it has written `size` bytes, and that is no more than `capacity`.
pub(crate) unsafe fn receive_into(
    buffer: &mut Vec<u8>,
    mut receive: impl FnMut(*mut std::os::raw::c_void, usize, &mut usize) -> i32,
) -> i32 {
    buffer.clear();
    loop {
        let mut size = 0;
        let status = receive(buffer.as_mut_ptr().cast(), buffer.capacity(), &mut size);
        match status {
            crate::sys::MSP_OK => buffer.set_len(size),
            crate::sys::MSP_BUFFER_TOO_SMALL if buffer.try_reserve(size).is_ok() => continue,
            crate::sys::MSP_BUFFER_TOO_SMALL => return crate::sys::MSP_NO_MEMORY,
            _ => {}
        }
        return status;
    }
}
