import http.server
import os
import pathlib
import random
import subprocess
import threading
from collections.abc import Iterator

import pytest
from support import EXAMPLES, PATIENCE

TOGETHER = 20


def content(number: int) -> bytes:
    return random.Random(number).randbytes(number * 10007)


class Server(http.server.ThreadingHTTPServer):
    request_queue_size = 256
    everyone = threading.Barrier(TOGETHER)


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        _, kind, number = self.path.split("/")
        if kind == "together":
            Server.everyone.wait(PATIENCE)
        body = content(int(number))
        self.send_response(404 if kind == "missing" else 200)
        self.send_header("Content-Length", str(len(body) + (kind == "cut")))
        self.end_headers()
        self.wfile.write(body)


@pytest.fixture
def site() -> Iterator[str]:
    with Server(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.02,))
        thread.start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
        thread.join()


def download(folder: pathlib.Path, urls: list[str]) -> subprocess.CompletedProcess[str]:
    environment = {**os.environ, "no_proxy": "*"}
    command = [str(EXAMPLES / "download"), str(folder), *urls]
    return subprocess.run(
        command, capture_output=True, text=True, timeout=PATIENCE, env=environment, check=False
    )


@pytest.mark.parametrize(("kind", "count"), [("together", TOGETHER), ("plain", 80)])
def test_downloads_run_at_once_and_arrive_whole(
    site: str, tmp_path: pathlib.Path, kind: str, count: int
) -> None:
    done = download(tmp_path, [f"{site}/{kind}/{number}" for number in range(count)])
    assert (done.returncode, done.stderr) == (0, "")
    for number in range(count):
        assert (tmp_path / str(number + 1)).read_bytes() == content(number)


def test_each_failure_is_named_and_spoils_no_other(site: str, tmp_path: pathlib.Path) -> None:
    (tmp_path / "4").write_text("precious")
    done = download(tmp_path, [f"{site}/missing/0", f"{site}/plain/3", f"{site}/cut/1", f"{site}/plain/1"])
    assert done.returncode == 1
    assert done.stdout == f"{tmp_path}/2 {site}/plain/3\n"
    assert all(cause in done.stderr for cause in ("/missing/0: ", "/cut/1: ", "/4: The file already exists"))
    assert (tmp_path / "2").read_bytes() == content(3)
    assert (tmp_path / "4").read_text() == "precious"
