"""Mainspring, an asynchronous runtime.

`run` runs a coroutine. Everything that can be awaited also works inside asyncio, and `block` waits for it
on a plain thread. `mainspring.raw` is the C ABI itself.
"""

from asyncio import CancelledError
from subprocess import DEVNULL, PIPE, STDOUT

from . import raw
from ._address import Address, lookup
from ._driver import Task
from ._errors import ClosedError, DeadlockError, Error, FullError
from ._files import File, open_file
from ._group import TaskGroup
from ._library import path as library_path
from ._locks import Guard, Mutex, Semaphore, TicketLock
from ._loop import block, run
from ._map import Map
from ._messages import Channel, ChannelReport, Queue, QueueReport, Subscription
from ._processes import Process, Signals
from ._promise import Promise
from ._protected import Protected, ProtectedGuard
from ._runtime import (
    LongPoll,
    Runtime,
    RuntimeReport,
    WorkerReport,
    backends,
    current_runtime,
    default_runtime,
)
from ._scope import Scope, to_thread
from ._simulation import Simulation, SimulationReport
from ._sockets import Datagram, Listener, SocketOptions, connect, listen
from ._sort import insertion_sort, sort
from ._stream import Readiness, Stream, Watch, pipe, standard_stream, stream_pair
from ._time import Ticker, Timeout, now, sleep, sleep_until, timeout
from ._transactions import Transaction, Variable, atomically
from ._waiting import Opening
from ._worker_task import WorkerTask

__version__: str = raw.msp_version().decode()

__all__ = [
    "DEVNULL",
    "PIPE",
    "STDOUT",
    "Address",
    "CancelledError",
    "Channel",
    "ChannelReport",
    "ClosedError",
    "Datagram",
    "DeadlockError",
    "Error",
    "File",
    "FullError",
    "Guard",
    "Listener",
    "LongPoll",
    "Map",
    "Mutex",
    "Opening",
    "Process",
    "Promise",
    "Protected",
    "ProtectedGuard",
    "Queue",
    "QueueReport",
    "Readiness",
    "Runtime",
    "RuntimeReport",
    "Scope",
    "Semaphore",
    "Signals",
    "Simulation",
    "SimulationReport",
    "SocketOptions",
    "Stream",
    "Subscription",
    "Task",
    "TaskGroup",
    "Ticker",
    "TicketLock",
    "Timeout",
    "Transaction",
    "Variable",
    "Watch",
    "WorkerReport",
    "WorkerTask",
    "atomically",
    "backends",
    "block",
    "connect",
    "current_runtime",
    "default_runtime",
    "insertion_sort",
    "library_path",
    "listen",
    "lookup",
    "now",
    "open_file",
    "pipe",
    "raw",
    "run",
    "sleep",
    "sleep_until",
    "sort",
    "standard_stream",
    "stream_pair",
    "timeout",
    "to_thread",
]
