"""Waiting inside asyncio: its loop watches a port, and the default runtime serves sockets and timers."""

import asyncio
import os
import threading
import weakref
from collections.abc import Coroutine, Generator
from typing import Any, TypeVar

from . import raw
from ._calls import call, get, held
from ._driver import BATCH, Context, Cx, Driver, Task
from ._shared import shared_runtime

T = TypeVar("T")


class _Guest(Driver):
    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        super().__init__(shared_runtime())
        self.contexts: dict[asyncio.Task[Any], _GuestContext] = {}
        self._taker = Cx._owning(get(raw.msp_thread_cx_create, 0))
        call(raw.msp_cx_set_deadline, self._taker.handle, raw.MSP_TRY)
        loop.add_reader(get(raw.msp_port_descriptor, self.port.handle), self._drain)

    def _drain(self) -> None:
        take = held(raw.msp_port_take)
        if take(self._taker.handle, self.port.handle, self.tokens, BATCH, self.count) == raw.MSP_OK:
            for token in self.tokens[: self.count.value]:
                if waker := self.wakers.get(token):
                    waker.fire()

    def spawn(self, coroutine: Coroutine[Any, Any, T]) -> Task[T]:
        return asyncio.create_task(coroutine)

    def close(self) -> None:
        for waker in list(self.wakers.values()):
            waker.close()
        self.contexts.clear()


class _GuestContext(Context):
    __slots__ = ("_future", "_task")

    def __init__(self, guest: _Guest, task: asyncio.Task[Any]) -> None:
        super().__init__(guest)
        self._task = task
        self._future: asyncio.Future[None] | None = None
        guest.contexts[task] = self
        task.add_done_callback(lambda done: guest.contexts.pop(done, self).close())

    def task(self) -> Task[Any]:
        return self._task

    def fire(self) -> None:
        if self._future and not self._future.done():
            self._future.set_result(None)

    def __await__(self) -> Generator[Any, None, None]:
        self._future = self._task.get_loop().create_future()
        return self._future.__await__()


_guests: weakref.WeakKeyDictionary[asyncio.AbstractEventLoop, _Guest] = weakref.WeakKeyDictionary()
_lock = threading.Lock()  # for adding to _guests


def _after_fork() -> None:
    global _lock  # noqa: PLW0603
    _lock = threading.Lock()
    _guests.clear()


os.register_at_fork(after_in_child=_after_fork)


def _join(loop: asyncio.AbstractEventLoop) -> _Guest:
    with _lock:
        # A task that was left waiting keeps its loop alive, through its context.
        for closed in [other for other in _guests if other.is_closed()]:
            _guests.pop(closed).close()
        guest = _guests[loop] = _Guest(loop)
    return guest


def asyncio_context() -> Context:
    task = asyncio.current_task() if asyncio._get_running_loop() else None
    if task is None:
        raise RuntimeError("this needs a task: use mainspring.run, mainspring.block or asyncio")
    loop = task.get_loop()
    guest = _guests.get(loop) or _join(loop)
    return guest.contexts.get(task) or _GuestContext(guest, task)
