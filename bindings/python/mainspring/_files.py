"""Files. The runtime's pool makes the system calls."""

import ctypes
import os

from . import raw
from ._calls import Buffer, Path, bounded, call, get, head, readable, sized, text
from ._errors import check
from ._stream import Stream, scratch
from ._waiting import Opening, attempt, wait, wait_for

_MODES = {
    "r": raw.MSP_FILE_READ,
    "w": raw.MSP_FILE_WRITE | raw.MSP_FILE_CREATE | raw.MSP_FILE_TRUNCATE,
    "a": raw.MSP_FILE_APPEND | raw.MSP_FILE_CREATE,
    "x": raw.MSP_FILE_WRITE | raw.MSP_FILE_NEW,
}
_LAST_OFFSET = 2**63 - 1


class File(Stream):
    """What `open_file` gives. A write is buffered: only `flush`, `sync` or `close` says that all is well."""

    __slots__ = ()

    async def read_at(self, offset: int, size: int) -> bytes:
        """Reads `size` bytes at `offset`, or fewer at the end of the file. The position stays."""
        offset, left = bounded(offset, "offset", _LAST_OFFSET), bounded(size, "size")
        memory, count, chunks = scratch(raw.MSP_FILE_CHUNK), ctypes.c_size_t(), []
        while left:
            status = await attempt(
                raw.msp_file_read_at, self._handle, offset, memory, min(left, len(memory)), count
            )
            if status == raw.MSP_END_OF_STREAM:
                break
            check(status)
            chunks.append(head(memory, count.value))
            offset, left = offset + count.value, left - count.value
        return b"".join(chunks)

    async def write_at(self, offset: int, data: Buffer) -> None:
        """Writes all of `data` at `offset`. The position stays."""
        offset, memory, done = bounded(offset, "offset", _LAST_OFFSET), readable(data), 0
        while done < len(memory):
            chunk = memory[done : done + raw.MSP_FILE_CHUNK]
            done += await wait_for(raw.msp_file_write_at, self._handle, offset + done, chunk, len(chunk))

    async def size(self) -> int:
        return await wait_for(raw.msp_file_size, self._handle)

    async def sync(self) -> None:
        """Waits until all that was written is on the device."""
        await wait(raw.msp_file_sync, self._handle)

    def tell(self) -> int:
        return get(raw.msp_file_position, self._handle)

    def seek(self, position: int) -> None:
        call(raw.msp_file_seek, self._handle, bounded(position, "position", _LAST_OFFSET))

    def advise_sequential(self) -> None:
        """Says that the file will be read in order, so that it is read further ahead."""
        call(raw.msp_file_advise_sequential, self._handle)


def open_file(path: Path, mode: str = "r", *, permissions: int = 0o666) -> Opening[File]:
    """Opens a file of bytes. `mode` is "r", "w", "a" or "x", with or without "+" and "b", as for `open`."""
    flags = _MODES.get(mode.replace("b", "", 1).replace("+", "", 1))
    if flags is None:
        raise ValueError(f"invalid mode: {mode!r}")
    if "+" in mode:
        flags |= raw.MSP_FILE_WRITE if flags == raw.MSP_FILE_READ else raw.MSP_FILE_READ
    options = sized(raw.msp_file_options, flags=flags, mode=bounded(permissions, "permissions", 0o7777, 1))
    encoded = text(path)

    async def start() -> File:
        stream = ctypes.c_uint64()
        try:
            await wait(raw.msp_file_open, encoded, options, stream, subject=os.fspath(path))
        except BaseException:
            raw.msp_stream_release(stream)
            raise
        return File._owning(stream.value)

    return Opening(start)
