"""Pub/sub and queues. Messages are bytes, so that other languages can share them."""

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from . import raw
from ._calls import Buffer, Function, bounded, call, get, head, readable, reported, sized
from ._errors import ClosedError, check
from ._handle import Resource
from ._stream import scratch
from ._waiting import attempt, wait

_MESSAGE_SIZE = 4096


@dataclass(frozen=True, kw_only=True)
class ChannelReport:
    capacity: int
    message_size: int
    published: int
    skipped: int
    subscribers: int
    closed: bool


@dataclass(frozen=True, kw_only=True)
class QueueReport:
    capacity: int
    message_size: int
    length: int
    closed: bool


async def _receive(function: Function, handle: int, *more: object) -> bytes:
    size = ctypes.c_size_t()
    while True:
        memory = scratch(size.value)
        status = await attempt(function, handle, memory, len(memory), size, *more)
        if status != raw.MSP_BUFFER_TOO_SMALL:
            check(status)
            return head(memory, size.value)


class _Receiver(Resource):
    __slots__ = ()

    async def receive(self) -> bytes:
        raise NotImplementedError

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> bytes:
        try:
            return await self.receive()
        except ClosedError:
            raise StopAsyncIteration from None


class Subscription(_Receiver):
    """What `Channel.subscribe` returns. `async for` gives its messages, until the channel is closed."""

    __slots__ = ("missed",)
    _release = raw.msp_subscription_release
    missed: int  # messages that were overwritten or skipped before the latest that it gave

    def _take(self, handle: int, owned: bool = True) -> Self:
        self.missed = 0
        return super()._take(handle, owned)

    async def receive(self) -> bytes:
        """Waits for the next message. Raises ClosedError after the last."""
        missed = ctypes.c_uint64()
        try:
            return await _receive(raw.msp_subscription_receive, self._handle, missed)
        finally:
            self.missed += missed.value


class Channel(Resource):
    """Keeps its latest `capacity` messages, and gives every subscription each of them, in one order."""

    __slots__ = ()
    _release = raw.msp_channel_release

    def __init__(self, capacity: int, message_size: int = _MESSAGE_SIZE) -> None:
        sizes = bounded(capacity, "capacity", least=1), bounded(message_size, "message_size")
        self._take(get(raw.msp_channel_create, *sizes))

    def publish(self, message: Buffer) -> None:
        """Never waits: a subscription that falls behind misses the oldest messages."""
        memory = readable(message)
        call(raw.msp_channel_publish, self._handle, memory, len(memory))

    def publish_batch(self, messages: Iterable[Buffer]) -> None:
        """Publishes them all, with no other publisher's in between; or none."""
        copies = [memoryview(message).tobytes() for message in messages]
        sizes = (ctypes.c_size_t * len(copies))(*map(len, copies))
        call(raw.msp_channel_publish_batch, self._handle, b"".join(copies), sizes, len(copies))

    def skip(self, count: int) -> None:
        """Declares that messages were lost on their way here. Subscriptions count them as missed."""
        call(raw.msp_channel_skip, self._handle, bounded(count, "count"))

    def subscribe(self) -> Subscription:
        """Subscribes to what is published from now on."""
        return Subscription._owning(get(raw.msp_channel_subscribe, self._handle))

    def report(self) -> ChannelReport:
        found = sized(raw.msp_channel_report)
        call(raw.msp_channel_inspect, self._handle, found)
        return reported(ChannelReport, found, closed=bool(found.closed))

    def close(self) -> None:
        """Refuses further messages. Subscriptions still get those that are kept."""
        call(raw.msp_channel_close, self._handle)


class Queue(_Receiver):
    """Gives each message to one receiver, and loses none. `async for` ends once it is closed and empty."""

    __slots__ = ()
    _release = raw.msp_queue_release

    def __init__(self, capacity: int, message_size: int = _MESSAGE_SIZE) -> None:
        sizes = bounded(capacity, "capacity", least=1), bounded(message_size, "message_size")
        self._take(get(raw.msp_queue_create, *sizes))

    async def send(self, message: Buffer) -> None:
        """Waits for room."""
        memory = readable(message)
        await wait(raw.msp_queue_send, self._handle, memory, len(memory))

    async def receive(self) -> bytes:
        """Waits for a message. Raises ClosedError after the last."""
        return await _receive(raw.msp_queue_receive, self._handle)

    def report(self) -> QueueReport:
        found = sized(raw.msp_queue_report)
        call(raw.msp_queue_inspect, self._handle, found)
        return reported(QueueReport, found, closed=bool(found.closed))

    def close(self) -> None:
        """Refuses further messages. Those in the queue can still be received."""
        call(raw.msp_queue_close, self._handle)
