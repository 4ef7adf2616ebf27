import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from support import PATIENCE, ROOT

import mainspring

ECHO = [sys.executable, str(ROOT / "examples/python/echo.py")]
GUIDE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
SAMPLES = re.findall(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```", GUIDE, re.S | re.M)


@pytest.mark.parametrize("backend", [name for name in mainspring.backends() if name != "simulated"])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_echo_serves_and_stops_cleanly_with_a_client_connected(backend: str, stop: int) -> None:
    command = [*ECHO, "--port", "0", "--workers", "2", "--backend", backend, "--report"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            port = server.stdout.readline().removeprefix("listening on 127.0.0.1:").strip()
            with socket.create_connection(("127.0.0.1", int(port)), PATIENCE) as client:
                client.sendall(b"hello")
                assert client.recv(5, socket.MSG_WAITALL) == b"hello"
                second = subprocess.run(
                    [*ECHO, "--port", port], capture_output=True, timeout=PATIENCE, check=False
                )
                assert (second.returncode, b"in use" in second.stderr) == (1, True)
                server.send_signal(stop)
                assert client.recv(1) == b""
            assert server.wait(PATIENCE) == 0
            assert server.stdout.read().count("worker") == 2
        finally:
            server.kill()


def test_echo_refuses_a_bad_flag() -> None:
    done = subprocess.run([*ECHO, "--port", "65536"], capture_output=True, timeout=PATIENCE, check=False)
    assert (done.returncode, b"--port" in done.stderr) == (2, True)


def test_every_sample_in_the_guide_shows_its_output() -> None:
    assert len(SAMPLES) == GUIDE.count("```python") > 0


@pytest.mark.parametrize(("source", "output"), SAMPLES, ids=range(len(SAMPLES)))
def test_a_sample_prints_what_the_guide_says(source: str, output: str, tmp_path: Path) -> None:
    command = [sys.executable, "-W", "error", "-c", source]
    done = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE, check=False
    )
    assert (done.stdout, done.stderr, done.returncode) == (output, "", 0)


def test_programs_of_earlier_releases_still_run() -> None:
    programs = sorted(ROOT.glob("tests/released/*/*.py"))
    assert programs
    for program in programs:
        subprocess.run([sys.executable, program], timeout=PATIENCE, check=True)
