import asyncio
import contextvars
import threading
import time
from collections.abc import AsyncIterator, Generator

import pytest
from support import PATIENCE, everywhere, forever

import mainspring as ms


async def fail(error: BaseException) -> None:
    await ms.sleep(0)
    raise error


@everywhere
async def test_a_group_waits_for_its_tasks_which_take_turns() -> None:
    order = []

    async def twice(name: str) -> str:
        for _ in range(2):
            order.append(name)
            await ms.sleep(0)
        return name

    async with ms.TaskGroup() as group:
        first, second = group.spawn(twice("a")), group.spawn(twice("b"))
        assert await first == "a"
    assert (second.result(), "".join(order)) == ("b", "abab")


@everywhere
async def test_a_failure_cancels_the_group_and_its_block() -> None:
    with pytest.raises(ExceptionGroup) as caught:
        async with ms.TaskGroup() as group:
            sibling = group.spawn(forever())
            group.spawn(fail(KeyError("lost")))
            await forever()
    assert [type(error) for error in caught.value.exceptions] == [KeyError]
    assert sibling.cancelled()
    await ms.sleep(0)  # no cancellation is left over


@everywhere
async def test_a_timeout_passes_through_a_group_whose_tasks_clean_up() -> None:
    cleaned = []

    async def careful() -> None:
        try:
            await forever()
        finally:
            await ms.sleep(0.001)
            cleaned.append(True)

    with pytest.raises(TimeoutError):
        async with ms.timeout(0.005), ms.timeout(PATIENCE), ms.TaskGroup() as group:
            group.spawn(careful())
    assert cleaned


@everywhere
async def test_a_timeout_of_zero_is_a_try_even_past_the_budget() -> None:
    queue = ms.Queue(1)
    for _ in range(3 * ms.raw.MSP_BUDGET):
        with ms.timeout(0):
            await queue.send(b"x")
        with ms.timeout(0):
            assert await queue.receive() == b"x"
    with pytest.raises(TimeoutError), ms.timeout(0):
        await queue.receive()


@everywhere
async def test_timers_are_never_early_and_a_busy_task_does_not_stop_them() -> None:
    async def busy() -> None:
        semaphore = ms.Semaphore(1)
        while True:
            async with semaphore:
                pass

    async with ms.TaskGroup() as group:
        group.spawn(busy())
        start = ms.now()
        await ms.sleep(0.005)
        assert ms.now() - start >= 0.005
        with ms.Ticker(0.002) as ticker:
            ticks = 2 + await ticker.wait() + await anext(ticker)
        assert ms.now() - start >= 0.005 + 0.002 * ticks
        group.cancel()


def test_tasks_that_compute_between_yields_delay_a_timer_by_turns_not_by_budgets() -> None:
    async def main() -> int:
        turns = 0
        async with ms.TaskGroup() as group:
            sleeper = group.spawn(ms.sleep(0.002))
            while not sleeper.done():
                time.sleep(0.002)
                turns += 1
                await ms.sleep(0)
        return turns

    assert ms.run(main()) < 10


@everywhere
async def test_to_thread_carries_results_exceptions_and_context_variables() -> None:
    variable = contextvars.ContextVar[int]("variable")
    variable.set(7)
    assert await ms.to_thread(variable.get) == 7
    assert await ms.to_thread(threading.get_ident) != threading.get_ident()
    assert await ms.to_thread(int, "ff", base=16) == 255
    with pytest.raises(ZeroDivisionError):
        await ms.to_thread(divmod, 1, 0)


@everywhere
async def test_a_thread_blocks_on_what_a_task_awaits() -> None:
    queue = ms.Queue(1)

    def produce() -> None:
        for number in range(50):
            ms.block(queue.send(bytes([number])))
        queue.close()

    async with ms.TaskGroup() as group:
        group.spawn(ms.to_thread(produce))
        assert b"".join([message async for message in queue]) == bytes(range(50))


def test_asyncio_can_cancel_and_gather_the_same_awaitables() -> None:
    async def main() -> None:
        queue = ms.Queue(1)
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(queue.receive(), 0.001)
        received, _ = await asyncio.gather(queue.receive(), queue.send(b"kept"))
        assert received == b"kept"

    asyncio.run(main())


def test_an_abandoned_generator_may_wait_while_it_cleans_up() -> None:
    cleaned = []

    async def numbers() -> AsyncIterator[int]:
        try:
            yield 1
        finally:
            await ms.sleep(0.001)
            cleaned.append(True)

    async def main() -> None:
        async for _ in numbers():
            break

    ms.run(main())
    assert cleaned


def test_waiting_in_the_wrong_place_is_explained() -> None:
    class Foreign:
        def __await__(self) -> Generator[str, None, None]:
            yield "foreign"

    async def main() -> None:
        with pytest.raises(RuntimeError, match="use await"):
            ms.block(ms.sleep(0))
        with pytest.raises(TypeError, match="cannot wait for 'foreign'"):
            await Foreign()
        with pytest.raises(RuntimeError, match="only inside"):
            ms.TaskGroup().spawn(ms.sleep(0))

    ms.run(main())
    with pytest.raises(TypeError, match="call the function"):
        ms.run(main)  # type: ignore[arg-type]
    with pytest.raises(RuntimeError, match="needs a task"):
        ms.sleep(1).send(None)
    with pytest.raises(ValueError, match="NaN"):
        ms.block(ms.sleep(float("nan")))
