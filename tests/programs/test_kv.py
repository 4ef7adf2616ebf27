import contextlib
import random
import socket
import subprocess
import time
from collections.abc import Callable, Iterator

import pytest
from support import EXAMPLES, PATIENCE, encode, running

MIB = 1 << 20


class Client:
    def __init__(self, connection: socket.socket) -> None:
        self.socket = connection
        self.replies = connection.makefile("rb")

    def reply(self) -> object:
        line = self.replies.readline()
        if line[:1] == b"*":
            return [self.reply() for _ in range(int(line[1:]))]
        if line[:1] == b"$":
            return None if line[1:2] == b"-" else self.replies.read(int(line[1:]) + 2)[:-2]
        return int(line[1:]) if line[:1] == b":" else line.decode(errors="replace").removesuffix("\r\n")

    def __call__(self, *arguments: bytes | str) -> object:
        self.socket.sendall(encode(*arguments))
        return self.reply()


Connect = Callable[[], Client]


@pytest.fixture
def port() -> Iterator[int]:
    with running(EXAMPLES / "kv", "--port", 0, "--workers", 2, stdout=subprocess.PIPE) as server:
        assert server.stdout
        yield int(server.stdout.readline().removeprefix(b"listening on 127.0.0.1:"))
        server.terminate()
        assert server.wait(PATIENCE) == 0


@pytest.fixture
def connect(port: int) -> Iterator[Connect]:
    with contextlib.ExitStack() as stack:
        yield lambda: Client(stack.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE)))


def tool(name: str, port: int, *arguments: str) -> str:
    command = [name, "-h", "127.0.0.1", "-p", str(port), *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, check=True).stdout


def test_redis_cli_gets_the_answers_of_redis(port: int) -> None:
    dialogue = [
        ("pInG", "PONG"),
        ("ping hello", "hello"),
        ("get a", ""),
        ("set a 41", "OK"),
        ("INCR a", "42"),
        ("incr b", "1"),
        ("exists a b c a", "3"),
        ("del a c", "1"),
        ("publish nobody listens", "0"),
        ("flushall", "ERR unknown command 'flushall'"),
    ]
    for command, answer in dialogue:
        assert tool("redis-cli", port, *command.split()).strip() == answer


def test_redis_benchmark_loses_no_increment(port: int) -> None:
    report = tool("redis-benchmark", port, "-n", "4000", "-P", "8", "-q", "-t", "ping,set,get,incr")
    assert report.count("requests per second") == 5
    assert tool("redis-cli", port, "get", "counter:__rand_int__").strip() == "4000"


def test_redis_cli_subscribes(port: int, connect: Connect) -> None:
    with running(
        "redis-cli", "-h", "127.0.0.1", "-p", port, "subscribe", "news", stdout=subprocess.PIPE
    ) as cli:
        assert cli.stdout
        assert [cli.stdout.readline() for _ in range(3)] == [b"subscribe\n", b"news\n", b"1\n"]
        assert connect()("publish", "news", "hello") == 1
        assert [cli.stdout.readline() for _ in range(3)] == [b"message\n", b"news\n", b"hello\n"]


def test_keys_and_values_are_any_bytes_up_to_the_limit(connect: Connect) -> None:
    client = connect()
    key, value = random.Random(1).randbytes(MIB), random.Random(2).randbytes(MIB)
    for pair in ((key, value), (b"", b""), (b"\0\r\n", b"\r\n$1\r\n")):
        assert client("set", *pair) == "+OK"
        assert client("get", pair[0]) == pair[1]
    assert "1 MiB" in str(client("set", key, value + b"!"))
    assert "1 MiB" in str(client("get", key + b"!"))
    assert "16 MiB" in str(client("del", *[key] * 17))
    assert "65536" in str(client("del", *[b""] * 65536))
    assert client("get", key) == value


def test_a_bad_command_gets_an_error_and_changes_nothing(connect: Connect) -> None:
    client = connect()
    assert client("set", "text", " 1") == client("set", "most", str(2**63 - 1)) == "+OK"
    for command, cause in [
        (("incr", "text"), "not an integer"),
        (("incr", "most"), "overflow"),
        (("get",), "wrong number"),
        (("set", "text", "2", "nx"), "syntax"),
        (("set", "text", "2", "ex", "0"), "expire time"),
        (("set", "text", "2", "px", "soon"), "not an integer"),
        (("x\r\n+OK",), "unknown command 'x  +OK'"),
    ]:
        reply = str(client(*command))
        assert reply.startswith("-ERR")
        assert cause in reply
    assert client("get", "text") == b" 1"


def test_garbage_gets_an_error_and_then_the_end(connect: Connect) -> None:
    client = connect()
    client.socket.sendall(b"PING\r\n*1\r\n$x\r\n" + b"y" * 100000)
    assert client.reply() == "+PONG"
    assert str(client.reply()).startswith("-ERR Protocol error")
    assert client.replies.read() == b""


def test_keys_expire_but_never_early(connect: Connect) -> None:
    client = connect()
    start = time.monotonic()
    assert client("set", "brief", "1", "Px", "50") == client("set", "long", "1", "EX", str(2**50)) == "+OK"
    assert client("set", "kept", "1", "px", "50") == client("set", "kept", "2") == "+OK"
    while client("exists", "brief"):
        assert time.monotonic() - start < PATIENCE
    assert time.monotonic() - start >= 0.05
    assert client("exists", "long", "kept") == 2


def test_a_long_pipeline_is_taken_before_any_reply_is_read(connect: Connect) -> None:
    client = connect()
    value = b"v" * 1000
    client.socket.sendall((encode("set", "k", value) + encode("get", "k") + encode("incr", "n")) * 20000)
    client.socket.shutdown(socket.SHUT_WR)
    for count in range(1, 20001):
        assert [client.reply() for _ in range(3)] == ["+OK", value, count]


def test_subscribers_get_whole_messages_in_each_channels_order(connect: Connect) -> None:
    publisher, subscriber = connect(), connect()
    assert subscriber("subscribe", "a", "b", "a") == [b"subscribe", b"a", 1]
    assert [subscriber.reply(), subscriber.reply()] == [[b"subscribe", b"b", 2], [b"subscribe", b"a", 2]]
    assert subscriber("ping") == [b"pong", b""]
    assert "only SUBSCRIBE" in str(subscriber("get", "a"))
    messages = [random.Random(size).randbytes(size) for size in [0, MIB, *range(470, 500), 70000]]
    for message in messages:
        assert publisher("publish", "a", message) == publisher("publish", "b", message) == 1
    received = [subscriber.reply() for _ in range(2 * len(messages))]
    for name in (b"a", b"b"):
        expected = [[b"message", name, message] for message in messages]
        assert [reply for reply in received if reply in expected] == expected


def test_a_subscriber_that_falls_behind_is_cut_off_rather_than_given_a_gap(connect: Connect) -> None:
    publisher, subscriber = connect(), connect()
    subscriber.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 16)
    assert subscriber("subscribe", "a") == [b"subscribe", b"a", 1]
    messages = [bytes([number]) * MIB for number in range(40)]
    for message in messages:
        assert publisher("publish", "a", message) in (0, 1)
    received = subscriber.replies.read()
    whole = b"".join(encode("message", "a", message) for message in messages)
    assert len(received) < len(whole)
    assert whole.startswith(received)
    assert publisher("publish", "a", "gone") == 0
