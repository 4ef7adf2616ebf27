"""Finds and loads the shared object."""

import ctypes
import os
import sys
from collections.abc import Callable
from typing import Any

_NAME = "libmainspring.0.dylib" if sys.platform == "darwin" else "libmainspring.so.0"


def _load() -> tuple[str, ctypes.CDLL]:
    """Takes the one that is named, else the wheel's own, else whichever the system's loader finds."""
    carried = os.path.join(os.path.dirname(os.path.abspath(__file__)), _NAME)
    found = os.environ.get("MAINSPRING_LIBRARY") or (carried if os.path.exists(carried) else _NAME)
    try:
        return found, ctypes.CDLL(found)
    except OSError as error:
        raise ImportError(
            f"cannot load {found}: {error}. MAINSPRING_LIBRARY names the file to load."
        ) from None


path, _library = _load()


def bind(name: str, result: Any, parameters: dict[str, Any]) -> Callable[..., Any]:  # noqa: ANN401
    try:
        function = _library[name]
    except AttributeError:
        raise ImportError(
            f"{path} has no {name}: it is older than this package, or another library"
        ) from None
    function.restype = result
    function.argtypes = tuple(parameters.values())
    return function
