"""What the tests share."""

import asyncio
import functools
import subprocess
import sys
import textwrap
from collections.abc import Callable, Coroutine
from pathlib import Path
from typing import Any

import mainspring

ROOT = Path(__file__).resolve().parents[3]
PATIENCE = 60  # seconds after which something that should have happened is a failure
LOOPBACK = ("127.0.0.1", 0)


def everywhere(test: Callable[..., Coroutine[Any, Any, None]]) -> Callable[..., None]:
    """Runs an asynchronous test in each of the three ways to wait."""

    @functools.wraps(test)
    def run(**fixtures: object) -> None:
        mainspring.run(test(**fixtures))
        asyncio.run(test(**fixtures))
        mainspring.block(test(**fixtures))

    return run


async def forever() -> None:
    await mainspring.sleep(float("inf"))


def python(source: str, *arguments: str) -> list[str]:
    return [
        sys.executable,
        "-X",
        "faulthandler",
        "-c",
        "import mainspring\n" + textwrap.dedent(source),
        *arguments,
    ]


def run_python(source: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        python(source, *arguments), capture_output=True, text=True, timeout=PATIENCE, check=False
    )
