"""The simulated back end."""

import ctypes
from dataclasses import dataclass

from . import raw
from ._calls import MOST_32, bounded, call, held, nanoseconds, reported, sized
from ._errors import error_for
from ._runtime import Runtime, dump_text


@dataclass(frozen=True, kw_only=True)
class SimulationReport:
    seed: int
    elapsed: float  # virtual seconds
    ticks: int
    fingerprint: int  # of which worker polled when: equal for equal runs
    resets: int
    deadlocks: int


class Simulation(Runtime):
    """A deterministic runtime, for `run`. Until its end, this thread's clock and new sockets are virtual."""

    __slots__ = ()

    def __init__(
        self,
        workers: int = 1,
        *,
        seed: int = 0,
        delay: float = 0,
        jitter: float = 0,
        largest_piece: int = 0,
        resets: int = 0,
        await_threads: bool = False,
    ) -> None:
        """Bytes take `delay`, and up to `jitter` more, to cross the network, in pieces of up to
        `largest_piece`. Of each million writes, `resets` reset their connection. With `await_threads`,
        other threads may wake tasks, and no deadlock is reported.
        """
        simulation = sized(
            raw.msp_simulation_options,
            seed=bounded(seed, "seed"),
            flags=raw.MSP_SIMULATION_AWAIT_THREADS if await_threads else 0,
            delay=nanoseconds(delay),
            jitter=nanoseconds(jitter),
            largest_piece=bounded(largest_piece, "largest_piece", MOST_32),
            resets=bounded(resets, "resets", 1_000_000),
        )
        count = bounded(workers, "workers", raw.MSP_MAX_WORKERS)
        self._start(sized(raw.msp_runtime_options, workers=count, simulation=ctypes.pointer(simulation)))

    def progress(self) -> SimulationReport:
        found = sized(raw.msp_simulation_report)
        call(raw.msp_simulation_inspect, self._handle, found)
        return reported(SimulationReport, found, elapsed=found.elapsed / 1e9)


def deadlock_error(runtime: int) -> BaseException:
    error, dump = error_for(raw.MSP_DEADLOCK), ctypes.c_uint64()
    if held(raw.msp_simulation_take_deadlock)(runtime, dump) == raw.MSP_OK:
        error.add_note(dump_text(dump.value))
    return error
