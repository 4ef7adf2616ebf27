import pytest
from support import LOOPBACK

import mainspring as ms


def simulate(seed: int) -> list[tuple[bytes, float]]:
    async def send(address: ms.Address) -> None:
        async with ms.connect(address) as stream:
            await ms.sleep(3600)
            await stream.write(bytes(range(100)))

    async def main() -> list[tuple[bytes, float]]:
        pieces = []
        async with ms.listen(LOOPBACK) as listener, ms.TaskGroup() as group:
            group.spawn(send(listener.address))
            async with await listener.accept() as stream:
                while piece := await stream.read():
                    pieces.append((await ms.to_thread(bytes, piece), simulation.progress().elapsed))
        return pieces

    with ms.Simulation(2, seed=seed, delay=0.1, jitter=0.1, largest_piece=7) as simulation:
        return ms.run(main(), runtime=simulation)


def test_a_seed_decides_a_run_in_which_an_hour_passes() -> None:
    pieces = simulate(1)
    assert b"".join(piece for piece, _ in pieces) == bytes(range(100))
    assert pieces[0][1] > 3600
    assert simulate(1) == pieces != simulate(2)


def test_a_deadlock_is_raised_with_what_each_task_waits_for() -> None:
    async def main() -> None:
        mutex = ms.Mutex()
        async with mutex, ms.TaskGroup() as group:
            group.spawn(mutex.lock())
            await ms.sleep(1)
            assert "a mutex" in ms.current_runtime().dump()

    with ms.Simulation() as simulation, pytest.raises(ms.DeadlockError, match="a mutex"):
        ms.run(main(), runtime=simulation)
