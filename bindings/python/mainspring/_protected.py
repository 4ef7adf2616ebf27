"""Protected objects, as in Ada: bytes that only a caller inside may read, and only a writer may change."""

import ctypes
from typing import Self

from . import raw
from ._calls import MOST_32, Buffer, Function, bounded, call, get, readable, sized
from ._handle import Resource
from ._waiting import Opening, wait_for


class ProtectedGuard(Resource):
    """Being inside. To release it is to leave. Until then, a wait of the task that entered is an error."""

    __slots__ = ("_object",)
    _release = raw.msp_protected_guard_release
    _object: "Protected | None"

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._object = None
        return super()._take(handle, owned)

    def read(self, offset: int = 0, size: int | None = None) -> bytes:
        """By default, from `offset` to the end."""
        offset = bounded(offset, "offset")
        if size is None:
            if self._object is None:
                raise TypeError("a guard from another language needs a size")
            size = max(self._object.size - offset, 0)
        memory = ctypes.create_string_buffer(bounded(size, "size", raw.MSP_MAX_PROTECTED_SIZE))
        call(raw.msp_protected_read, self._handle, offset, memory, len(memory))
        return memory.raw

    def write(self, data: Buffer, offset: int = 0) -> None:
        memory = readable(data)
        call(raw.msp_protected_write, self._handle, bounded(offset, "offset"), memory, len(memory))

    def set_barrier(self, is_open: bool, entry: int = 0) -> None:
        """Waiters see the value that the barrier has when this writer leaves."""
        call(raw.msp_protected_set_barrier, self._handle, bounded(entry, "entry", MOST_32), bool(is_open))

    def is_open(self, entry: int = 0) -> bool:
        is_open = ctypes.c_uint32()
        call(raw.msp_protected_barrier, self._handle, bounded(entry, "entry", MOST_32), is_open, None)
        return bool(is_open.value)

    def waiting(self, entry: int = 0) -> int:
        """The callers that wait at an entry."""
        return get(raw.msp_protected_barrier, self._handle, bounded(entry, "entry", MOST_32), None)


class Protected(Resource):
    """Each way in is for `async with`, or can be awaited for its guard. Barriers begin closed."""

    __slots__ = ()
    _release = raw.msp_protected_release

    def __init__(self, initial: Buffer = b"", *, entries: int = 1, ravenscar: bool = False) -> None:
        """With `ravenscar` there is one entry, and only the first task or thread that calls it may."""
        options = sized(
            raw.msp_protected_options,
            entries=bounded(entries, "entries", raw.MSP_MAX_PROTECTED_ENTRIES, 1),
            flags=raw.MSP_PROTECTED_RAVENSCAR if ravenscar else 0,
        )
        memory = readable(initial)
        self._take(get(raw.msp_protected_create, memory, len(memory), options))

    @property
    def size(self) -> int:
        return get(raw.msp_protected_size, self._handle)

    def _enter(self, function: Function, *arguments: int) -> Opening[ProtectedGuard]:
        async def start() -> ProtectedGuard:
            guard = ProtectedGuard._owning(await wait_for(function, self._handle, *arguments))
            guard._object = self
            return guard

        return Opening(start)

    def function(self) -> Opening[ProtectedGuard]:
        """Enters as a reader, beside other readers."""
        return self._enter(raw.msp_protected_function)

    def procedure(self) -> Opening[ProtectedGuard]:
        """Enters as a writer, alone."""
        return self._enter(raw.msp_protected_procedure)

    def entry(self, entry: int = 0) -> Opening[ProtectedGuard]:
        """Enters as a writer, once the entry's barrier is open."""
        return self._enter(raw.msp_protected_entry, bounded(entry, "entry", MOST_32))
