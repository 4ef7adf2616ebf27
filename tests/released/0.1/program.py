"""Written against release 0.1, and never edited: every later release must run it."""

import array
import asyncio

import mainspring


async def shout(listener: mainspring.Listener) -> None:
    async with await listener.accept() as stream:
        async for line in stream:
            await stream.write(line.upper())


def withdraw(transaction: mainspring.Transaction, account: mainspring.Variable[int]) -> int:
    transaction[account] -= 30
    return transaction[account]


async def main() -> None:
    async with mainspring.listen(("127.0.0.1", 0)) as listener, mainspring.TaskGroup() as group:
        group.spawn(shout(listener))
        async with mainspring.connect(listener.address) as stream:
            await stream.write(b"hello\n")
            assert await stream.read_line() == b"HELLO\n"

    with mainspring.Channel(2) as channel, channel.subscribe() as news:
        channel.publish_batch([b"a", b"b", b"c"])
        channel.close()
        assert ([message async for message in news], news.missed) == ([b"b", b"c"], 1)

    try:
        async with mainspring.timeout(0.001), mainspring.Mutex():
            await mainspring.Queue(1).receive()
        raise AssertionError("an empty queue gave a message")
    except TimeoutError:
        pass

    async with mainspring.Runtime(workers=2) as runtime, mainspring.Scope(runtime) as scope:
        assert await scope.spawn(abs, -3) == await mainspring.to_thread(len, "abc")

    account = mainspring.Variable(100)
    assert await mainspring.atomically(lambda transaction: withdraw(transaction, account)) == 70


mainspring.run(main())
asyncio.run(main())
mainspring.block(main())

ages: mainspring.Map[str, int] = mainspring.Map(8, key=str, value=int)
ages.update(grace=85, ada=36)
numbers = array.array("q", ages.values())
mainspring.sort(numbers)
assert numbers.tolist() == [36, 85]
