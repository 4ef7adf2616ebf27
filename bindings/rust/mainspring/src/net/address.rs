//! Addresses and names.

use crate::error::c_text;
use crate::handle::{output, Handle};
use crate::wait::io_call;
use crate::{sys, Error, Result};
use std::ffi::{CStr, OsStr};
use std::fmt;
use std::net::{IpAddr, SocketAddr, SocketAddrV6};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// An IPv4, IPv6 or Unix address. Its text is `127.0.0.1:80`, `[::1]:80`, `unix:/a/path` or `unix:@abstract`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Address(pub(super) sys::msp_address);

impl Address {
    /// The address of a Unix socket, whose path may have up to 103 bytes.
    pub fn unix(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref().as_os_str().as_bytes();
        if path.len() > sys::MSP_MAX_UNIX_PATH as usize {
            return Err(Error::TOO_LARGE);
        }
        if path.contains(&0) {
            return Err(Error::BAD_ADDRESS);
        }
        Ok(Self::new(sys::MSP_UNIX, 0, 0, path))
    }

    fn new(family: i32, port: u16, zone: u32, bytes: &[u8]) -> Self {
        let mut raw = sys::msp_address { family: family as u16, port, zone, ..Default::default() };
        raw.bytes[..bytes.len()].copy_from_slice(bytes);
        Self(raw)
    }

    /// The port; zero for a Unix address.
    pub fn port(&self) -> u16 {
        self.0.port
    }

    /// The address as the standard library has it, unless it is a Unix one.
    pub fn to_socket_addr(&self) -> Option<SocketAddr> {
        let sys::msp_address { family, port, zone, bytes } = self.0;
        match i32::from(family) {
            sys::MSP_IPV4 => Some((<[u8; 4]>::try_from(&bytes[..4]).ok()?, port).into()),
            sys::MSP_IPV6 => {
                Some(SocketAddrV6::new(<[u8; 16]>::try_from(&bytes[..16]).ok()?.into(), port, 0, zone).into())
            }
            _ => None,
        }
    }

    /// The path, if this is a Unix address that has one.
    pub fn path(&self) -> Option<&Path> {
        let path = self.0.bytes.split(|&byte| byte == 0).next()?;
        (i32::from(self.0.family) == sys::MSP_UNIX && !path.is_empty())
            .then(|| OsStr::from_bytes(path).as_ref())
    }

    fn fields(&self) -> (u16, u16, u32, &[u8]) {
        (self.0.family, self.0.port, self.0.zone, &self.0.bytes)
    }
}

impl PartialEq for Address {
    fn eq(&self, other: &Self) -> bool {
        self.fields() == other.fields()
    }
}

impl Eq for Address {}

impl std::hash::Hash for Address {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.fields().hash(state);
    }
}

impl From<SocketAddr> for Address {
    fn from(address: SocketAddr) -> Self {
        match address {
            SocketAddr::V4(v4) => Self::new(sys::MSP_IPV4, v4.port(), 0, &v4.ip().octets()),
            SocketAddr::V6(v6) => Self::new(sys::MSP_IPV6, v6.port(), v6.scope_id(), &v6.ip().octets()),
        }
    }
}

impl std::str::FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = c_text(text).or(Err(Error::BAD_ADDRESS))?;
        // SAFETY: the pointers are valid for the call.
        output(|address| unsafe { sys::msp_address_parse(text.as_ptr(), address) }).map(Self)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = [0; sys::MSP_MAX_ADDRESS_TEXT as usize];
        // SAFETY: the pointers are valid for the call, and after success the text has an end.
        unsafe {
            match sys::msp_address_format(&self.0, text.as_mut_ptr(), text.len()) {
                sys::MSP_OK => f.pad(&CStr::from_ptr(text.as_ptr()).to_string_lossy()),
                _ => f.pad("(no address)"),
            }
        }
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// What can stand for an [`Address`]. No name is looked up: for that there are [`lookup`] and
/// [`connect_by_name`](super::connect_by_name).
pub trait ToAddress {
    /// The address, or `BAD_ADDRESS`.
    fn to_address(&self) -> Result<Address>;
}

impl ToAddress for Address {
    fn to_address(&self) -> Result<Address> {
        Ok(*self)
    }
}

impl ToAddress for SocketAddr {
    fn to_address(&self) -> Result<Address> {
        Ok((*self).into())
    }
}

impl<I: Into<IpAddr> + Copy> ToAddress for (I, u16) {
    fn to_address(&self) -> Result<Address> {
        SocketAddr::from(*self).to_address()
    }
}

impl ToAddress for str {
    fn to_address(&self) -> Result<Address> {
        self.parse()
    }
}

impl ToAddress for String {
    fn to_address(&self) -> Result<Address> {
        self.parse()
    }
}

impl<T: ToAddress + ?Sized> ToAddress for &T {
    fn to_address(&self) -> Result<Address> {
        (**self).to_address()
    }
}

/// The addresses of a host, each with `port`, in the system's order of preference.
pub async fn lookup(host: &str, port: u16) -> Result<Vec<Address>> {
    let host = c_text(host).or(Err(Error::BAD_ADDRESS))?;
    // SAFETY: the pointers are valid for the call.
    let lookup = Handle::create(|out| unsafe { sys::msp_lookup_create(host.as_ptr(), port.into(), out) })?;
    let (mut found, mut count) = (vec![Address(Default::default()); sys::MSP_MAX_ADDRESSES as usize], 0);
    // SAFETY: the pointers are valid for each call, and an `Address` is an `msp_address`.
    let step = |cx| unsafe {
        sys::msp_lookup_addresses(cx, lookup.raw, found.as_mut_ptr().cast(), found.len(), &mut count)
    };
    io_call(lookup.raw.0, step).await?;
    Ok(found[..count].to_vec())
}
