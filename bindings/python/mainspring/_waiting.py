"""The one way in which an operation waits, whichever loop runs its task."""

from collections.abc import Awaitable, Callable, Coroutine, Generator
from typing import Any, Generic, TypeVar

from ._asyncio import asyncio_context
from ._calls import Function, held
from ._driver import Context, running
from ._errors import check
from ._handle import Resource
from .raw import MSP_PENDING

R = TypeVar("R", bound=Resource)


def current() -> Context:
    return running.context or asyncio_context()


async def attempt(function: Function, *arguments: object) -> int:
    """Repeats a call that can wait until it has finished, and returns its status.

    Only the last call consumes anything, and the caller goes on from it without being suspended. So a task
    that is cancelled loses nothing.
    """
    context = running.context or asyncio_context()
    step = held(function)
    try:
        while (status := step(context.cx_handle, *arguments)) == MSP_PENDING:
            await context
    except BaseException:
        context.withdraw()
        raise
    return status


async def wait(function: Function, *arguments: object, subject: object = None) -> None:
    check(await attempt(function, *arguments), subject)


async def wait_for(function: Any, *arguments: object, subject: object = None) -> int:  # noqa: ANN401
    """Waits in a function whose last parameter receives a number or a handle, and returns that."""
    out = function.argtypes[-1]._type_()
    check(await attempt(function, *arguments, out), subject)
    result: int = out.value
    return result


class Opening(Awaitable[R], Generic[R]):
    """Await it for the object; or enter it with `async with`, which also ends the object."""

    __slots__ = ("_opened", "_start")

    def __init__(self, start: Callable[[], Coroutine[Any, Any, R]]) -> None:
        self._start = start

    def __await__(self) -> Generator[Any, None, R]:
        return self._start().__await__()

    async def __aenter__(self) -> R:
        self._opened = await self._start()
        return self._opened

    async def __aexit__(self, *details: object) -> None:
        await self._opened.__aexit__(*details)
