"""Tasks on a runtime's workers, and what must outlive them.

The library has one callback into Python, `run_call`, which is never collected. A task's handle and all that
the task borrows stay in `_loans` until a join has seen its end, so its end needs no GIL. At exit the tasks
that are left are cancelled and joined, so that none runs on into the interpreter's shutdown.
"""

import contextvars
import ctypes
import itertools
import os
import weakref
from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Any, Generic, Self, TypeVar, cast

from . import raw
from ._calls import call, get, held
from ._driver import Cx
from ._errors import check, logger
from ._handle import Handle
from ._shared import block_in_slices
from ._waiting import wait

T = TypeVar("T")


class Call:
    """A Python function on its way to a worker, and then what came of it."""

    _tokens = itertools.count(1)

    def __init__(self, function: Callable[[], object]) -> None:
        self.function: Callable[[], object] | None = function
        self.variables = contextvars.copy_context()
        self.token = next(self._tokens)
        self.result: object = None
        self.error: BaseException | None = None
        self.seen = False
        self.failures: list[Call] | None = None  # its scope's

    def __del__(self) -> None:
        self.report()

    def report(self) -> None:
        if self.error is not None and not self.seen:
            self.seen = True
            logger.error("a task failed, and nobody joined it", exc_info=self.error)


@dataclass
class _Loan:
    task: "_TaskHandle"
    runtime: int  # or zero if it is not known
    token: int  # of its Call, or zero
    borrowed: object


class _TaskHandle(Handle):
    __slots__ = ()
    _release = raw.msp_task_release


calls: dict[int, Call] = {}  # that no thread has begun
_failed: weakref.WeakSet[Call] = weakref.WeakSet()
_loans: dict[int, _Loan] = {}


class _State:
    sweep_at = 64
    exiting = False


def _run_call(_cx: int, token: int) -> int:
    job = calls.pop(token, None)
    if job is None:
        return raw.MSP_CANCELLED
    function, job.function = job.function, None
    try:
        assert function
        job.result = job.variables.run(function)
    except BaseException as error:
        job.error = error
        _failed.add(job)
        if job.failures == []:
            job.failures.append(job)
        return raw.MSP_FAILED
    finally:
        job.failures = None
        del job  # the traceback keeps this frame, and a cycle would delay the report
    return raw.MSP_OK


run_call = raw.msp_poll_fn(_run_call)
run_blocking_call = ctypes.cast(run_call, raw.msp_blocking_fn)


def _repay(handle: int) -> None:
    if loan := _loans.pop(handle, None):
        calls.pop(loan.token, None)


def _has_ended(*handles: int) -> list[bool]:
    cx = Cx._owning(get(raw.msp_thread_cx_create, 0))
    call(raw.msp_cx_set_deadline, cx.handle, raw.MSP_TRY)
    return [held(raw.msp_task_join)(cx.handle, handle, None, None) == raw.MSP_OK for handle in handles]


def before_spawn() -> None:
    """Frees what ended tasks had borrowed, often enough that it takes constant time for each."""
    if _State.exiting:
        raise RuntimeError("cannot spawn a task while the interpreter shuts down")
    if len(_loans) >= _State.sweep_at:
        handles = list(_loans)
        for handle in itertools.compress(handles, _has_ended(*handles)):
            _repay(handle)
        _State.sweep_at = 64 + 2 * len(_loans)


def end_all_tasks() -> None:
    _State.exiting = True
    for handle in list(_loans):
        raw.msp_task_cancel(handle)
    for handle, loan in list(_loans.items()):

        def join(cx: int, task: int = handle) -> int:
            return int(raw.msp_task_join(cx, task, None, None))

        # A hosted runtime ends its tasks only while a thread blocks on it.
        lives = raw.msp_runtime_scope(loan.runtime, ctypes.c_uint64()) == raw.MSP_OK
        block_in_slices(loan.runtime if lives else 0, join)
    for job in list(_failed):
        job.report()


def _after_fork() -> None:
    for job in _failed:
        job.seen = True  # the parent's to report
    calls.clear()
    _loans.clear()


os.register_at_fork(after_in_child=_after_fork)


class WorkerTask(Generic[T]):
    """A task of the library's. Await it for its result. If it is dropped, the task runs on."""

    __slots__ = ("_call", "_task")

    def __init__(self, task: _TaskHandle, job: Call | None) -> None:
        self._task = task
        self._call = job

    @classmethod
    def _started(cls, handle: int, runtime: int, job: Call | None, borrowed: object = None) -> Self:
        task = _TaskHandle._owning(handle)
        _loans[handle] = _Loan(task, runtime, job.token if job else 0, borrowed)
        return cls(task, job)

    @staticmethod
    def from_handle(handle: int, *, owned: bool = False) -> "WorkerTask[int | None]":
        """Wraps the handle of another language's task. Unless it is `owned`, Python never releases it."""
        return WorkerTask(_TaskHandle.from_handle(handle, owned=owned), None)

    @property
    def handle(self) -> int:
        """The handle, to lend to another language. Keep this object alive meanwhile."""
        return self._task.handle

    def cancel(self) -> None:
        """A Python function that has begun runs to its end. Any thread."""
        call(raw.msp_task_cancel, self.handle)

    def wake(self) -> None:
        """Ends a native task's current or next msp_park. Any thread."""
        call(raw.msp_task_wake, self.handle)

    def done(self) -> bool:
        return _has_ended(self.handle)[0]

    async def outcome(self) -> int:
        """Waits for the task's end, and returns its status instead of raising it."""
        outcome = ctypes.c_int32()
        await wait(raw.msp_task_join, self.handle, outcome, None)
        _repay(self.handle)
        return outcome.value

    async def join(self) -> T:
        """Waits for the task's end. A native task's result is an address, valid while this object lives."""
        outcome, result = ctypes.c_int32(), ctypes.c_void_p()
        await wait(raw.msp_task_join, self.handle, outcome, result)
        _repay(self.handle)
        if self._call and self._call.error is not None:
            self._call.seen = True
            raise self._call.error
        check(outcome.value)
        return cast("T", self._call.result if self._call else result.value)

    def __await__(self) -> Generator[Any, None, T]:
        return self.join().__await__()
