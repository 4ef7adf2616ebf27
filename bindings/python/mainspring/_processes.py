"""Signals and child processes."""

import contextlib
import ctypes
import os
import signal
from collections.abc import Mapping, Sequence
from subprocess import DEVNULL, PIPE, STDOUT
from typing import Self

from . import raw
from ._calls import Buffer, Path, bounded, call, descriptor_of, get, sized, text
from ._errors import check
from ._group import TaskGroup
from ._handle import Resource
from ._stream import Stream
from ._waiting import wait, wait_for

_CHOICES: dict[object, int] = {
    None: raw.MSP_STDIO_INHERIT,
    PIPE: raw.MSP_STDIO_PIPE,
    DEVNULL: raw.MSP_STDIO_NULL,
    STDOUT: raw.MSP_STDIO_OUTPUT,
}


class Signals(Resource):
    """Catches signals in place of their handlers, until it is released. `async for` gives each."""

    __slots__ = ()
    _release = raw.msp_signals_release

    def __init__(self, *numbers: int) -> None:
        checked = [bounded(number, "a signal", raw.MSP_MAX_SIGNAL, 1) for number in numbers]
        array = (ctypes.c_int32 * len(checked))(*checked)
        self._take(get(raw.msp_signals_create, array, len(array), subject=numbers))

    async def wait(self) -> int:
        """Waits for one of the signals, and returns its number. One that came earlier counts."""
        return await wait_for(raw.msp_signals_wait, self._handle)

    def __aiter__(self) -> Self:
        return self

    __anext__ = wait


def _strings(strings: list[bytes]) -> "ctypes.Array[ctypes.c_char_p]":
    return (ctypes.c_char_p * (len(strings) + 1))(*strings)


def _variable(name: str, value: str) -> bytes:
    if b"=" in text(name):
        raise ValueError(f"an environment variable cannot be named {name!r}")
    return text(name) + b"=" + text(value)


class Process(Resource):
    """A child process. `async with` waits for its end, and kills it first if the block fails."""

    __slots__ = ("_pipes",)
    _release = raw.msp_process_release

    def __init__(
        self,
        arguments: Sequence[Path],
        *,
        stdin: object = None,
        stdout: object = None,
        stderr: object = None,
        env: Mapping[str, str] | None = None,
        cwd: Path | None = None,
        new_group: bool = False,
    ) -> None:
        """Starts a program, with no shell. The options are as for subprocess.Popen."""
        if isinstance(arguments, str | bytes | os.PathLike) or not arguments:
            raise TypeError("a Process takes a list: the program, then its arguments")
        options = sized(
            raw.msp_process_options,
            directory=None if cwd is None else text(cwd),
            flags=raw.MSP_PROCESS_NEW_GROUP if new_group else 0,
        )
        if env is not None:
            options.environment = _strings([_variable(name, value) for name, value in env.items()])
        for name, choice in (("input", stdin), ("output", stdout), ("error", stderr)):
            if choice in _CHOICES:
                setattr(options, name, _CHOICES[choice])
            else:
                setattr(options, name, raw.MSP_STDIO_DESCRIPTOR)
                setattr(options, f"{name}_descriptor", descriptor_of(choice))
        created = ctypes.c_uint64()
        status = raw.msp_process_spawn(_strings([text(each) for each in arguments]), options, created)
        check(status, cwd if status == raw.MSP_NOT_DIRECTORY and cwd else os.fspath(arguments[0]))
        self._take(created.value)
        for which, choice in enumerate((stdin, stdout, stderr)):
            if choice == PIPE:
                self._pipe(which)

    def _take(self, handle: int, owned: bool = True) -> Self:
        self._pipes: dict[int, Stream] = {}
        return super()._take(handle, owned)

    def _end(self) -> None:
        for stream in self._pipes.values():
            stream.release()
        super()._end()

    def __del__(self) -> None:
        self._pipes = {}  # whoever holds one may go on using it
        super().__del__()

    def _pipe(self, which: int) -> Stream:
        if which not in self._pipes:
            subject = f"the child's {('stdin', 'stdout', 'stderr')[which]} is no PIPE"
            handle = get(raw.msp_process_take_stream, self._handle, which, subject=subject)
            self._pipes[which] = Stream._owning(handle)
        return self._pipes[which]

    @property
    def stdin(self) -> Stream:
        return self._pipe(raw.MSP_STDIN)

    @property
    def stdout(self) -> Stream:
        return self._pipe(raw.MSP_STDOUT)

    @property
    def stderr(self) -> Stream:
        return self._pipe(raw.MSP_STDERR)

    @property
    def pid(self) -> int:
        return get(raw.msp_process_id, self._handle)

    async def wait(self) -> int:
        """Waits for the child's end. Returns its exit code, or minus the signal that killed it."""
        code, number = ctypes.c_int32(), ctypes.c_int32()
        await wait(raw.msp_process_wait, self._handle, code, number)
        return -number.value or code.value

    async def communicate(self, data: Buffer = b"") -> tuple[bytes, bytes]:
        """Writes `data` to the child while it reads its output and its errors, then waits for its end."""

        async def feed() -> None:
            with contextlib.suppress(BrokenPipeError):
                async with self.stdin:
                    await self.stdin.write(data)

        async def gather(which: int) -> bytes:
            return await self._pipes[which].read_all() if which in self._pipes else b""

        if memoryview(data).nbytes:
            self._pipe(raw.MSP_STDIN)
        async with TaskGroup() as group:
            output, errors = group.spawn(gather(raw.MSP_STDOUT)), group.spawn(gather(raw.MSP_STDERR))
            if raw.MSP_STDIN in self._pipes and self.stdin._owned:
                group.spawn(feed())
        await self.wait()
        return output.result(), errors.result()

    def send_signal(self, number: int) -> None:
        """No effect once the child has ended."""
        call(raw.msp_process_kill, self._handle, bounded(number, "a signal", raw.MSP_MAX_SIGNAL, 1))

    def terminate(self) -> None:
        self.send_signal(signal.SIGTERM)

    def kill(self) -> None:
        self.send_signal(signal.SIGKILL)

    async def __aexit__(self, *details: object) -> None:
        try:
            if details[0] is not None:
                raw.msp_process_kill(self._handle, signal.SIGKILL)
            for stream in self._pipes.values():
                stream.release()
            if self._owned and details[0] is not GeneratorExit:
                await self.wait()
        except BaseException:
            raw.msp_process_kill(self._handle, signal.SIGKILL)
            raise
        finally:
            self.release()
