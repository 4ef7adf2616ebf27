"""Sleeping, timeouts and tickers. Times are in seconds."""

from asyncio import CancelledError
from types import TracebackType
from typing import Any, Self

from . import raw
from ._calls import get, held, nanoseconds
from ._driver import Context, Task, Waker
from ._errors import error_for
from ._handle import Resource
from ._waiting import current, wait, wait_for


def now() -> float:
    """The time on the library's monotonic clock."""
    return float(raw.msp_now() / 1e9)


def after(seconds: float) -> int:
    return int(raw.msp_after(nanoseconds(seconds)))


async def sleep(seconds: float) -> None:
    """Waits that long, and never less. Zero gives the other tasks a turn."""
    if seconds <= 0:
        await wait(raw.msp_yield)
    else:
        await wait(raw.msp_sleep_until, after(seconds))


async def sleep_until(time: float) -> None:
    """Waits until `now()` has reached `time`."""
    await wait(raw.msp_sleep_until, nanoseconds(time))


class _Alarm(Waker):
    __slots__ = ("_deadline", "_task", "_turns", "rang")

    def __init__(self, context: Context, deadline: int) -> None:
        super().__init__(context.driver)
        self._task = context.task()
        self._deadline = deadline
        self.rang = False
        # A deadline that has passed already means "try". An operation that can finish at once may have to
        # yield first, when its task's budget is spent, so the task gets another turn.
        self._turns = 2
        self.fire()

    def fire(self) -> None:
        status = held(raw.msp_sleep_until)(self.cx_handle, self._deadline)
        if status == raw.MSP_PENDING:
            self._turns = 0
        elif self._turns:
            self._turns -= 1
            self.wake()
        elif not self.rang:
            self.rang = True
            self._task.cancel()


class Timeout:
    """What `timeout` returns."""

    def __init__(self, seconds: float | None) -> None:
        self._deadline = None if seconds is None else after(seconds)
        self._alarm: _Alarm | None = None
        self._task: Task[Any] | None = None
        self._cancels = 0

    def __enter__(self) -> Self:
        if self._task:
            raise RuntimeError("a timeout can be entered once")
        context = current()
        self._task = context.task()
        self._cancels = self._task.cancelling()
        if self._deadline is not None:
            self._alarm = _Alarm(context, self._deadline)
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if not self._alarm or not self._task:
            return
        self._alarm.close()
        if self._alarm.rang and self._task.uncancel() <= self._cancels and isinstance(error, CancelledError):
            raise error_for(raw.MSP_TIMED_OUT) from error

    async def __aenter__(self) -> Self:
        return self.__enter__()

    async def __aexit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        self.__exit__(kind, error, trace)


def timeout(seconds: float | None) -> Timeout:
    """For `async with`: cancels the block once it has had that long, and then raises TimeoutError."""
    return Timeout(seconds)


class Ticker(Resource):
    """A periodic timer that does not drift. `async for` gives what `wait` does."""

    __slots__ = ()
    _release = raw.msp_ticker_release

    def __init__(self, period: float, *, first: float | None = None) -> None:
        """The first tick is after `first`, or else after one period."""
        if not period > 0:
            raise ValueError(f"a ticker's period must be positive, not {period}")
        self._take(get(raw.msp_ticker_create, nanoseconds(period), 0 if first is None else after(first)))

    async def wait(self) -> int:
        """Waits for a tick, and returns how many others were missed before it."""
        return await wait_for(raw.msp_ticker_wait, self._handle)

    def __aiter__(self) -> Self:
        return self

    __anext__ = wait
