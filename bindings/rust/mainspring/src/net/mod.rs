//! TCP, UDP and Unix sockets, and names. The address decides which kind a socket is.

mod address;
mod connection;
mod datagram;

pub use address::{lookup, Address, ToAddress};
pub use connection::{connect, connect_by_name, pair, Connector, Listener};
pub use datagram::{Datagram, Received};

use crate::runtime::flag;
use crate::sys;
use crate::time::nanoseconds;
use std::time::Duration;

/// How to make a socket. Zero is the default of each number, and what does not apply has no effect.
#[derive(Clone, Copy, Debug, Default)]
pub struct SocketOptions {
    /// TCP: send small writes at once.
    pub no_delay: bool,
    /// Several sockets, all with this option, may have one address.
    pub reuse_port: bool,
    /// Without it a socket on `[::]` serves IPv4 too.
    pub ipv6_only: bool,
    /// UDP: may send to a broadcast address.
    pub broadcast: bool,
    /// Connections that may wait to be accepted; by default the system's most.
    pub backlog: u32,
    /// TCP: probe the peer after this much silence; by default never.
    pub keep_alive: Duration,
    /// The kernel's buffer, in bytes; by default the system tunes it.
    pub receive_buffer: u32,
    /// Likewise.
    pub send_buffer: u32,
    #[doc(hidden)]
    pub _more: (),
}

impl SocketOptions {
    fn raw(&self) -> sys::msp_socket_options {
        sys::msp_socket_options {
            flags: flag(self.no_delay, sys::MSP_SOCKET_NO_DELAY)
                | flag(self.reuse_port, sys::MSP_SOCKET_REUSE_PORT)
                | flag(self.ipv6_only, sys::MSP_SOCKET_IPV6_ONLY)
                | flag(self.broadcast, sys::MSP_SOCKET_BROADCAST),
            backlog: self.backlog,
            keep_alive: nanoseconds(self.keep_alive),
            receive_buffer: self.receive_buffer,
            send_buffer: self.send_buffer,
            ..Default::default()
        }
    }
}
