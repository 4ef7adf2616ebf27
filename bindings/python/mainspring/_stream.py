"""Streams of bytes. `read` and `write` are the hot path: they have `attempt` inline, and convert little."""

import ctypes
from dataclasses import dataclass
from typing import Self

from . import raw
from ._address import Address, ask_address
from ._asyncio import asyncio_context
from ._calls import (
    Buffer,
    Function,
    Memory,
    bounded,
    call,
    descriptor_of,
    get,
    head,
    held,
    nanoseconds,
    readable,
    sized,
    word,
    writable,
)
from ._driver import SCRATCH_SIZE, running
from ._errors import check, error_for
from ._handle import Resource
from ._library import bind_holding
from ._loop import block, in_a_loop
from ._waiting import attempt, current, wait, wait_for
from .raw import MSP_END_OF_STREAM, MSP_PENDING

_READ_SIZE = 65536
_READ_SIZE_ARGUMENT = word(_READ_SIZE)
_read = bind_holding("msp_read")
_write = bind_holding("msp_write")
_release = bind_holding("msp_stream_release")


@dataclass(frozen=True, kw_only=True)
class Readiness:
    readable: bool
    writable: bool
    peer_closed: bool  # the stream ends after `available` bytes
    has_error: bool  # a read or a write will say which
    available: int  # bytes that can be read; zero where the system does not say
    room: int  # bytes that a write would take, by a low estimate


async def await_ready(function: Function, handle: int, read: bool, write: bool) -> Readiness:
    if not read and not write:
        raise ValueError("say what to wait for: read=True, write=True or both")
    report = sized(raw.msp_ready_report)
    await wait(function, handle, raw.MSP_READABLE * bool(read) | raw.MSP_WRITABLE * bool(write), report)
    return Readiness(
        readable=bool(report.flags & raw.MSP_READABLE),
        writable=bool(report.flags & raw.MSP_WRITABLE),
        peer_closed=bool(report.flags & raw.MSP_PEER_CLOSED),
        has_error=bool(report.flags & raw.MSP_HAS_ERROR),
        available=report.available,
        room=report.room,
    )


def scratch(size: int) -> Memory:
    """Memory for one call to fill. Copy from it before the task can next be suspended."""
    return current().driver.scratch if size <= SCRATCH_SIZE else ctypes.create_string_buffer(size)


