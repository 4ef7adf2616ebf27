"""Finds and loads the shared object."""

import contextlib
import ctypes
import os
import sys
from collections.abc import Callable
from typing import Any

_NAME = "libmainspring.0.dylib" if sys.platform == "darwin" else "libmainspring.so.0"


def _load() -> tuple[str, ctypes.CDLL]:
    """Takes the one that is named, else one that the process has, else the wheel's, else the system's."""
    named = os.environ.get("MAINSPRING_LIBRARY")
    if not named:
        with contextlib.suppress(OSError):
            return _NAME, ctypes.CDLL(_NAME, os.RTLD_NOLOAD)
    carried = os.path.join(os.path.dirname(os.path.abspath(__file__)), _NAME)
    found = os.path.abspath(named) if named else carried if os.path.exists(carried) else _NAME
    try:
        return found, ctypes.CDLL(found)
    except OSError as error:
        raise ImportError(f"{error}. Set MAINSPRING_LIBRARY to the path of {_NAME}.") from None


path, _library = _load()


def bind(name: str, result: Any, parameters: dict[str, Any] | None) -> Callable[..., Any]:  # noqa: ANN401
    try:
        function = _library[name]
    except AttributeError:
        raise ImportError(
            f"{path} has no {name}: it is older than this package, or another library"
        ) from None
    function.restype = result
    if parameters is not None:
        function.argtypes = tuple(parameters.values())
    return function


_holding = ctypes.PyDLL(path, handle=_library._handle)


def bind_holding(name: str, parameters: Any = None) -> Callable[..., int]:  # noqa: ANN401
    """A function that returns a status and keeps the GIL. Without `parameters` it converts no argument."""
    function = _holding[name]
    if parameters is not None:
        function.argtypes = parameters
    return function
