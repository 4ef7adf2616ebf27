"""Mainspring's own loop. The port is its run queue, and to wait on the port is to host the runtime."""

import asyncio
import ctypes
import sys
import time
import types
import weakref
from collections.abc import AsyncGenerator, Awaitable, Coroutine
from typing import Any, TypeVar

from . import raw
from ._calls import get, word
from ._driver import BATCH, Cx, Driver, Task, running
from ._errors import error_for, logger
from ._interrupts import SignalPipe, SignalWaker, gets_signals
from ._library import bind
from ._runtime import Runtime
from ._shared import shared_runtime
from ._simulation import deadlock_error
from ._task import LoopTask, RootContext
from ._time import timeout as time_limit

T = TypeVar("T")

# A port that is never empty never lets the host look at its sockets and timers, so the loop does.
_LOOK_SECONDS = 0.001

_take = bind("msp_port_take", ctypes.c_int32, None)


class _BrokenError(Exception):
    """The port cannot be waited on, so no task can go on. The argument is the status."""


class _Loop(Driver):
    def __init__(self, runtime: int) -> None:
        super().__init__(runtime)
        self._taker = Cx._owning(get(raw.msp_thread_cx_create, runtime))
        self._root = Cx._owning(self.create_cx(0))
        self._signal_pipe: SignalPipe | None = None
        # A simulation must depend on neither real time nor real descriptors.
        self._real = Runtime.from_handle(runtime).report().backend != "simulated"

    def spawn(self, coroutine: Coroutine[Any, Any, T]) -> Task[T]:
        return LoopTask.start(self, coroutine)

    def _serve(self, main: LoopTask[Any]) -> None:
        if self._real and gets_signals() and not SignalWaker.installed:
            self._signal_pipe = self._signal_pipe or SignalPipe()
            SignalWaker(self, self._signal_pipe)
        count, tokens, find, clock = ctypes.c_size_t(), self.tokens, self.wakers.get, time.monotonic
        cx, port, capacity = word(self._taker.handle), word(self.port.handle), word(BATCH)
        tokens_argument, count_argument = ctypes.byref(tokens), ctypes.byref(count)
        looks, next_look = self._real, clock() + _LOOK_SECONDS
        while main._context:
            running.context = None
            if looks and (now := clock()) >= next_look:
                looks = raw.msp_runtime_step(self.runtime) != raw.MSP_UNSUPPORTED
                next_look = now + _LOOK_SECONDS
            if status := _take(cx, port, tokens_argument, capacity, count_argument):
                raise deadlock_error(self.runtime) if status == raw.MSP_DEADLOCK else _BrokenError(status)
            for token in tokens[: count.value]:
                if (waker := find(token)) is not None:
                    waker.fire()

    def _supervise(self, main: LoopTask[Any]) -> None:
        """Hands the main task what is raised between tasks: KeyboardInterrupt, say, or a deadlock."""
        interruption: BaseException | None = None
        while not main.done():
            try:
                if interruption is None:
                    self.wakers[0].fire()
                else:
                    main.interrupt(interruption)
                    for waker in list(self.wakers.values()):  # tokens may have been lost
                        waker.wake()
                if not main.done():
                    self._serve(main)
            except _BrokenError as broken:
                raise error_for(broken.args[0]) from None
            except BaseException as error:
                if main.done():
                    raise
                interruption = error

    def run(self, coroutine: Coroutine[Any, Any, T]) -> T:
        root: RootContext[T] = RootContext(self, self._root.handle)
        main = LoopTask(root, coroutine)
        try:
            running.loop = self
            self._supervise(main)
        finally:
            running.loop = running.context = None
            for waker in list(self.wakers.values()):
                waker.close()
            if not main.done():
                root.withdraw()
                coroutine.close()
        return main.result()


async def _awaited(awaitable: Awaitable[T], seconds: float | None) -> T:
    if seconds is None:
        return await awaitable
    with time_limit(seconds):
        return await awaitable


async def _with_generators_closed(loop: _Loop, main: Awaitable[T]) -> T:
    """An asynchronous generator that is abandoned gets to run its `finally` blocks, which may wait."""
    started: weakref.WeakSet[AsyncGenerator[Any, Any]] = weakref.WeakSet()
    closing: set[Task[None]] = set()

    async def close(generator: AsyncGenerator[Any, Any]) -> None:
        try:
            await generator.aclose()
        except Exception:
            logger.exception("closing %r failed", generator)

    def abandon(generator: AsyncGenerator[Any, Any]) -> None:
        task = loop.spawn(close(generator))
        closing.add(task)
        task.add_done_callback(closing.discard)

    hooks = sys.get_asyncgen_hooks()
    sys.set_asyncgen_hooks(started.add, abandon)
    try:
        return await main
    finally:
        try:
            if running.loop is loop:
                for generator in list(started):
                    await close(generator)
                while closing:
                    await closing.pop()
        finally:
            sys.set_asyncgen_hooks(*hooks)


def in_a_loop() -> bool:
    return bool(running.loop or asyncio._get_running_loop())


def _refuse_misuse(name: str, awaitable: object) -> None:
    if not isinstance(awaitable, Awaitable):
        hint = ": call the function" if callable(awaitable) else ""
        raise TypeError(f"mainspring.{name} takes an awaitable, not {type(awaitable).__name__}{hint}")
    if in_a_loop():
        if isinstance(awaitable, types.CoroutineType):
            awaitable.close()
        raise RuntimeError(f"mainspring.{name} would block the loop that this thread runs: use await")


def run(main: Awaitable[T], *, runtime: Runtime | None = None) -> T:
    """Runs `main` on this thread, and returns its result.

    Without `runtime` it makes a hosted one, which starts no thread, and shuts that down at the end.
    Ctrl-C raises KeyboardInterrupt in `main`, wherever that waits.
    """
    _refuse_misuse("run", main)
    if runtime is not None:
        loop = _Loop(runtime.handle)
        return loop.run(_with_generators_closed(loop, main))
    with Runtime(hosted=True) as own:
        return run(main, runtime=own)


def block(awaitable: Awaitable[T], *, timeout: float | None = None) -> T:
    """Blocks a plain thread until `awaitable` is done. A `timeout` of zero only tries."""
    _refuse_misuse("block", awaitable)
    loop, runtime = running.idle_loop, shared_runtime()
    if not isinstance(loop, _Loop) or loop.runtime != runtime:
        loop = running.idle_loop = _Loop(runtime)
    return loop.run(_awaited(awaitable, timeout))
