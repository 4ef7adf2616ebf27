"""Calling the library, and checking what ctypes would silently cut short.

A call that cannot block keeps the GIL, since giving it up costs more than most such calls do. That cannot
deadlock: the library calls back into Python only while it holds no lock.
"""

import ctypes
import dataclasses
import math
import operator
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from ._errors import check
from ._library import bind_holding

if TYPE_CHECKING:
    from _typeshed import DataclassInstance, ReadableBuffer

    Buffer: TypeAlias = ReadableBuffer
else:
    Buffer = Any

Function: TypeAlias = Callable[..., Any]  # one of the raw layer's
Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Memory: TypeAlias = "ctypes.Array[ctypes.c_char]"
S = TypeVar("S", bound=ctypes.Structure)
R = TypeVar("R", bound="DataclassInstance")

MOST_32 = 2**32 - 1
MOST_64 = 2**64 - 1

# An integer as a 64-bit argument that needs no further conversion.
word: Callable[[int], object] = ctypes.c_void_p.from_param

_held: dict[str, Callable[..., int]] = {}


def held(function: Any) -> Callable[..., int]:  # noqa: ANN401
    """The twin of a raw function that keeps the GIL."""
    try:
        return _held[function.__name__]
    except KeyError:
        return _held.setdefault(function.__name__, bind_holding(function.__name__, function.argtypes))


def call(function: Function, *arguments: object, subject: object = None) -> None:
    check(held(function)(*arguments), subject)


def get(function: Any, *arguments: object, subject: object = None) -> int:  # noqa: ANN401
    """Calls a function whose last parameter receives a number or a handle, and returns that."""
    out = function.argtypes[-1]._type_()
    check(held(function)(*arguments, out), subject)
    result: int = out.value
    return result


def sized(kind: type[S], **fields: object) -> S:
    """An options or a report struct."""
    return kind(ctypes.sizeof(kind), **fields)


def reported(kind: type[R], found: ctypes.Structure, **converted: object) -> R:
    """A report with the struct's fields of the same names. It is no tuple, so that it can gain fields."""
    names = (field.name for field in dataclasses.fields(kind) if field.name not in converted)
    return kind(**{name: getattr(found, name) for name in names}, **converted)


def bounded(value: int, name: str, most: int = MOST_64, least: int = 0) -> int:
    try:
        value = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return value


def descriptor_of(file: object) -> int:
    number: Any = file.fileno() if hasattr(file, "fileno") else file
    return bounded(number, "a descriptor", 2**31 - 1)


def nanoseconds(seconds: float) -> int:
    """Rounded up, so that nothing is early. Infinity is never, and the past is now."""
    if seconds >= MOST_64 / 1e9:
        return MOST_64
    if math.isnan(seconds):
        raise ValueError("a time cannot be NaN")
    return min(math.ceil(seconds * 1e9), MOST_64) if seconds > 0 else 0


def text(value: Path) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ValueError(f"embedded null byte in {value!r}")
    return encoded


def readable(data: Buffer) -> "bytes | Memory":
    """The bytes of a buffer, in a form that has a length and cannot move."""
    if type(data) is bytes:
        return data
    view = memoryview(data)
    return view.tobytes() if view.readonly or not view.c_contiguous else writable(view)


def writable(buffer: Buffer) -> Memory:
    """While the result lives, the buffer can be neither freed nor resized."""
    view = memoryview(buffer)
    return (ctypes.c_char * view.nbytes).from_buffer(view)


def head(memory: Memory, size: int) -> bytes:
    return memory[:size]  # type: ignore[return-value]
