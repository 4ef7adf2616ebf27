import contextlib
import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import everywhere

import mainspring as ms


@everywhere
async def test_a_slow_subscription_counts_what_it_missed() -> None:
    large = bytes(300_000)
    with ms.Channel(2, len(large)) as channel, channel.subscribe() as subscription:
        ms.Channel.from_handle(channel.handle).publish_batch([b"a", b"b", b""])
        channel.publish(large)
        channel.skip(5)
        with pytest.raises(ValueError, match="limit"):
            channel.publish(large + b"x")
        channel.close()
        assert [message async for message in subscription] == [b"", large]
        assert (subscription.missed, channel.report().published) == (7, 4)


@everywhere
async def test_a_waiter_that_is_cancelled_once_granted_passes_the_mutex_on() -> None:
    mutex = ms.Mutex()

    async def enter() -> bool:
        async with mutex:
            return True

    async with ms.TaskGroup() as group:
        async with mutex:
            first, second = group.spawn(enter()), group.spawn(enter())
            await ms.sleep(0)
        first.cancel()
    assert first.cancelled()
    assert second.result()


@pytest.mark.parametrize("lock", [ms.Mutex(), ms.Semaphore(1), ms.TicketLock()])
def test_locks_keep_plain_threads_apart(lock: contextlib.AbstractContextManager[None]) -> None:
    total = 0

    def add(_: int) -> None:
        nonlocal total
        with lock:
            seen = total
            os.sched_yield()
            total = seen + 1

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add, range(100)))
    assert total == 100


@everywhere
async def test_a_promise_is_settled_once_with_any_value() -> None:
    for value in (None, 0, 5, -1, True, [1]):
        promise = ms.Promise[object]()
        await ms.to_thread(promise.resolve, value)
        with pytest.raises(ms.Error, match="before"):
            promise.resolve(value)
        assert repr(await promise) == repr(await ms.Promise.from_handle(promise.handle)) == repr(value)
    promise = ms.Promise()
    promise.fail(KeyError("why"))
    with pytest.raises(KeyError, match="why"):
        await promise


@everywhere
async def test_an_entry_waits_for_its_barrier() -> None:
    cell = ms.Protected(b"....")

    async def take() -> bytes:
        async with cell.entry() as inside:
            return inside.read()

    async with ms.TaskGroup() as group:
        taker = group.spawn(take())
        await ms.sleep(0)
        async with cell.function() as inside:
            assert (inside.waiting(), inside.is_open()) == (1, False)
            with pytest.raises(ms.Error, match="Only a writer"):
                inside.write(b"x")
            with pytest.raises(ms.Error, match="may not wait"):
                await ms.sleep(1)
        async with cell.procedure() as inside:
            inside.write(b"ok", 1)
            inside.set_barrier(True)
    assert taker.result() == b".ok."


def test_transactions_of_many_threads_add_up_and_an_exception_undoes_one() -> None:
    count, name = ms.Variable(0), ms.Variable("old")

    def add(transaction: ms.Transaction) -> None:
        seen = transaction[count]
        os.sched_yield()
        transaction[count] = seen + 1

    def await_all(transaction: ms.Transaction) -> str:
        return transaction[name] if transaction[count] == 100 else transaction.retry()

    def fail(transaction: ms.Transaction) -> None:
        transaction[name] = "new"
        raise KeyError

    with pytest.raises(KeyError):
        ms.block(ms.atomically(fail))
    with ThreadPoolExecutor(4) as pool:
        waiter = pool.submit(lambda: ms.block(ms.atomically(await_all)))
        list(pool.map(lambda _: ms.block(ms.atomically(add)), range(100)))
        assert waiter.result() == "old"


def test_only_an_owner_releases_a_handle() -> None:
    handle = ms.Queue(1).detach()
    ms.Queue.from_handle(handle).release()
    with ms.Queue.from_handle(handle, owned=True) as queue:
        assert queue.report().length == 0
        with pytest.raises(ValueError, match="wrong kind"):
            ms.Channel.from_handle(handle).publish(b"")
    with pytest.raises(ValueError, match="stale"):
        queue.report()
