"""Promises. A Python value stays on this side, in a box whose address the library holds and never follows."""

import ctypes
import weakref
from collections.abc import Generator
from dataclasses import dataclass
from typing import Any, Generic, Self, TypeVar, cast

from . import raw
from ._calls import MOST_64, bounded, call, get
from ._errors import check
from ._handle import Resource
from ._waiting import wait

T = TypeVar("T")


@dataclass
class _Box:
    promise: int
    value: Any


_boxes: weakref.WeakValueDictionary[int, _Box] = weakref.WeakValueDictionary()


class Promise(Resource, Generic[T]):
    """Settled once, by any thread, and awaited by any number of tasks.

    Other languages share None as a null pointer, and a positive integer as an address.
    """

    __slots__ = ("_kept",)
    _release = raw.msp_promise_release

    def __init__(self) -> None:
        self._take(get(raw.msp_promise_create))

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._kept: dict[int, _Box] = {}
        return super()._take(handle, owned)

    def _settle(self, failure: int, value: object) -> None:
        if value is None or (type(value) is int and 0 < value <= MOST_64):
            address = value or 0
        elif self._owned:
            box = _Box(self._handle, value)
            address = id(box)
            self._kept[address] = _boxes[address] = box
        else:
            raise TypeError("a borrowed promise takes only None or a positive integer")
        try:
            if failure:
                call(raw.msp_promise_fail, self._handle, failure, address, raw.msp_drop_fn())
            else:
                call(raw.msp_promise_resolve, self._handle, address, raw.msp_drop_fn())
        except Exception:
            self._kept.pop(address, None)
            raise

    def resolve(self, value: T) -> None:
        self._settle(raw.MSP_OK, value)

    def fail(self, error: BaseException | int) -> None:
        """`error` is an exception, which other languages see as MSP_FAILED, or a status."""
        if isinstance(error, BaseException):
            self._settle(raw.MSP_FAILED, error if self._owned else None)
        else:
            self._settle(bounded(error, "a status", 2**31 - 1, raw.MSP_PENDING + 1), None)

    async def wait(self) -> T:
        outcome, address = ctypes.c_int32(), ctypes.c_void_p()
        await wait(raw.msp_promise_wait, self._handle, outcome, address)
        box = _boxes.get(address.value or 0)
        value = box.value if box and box.promise == self._handle else address.value
        if outcome.value and isinstance(value, BaseException):
            raise value
        check(outcome.value)
        return cast("T", value)

    def __await__(self) -> Generator[Any, None, T]:
        return self.wait().__await__()
