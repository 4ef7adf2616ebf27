"""A coroutine on Mainspring's own loop. Cancellation works as in asyncio, so that code suits both."""

import contextvars
import types
from asyncio import CancelledError, InvalidStateError
from collections.abc import Callable, Coroutine, Generator
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, cast

from ._calls import word
from ._driver import Context, Driver, Task, running
from ._waiting import current

T = TypeVar("T")

_WAITING = object()  # what a task yields when its context will be woken


class _Suspending(Context):
    __slots__ = ()
    if not TYPE_CHECKING:
        # A tuple's iterator yields once and needs no frame, which a generator would.
        __await__ = staticmethod((_WAITING,).__iter__)


class _LoopContext(_Suspending, Generic[T]):
    __slots__ = ("coroutine", "interruption", "owner", "run", "send")

    def begin(self, owner: "LoopTask[T]", coroutine: Coroutine[Any, Any, T]) -> None:
        self.owner = owner
        self.coroutine = cast("types.CoroutineType[Any, Any, T]", coroutine)
        self.send = coroutine.send
        self.run = contextvars.copy_context().run
        self.interruption: BaseException | None = None

    def task(self) -> Task[Any]:
        return self.owner

    def fire(self) -> None:
        running.context = self
        try:
            if self.interruption is None:
                yielded = self.run(self.send, None)
            else:
                interruption, self.interruption = self.interruption, None
                yielded = self.run(self.coroutine.throw, interruption)
        except StopIteration as stop:
            self.owner.finish(stop.value, None)
        except BaseException as error:
            if self.coroutine.cr_frame is not None:
                raise  # a signal handler's, raised in this frame and not in the task
            self.owner.finish(None, error)
        else:
            if yielded is not _WAITING:
                if yielded is not None:
                    self.interruption = TypeError(f"mainspring.run cannot wait for {yielded!r}")
                self.wake()


class RootContext(_LoopContext[T]):
    """Borrows its loop's context, so that to the library all blocking calls of a thread have one caller."""

    __slots__ = ()

    def __init__(self, driver: Driver, cx: int) -> None:
        self.driver, self.token, self.cx_handle, self.cx = driver, 0, cx, word(cx)
        driver.wakers[0] = self

    def close(self) -> None:
        self.driver.wakers.pop(0, None)


class LoopTask(Generic[T]):
    __slots__ = ("__weakref__", "_callbacks", "_cancels", "_context", "_error", "_result")

    def __init__(self, context: _LoopContext[T], coroutine: Coroutine[Any, Any, T]) -> None:
        self._context: _LoopContext[T] | None = context  # until it is done
        self._callbacks: list[Callable[[Any], object]] = []
        self._cancels = 0
        self._result: T | None = None
        self._error: BaseException | None = None
        context.begin(self, coroutine)

    @classmethod
    def start(cls, driver: Driver, coroutine: Coroutine[Any, Any, T]) -> Self:
        context: _LoopContext[T] = _LoopContext(driver)
        task = cls(context, coroutine)
        context.wake()
        return task

    def finish(self, result: T | None, error: BaseException | None) -> None:
        """If a signal handler's exception cuts this short, the context is fired again, and it goes on."""
        context = running.context
        if self._context:
            self._result, self._error, self._context = result, error, None
        while self._callbacks:
            self._callbacks[0](self)
            del self._callbacks[0]
        if context:
            context.close()

    def interrupt(self, error: BaseException) -> None:
        """Raises `error` in the task, where it waits."""
        if context := self._context:
            context.interruption = error
            context.wake()

    def cancel(self) -> bool:
        context = self._context
        if not context:
            return False
        self._cancels += 1
        if context.interruption is None:
            self.interrupt(CancelledError())
        return True

    def cancelling(self) -> int:
        return self._cancels

    def uncancel(self) -> int:
        self._cancels = max(self._cancels - 1, 0)
        if not self._cancels and self._context and isinstance(self._context.interruption, CancelledError):
            self._context.interruption = None
        return self._cancels

    def done(self) -> bool:
        return self._context is None

    def cancelled(self) -> bool:
        return isinstance(self._error, CancelledError)

    def exception(self) -> BaseException | None:
        if self._context:
            raise InvalidStateError("the task has not ended")
        if isinstance(self._error, CancelledError):
            raise self._error
        return self._error

    def result(self) -> T:
        if (error := self.exception()) is not None:
            raise error
        return cast("T", self._result)

    def add_done_callback(self, callback: Callable[[Self], object], /) -> None:
        if self._context:
            self._callbacks.append(callback)
        else:
            callback(self)

    async def _join(self) -> T:
        context = current()
        if context is self._context:
            raise RuntimeError("a task cannot wait for its own end")

        def wake(_task: object) -> None:
            context.wake()

        self._callbacks.append(wake)
        try:
            while self._context:
                await context
        finally:
            if self._context:
                self._callbacks.remove(wake)
        return self.result()

    def __await__(self) -> Generator[Any, None, T]:
        return self._join().__await__()
