"""Addresses: `(host, port)` for IP, or the library's text, such as "[::1]:80" and "unix:/a/path"."""

import ctypes
import os
from typing import TypeAlias

from . import raw
from ._calls import Function, bounded, call, get, held, text
from ._errors import check, error_for
from ._handle import Resource
from ._waiting import wait_for

Address: TypeAlias = tuple[str, int] | str


def host_and_port(address: tuple[str, int]) -> tuple[bytes, int]:
    match address:
        case (str(host), port):
            return text(host if host.isascii() else host.encode("idna")), bounded(port, "a port", 65535)
    raise TypeError(f'an address is (host, port) or text such as "unix:/a/path", not {address!r}')


def to_native(address: Address) -> raw.msp_address:
    """The host must be numeric."""
    if isinstance(address, str):
        written = text(address)
    else:
        host, port = host_and_port(address)
        written = (b"[%b]:%d" if b":" in host else b"%b:%d") % (host, port)
    native = raw.msp_address()
    status = held(raw.msp_address_parse)(written, native)
    if status == raw.MSP_BAD_ADDRESS and not isinstance(address, str):
        error = error_for(status, address)
        error.add_note("The host must be numeric here. mainspring.lookup finds the addresses of a name.")
        raise error
    check(status, address)
    return native


def from_native(native: raw.msp_address) -> Address:
    buffer = ctypes.create_string_buffer(raw.MSP_MAX_ADDRESS_TEXT)
    call(raw.msp_address_format, native, buffer, len(buffer))
    written = os.fsdecode(buffer.value)
    return written if native.family == raw.MSP_UNIX else (written.rpartition(":")[0].strip("[]"), native.port)


def ask_address(function: Function, handle: int) -> Address:
    native = raw.msp_address()
    call(function, handle, native)
    return from_native(native)


class _Lookup(Resource):
    __slots__ = ()
    _release = raw.msp_lookup_release


async def lookup(host: str, port: int = 0) -> list[Address]:
    """The addresses of a name, in the system's order of preference. Raises socket.gaierror."""
    found = (raw.msp_address * raw.MSP_MAX_ADDRESSES)()
    with _Lookup._owning(get(raw.msp_lookup_create, *host_and_port((host, port)), subject=host)) as question:
        count = await wait_for(raw.msp_lookup_addresses, question.handle, found, len(found), subject=host)
    return [from_native(native) for native in found[:count]]
