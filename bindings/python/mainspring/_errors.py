"""Statuses as exceptions. Each one that is raised here has the number in its attribute `status`."""

import errno
import logging
import socket
from asyncio import CancelledError

from . import raw

logger = logging.getLogger("mainspring")  # for exceptions that reach nobody


class Error(RuntimeError):
    """A status that no built-in exception fits."""

    status: int


class ClosedError(Error):
    """The object was closed, or was released during the wait."""


class FullError(Error):
    """The map holds its capacity."""


class DeadlockError(Error):
    """Every task waits, and nothing is left that could wake one."""


# OSError picks its own subclass by the number.
_NUMBERS = {
    raw.MSP_NOT_FOUND: errno.ENOENT,
    raw.MSP_NO_DESCRIPTORS: errno.EMFILE,
    raw.MSP_NO_SPACE: errno.ENOSPC,
    raw.MSP_PERMISSION_DENIED: errno.EACCES,
    raw.MSP_BAD_DESCRIPTOR: errno.EBADF,
    raw.MSP_ADDRESS_IN_USE: errno.EADDRINUSE,
    raw.MSP_ADDRESS_UNAVAILABLE: errno.EADDRNOTAVAIL,
    raw.MSP_CONNECTION_REFUSED: errno.ECONNREFUSED,
    raw.MSP_CONNECTION_RESET: errno.ECONNRESET,
    raw.MSP_CONNECTION_TIMED_OUT: errno.ETIMEDOUT,
    raw.MSP_NOT_CONNECTED: errno.ENOTCONN,
    raw.MSP_UNREACHABLE: errno.EHOSTUNREACH,
    raw.MSP_BROKEN_PIPE: errno.EPIPE,
    raw.MSP_TRUNCATED: errno.EMSGSIZE,
    raw.MSP_ALREADY_EXISTS: errno.EEXIST,
    raw.MSP_IS_DIRECTORY: errno.EISDIR,
    raw.MSP_NOT_DIRECTORY: errno.ENOTDIR,
    raw.MSP_IO_ERROR: errno.EIO,
    raw.MSP_UNSUPPORTED: errno.ENOTSUP,
}

_CLASSES: dict[int, type[BaseException]] = {
    raw.MSP_TIMED_OUT: TimeoutError,
    raw.MSP_CANCELLED: CancelledError,
    raw.MSP_CLOSED: ClosedError,
    raw.MSP_END_OF_STREAM: EOFError,
    raw.MSP_DEADLOCK: DeadlockError,
    raw.MSP_FULL: FullError,
    raw.MSP_NO_MEMORY: MemoryError,
    raw.MSP_SYSTEM_ERROR: OSError,
    raw.MSP_BAD_HANDLE: ValueError,
    raw.MSP_NULL_POINTER: ValueError,
    raw.MSP_BAD_SIZE: ValueError,
    raw.MSP_BAD_OPTION: ValueError,
    raw.MSP_BAD_ARGUMENT: ValueError,
    raw.MSP_BAD_ADDRESS: ValueError,
    raw.MSP_NO_SUCH_BACKEND: ValueError,
    raw.MSP_STACK_TOO_SMALL: ValueError,
    raw.MSP_TOO_LARGE: ValueError,
    raw.MSP_LINE_TOO_LONG: ValueError,
}


def error_for(status: int, subject: object = None) -> BaseException:
    """`subject` is the path, the address or the name that the call was about."""
    message: str = raw.msp_status_message(status).decode().removesuffix(".")
    error: BaseException
    if status in _NUMBERS:
        error = OSError(_NUMBERS[status], message, *(() if subject is None else (subject,)))
    else:
        if status >= raw.MSP_USER_STATUS:
            subject = status
        message = message if subject is None else f"{message}: {subject!r}"
        if status == raw.MSP_NAME_NOT_FOUND:
            error = socket.gaierror(socket.EAI_NONAME, message)
        elif status == raw.MSP_NAME_LOOKUP_FAILED:
            error = socket.gaierror(socket.EAI_FAIL, message)
        else:
            error = _CLASSES.get(status, Error)(message)
    vars(error)["status"] = status
    return error


def check(status: int, subject: object = None) -> None:
    if status:
        raise error_for(status, subject)
