"""What owns a handle. A released handle is kept, since the library refuses it safely."""

import sys
from typing import ClassVar, NoReturn, Self

from ._calls import Function, bounded, held


class Handle:
    """An object of the library. One that is owned is released when it is collected, at the latest."""

    __slots__ = ("__weakref__", "_handle", "_owned")
    _release: ClassVar[Function]
    _handle: int
    _owned: bool

    def __new__(cls, *_arguments: object, **_options: object) -> Self:
        self = object.__new__(cls)
        self._handle = 0
        self._owned = False
        return self

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._handle = handle
        self._owned = owned
        return self

    @classmethod
    def _owning(cls, handle: int) -> Self:
        return cls.__new__(cls)._take(handle)

    @classmethod
    def from_handle(cls, handle: int, *, owned: bool = False) -> Self:
        """Wraps a handle from another language, which must have loaded the same shared object.

        Unless it is `owned`, Python never releases it. A wrong handle raises ValueError when it is used.
        """
        return cls.__new__(cls)._take(bounded(handle, "a handle"), owned)

    @property
    def handle(self) -> int:
        """The handle, to lend to another language. Keep this object alive meanwhile."""
        return self._handle

    def detach(self) -> int:
        """Gives the handle away: its receiver releases it, and Python no longer does."""
        self._owned = False
        return self._handle

    def release(self) -> None:
        """Ends the handle if it is owned, and wakes its waiters with ClosedError. It never waits."""
        if self._owned:
            self._owned = False
            self._end()

    def _end(self) -> None:
        held(type(self)._release)(self._handle)

    def __del__(self) -> None:
        # Late in the interpreter's shutdown, modules are emptied; the process is about to end anyway.
        if self._owned and not self._finalizing():
            self.release()

    _finalizing = staticmethod(sys.is_finalizing)

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled: pass its handle")

    def __repr__(self) -> str:
        return f"<mainspring.{type(self).__name__} {self._handle:#x}>"


class Resource(Handle):
    """A handle that `with` and `async with` release."""

    __slots__ = ()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_details: object) -> None:
        self.release()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_details: object) -> None:
        self.release()
