//! Making TCP and Unix connections.

use super::{Address, SocketOptions, ToAddress};
use crate::error::{c_text, check, unless};
use crate::handle::{output, Handle};
use crate::io::Stream;
use crate::time::nanoseconds;
use crate::wait::{io_call, poll_fn, Needs, Wait};
use crate::{sys, Error, Result};
use std::os::unix::io::RawFd;
use std::pin::Pin;
use std::ptr::null_mut;
use std::task::{Context, Poll};
use std::time::Duration;

/// Connects to an address.
pub async fn connect(address: impl ToAddress) -> Result<Stream> {
    let connector = Connector::new(&[address.to_address()?], SocketOptions::default())?;
    connector.connect().await
}

/// Looks a host up, and connects to whichever of its addresses answers first.
pub async fn connect_by_name(host: &str, port: u16) -> Result<Stream> {
    Connector::by_name(host, port, SocketOptions::default())?.connect().await
}

/// Makes two Unix streams that are connected to each other.
pub fn pair() -> Result<(Stream, Stream)> {
    // SAFETY: the pointers are valid for the call.
    Stream::two(|first, second| unsafe { sys::msp_stream_pair(first, second) })
}

/// Knows where to connect and with which options, and keeps the progress of a cancelled attempt.
#[derive(Debug)]
pub struct Connector {
    handle: Handle<sys::msp_connector>,
}

impl Connector {
    handle_methods!(|handle| Self { handle });

    /// The addresses, from 1 to 64 of them, are ways to reach one peer.
    pub fn new(addresses: &[Address], options: SocketOptions) -> Result<Self> {
        // SAFETY: the pointers are valid for the call, and an `Address` is an `msp_address`.
        let handle = Handle::create(|out| unsafe {
            sys::msp_connector_create(addresses.as_ptr().cast(), addresses.len(), &options.raw(), out)
        })?;
        Ok(Self { handle })
    }

    /// The host is looked up for each connection.
    pub fn by_name(host: &str, port: u16, options: SocketOptions) -> Result<Self> {
        let host = c_text(host).or(Err(Error::BAD_ADDRESS))?;
        // SAFETY: the pointers are valid for the call.
        let handle = Handle::create(|out| unsafe {
            sys::msp_connector_create_by_name(host.as_ptr(), port.into(), &options.raw(), out)
        })?;
        Ok(Self { handle })
    }

    /// Makes a connection.
    pub async fn connect(&self) -> Result<Stream> {
        let (connector, mut stream) = (self.handle.raw, sys::msp_stream(0));
        // SAFETY: the pointer is valid for each call.
        io_call(connector.0, |cx| unsafe { sys::msp_connect(cx, connector, &mut stream) }).await?;
        Ok(Stream::wrap(Handle::owned(stream)))
    }
}

/// A socket that accepts connections. As a [`Stream`](futures_core::Stream) it ends when it is closed.
#[derive(Debug)]
pub struct Listener {
    handle: Handle<sys::msp_listener>,
    wait: Wait,
}

impl Listener {
    handle_methods!(|handle| Self { handle, wait: Wait::default() });

    /// Listens on an address; port zero picks a free one. A Unix socket's file is yours to remove.
    pub fn bind(address: impl ToAddress) -> Result<Self> {
        Self::bind_with(address, SocketOptions::default())
    }

    /// As [`bind`](Self::bind). Accepted streams inherit the options.
    pub fn bind_with(address: impl ToAddress, options: SocketOptions) -> Result<Self> {
        let address = address.to_address()?;
        // SAFETY: the pointers are valid for the call.
        let handle = Handle::create(|out| unsafe { sys::msp_listen(&address.0, &options.raw(), out) })?;
        Ok(Self { handle, wait: Wait::default() })
    }

    /// Waits for a connection. While the process is out of descriptors it keeps waiting.
    pub async fn accept(&self) -> Result<Stream> {
        let mut wait = Wait::default();
        poll_fn(|cx| poll_accept(self.handle.raw, &mut wait, cx, None)).await
    }

    /// As [`accept`](Self::accept), with the peer's address.
    pub async fn accept_from(&self) -> Result<(Stream, Address)> {
        let (mut wait, mut peer) = (Wait::default(), Address(Default::default()));
        let stream = poll_fn(|cx| poll_accept(self.handle.raw, &mut wait, cx, Some(&mut peer))).await?;
        Ok((stream, peer))
    }

    /// The address that it listens on.
    pub fn address(&self) -> Result<Address> {
        // SAFETY: the pointer is valid for the call.
        output(|address| unsafe { sys::msp_listener_address(self.handle.raw, address) }).map(Address)
    }

    /// As [`Stream::descriptor`].
    pub fn descriptor(&self) -> Result<RawFd> {
        // SAFETY: the pointer is valid for the call.
        output(|descriptor| unsafe { sys::msp_listener_descriptor(self.handle.raw, descriptor) })
    }

    /// Stops listening. Those who wait for a connection get `CLOSED`.
    pub fn close(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_listener_close(self.handle.raw) })
    }
}

fn poll_accept(
    listener: sys::msp_listener,
    wait: &mut Wait,
    cx: &Context<'_>,
    peer: Option<&mut Address>,
) -> Poll<Result<Stream>> {
    let (mut stream, peer) = (sys::msp_stream(0), peer.map_or(null_mut(), |peer| &mut peer.0 as *mut _));
    // SAFETY: the pointers are valid for the call.
    let step = |cx| unsafe { sys::msp_accept(cx, listener, &mut stream, peer) };
    wait.poll(cx, Needs::Runtime, listener.0, step).map_ok(|()| Stream::wrap(Handle::owned(stream)))
}

impl futures_core::Stream for Listener {
    type Item = Result<Stream>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        poll_accept(self.handle.raw, &mut self.wait, cx, None)
            .map(|got| unless(Error::CLOSED, got).transpose())
    }
}

/// For sockets. Other streams give `UNSUPPORTED`.
impl Stream {
    /// The address of this end.
    pub fn address(&self) -> Result<Address> {
        // SAFETY: the pointer is valid for the call.
        output(|address| unsafe { sys::msp_stream_address(self.handle.raw, address) }).map(Address)
    }

    /// The address of the other end.
    pub fn peer_address(&self) -> Result<Address> {
        // SAFETY: the pointer is valid for the call.
        output(|address| unsafe { sys::msp_stream_peer_address(self.handle.raw, address) }).map(Address)
    }

    /// TCP: whether small writes are sent at once.
    pub fn set_no_delay(&self, enabled: bool) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_stream_set_no_delay(self.handle.raw, enabled.into()) })
    }

    /// TCP: probes the peer after this much silence; zero is never.
    pub fn set_keep_alive(&self, idle: Duration) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_stream_set_keep_alive(self.handle.raw, nanoseconds(idle)) })
    }
}
