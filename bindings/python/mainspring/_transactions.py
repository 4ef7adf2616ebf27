"""Software transactional memory."""

import ctypes
import types
from collections.abc import Callable
from typing import Generic, NoReturn, Self, TypeVar, cast

from . import raw
from ._calls import bounded, get, held
from ._codec import Codec, Kind
from ._errors import check
from ._handle import Handle, Resource
from ._waiting import attempt, wait

T = TypeVar("T")
V = TypeVar("V")


class Variable(Resource, Generic[V]):
    """A value that only transactions read and write."""

    __slots__ = ("_codec",)
    _release = raw.msp_variable_release

    def __init__(self, initial: V, kind: Kind | None = None, *, size: int = 64) -> None:
        """`kind` is int, float, bytes, str or a struct format; by default the type of `initial`.

        `size` is the most bytes that bytes or text may have.
        """
        limit = bounded(size, "size", raw.MSP_MAX_VARIABLE_SIZE)
        self._codec = Codec(cast("Kind", type(initial)) if kind is None else kind, limit, fixed=True)
        self._take(get(raw.msp_variable_create, self._codec.encode(initial), self._codec.size))

    @classmethod
    def from_handle(cls, handle: int, *, owned: bool = False, kind: str | None = None) -> Self:
        """Wraps another language's variable. `kind` is a struct format; by default its value is its bytes."""
        size = get(raw.msp_variable_size, bounded(handle, "a handle"))
        codec = Codec(kind or f"{size}s", 0, fixed=True)
        if codec.size != size:
            raise ValueError(f"the variable has {size} bytes, but {kind!r} has {codec.size}")
        self = super().from_handle(handle, owned=owned)
        self._codec = codec
        return self


class _AttemptOver(BaseException):
    """Leaves a transaction's function. It is no Exception, so that the function's handlers let it pass."""


class Transaction(Handle):
    """What `atomically` gives its function: `transaction[variable]` reads, and assigning to it writes."""

    __slots__ = ("_conflicted", "_retries")
    _release = raw.msp_transaction_release

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._conflicted = self._retries = False
        return super()._take(handle, owned)

    def _check(self, status: int) -> None:
        if status == raw.MSP_CONFLICT:
            self._conflicted = True
            raise _AttemptOver
        check(status)

    def __getitem__(self, variable: Variable[V]) -> V:
        memory = ctypes.create_string_buffer(_codec_of(variable).size)
        self._check(held(raw.msp_transaction_read)(self._handle, variable.handle, memory, len(memory)))
        return cast("V", variable._codec.decode(memory.raw))

    def __setitem__(self, variable: Variable[V], value: V) -> None:
        data = _codec_of(variable).encode(value)
        self._check(held(raw.msp_transaction_write)(self._handle, variable.handle, data, len(data)))

    def retry(self) -> NoReturn:
        """Drops this attempt, and makes another once a variable that it read has been written."""
        self._retries = True
        raise _AttemptOver


def _codec_of(variable: object) -> Codec:
    if not isinstance(variable, Variable):
        raise TypeError(f"a transaction is indexed by a Variable, not by {type(variable).__name__}")
    return variable._codec


async def atomically(function: Callable[[Transaction], T]) -> T:
    """Calls `function` until an attempt commits, and returns its result. An exception undoes its writes.

    It may be called many times, so it should have no other effect. It cannot wait, except by `retry`.
    """
    transaction = Transaction._owning(get(raw.msp_transaction_create))
    handle = transaction.handle
    try:
        while True:
            transaction._conflicted = transaction._retries = False
            await wait(raw.msp_transaction_begin, handle)
            try:
                result = function(transaction)
            except _AttemptOver:
                pass
            except Exception:
                if not transaction._conflicted:
                    raise
            else:
                if isinstance(result, types.CoroutineType):
                    result.close()
                    raise TypeError("a transaction cannot wait: give atomically a plain function")
            if transaction._conflicted:
                continue
            end = raw.msp_transaction_retry if transaction._retries else raw.msp_transaction_commit
            if (status := await attempt(end, handle)) != raw.MSP_CONFLICT:
                check(status)
                if not transaction._retries:
                    return result
    finally:
        transaction.release()
