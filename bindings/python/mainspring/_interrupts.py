"""Ends the main thread's wait when a signal comes, so that Python can run its handler."""

import contextlib
import os
import signal
import threading

from . import raw
from ._calls import get, held
from ._driver import Driver, Waker
from ._handle import Handle


class SignalPipe(Handle):
    """The pipe that Python writes each signal's number to, and a watch on it."""

    __slots__ = ("reader", "writer")
    _release = raw.msp_watch_release

    def __init__(self) -> None:
        self.reader, self.writer = os.pipe()
        self._owned = True
        os.set_blocking(self.reader, False)
        os.set_blocking(self.writer, False)
        self._take(get(raw.msp_watch_create, self.reader))

    def _end(self) -> None:
        super()._end()
        os.close(self.reader)
        os.close(self.writer)


class SignalWaker(Waker):
    __slots__ = ("_pipe", "_previous")
    installed: "SignalWaker | None" = None  # by the main thread alone

    def __init__(self, driver: Driver, pipe: SignalPipe) -> None:
        self._pipe = pipe
        self._previous = signal.set_wakeup_fd(pipe.writer, warn_on_full_buffer=False)
        SignalWaker.installed = self
        super().__init__(driver)
        self.fire()

    def _drain(self) -> None:
        """Whoever had asked to be told of signals still is."""
        with contextlib.suppress(OSError):
            numbers = os.read(self._pipe.reader, 4096)
            if self._previous != -1:
                os.write(self._previous, numbers)

    def fire(self) -> None:
        ready = held(raw.msp_watch_ready)
        while ready(self.cx_handle, self._pipe.handle, raw.MSP_READABLE, None) == raw.MSP_OK:
            self._drain()

    @staticmethod
    def uninstall() -> None:
        if self := SignalWaker.installed:
            SignalWaker.installed = None
            signal.set_wakeup_fd(self._previous)

    def close(self) -> None:
        if SignalWaker.installed is self:
            self.uninstall()
            if self._previous != -1:
                self._drain()
        super().close()


def gets_signals() -> bool:
    return threading.get_ident() == threading.main_thread().ident


os.register_at_fork(after_in_child=SignalWaker.uninstall)