class Stream(Resource):
    """A connection, a pipe or a file. `with` and `async with` close it, and `async for` gives its lines.

    A read that is cancelled has consumed nothing.
    """

    __slots__ = ("_argument",)

    def __init__(self, file: object) -> None:
        """Makes a stream on a descriptor, or an object with `fileno`, which stays the caller's to close."""
        self._take(get(raw.msp_stream_from_descriptor, descriptor_of(file)))

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._handle, self._owned, self._argument = handle, owned, word(handle)
        return self

    def _end(self) -> None:
        _release(self._argument)

    async def read(self, size: int = _READ_SIZE) -> bytes:
        """Waits for at least one byte, and returns up to `size`; or b"" at the end of the stream."""
        if size is _READ_SIZE:
            capacity = _READ_SIZE_ARGUMENT
        else:
            capacity = word(min(bounded(size, "size", least=1), SCRATCH_SIZE))
        context = running.context or asyncio_context()
        driver = context.driver
        try:
            while (
                status := _read(
                    context.cx, self._argument, driver.scratch_argument, capacity, driver.count_argument
                )
            ) == MSP_PENDING:
                await context
        except BaseException:
            context.withdraw()
            raise
        if not status:
            return driver.scratch[: driver.count.value]  # type: ignore[return-value]
        if status == MSP_END_OF_STREAM:
            return b""
        raise error_for(status)

    async def write(self, data: Buffer) -> None:
        """Waits until all of `data` is written. If it is cancelled, some may be; see `write_some`."""
        memory = data if type(data) is bytes else readable(data)
        size = len(memory)
        context = running.context or asyncio_context()
        driver = context.driver
        try:
            while (
                status := _write(context.cx, self._argument, memory, word(size), driver.count_argument)
            ) == MSP_PENDING:
                await context
        except BaseException:
            context.withdraw()
            raise
        if status:
            raise error_for(status)
        if driver.count.value != size:
            await wait(raw.msp_write_all, self._handle, memory, size, ctypes.c_size_t(driver.count.value))

    async def write_some(self, data: Buffer) -> int:
        """Waits for room, and returns how many bytes it wrote."""
        memory = readable(data)
        return await wait_for(raw.msp_write, self._handle, memory, len(memory))

    async def read_into(self, buffer: Buffer) -> int:
        """As `read`, into a writable buffer. Returns the count, which is zero at the end of the stream."""
        memory, count = writable(buffer), ctypes.c_size_t()
        status = await attempt(raw.msp_read, self._handle, memory, len(memory), count)
        if status != MSP_END_OF_STREAM:
            check(status)
        return count.value

    async def read_exact(self, size: int) -> bytes:
        """Reads `size` bytes. If the stream ends sooner it raises EOFError, and leaves them for `read`."""
        size = bounded(size, "size", raw.MSP_MAX_BUFFERED)
        memory = scratch(size)
        await wait(raw.msp_read_exact, self._handle, memory, size)
        return head(memory, size)

    async def read_until(self, delimiter: Buffer, limit: int = _READ_SIZE) -> bytes:
        """Reads up to and including `delimiter`.

        Raises ValueError if it is not within `limit` bytes, and EOFError if the stream ends first. Either
        way the bytes stay for another read.
        """
        mark, limit = readable(delimiter), bounded(limit, "limit", raw.MSP_MAX_BUFFERED, 1)
        memory = scratch(limit)
        return head(memory, await wait_for(raw.msp_read_until, self._handle, mark, len(mark), memory, limit))

    async def read_line(self, limit: int = _READ_SIZE) -> bytes:
        """Reads a line, with its b"\\n" unless it is the last and has none; or b"" at the end."""
        try:
            return await self.read_until(b"\n", limit)
        except EOFError:
            memory = bytearray(limit)
            return bytes(memory[: await self.read_into(memory)])

    async def read_all(self) -> bytes:
        """Reads to the end of the stream. Unlike the other reads, it loses what it has if it is cancelled."""
        chunks = []
        while chunk := await self.read(SCRATCH_SIZE):
            chunks.append(chunk)
        return b"".join(chunks)

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> bytes:
        if line := await self.read_line():
            return line
        raise StopAsyncIteration

    async def ready(self, *, read: bool = False, write: bool = False) -> Readiness:
        """Waits until a read or a write, as asked, would not wait."""
        return await await_ready(raw.msp_stream_ready, self._handle, read, write)

    async def flush(self) -> None:
        """Waits until the system has all that was written, and raises if a write has failed."""
        await wait(raw.msp_stream_flush, self._handle)

    async def close_write(self) -> None:
        """Ends writing, so that the peer reads the end of the stream. Reading goes on."""
        await wait(raw.msp_stream_close_write, self._handle)

    async def close(self) -> None:
        """Flushes and closes the stream, and releases it if it is owned. Closing again does nothing."""
        try:
            if (status := await attempt(raw.msp_stream_close, self._handle)) != raw.MSP_BAD_HANDLE:
                check(status)
        finally:
            self.release()

    def _holds_writes_back(self) -> bool:
        return held(raw.msp_stream_address)(self._handle, raw.msp_address()) == raw.MSP_UNSUPPORTED

    def __exit__(self, *details: object) -> None:
        try:
            # Inside a loop nothing may block. What was written is still sent, but no failure is seen.
            if self._owned and not in_a_loop() and self._holds_writes_back():
                block(self.close())
        finally:
            self.release()

    async def __aexit__(self, *details: object) -> None:
        if self._owned and details[0] is not GeneratorExit:
            await self.close()
        self.release()

    def fileno(self) -> int:
        """The descriptor, for options that are not here. Never close it, or change its blocking mode."""
        return get(raw.msp_stream_descriptor, self._handle)

    @property
    def address(self) -> Address:
        return ask_address(raw.msp_stream_address, self._handle)

    @property
    def peer_address(self) -> Address:
        return ask_address(raw.msp_stream_peer_address, self._handle)

    def set_no_delay(self, enabled: bool = True) -> None:
        call(raw.msp_stream_set_no_delay, self._handle, bool(enabled))

    def set_keep_alive(self, idle: float | None) -> None:
        """Probes the peer after that many seconds of silence. None is off."""
        call(raw.msp_stream_set_keep_alive, self._handle, nanoseconds(idle or 0))


def _two_streams(function: Function) -> tuple[Stream, Stream]:
    first, second = ctypes.c_uint64(), ctypes.c_uint64()
    call(function, first, second)
    return Stream._owning(first.value), Stream._owning(second.value)


def pipe() -> tuple[Stream, Stream]:
    """A pipe's reading end and its writing end."""
    return _two_streams(raw.msp_stream_pipe)


def stream_pair() -> tuple[Stream, Stream]:
    """Two Unix sockets that are connected to each other."""
    return _two_streams(raw.msp_stream_pair)


def standard_stream(which: int) -> Stream:
    """A stream on standard input (0), output (1) or error (2). Closing it leaves the process's own open."""
    return Stream._owning(get(raw.msp_stream_standard, bounded(which, "a standard stream", raw.MSP_STDERR)))


class Watch(Resource):
    """Waits for any descriptor to be ready, for a library that reads and writes it itself."""

    __slots__ = ()
    _release = raw.msp_watch_release

    def __init__(self, file: object) -> None:
        """`file` is a descriptor, or has `fileno`. A peer sees no close until the watch is released too."""
        self._take(get(raw.msp_watch_create, descriptor_of(file)))

    async def ready(self, *, read: bool = False, write: bool = False) -> Readiness:
        return await await_ready(raw.msp_watch_ready, self._handle, read, write)
