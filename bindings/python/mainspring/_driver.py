"""A driver takes tokens from a port, and fires the wakers that they stand for, all on one thread.

There are two: Mainspring's own loop, and a guest in asyncio's. A token is only a hint, so every waker must
tolerate being fired for nothing.
"""

import ctypes
import itertools
import os
import threading
from collections.abc import Callable, Coroutine, Generator
from typing import Any, Protocol, Self, TypeVar

from . import raw
from ._calls import Memory, get, word
from ._errors import check
from ._handle import Handle
from ._library import bind_holding

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

SCRATCH_SIZE = raw.MSP_FILE_CHUNK
BATCH = 1024

_create = bind_holding("msp_waker_cx_create")
_wake = bind_holding("msp_cx_wake")
_reset = bind_holding("msp_cx_reset")
_release = bind_holding("msp_cx_release")
_OPTIONS_SIZE = ctypes.sizeof(raw.msp_waker_options)


class Task(Protocol[T_co]):
    """A coroutine that a TaskGroup runs. Under asyncio it is an asyncio.Task. Await it for its result."""

    def __await__(self) -> Generator[Any, None, T_co]: ...
    def cancel(self) -> bool: ...
    def cancelled(self) -> bool: ...
    def cancelling(self) -> int: ...
    def uncancel(self) -> int: ...
    def done(self) -> bool: ...
    def result(self) -> T_co: ...
    def exception(self) -> BaseException | None: ...
    def add_done_callback(self, callback: Callable[[Self], object], /) -> None: ...


class Port(Handle):
    __slots__ = ()
    _release = raw.msp_port_release


class Cx(Handle):
    __slots__ = ()
    _release = raw.msp_cx_release


class Driver:
    def __init__(self, runtime: int) -> None:
        self.runtime = runtime
        self.port = Port._owning(get(raw.msp_port_create))
        self.wakers: dict[int, Waker] = {}
        self.new_token = itertools.count(1).__next__
        self.tokens = (ctypes.c_uint64 * BATCH)()
        # For what one call gives, which is copied out before anything else on the thread can run.
        self.scratch: Memory = ctypes.create_string_buffer(SCRATCH_SIZE)
        self.count = ctypes.c_size_t()
        self.scratch_argument = ctypes.byref(self.scratch)
        self.count_argument = ctypes.byref(self.count)

    def create_cx(self, token: int) -> int:
        options = raw.msp_waker_options(_OPTIONS_SIZE, port=self.port._handle, token=token)
        cx = ctypes.c_uint64()
        check(_create(word(self.runtime), ctypes.byref(options), ctypes.byref(cx)))
        return cx.value

    def spawn(self, coroutine: Coroutine[Any, Any, T]) -> Task[T]:
        raise NotImplementedError


class Waker:
    """A waker's context. Its driver keeps it alive until it is closed."""

    __slots__ = ("cx", "cx_handle", "driver", "token")

    def __init__(self, driver: Driver) -> None:
        self.driver = driver
        self.token = driver.new_token()
        self.cx_handle = driver.create_cx(self.token)
        self.cx = word(self.cx_handle)
        driver.wakers[self.token] = self

    def fire(self) -> None:
        raise NotImplementedError

    def wake(self) -> None:
        """Has it fired soon. Any thread."""
        _wake(self.cx)

    def withdraw(self) -> None:
        _reset(self.cx)

    def close(self) -> None:
        _release(self.cx)
        self.driver.wakers.pop(self.token, None)


class Context(Waker):
    """The waker of a task. Awaiting it suspends that task until it is fired."""

    __slots__ = ()

    def task(self) -> Task[Any]:
        raise NotImplementedError

    def __await__(self) -> Generator[Any, None, None]:
        raise NotImplementedError


class _Running(threading.local):
    context: Context | None = None  # of the task that Mainspring's own loop is running
    loop: Driver | None = None  # which is running
    idle_loop: Driver | None = None  # kept from one blocking call to the next


running = _Running()
os.register_at_fork(after_in_child=lambda: vars(running).clear())
