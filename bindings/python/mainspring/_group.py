"""Task groups."""

import types
from asyncio import CancelledError
from collections.abc import Awaitable, Coroutine
from typing import Any, Self, TypeVar

from ._driver import Context, Task
from ._errors import DeadlockError, logger
from ._waiting import current

T = TypeVar("T")


async def _awaited(awaitable: Awaitable[T]) -> T:
    return await awaitable


class TaskGroup:
    """For `async with`: runs tasks beside the block, and waits for them all at its end.

    If a task or the block fails, the rest are cancelled, and the failures are raised as an ExceptionGroup.
    KeyboardInterrupt, SystemExit and DeadlockError are raised as they are.
    """

    def __init__(self) -> None:
        self._context: Context | None = None
        self._tasks: dict[Task[Any], None] = {}  # in order, so that a simulation repeats
        self._errors: list[BaseException] = []
        self._leaving = self._ended = self._cancelled = self._cancelled_parent = False

    def spawn(self, awaitable: Awaitable[T]) -> Task[T]:
        """Starts a task. Only the thread that runs the group may call this."""
        coroutine: Coroutine[Any, Any, T]
        if isinstance(awaitable, types.CoroutineType):
            coroutine = awaitable
        elif isinstance(awaitable, Awaitable):
            coroutine = _awaited(awaitable)
        else:
            raise TypeError(f"TaskGroup.spawn takes an awaitable, not {type(awaitable).__name__}")
        try:
            if not self._context or self._ended:
                raise RuntimeError("a TaskGroup takes tasks only inside its `async with`")
            if current().driver is not self._context.driver:
                raise RuntimeError("a TaskGroup takes tasks only from the loop that runs it")
            task = self._context.driver.spawn(coroutine)
        except BaseException:
            coroutine.close()
            raise
        self._tasks[task] = None
        task.add_done_callback(self._on_done)
        if self._cancelled:
            task.cancel()
        return task

    def cancel(self) -> None:
        """Cancels the group's tasks, those that are spawned later too. The block itself goes on."""
        self._cancelled = True
        for task in list(self._tasks):
            task.cancel()

    def _fail(self, error: BaseException) -> None:
        if not any(error is known for known in self._errors):
            self._errors.append(error)
        if not self._cancelled:
            self.cancel()

    def _on_done(self, task: Task[Any]) -> None:
        assert self._context
        self._tasks.pop(task, None)
        if not task.cancelled() and (error := task.exception()) is not None:
            self._fail(error)
            if not self._leaving and not self._cancelled_parent:
                self._cancelled_parent = True
                self._context.task().cancel()
        if self._leaving and not self._tasks:
            self._context.wake()

    async def __aenter__(self) -> Self:
        if self._context:
            raise RuntimeError("a TaskGroup can be entered once")
        self._context = current()
        return self

    async def __aexit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        assert self._context
        self._leaving = True
        cancellation = error if isinstance(error, CancelledError) else None
        if error is not None and not isinstance(error, CancelledError | GeneratorExit):
            self._fail(error)
        elif error is not None and not self._cancelled:
            self.cancel()
        parent = self._context.task()
        self._context = current()  # an asynchronous generator may be closed by another task
        while self._tasks:
            try:
                await self._context
            except CancelledError as later:
                cancellation = later
                if not self._cancelled:
                    self.cancel()
            except GeneratorExit:
                raise
            except BaseException as later:
                self._errors.append(later)
                self.cancel()
        self._ended = True
        if self._cancelled_parent:
            parent.uncancel()
        self._raise_what_is_left(parent, cancellation)

    def _raise_what_is_left(self, parent: Task[Any], cancellation: CancelledError | None) -> None:
        errors, self._errors = self._errors, []
        for urgent in errors:
            if isinstance(urgent, KeyboardInterrupt | SystemExit | DeadlockError):
                for other in errors:
                    if other is not urgent and isinstance(other, Exception):
                        logger.error("a task failed while its group was interrupted", exc_info=other)
                raise urgent
        if errors:
            if cancellation and parent.cancelling():  # from outside, and it must outlive these errors
                parent.uncancel()
                parent.cancel()
            raise BaseExceptionGroup("a TaskGroup failed", errors) from None
        if cancellation:
            raise cancellation
