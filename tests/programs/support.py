"""What the tests of the example programs share."""

import contextlib
import pathlib
import subprocess
from collections.abc import Iterator

EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "build" / "examples"
PATIENCE = 60


@contextlib.contextmanager
def running(
    *command: object, stdin: int | None = None, stdout: int | None = None, stderr: int | None = None
) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(
        [str(word) for word in command], stdin=stdin, stdout=stdout, stderr=stderr
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def encode(*arguments: bytes | str) -> bytes:
    """A request, or a reply that is an array of strings."""
    parts = [word.encode() if isinstance(word, str) else word for word in arguments]
    return b"*%d\r\n" % len(parts) + b"".join(b"$%d\r\n%s\r\n" % (len(part), part) for part in parts)
