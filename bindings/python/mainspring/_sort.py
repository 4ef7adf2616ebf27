"""Sorting buffers in place. The GIL is kept, so that no other Python thread can write to one meanwhile."""

import array
import ctypes
import struct
import sys
from collections.abc import Callable
from typing import Any

from . import raw
from ._calls import Buffer, Memory, call, writable

_SORTS = {
    ("i", 4): raw.msp_sort_i32,
    ("i", 8): raw.msp_sort_i64,
    ("u", 4): raw.msp_sort_u32,
    ("u", 8): raw.msp_sort_u64,
    ("f", 8): raw.msp_sort_f64,
}
_FAMILIES = dict.fromkeys("bhilqn", "i") | dict.fromkeys("BHILQN?", "u") | dict.fromkeys("efd", "f")
_WIDEST = {"i": "q", "u": "Q", "f": "d"}
_NATIVE_ORDERS = ("", "@", "=", "<" if sys.byteorder == "little" else ">")


def _sort_numbers(memory: Memory, layout: str, size: int) -> None:
    order, code, count = layout[:-1], layout[-1], len(memory) // size
    family = _FAMILIES[code]
    function: Any = _SORTS.get((family, size))
    if function and order in _NATIVE_ORDERS and ctypes.addressof(memory) % size == 0:
        call(function, ctypes.cast(ctypes.addressof(memory), function.argtypes[0]), count)
        return
    items = struct.Struct(f"{order}{count}{code}")
    wide = array.array(_WIDEST[family], items.unpack(memory))
    _sort_numbers(writable(wide), wide.typecode, wide.itemsize)
    items.pack_into(memory, 0, *wide)


def _sort_by(memory: Memory, item: struct.Struct, compare: Callable[[Any, Any], float], stable: bool) -> None:
    start, errors = ctypes.addressof(memory), list[BaseException]()

    def decide(first: int, second: int, _user: object) -> int:
        try:
            if not errors:
                order = compare(
                    item.unpack_from(memory, first - start)[0], item.unpack_from(memory, second - start)[0]
                )
                return int(order > 0) - int(order < 0)
        except BaseException as error:
            errors.append(error)
        return 0

    function = raw.msp_insertion_sort if stable else raw.msp_sort
    call(function, memory, len(memory) // item.size, item.size, raw.msp_compare_fn(decide), None)
    if errors:
        raise errors.pop()


def _sort(buffer: Buffer, compare: Callable[[Any, Any], float] | None, stable: bool) -> None:
    with memoryview(buffer) as view:
        if view.readonly:
            raise TypeError("cannot sort a read-only buffer")
        if view.ndim != 1:
            raise ValueError(f"can sort a buffer of one dimension, not of {view.ndim}")
        layout = view.format.replace("^", "@")
        if layout.lstrip("@=<>!") not in _FAMILIES or struct.calcsize(layout) != view.itemsize:
            raise TypeError(f"can sort numbers, not items of the format {view.format!r}")
        if len(view) < 2:
            return
        copy = None if view.c_contiguous else bytearray(view)
        memory = writable(view if copy is None else copy)
        if compare:
            _sort_by(memory, struct.Struct(layout), compare, stable)
        else:
            _sort_numbers(memory, layout, view.itemsize)
        if copy is not None:
            _scatter(view, copy)


def _scatter(view: memoryview, items: bytearray) -> None:
    try:
        view[:] = memoryview(items).cast(view.format)  # type: ignore[call-overload]
    except (ValueError, NotImplementedError):
        raise TypeError(f"a buffer of the format {view.format!r} must be contiguous") from None


def sort(buffer: Buffer, compare: Callable[[Any, Any], float] | None = None) -> None:
    """Sorts any writable buffer of numbers, such as an array or a NumPy array. NaN goes last. Not stable.

    `compare(a, b)` is negative if `a` goes first. If it raises, the buffer is left in some other order.
    """
    _sort(buffer, compare, False)


def insertion_sort(buffer: Buffer, compare: Callable[[Any, Any], float]) -> None:
    """As `sort`, but stable, and in O(n * n) time: for buffers that are short or nearly sorted."""
    _sort(buffer, compare, True)
