//! UDP and Unix datagram sockets.

use super::{Address, SocketOptions, ToAddress};
use crate::error::{check, unless};
use crate::handle::{output, Handle};
use crate::io::{readiness, Interest, Readiness};
use crate::wait::io_call;
use crate::{sys, Error, Result};
use std::os::unix::io::RawFd;
use std::ptr::null;

/// What [`Datagram::receive`] took.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Received {
    /// The bytes that are now in the buffer. An empty datagram has none.
    pub size: usize,
    /// Its sender.
    pub from: Address,
    /// It was longer than the buffer, and the rest is lost.
    pub truncated: bool,
}

/// A UDP socket, or a Unix datagram socket.
#[derive(Debug)]
pub struct Datagram {
    handle: Handle<sys::msp_datagram>,
}

impl Datagram {
    handle_methods!(|handle| Self { handle });

    /// Makes a socket with this address; port zero picks a free one.
    pub fn bind(address: impl ToAddress) -> Result<Self> {
        Self::bind_with(address, SocketOptions::default())
    }

    /// As [`bind`](Self::bind), with options.
    pub fn bind_with(address: impl ToAddress, options: SocketOptions) -> Result<Self> {
        let address = address.to_address()?;
        // SAFETY: the pointers are valid for the call.
        let handle =
            Handle::create(|out| unsafe { sys::msp_datagram_create(&address.0, &options.raw(), out) })?;
        Ok(Self { handle })
    }

    /// From now on it receives from `peer` alone, and [`send`](Self::send) goes there.
    pub fn set_peer(&self, peer: impl ToAddress) -> Result<()> {
        let peer = peer.to_address()?;
        // SAFETY: the pointer is valid for the call.
        check(unsafe { sys::msp_datagram_set_peer(self.handle.raw, &peer.0) })
    }

    /// Sends one datagram to the [peer](Self::set_peer).
    pub async fn send(&self, data: &[u8]) -> Result<()> {
        self.transmit(data, None).await
    }

    /// Sends one datagram to an address.
    pub async fn send_to(&self, data: &[u8], to: impl ToAddress) -> Result<()> {
        let to = to.to_address()?;
        self.transmit(data, Some(&to)).await
    }

    async fn transmit(&self, data: &[u8], to: Option<&Address>) -> Result<()> {
        // SAFETY: the pointers are valid for each call.
        let step = |cx| unsafe {
            let to = to.map_or(null(), |to| &to.0 as *const _);
            sys::msp_datagram_send(cx, self.handle.raw, data.as_ptr().cast(), data.len(), to)
        };
        io_call(self.handle(), step).await
    }

    /// Waits for one datagram, and takes it.
    pub async fn receive(&self, buffer: &mut [u8]) -> Result<Received> {
        let (socket, mut size, mut from) = (self.handle.raw, 0, sys::msp_address::default());
        // SAFETY: the pointers are valid for each call.
        let step = |cx| unsafe {
            sys::msp_datagram_receive(
                cx,
                socket,
                buffer.as_mut_ptr().cast(),
                buffer.len(),
                &mut size,
                &mut from,
            )
        };
        let truncated = unless(Error::TRUNCATED, io_call(socket.0, step).await)?.is_none();
        Ok(Received { size, from: Address(from), truncated })
    }

    /// Waits until a send or a receive would not wait. What is `available` is enough for the next datagram.
    pub async fn ready(&self, interest: Interest) -> Result<Readiness> {
        let socket = self.handle.raw;
        // SAFETY: the pointer is valid for each call.
        readiness(socket.0, |cx, out| unsafe { sys::msp_datagram_ready(cx, socket, interest as u32, out) })
            .await
    }

    /// The socket's own address.
    pub fn address(&self) -> Result<Address> {
        // SAFETY: the pointer is valid for the call.
        output(|address| unsafe { sys::msp_datagram_address(self.handle.raw, address) }).map(Address)
    }

    /// As [`Stream::descriptor`](crate::io::Stream::descriptor): for multicast, say.
    pub fn descriptor(&self) -> Result<RawFd> {
        // SAFETY: the pointer is valid for the call.
        output(|descriptor| unsafe { sys::msp_datagram_descriptor(self.handle.raw, descriptor) })
    }

    /// Closes the socket. Those who wait on it get `CLOSED`.
    pub fn close(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_datagram_close(self.handle.raw) })
    }
}
