import array
import ctypes
import threading

import pytest
from support import PATIENCE, everywhere

import mainspring as ms


@everywhere
async def test_native_tasks_run_in_parallel(native_path: str) -> None:
    arrived = array.array("q", [0])
    async with ms.Runtime(2) as runtime:
        for task in [runtime.spawn_future(ctypes.CDLL(native_path).meet, arrived) for _ in range(2)]:
            assert await task is None
        assert sum(report.polls for report in runtime.worker_reports()) >= 1
        assert runtime.report().workers == 2
    assert arrived[0] == 2


@everywhere
async def test_a_native_task_needs_no_gil_and_can_be_cancelled(native_path: str) -> None:
    holding, polls = ctypes.PyDLL(native_path), ctypes.c_int64()
    task = ms.default_runtime().spawn_future(holding.count_polls, polls, name="counter")
    holding.await_polls(ctypes.byref(polls))
    assert not task.done()
    ms.WorkerTask.from_handle(task.handle).cancel()
    assert await task.outcome() == ms.raw.MSP_CANCELLED
    with pytest.raises(ms.CancelledError):
        await task


@everywhere
async def test_a_native_failure_is_a_built_in_error(native_path: str) -> None:
    task = ms.current_runtime().spawn_fiber(ctypes.CDLL(native_path).park_and_fail)
    task.wake()
    with pytest.raises(ConnectionResetError):
        await task


@everywhere
async def test_a_python_function_runs_on_a_worker_but_may_not_block_it() -> None:
    async with ms.Runtime(2) as runtime:
        assert await runtime.spawn(threading.get_ident) != threading.get_ident()
        assert [await task for task in [runtime.spawn(pow, n, 2) for n in range(300)]][-1] == 299**2
        with pytest.raises(ms.Error, match="may not block"):
            await runtime.spawn(lambda: ms.block(ms.Queue(1).receive()))


@everywhere
async def test_a_scope_cancels_its_tasks_on_a_failure_or_at_its_deadline(native_path: str) -> None:
    parks = ctypes.CDLL(native_path).park_and_fail
    with pytest.raises(ZeroDivisionError):
        async with ms.Scope(ms.default_runtime()) as scope:
            sibling = scope.spawn_fiber(parks)
            scope.spawn(divmod, 1, 0)
    assert await sibling.outcome() == ms.raw.MSP_CANCELLED
    with pytest.raises(TimeoutError):
        async with ms.Scope(ms.default_runtime()) as scope:
            scope.spawn_fiber(parks)
            scope.set_timeout(0.001)


def test_a_task_that_holds_its_worker_is_named() -> None:
    def dawdle() -> bool:
        return named.wait(PATIENCE)

    def tell(poll: ms.LongPoll) -> None:
        polls.append(poll)
        named.set()

    named, polls = threading.Event(), list[ms.LongPoll]()
    with ms.Runtime(2) as runtime:
        runtime.on_long_poll(0.01, tell)
        task = runtime.spawn(dawdle)
        assert ms.block(task)
    assert (polls[0].name, polls[0].task) == (dawdle.__qualname__, task.handle)
    assert polls[0].held >= 0.01


def test_python_code_is_refused_as_native_code() -> None:
    runtime = ms.default_runtime()
    with pytest.raises(TypeError, match="not native code"):
        runtime.spawn_fiber(ms.raw.msp_fiber_fn(lambda _cx, _state: 0))
    with pytest.raises(TypeError, match="C function"):
        runtime.spawn_future(print)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="null"):
        runtime.spawn_future(0)
    with pytest.raises(ValueError, match="not built in"):
        ms.Runtime(backend="none")
