import contextlib
import pathlib
import signal
import socket
import subprocess
from collections.abc import Iterator

import pytest
from support import EXAMPLES, PATIENCE, running


class Relay:
    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin
        assert process.stdout
        assert process.stderr
        self.process, self.input, self.output, self.log = (
            process,
            process.stdin,
            process.stdout,
            process.stderr,
        )

    def expect(self, event: str) -> None:
        assert self.log.readline().decode() == f"relay: {event}\n"

    def send(self, numbers: range) -> None:
        self.input.write(b"".join(b"%d\n" % number for number in numbers))
        self.input.flush()

    def account_for(self, numbers: range) -> int:
        """Each is seen in its place or missed, once. Returns how many were missed."""
        at, missed = numbers.start, 0
        while at < numbers.stop:
            kind, number = self.output.readline().split()
            if kind == b"missed":
                missed += int(number)
                at += int(number)
            else:
                assert (kind, int(number)) == (b"message", at)
                at += 1
        assert at == numbers.stop
        return missed


@contextlib.contextmanager
def relay(port: int) -> Iterator[Relay]:
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with running(EXAMPLES / "relay", "127.0.0.1", port, "a topic %s", **pipes) as process:
        yield Relay(process)


def redis(port: int, folder: pathlib.Path) -> contextlib.AbstractContextManager["subprocess.Popen[bytes]"]:
    options = ["--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", folder]
    return running("redis-server", *options, stdout=subprocess.DEVNULL)


@pytest.fixture
def port() -> Iterator[int]:
    """Stays bound but does not listen, so that nothing but Redis takes it, even between its lives."""
    with socket.socket() as holder:
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        yield holder.getsockname()[1]


@pytest.mark.parametrize("more_follow", [True, False])
def test_it_outlives_redis_and_counts_what_was_lost(
    port: int, tmp_path: pathlib.Path, more_follow: bool
) -> None:
    with relay(port) as first, relay(port) as second:
        with redis(port, tmp_path):
            first.expect("connected")
            second.expect("connected")
            first.send(range(1000))
            second.send(range(10))
            assert second.account_for(range(1000)) == first.account_for(range(10)) == 0
        first.expect("disconnected")
        second.expect("disconnected")

        # These are sent while Redis is away, and relayed while the second is. A witness sees the last go.
        second.process.send_signal(signal.SIGSTOP)
        first.send(range(1000, 1499))
        with redis(port, tmp_path), relay(port) as witness:
            witness.expect("connected")
            first.send(range(1499, 1500))
            witness.account_for(range(1500))
            second.process.send_signal(signal.SIGCONT)
            second.expect("connected")

            end = 1600 if more_follow else 1500
            first.send(range(1500, end))
            first.input.close()
            assert first.process.wait(PATIENCE) == 0
            if not more_follow:
                second.input.close()
            assert second.account_for(range(1000, end)) == 500


def test_each_message_is_seen_or_missed_when_redis_dies_in_full_flow(
    port: int, tmp_path: pathlib.Path
) -> None:
    with relay(port) as first, relay(port) as second:
        with redis(port, tmp_path):
            first.expect("connected")
            second.expect("connected")
            first.send(range(10000))
        first.send(range(10000, 50000))
        with redis(port, tmp_path):
            second.expect("disconnected")
            second.expect("connected")
            first.send(range(50000, 50001))
            assert second.account_for(range(50001)) > 0


def test_a_line_past_the_limit_is_named_after_the_others_are_sent(port: int, tmp_path: pathlib.Path) -> None:
    with redis(port, tmp_path), relay(port) as first, relay(port) as second:
        first.expect("connected")
        second.expect("connected")
        first.send(range(3))
        first.input.write(b"x" * 4097 + b"\n")
        first.input.flush()
        assert second.account_for(range(3)) == 0
        assert b"4096 bytes" in first.log.readline()
        assert first.process.wait(PATIENCE) == 1
