//! Statuses as errors.

use crate::sys;
use std::ffi::{CStr, CString};
use std::os::raw::c_char;
use std::{fmt, io};

/// A status other than success. Compare or match it with the constants; `?` turns it into an [`io::Error`]
/// of the nearest kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Error(pub(crate) sys::msp_status);

/// What most functions of this crate return.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// The error with this number, or `None` for zero.
    pub fn from_status(status: i32) -> Option<Self> {
        check(status).err()
    }

    /// The program's own status `MSP_USER_STATUS + number`, for a promise or a transaction to fail with.
    pub const fn user(number: u16) -> Self {
        Self(sys::MSP_USER_STATUS + number as i32)
    }

    /// The number, which is the same in every language and release.
    pub const fn status(self) -> i32 {
        self.0
    }

    /// The name in C, such as `MSP_TIMED_OUT`.
    pub fn name(self) -> &'static str {
        // SAFETY: the text is static.
        unsafe { static_text(sys::msp_status_name(self.0)) }
    }

    /// The nearest kind of [`io::Error`].
    pub fn kind(self) -> io::ErrorKind {
        use io::ErrorKind::*;
        match self {
            Self::TIMED_OUT | Self::CONNECTION_TIMED_OUT => TimedOut,
            Self::END_OF_STREAM => UnexpectedEof,
            Self::BAD_SIZE | Self::BAD_OPTION | Self::BAD_ARGUMENT | Self::BAD_ADDRESS => InvalidInput,
            Self::TOO_LARGE | Self::BAD_HANDLE => InvalidInput,
            Self::LINE_TOO_LONG | Self::TRUNCATED => InvalidData,
            Self::UNSUPPORTED => Unsupported,
            Self::NOT_FOUND | Self::NAME_NOT_FOUND => NotFound,
            Self::NO_MEMORY => OutOfMemory,
            Self::PERMISSION_DENIED => PermissionDenied,
            Self::ADDRESS_IN_USE => AddrInUse,
            Self::ADDRESS_UNAVAILABLE => AddrNotAvailable,
            Self::CONNECTION_REFUSED => ConnectionRefused,
            Self::CONNECTION_RESET => ConnectionReset,
            Self::NOT_CONNECTED => NotConnected,
            Self::BROKEN_PIPE => BrokenPipe,
            Self::ALREADY_EXISTS => AlreadyExists,
            _ => Other,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: the text is static.
        f.write_str(unsafe { static_text(sys::msp_status_message(self.0)) })
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}): {self}", self.name(), self.0)
    }
}

impl std::error::Error for Error {}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::new(error.kind(), error)
    }
}

#[inline]
pub(crate) fn check(status: sys::msp_status) -> Result<()> {
    match status {
        sys::MSP_OK => Ok(()),
        _ => Err(Error(status)),
    }
}

/// `None` in place of the error `end`.
#[inline]
pub(crate) fn unless<T>(end: Error, result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error == end => Ok(None),
        other => other.map(Some),
    }
}

/// # Safety
///
/// `text` ends with a zero byte, and lives for ever.
pub(crate) unsafe fn static_text(text: *const c_char) -> &'static str {
    CStr::from_ptr(text).to_str().unwrap_or("?")
}

/// Refuses text with a zero byte in it, which C would take for its end.
pub(crate) fn c_text(text: impl AsRef<[u8]>) -> Result<CString> {
    CString::new(text.as_ref()).map_err(|_| Error::BAD_ARGUMENT)
}

pub(crate) fn optional_c_text(text: Option<impl AsRef<[u8]>>) -> Result<Option<CString>> {
    text.map(c_text).transpose()
}

pub(crate) fn or_null(text: &Option<CString>) -> *const c_char {
    text.as_ref().map_or(std::ptr::null(), |text| text.as_ptr())
}
