"""The default runtime, which serves asyncio and blocking calls. It starts when it is first needed."""

import ctypes
import os
import threading
from collections.abc import Callable

from . import raw
from ._calls import MOST_64, get
from ._errors import check

_SLICE = 20 * raw.MSP_MILLISECOND
_lock = threading.RLock()
_runtime = 0  # written under _lock


def shared_runtime() -> int:
    global _runtime  # noqa: PLW0603
    if not _runtime:
        with _lock:
            if not _runtime:
                created = ctypes.c_uint64()
                check(raw.msp_runtime_create(None, created))
                _runtime = created.value
    return _runtime


def forget_shared_runtime() -> int:
    """Returns it, or zero. Whoever needs one later gets a new one."""
    global _lock, _runtime
    forgotten, _runtime, _lock = _runtime, 0, threading.RLock()
    return forgotten


os.register_at_fork(after_in_child=forget_shared_runtime)


def block_in_slices(runtime: int, attempt: Callable[[int], int], deadline: int = MOST_64) -> int:
    """Blocks in `attempt(cx)`, and lets signal handlers run. For shutdown, which has no reactor."""
    cx = get(raw.msp_thread_cx_create, runtime)
    try:
        while True:
            until = min(raw.msp_after(_SLICE), deadline)
            raw.msp_cx_set_deadline(cx, until)
            status = attempt(cx)
            if status != raw.MSP_TIMED_OUT or until == deadline:
                return status
    finally:
        raw.msp_cx_release(cx)
