"""Listeners, connections and datagram sockets. The address decides between IP and Unix."""

import ctypes
from typing import Self, TypedDict, Unpack

from . import raw
from ._address import Address, ask_address, from_native, host_and_port, to_native
from ._calls import Buffer, bounded, call, get, head, nanoseconds, readable, sized
from ._errors import ClosedError, check, error_for
from ._handle import Resource
from ._stream import Readiness, Stream, await_ready, scratch
from ._waiting import Opening, attempt, wait, wait_for

_FLAGS = {
    "no_delay": raw.MSP_SOCKET_NO_DELAY,
    "reuse_port": raw.MSP_SOCKET_REUSE_PORT,
    "ipv6_only": raw.MSP_SOCKET_IPV6_ONLY,
    "broadcast": raw.MSP_SOCKET_BROADCAST,
}


class SocketOptions(TypedDict, total=False):
    no_delay: bool  # on unless it is turned off, as in asyncio
    reuse_port: bool
    ipv6_only: bool
    broadcast: bool
    backlog: int
    keep_alive: float  # seconds of silence between probes
    receive_buffer: int
    send_buffer: int


def _native_options(options: SocketOptions) -> raw.msp_socket_options:
    if unknown := options.keys() - SocketOptions.__optional_keys__:
        raise TypeError(f"there is no socket option {min(unknown)!r}")
    most = 2**31 - 1
    return sized(
        raw.msp_socket_options,
        flags=sum(flag for name, flag in _FLAGS.items() if options.get(name, name == "no_delay")),
        backlog=bounded(options.get("backlog", 0), "backlog", most),
        keep_alive=nanoseconds(options.get("keep_alive", 0)),
        receive_buffer=bounded(options.get("receive_buffer", 0), "receive_buffer", most),
        send_buffer=bounded(options.get("send_buffer", 0), "send_buffer", most),
    )


def _port(address: Address) -> int:
    if isinstance(address, str):
        raise ValueError(f"{address!r} has no port")
    return address[1]


class Listener(Resource):
    """What `listen` returns. `async for` gives its connections, until it is closed."""

    __slots__ = ()
    _release = raw.msp_listener_release

    async def accept(self) -> Stream:
        stream = ctypes.c_uint64()
        check(await attempt(raw.msp_accept, self._handle, stream, None))
        return Stream._owning(stream.value)

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Stream:
        try:
            return await self.accept()
        except ClosedError:
            raise StopAsyncIteration from None

    @property
    def address(self) -> Address:
        return ask_address(raw.msp_listener_address, self._handle)

    @property
    def port(self) -> int:
        return _port(self.address)

    def fileno(self) -> int:
        return get(raw.msp_listener_descriptor, self._handle)

    def close(self) -> None:
        """Stops listening. Streams that were accepted go on."""
        call(raw.msp_listener_close, self._handle)


def listen(address: Address, **options: Unpack[SocketOptions]) -> Listener:
    """Listens on a numeric address; port zero picks a free one. A Unix socket's file is yours to remove."""
    return Listener._owning(
        get(raw.msp_listen, to_native(address), _native_options(options), subject=address)
    )


class _Connector(Resource):
    __slots__ = ()
    _release = raw.msp_connector_release


def connect(address: Address, **options: Unpack[SocketOptions]) -> Opening[Stream]:
    """Connects. The host may be a name: its IPv6 and IPv4 addresses are tried side by side."""
    native = _native_options(options)

    async def start() -> Stream:
        if isinstance(address, str):
            handle = get(raw.msp_connector_create, to_native(address), 1, native, subject=address)
        else:
            handle = get(raw.msp_connector_create_by_name, *host_and_port(address), native, subject=address)
        with _Connector._owning(handle):
            return Stream._owning(await wait_for(raw.msp_connect, handle, subject=address))

    return Opening(start)


class Datagram(Resource):
    """A UDP socket, or a Unix one for datagrams."""

    __slots__ = ()
    _release = raw.msp_datagram_release

    def __init__(self, address: Address, **options: Unpack[SocketOptions]) -> None:
        self._take(
            get(raw.msp_datagram_create, to_native(address), _native_options(options), subject=address)
        )

    def set_peer(self, peer: Address) -> None:
        """From now on it receives from `peer` alone, and sends there by default."""
        call(raw.msp_datagram_set_peer, self._handle, to_native(peer), subject=peer)

    async def send(self, data: Buffer, to: Address | None = None) -> None:
        memory, native = readable(data), None if to is None else to_native(to)
        await wait(raw.msp_datagram_send, self._handle, memory, len(memory), native, subject=to)

    async def receive(self, limit: int = 65536) -> tuple[bytes, Address]:
        """Returns a datagram and its sender.

        One that is longer than `limit` raises OSError (EMSGSIZE), whose `partial` is what would be returned.
        """
        limit = bounded(limit, "limit", raw.MSP_MAX_BUFFERED)
        memory, count, sender = scratch(limit), ctypes.c_size_t(), raw.msp_address()
        status = await attempt(raw.msp_datagram_receive, self._handle, memory, limit, count, sender)
        if status == raw.MSP_TRUNCATED:
            error = error_for(status)
            vars(error)["partial"] = head(memory, count.value), from_native(sender)
            raise error
        check(status)
        return head(memory, count.value), from_native(sender)

    async def ready(self, *, read: bool = False, write: bool = False) -> Readiness:
        return await await_ready(raw.msp_datagram_ready, self._handle, read, write)

    @property
    def address(self) -> Address:
        return ask_address(raw.msp_datagram_address, self._handle)

    @property
    def port(self) -> int:
        return _port(self.address)

    def fileno(self) -> int:
        return get(raw.msp_datagram_descriptor, self._handle)

    def close(self) -> None:
        call(raw.msp_datagram_close, self._handle)
