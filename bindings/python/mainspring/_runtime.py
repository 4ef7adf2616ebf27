"""Runtimes, and their end when the interpreter exits."""

import atexit
import ctypes
import threading
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from . import raw
from ._calls import MOST_32, MOST_64, bounded, call, get, nanoseconds, reported, sized, text
from ._errors import check, logger
from ._scope import Spawner
from ._shared import block_in_slices, forget_shared_runtime, shared_runtime
from ._time import after
from ._waiting import current, wait
from ._worker_task import end_all_tasks

_EXIT_SECONDS = 10


@dataclass(frozen=True, kw_only=True)
class RuntimeReport:
    backend: str
    workers: int
    tasks: int  # on the workers, that have not ended
    jobs: int  # blocking calls that are queued or running


@dataclass(frozen=True, kw_only=True)
class WorkerReport:
    """Counts of the library's tasks, since the runtime was made. Coroutines are not among them."""

    polls: int
    tasks_ended: int
    steals: int
    overflows: int
    global_operations: int
    sleeps: int
    rescues: int
    queue_depth: int
    longest_wait: float  # seconds from ready to polled


@dataclass(frozen=True, kw_only=True)
class LongPoll:
    name: str  # of the task, or empty
    task: int  # its handle, as in a dump
    worker: int
    held: float  # seconds so far, at least


_listeners: dict[int, Callable[[LongPoll], object]] = {}  # by runtime, until it is released


def _tell(report: "ctypes._Pointer[raw.msp_long_poll_report]", runtime: int) -> None:
    try:
        if listener := _listeners.get(runtime):
            found = report.contents
            listener(reported(LongPoll, found, name=found.name.decode(), held=found.held / 1e9))
    except BaseException:
        logger.exception("a callback for long polls failed")


_on_long_poll = raw.msp_long_poll_fn(_tell)


def backends() -> list[str]:
    """The back ends that are built in."""
    return str(raw.msp_backends().decode()).split()


def dump_text(dump: int) -> str:
    """Releases the dump."""
    written = ctypes.c_char_p()
    try:
        call(raw.msp_dump_text, dump, written)
        return (written.value or b"").decode()
    finally:
        raw.msp_dump_release(dump)


def _close_if_alive(runtime: int, deadline: int = MOST_64) -> int:
    """After a fork, say, there is nothing to wait for."""
    if raw.msp_runtime_scope(runtime, ctypes.c_uint64()) != raw.MSP_OK:
        return raw.MSP_OK
    return block_in_slices(runtime, lambda cx: int(raw.msp_runtime_close(cx, runtime)), deadline)


class Runtime(Spawner):
    """A set of workers. `with` and `async with` shut it down: they cancel its tasks, and wait for them."""

    __slots__ = ()

    def __init__(
        self,
        workers: int = 0,
        *,
        hosted: bool = False,
        backend: str | None = None,
        blocking_threads: int = 0,
        blocking_queue: int = 0,
        blocking_idle: float = 0,
    ) -> None:
        """Zero is the default: a worker for each processor, or one if `hosted`.

        The first worker of a hosted runtime is the thread that gives it to `run`.
        """
        options = sized(
            raw.msp_runtime_options,
            workers=bounded(workers, "workers", raw.MSP_MAX_WORKERS),
            flags=raw.MSP_RUNTIME_HOSTED if hosted else 0,
            backend=None if backend is None else text(backend),
            blocking_threads=bounded(blocking_threads, "blocking_threads", MOST_32),
            blocking_queue=bounded(blocking_queue, "blocking_queue", MOST_32),
            blocking_idle=nanoseconds(blocking_idle),
        )
        self._start(options)

    def _start(self, options: raw.msp_runtime_options) -> None:
        created = ctypes.c_uint64()
        check(raw.msp_runtime_create(options, created))
        self._take(created.value)
        _made.add(self)

    def _end(self) -> None:
        _listeners.pop(self._handle, None)
        raw.msp_runtime_release(self._handle)  # without the GIL: a hosted runtime runs its last tasks here

    def _place(self) -> tuple[int, int]:
        return get(raw.msp_runtime_scope, self._handle), self._handle

    def report(self) -> RuntimeReport:
        found = sized(raw.msp_runtime_report)
        call(raw.msp_runtime_inspect, self._handle, found)
        return reported(RuntimeReport, found, backend=found.backend.decode())

    def worker_reports(self) -> list[WorkerReport]:
        reports = []
        for worker in range(self.report().workers):
            found = sized(raw.msp_worker_report)
            call(raw.msp_worker_inspect, self._handle, worker, found)
            reports.append(reported(WorkerReport, found, longest_wait=found.longest_wait / 1e9))
        return reports

    def dump(self) -> str:
        """The tree of scopes and tasks, and what each waits for. A waiting coroutine is shown as a waker."""
        return dump_text(get(raw.msp_dump_create, self._handle))

    def on_long_poll(self, threshold: float, callback: Callable[[LongPoll], object]) -> None:
        """Tells `callback`, which must be quick, of each task that holds its worker that long.

        Only once, and only for a runtime that Python owns: that is shut down before the interpreter is.
        """
        if not self._owned:
            raise ValueError("only a runtime's owner can be told of long polls")
        arguments = nanoseconds(threshold), _on_long_poll, raw.msp_drop_fn(), self._handle
        call(raw.msp_runtime_on_long_poll, self._handle, *arguments)
        _listeners[self._handle] = callback

    async def close(self) -> None:
        """Refuses new tasks, cancels the others, and waits for them and for blocking calls."""
        await wait(raw.msp_runtime_close, self._handle)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        try:
            # After Ctrl-C nothing waits for a blocking call.
            if self._owned and not isinstance(error, KeyboardInterrupt):
                check(_close_if_alive(self._handle))
        finally:
            self.release()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        try:
            if self._owned and not isinstance(error, KeyboardInterrupt | GeneratorExit):
                await self.close()
        finally:
            self.release()


_made: weakref.WeakSet[Runtime] = weakref.WeakSet()


def default_runtime() -> Runtime:
    """The runtime that serves asyncio and `block`, with a worker for each processor. It is borrowed."""
    return Runtime.from_handle(shared_runtime())


def current_runtime() -> Runtime:
    """The runtime that serves the calling task's waits. It is borrowed."""
    return Runtime.from_handle(current().driver.runtime)


@atexit.register
def _at_exit() -> None:
    end_all_tasks()
    deadline = after(_EXIT_SECONDS)
    for runtime in list(_listeners):
        _close_if_alive(runtime, deadline)
    # Shutdown writes out what files still hold. It would also make a daemon thread's wait fail noisily.
    if any(thread.daemon and type(thread).__name__ != "_DummyThread" for thread in threading.enumerate()):
        return
    for runtime in [forget_shared_runtime(), *(made.handle for made in _made if made._owned)]:
        _close_if_alive(runtime, deadline)
