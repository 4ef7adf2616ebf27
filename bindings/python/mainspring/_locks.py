"""Locks, all first come, first served. A task enters one with `async with`, and a thread with `with`."""

import ctypes

from . import raw
from ._calls import MOST_32, bounded, call, get, held
from ._errors import check
from ._handle import Handle, Resource
from ._loop import block
from ._waiting import Opening, wait, wait_for


class Guard(Resource):
    """Holds a mutex until it is released, by any task or thread, or collected."""

    __slots__ = ("_mutex",)
    _release = raw.msp_mutex_guard_release
    _mutex: "Mutex"  # which must not be collected first


class Mutex(Handle):
    """May be held across waits. It is not recursive."""

    __slots__ = ("_guard",)
    _release = raw.msp_mutex_release

    def __init__(self) -> None:
        self._take(get(raw.msp_mutex_create))

    async def _lock(self) -> Guard:
        guard = Guard._owning(await wait_for(raw.msp_mutex_lock, self._handle))
        guard._mutex = self
        return guard

    def lock(self) -> Opening[Guard]:
        return Opening(self._lock)

    async def __aenter__(self) -> None:
        self._guard = await self._lock()  # the mutex itself guards this field

    async def __aexit__(self, *_details: object) -> None:
        self.__exit__()

    def __enter__(self) -> None:
        block(self.__aenter__())

    def __exit__(self, *_details: object) -> None:
        guard = self._guard
        del self._guard
        guard.release()


class Semaphore(Handle):
    """Counts permits. `with` and `async with` hold one."""

    __slots__ = ()
    _release = raw.msp_semaphore_release

    def __init__(self, permits: int) -> None:
        self._take(get(raw.msp_semaphore_create, bounded(permits, "permits", MOST_32)))

    async def acquire(self, permits: int = 1) -> None:
        """Waits for the permits, and takes them all at once."""
        await wait(raw.msp_semaphore_acquire, self._handle, bounded(permits, "permits", MOST_32, 1))

    def post(self, permits: int = 1) -> None:
        """Adds permits. Not to be confused with `release`, which ends the semaphore."""
        call(raw.msp_semaphore_post, self._handle, bounded(permits, "permits", MOST_32))

    @property
    def available(self) -> int:
        return get(raw.msp_semaphore_available, self._handle)

    def close(self) -> None:
        """Makes every `acquire`, waiting or later, raise ClosedError."""
        call(raw.msp_semaphore_close, self._handle)

    async def __aenter__(self) -> None:
        await self.acquire()

    async def __aexit__(self, *_details: object) -> None:
        self.post()

    def __enter__(self) -> None:
        block(self.acquire())

    def __exit__(self, *_details: object) -> None:
        self.post()


class TicketLock(Handle):
    """For short sections between threads. It blocks the thread, and not even Ctrl-C ends that wait."""

    __slots__ = ("_ticket",)
    _release = raw.msp_ticket_lock_release

    def __init__(self) -> None:
        self._take(get(raw.msp_ticket_lock_create))

    def __enter__(self) -> None:
        ticket = ctypes.c_uint32()
        if held(raw.msp_ticket_lock_try_enter)(self._handle, ticket) != raw.MSP_OK:
            check(raw.msp_ticket_lock_enter(self._handle, ticket))
        self._ticket = ticket.value  # the lock itself guards this field

    def __exit__(self, *_details: object) -> None:
        call(raw.msp_ticket_lock_leave, self._handle, self._ticket)

    @property
    def waiting(self) -> int:
        """The threads that have a ticket and have not entered."""
        return get(raw.msp_ticket_lock_waiting, self._handle)
