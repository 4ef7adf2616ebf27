"""Where bindings go wrong. What could end the process runs in one of its own."""

import array
import contextlib
import ctypes
import gc
import os
import shutil
import signal
import subprocess
import threading
import weakref
from pathlib import Path

import pytest
from support import PATIENCE, forever, python, run_python

import mainspring as ms


@pytest.mark.parametrize("runner", ["mainspring.run", "mainspring.block", "asyncio.run"])
def test_ctrl_c_ends_a_wait_and_finally_blocks_run(runner: str) -> None:
    source = f"""
        import asyncio, signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        async def child():
            try:
                print("waiting", flush=True)
                await mainspring.Queue(1).receive()
            finally:
                await mainspring.sleep(0.001)
                print("child")
        async def main():
            try:
                async with mainspring.TaskGroup() as group:
                    group.spawn(child())
            finally:
                print("main")
        {runner}(main())
    """
    with subprocess.Popen(python(source), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout
            assert child.stdout.readline() == "waiting\n"
            with contextlib.suppress(subprocess.TimeoutExpired):
                child.wait(0.05)  # so that it is most likely asleep
            child.send_signal(signal.SIGINT)
            output, errors = child.communicate(timeout=PATIENCE)
        finally:
            child.kill()
    assert (output, child.returncode) == ("child\nmain\n", -signal.SIGINT)
    assert errors.endswith("KeyboardInterrupt\n")


def test_any_handlers_exception_ends_a_wait_even_if_another_thread_got_the_signal() -> None:
    def handle(_number: int, _frame: object) -> None:
        raise LookupError

    async def main() -> None:
        threading.Timer(0.01, signal.raise_signal, [signal.SIGUSR2]).start()
        await forever()

    previous = signal.signal(signal.SIGUSR2, handle)
    try:
        with pytest.raises(LookupError):
            ms.run(main())
    finally:
        signal.signal(signal.SIGUSR2, previous)
    assert signal.set_wakeup_fd(-1) == -1


def test_an_exception_reaches_whoever_joins_and_is_reported_if_nobody_does() -> None:
    done = run_python("""
        import sys
        def fail(name): raise KeyError(name)
        runtime = mainspring.Runtime(1)
        runtime.spawn(fail, "dropped")
        kept = runtime.spawn(fail, "kept")
        mainspring.block(kept.outcome())
        try: mainspring.block(runtime.spawn(sys.exit, "joined"))
        except SystemExit as error: print(error)
    """)
    assert (done.returncode, done.stdout) == (0, "joined\n")
    assert done.stderr.count("nobody joined") == 2
    assert "KeyError: 'dropped'" in done.stderr
    assert "KeyError: 'kept'" in done.stderr


def test_what_a_task_borrows_is_neither_collected_nor_moved_until_it_ends(native_path: str) -> None:
    polls = array.array("q", [0])
    state = weakref.ref(polls)
    task = ms.default_runtime().spawn_future(ctypes.CDLL(native_path).count_polls, polls)
    with pytest.raises(BufferError):
        polls.append(0)
    borrowed = ms.WorkerTask.from_handle(task.handle)
    del polls, task
    gc.collect()
    assert state() is not None
    borrowed.cancel()
    ms.block(borrowed.outcome())
    gc.collect()
    assert state() is None


def test_functions_that_nobody_else_holds_still_run_and_leave_nothing_behind() -> None:
    ran, gate = list[int](), threading.Event()
    with ms.Runtime(1) as runtime:
        runtime.spawn(gate.wait)
        for number in range(200):
            runtime.spawn(lambda value: ran.append(value), number)  # noqa: PLW0108
        gc.collect()
        gate.set()
        while runtime.report().tasks:
            ms.block(ms.sleep(0.001))
        assert sorted(ran) == list(range(200))
        for _ in range(2000):
            ms.block(runtime.spawn(int).outcome())
    assert len(ms._worker_task._loans) < 300


def test_the_interpreter_may_exit_while_workers_are_busy(native_path: str) -> None:
    source = """
        import ctypes, sys, threading, time
        runtime = mainspring.Runtime(2)
        runtime.on_long_poll(0.001, repr)
        runtime.spawn_future(ctypes.CDLL(sys.argv[1]).count_polls, bytearray(1 << 24))
        def again():
            try: runtime.spawn(again)
            except RuntimeError: pass
        for _ in range(20): again()
        began = threading.Event()
        def slow(): began.set(); time.sleep(0.05); print("finished")
        runtime.spawn(slow)
        threading.Thread(target=mainspring.block, args=[mainspring.sleep(1e9)], daemon=True).start()
        began.wait()
    """
    done = run_python(source, native_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "finished\n", "")


def test_a_file_that_is_never_closed_is_written_by_exit(tmp_path: Path) -> None:
    source = """
        import sys
        file = mainspring.block(mainspring.open_file(sys.argv[1], "w"))
        mainspring.block(file.write(bytes(3_000_000)))
    """
    assert run_python(source, str(tmp_path / "file")).returncode == 0
    assert (tmp_path / "file").stat().st_size == 3_000_000


def test_after_a_fork_old_objects_raise_and_new_ones_work() -> None:
    done = run_python("""
        import os, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        queue = mainspring.Queue(1)
        mainspring.block(mainspring.to_thread(int))
        async def main():
            await mainspring.sleep(0.001)
            if pid := os.fork():
                assert await mainspring.to_thread(os.waitpid, pid, 0) == (pid, 0)
                return await queue.send(b"parent")
            try: mainspring.block(queue.receive())
            except ValueError: print("refused")
            print(mainspring.run(mainspring.to_thread(pow, 2, 3)), mainspring.block(mainspring.sleep(0.001)))
            raise SystemExit
        mainspring.run(main())
        print(mainspring.block(queue.receive()))
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "refused\n8 None\nb'parent'\n", "")


def test_no_call_with_wrong_arguments_crashes() -> None:
    """Every public method, on live, released and wrong-kind objects, with seeded arguments of all sorts."""
    done = run_python("""
        import array, inspect, random
        ms, chance = mainspring, random.Random(5)
        async def objects():
            cell, channel, pair = ms.Protected(bytes(8)), ms.Channel(2, 8), ms.stream_pair()
            return [*pair, cell, channel, channel.subscribe(), ms.Queue(2, 8), ms.Promise(), ms.Mutex(),
                ms.Semaphore(1), ms.Map(4), ms.Variable(0), ms.Ticker(1), ms.listen(("127.0.0.1", 0)),
                ms.Watch(pair[0]), ms.TicketLock()]
        values = [None, -1, 0, 1, 7, 2**31, 2**64, 1.5, float("nan"), "", "\\0", b"", b"x" * 9, [], [b"a"],
            bytearray(3), array.array("d", [2, 1]), memoryview(b"abcd")[::2], object(), len]
        async def main():
            made = await objects()
            made += [type(a).from_handle(b.handle) for a, b in zip(made, made[3:])
                if not isinstance(a, (ms.Map, ms.Variable))]
            made += [await ms.Protected(bytes(8)).procedure()]
            calls = 0
            for target in made:
                names = [name for name in dir(target) if name[0] != "_" or name.endswith("etitem__")]
                harmless = [name for name in names if name not in ("release", "close", "detach")]
                for name in [*harmless, "release", *names]:
                    for _ in range(12):
                        calls += 1
                        try:
                            result = getattr(target, name)(*chance.choices(values, k=chance.randrange(3)))
                            if inspect.isawaitable(result):
                                with ms.timeout(0): await result
                        except Exception: pass
            print(calls > 5000)
        ms.run(main())
    """)
    assert (done.returncode, done.stdout) == (0, "True\n"), done.stderr


def test_the_shared_object_can_be_named(tmp_path: Path) -> None:
    def load(path: Path) -> subprocess.CompletedProcess[str]:
        environment = {**os.environ, "MAINSPRING_LIBRARY": str(path)}
        command = python("print(mainspring.library_path)")
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)

    copy = Path(shutil.copy(ms.library_path, tmp_path / "copy.so"))
    assert load(copy).stdout == f"{copy}\n"
    assert "ImportError" in load(tmp_path / "missing.so").stderr
