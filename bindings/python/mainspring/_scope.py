"""Scopes, and the ways to start a task on the workers."""

import ctypes
import functools
import inspect
from _ctypes import CFuncPtr
from collections.abc import Callable
from typing import Any, ParamSpec, Self, TypeAlias, TypeVar

from . import raw
from ._calls import Buffer, Function, bounded, call, get, sized, text, writable
from ._driver import Cx
from ._errors import check
from ._handle import Handle
from ._time import after
from ._waiting import attempt, current, wait_for
from ._worker_task import Call, WorkerTask, before_spawn, calls, run_blocking_call, run_call

T = TypeVar("T")
P = ParamSpec("P")

Native: TypeAlias = int | CFuncPtr  # a C function, or its address


def _pointer(kind: Any, function: Native | None) -> object:  # noqa: ANN401
    if isinstance(function, CFuncPtr):
        if any(type(kept).__name__ == "CThunkObject" for kept in (function._objects or {}).values()):
            raise TypeError("a ctypes callback is not native code: give the Python function to spawn")
        return ctypes.cast(function, kind)
    if callable(function):
        raise TypeError("this takes a C function: give a Python function to spawn")
    return kind(bounded(0 if function is None else function, "a function's address"))


def _prepare(function: Callable[..., object], arguments: tuple[Any, ...], options: dict[str, Any]) -> Call:
    if not callable(function) or inspect.iscoroutinefunction(function):
        raise TypeError(f"this takes a plain function, not {function!r}: a TaskGroup runs coroutines")
    before_spawn()
    return Call(functools.partial(function, *arguments, **options))


def _named_after(function: object) -> raw.msp_task_options:
    name = str(getattr(function, "__qualname__", type(function).__name__)).replace("\0", "")
    cut = name.encode(errors="replace")[: raw.MSP_MAX_NAME].decode(errors="ignore")
    return sized(raw.msp_task_options, name=cut.encode())


class Spawner(Handle):
    """What a runtime and a scope share. Any thread may spawn."""

    __slots__ = ()

    def _place(self) -> tuple[int, int]:
        """The scope, and its runtime or zero."""
        raise NotImplementedError

    def _failures(self) -> list[Call] | None:
        """Where the first Python function to fail puts itself, if that failure is raised here."""
        return None

    def spawn(self, function: Callable[P, T], /, *arguments: P.args, **options: P.kwargs) -> WorkerTask[T]:
        """Calls a Python function on a worker, under the GIL. One that blocks belongs in `to_thread`."""
        job = _prepare(function, arguments, options)
        job.failures = self._failures()
        scope, runtime = self._place()
        calls[job.token] = job
        try:
            handle = get(raw.msp_spawn, scope, run_call, raw.msp_drop_fn(), job.token, _named_after(function))
        except Exception:
            calls.pop(job.token, None)
            raise
        return WorkerTask._started(handle, runtime, job)

    def _spawn_native(
        self,
        spawn: Function,
        body: Native,
        drop: Native | None,
        state: Buffer | int | None,
        options: object,
    ) -> WorkerTask[int | None]:
        kind = raw.msp_poll_fn if spawn is raw.msp_spawn else raw.msp_fiber_fn
        pointers = _pointer(kind, body), _pointer(raw.msp_drop_fn, drop)
        memory = bounded(state or 0, "state") if state is None or isinstance(state, int) else writable(state)
        before_spawn()
        scope, runtime = self._place()
        handle = get(spawn, scope, *pointers, memory, options)
        return WorkerTask._started(handle, runtime, None, (body, drop, memory))

    def spawn_future(
        self, poll: Native, state: Buffer | int | None = None, *, drop: Native | None = None, name: str = ""
    ) -> WorkerTask[int | None]:
        """Starts a C future, which runs without the GIL. Nothing can check that `poll` is an msp_poll_fn.

        `state` is an address, or a writable buffer, which is kept alive and in place until the task ends.
        """
        options = sized(raw.msp_task_options, name=text(name) or None)
        return self._spawn_native(raw.msp_spawn, poll, drop, state, options)

    def spawn_fiber(
        self,
        body: Native,
        state: Buffer | int | None = None,
        *,
        drop: Native | None = None,
        name: str = "",
        stack_size: int = 0,
        pinned: bool = False,
    ) -> WorkerTask[int | None]:
        """As `spawn_future`, for an msp_fiber_fn. It must not call Python."""
        options = sized(
            raw.msp_task_options,
            name=text(name) or None,
            stack_size=bounded(stack_size, "stack_size"),
            flags=raw.MSP_TASK_PINNED if pinned else 0,
        )
        return self._spawn_native(raw.msp_spawn_fiber, body, drop, state, options)


class Scope(Spawner):
    """A group of tasks on the workers. `async with` waits for them, and cancels them if the block fails."""

    __slots__ = ("_failed", "_runtime")
    _release = raw.msp_scope_release
    _failed: list[Call] | None

    def __init__(
        self, parent: Spawner, *, timeout: float | None = None, independent: bool = False, name: str = ""
    ) -> None:
        """`parent` is a runtime or a scope. A task that fails cancels the rest, unless `independent`."""
        above, runtime = parent._place()
        options = sized(
            raw.msp_scope_options,
            name=text(name) or None,
            parent=above,
            deadline=0 if timeout is None else after(timeout),
            flags=raw.MSP_SCOPE_INDEPENDENT if independent else 0,
        )
        cx = Cx._owning(get(raw.msp_thread_cx_create, 0))
        self._take(get(raw.msp_scope_create, cx.handle, options))
        self._runtime = runtime
        if independent:
            self._failed = None

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._runtime = 0
        self._failed = []
        return super()._take(handle, owned)

    def _place(self) -> tuple[int, int]:
        return self._handle, self._runtime

    def _failures(self) -> list[Call] | None:
        return self._failed

    def cancel(self) -> None:
        """Cancels all that is in and below the scope. Any thread."""
        call(raw.msp_scope_cancel, self._handle)

    def set_timeout(self, seconds: float | None) -> None:
        """Replaces the time, from now, after which the scope is cancelled."""
        call(raw.msp_scope_set_deadline, self._handle, 0 if seconds is None else after(seconds))

    async def join(self) -> None:
        """Waits until no task is left. Raises the first failure, or TimeoutError; `cancel` is no error."""
        outcome = await wait_for(raw.msp_scope_join, self._handle)
        if outcome == raw.MSP_FAILED and self._failed:
            first = self._failed[0]
            assert first.error is not None
            first.seen = True
            raise first.error
        if outcome != raw.MSP_CANCELLED:
            check(outcome)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        try:
            if error is None:
                await self.join()
        except BaseException as later:
            error = later
            raise
        finally:
            try:
                if error is not None and not isinstance(error, GeneratorExit):
                    raw.msp_scope_cancel(self._handle)
                    await attempt(raw.msp_scope_join, self._handle, None)
            finally:
                self.release()


async def to_thread(function: Callable[P, T], /, *arguments: P.args, **options: P.kwargs) -> T:
    """Calls a function that blocks on the runtime's pool of threads, and waits for its result.

    If the wait is cancelled, a call that has not begun is not made, and one that has runs on by itself.
    """
    job = _prepare(function, arguments, options)
    runtime = current().driver.runtime
    scope = get(raw.msp_runtime_scope, runtime)
    calls[job.token] = job
    try:
        handle = await wait_for(
            raw.msp_spawn_blocking,
            scope,
            run_blocking_call,
            raw.msp_drop_fn(),
            job.token,
            _named_after(function),
        )
    except BaseException:
        calls.pop(job.token, None)
        raise
    task: WorkerTask[T] = WorkerTask._started(handle, runtime, job)
    try:
        return await task.join()
    except BaseException:
        calls.pop(job.token, None)  # a hosted runtime sees the cancellation only when it is next stepped
        raw.msp_task_cancel(handle)
        raise
