import array
import errno
import os
import random
import signal
import socket
import struct
import sys
import tempfile
from pathlib import Path

import pytest
from support import LOOPBACK, PATIENCE, everywhere

import mainspring as ms


@everywhere
async def test_tcp_and_unix_streams_carry_more_than_their_buffers_hold() -> None:
    data = random.Random(1).randbytes(3 << 20)

    async def send(address: ms.Address) -> None:
        async with ms.connect(address) as stream:
            await stream.write(bytearray(data))
            await stream.close_write()
            assert await stream.read_all() == b"thanks"

    with tempfile.TemporaryDirectory() as folder:
        for address in (LOOPBACK, f"unix:{folder}/socket"):
            async with ms.listen(address) as listener, ms.TaskGroup() as group:
                group.spawn(send(listener.address))
                async with await listener.accept() as stream:
                    assert stream.address == listener.address
                    assert await stream.read_exact(1 << 20) + await stream.read_all() == data
                    await stream.write(b"thanks")


@everywhere
async def test_a_read_that_fails_or_times_out_loses_nothing() -> None:
    reader, writer = ms.pipe()
    await writer.write(b"one\ntw")
    assert await reader.read_line() == b"one\n"
    with pytest.raises(TimeoutError), ms.timeout(0.001):
        await reader.read_line()
    with pytest.raises(ValueError, match="delimiter"):
        await reader.read_line(2)
    await writer.write(array.array("B", b"o\nend"))
    await writer.close()
    with pytest.raises(EOFError):
        await reader.read_exact(100)
    assert [line async for line in reader] == [b"two\n", b"end"]


@everywhere
async def test_network_errors_are_the_built_in_ones() -> None:
    with ms.listen(LOOPBACK) as listener:
        with pytest.raises(OSError, match="in use") as caught:
            ms.listen(listener.address)
        assert caught.value.errno == errno.EADDRINUSE
        with socket.create_connection(("127.0.0.1", listener.port)) as client:
            client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            stream = await listener.accept()
        with pytest.raises(ConnectionResetError):
            await stream.read()
        with pytest.raises(BrokenPipeError):
            await stream.write(b"x")
        address = listener.address
    with pytest.raises(ConnectionRefusedError, match=r"127\.0\.0\.1"):
        await ms.connect(address)
    with pytest.raises(ValueError, match="port"):
        ms.listen(("127.0.0.1", 65536 + 80))
    with pytest.raises(TypeError, match="nodelay"):
        ms.listen(LOOPBACK, nodelay=True)  # type: ignore[call-arg]


@everywhere
async def test_names_are_looked_up() -> None:
    with ms.listen(LOOPBACK) as listener:
        assert listener.address in await ms.lookup("localhost", listener.port)
        async with ms.connect(("localhost", listener.port), keep_alive=30) as stream:
            assert stream.peer_address == listener.address


@everywhere
async def test_closing_wakes_whoever_waits() -> None:
    listener, (near, _far) = ms.listen(LOOPBACK), ms.stream_pair()

    async def wait() -> None:
        assert [stream async for stream in listener] == []

    async def read() -> None:
        with pytest.raises(ms.ClosedError):
            await near.read()

    async with ms.TaskGroup() as group:
        group.spawn(wait())
        group.spawn(read())
        await ms.sleep(0)
        listener.release()
        await near.close()


@everywhere
async def test_an_empty_datagram_is_one_and_a_truncated_one_says_so() -> None:
    with ms.Datagram(LOOPBACK) as sender, ms.Datagram(LOOPBACK) as receiver:
        await sender.send(b"", receiver.address)
        assert await receiver.receive() == (b"", sender.address)
        sender.set_peer(receiver.address)
        await sender.send(b"too long")
        with pytest.raises(OSError, match="longer") as caught:
            await receiver.receive(3)
        assert vars(caught.value)["partial"] == (b"too", sender.address)


@everywhere
async def test_a_foreign_descriptor_can_be_watched_or_read() -> None:
    near, far = socket.socketpair()
    with near, far, ms.Watch(near) as watch, ms.Stream(near) as stream:
        far.send(b"abc")
        assert (await watch.ready(read=True)).available == 3
        buffer = bytearray(8)
        assert buffer[: await stream.read_into(buffer)] == b"abc"


@everywhere
async def test_files_are_read_and_written(tmp_path: Path) -> None:
    path, data = tmp_path / "é", random.Random(2).randbytes(600_000)
    async with ms.open_file(path, "w+") as file:
        await file.write(b"head")
        await file.write_at(4, data)
        assert (file.tell(), await file.size()) == (4, 4 + len(data))
        assert await file.read_at(4, 1 << 40) == data
        file.seek(1)
        assert await file.read(3) == b"ead"
    assert path.read_bytes() == b"head" + data
    with pytest.raises(FileExistsError):
        await ms.open_file(path, "x")
    with pytest.raises(FileNotFoundError, match="missing"):
        await ms.open_file(tmp_path / "missing")
    with pytest.raises(ValueError, match="null byte"):
        ms.open_file(f"{path}\0tail")


def test_a_plain_thread_learns_of_a_failed_write_at_the_end_of_with() -> None:
    if not os.path.exists("/dev/full"):
        pytest.skip("there is no /dev/full")
    with pytest.raises(OSError, match="full"), ms.block(ms.open_file("/dev/full", "w")) as file:
        ms.block(file.write(b"x"))


@everywhere
async def test_a_child_is_fed_read_and_killed() -> None:
    data = b"x" * 300_000
    async with ms.Process(
        ["sh", "-c", 'cat; echo "$A" >&2; exit 3'],
        stdin=ms.PIPE,
        stdout=ms.PIPE,
        stderr=ms.PIPE,
        env={"A": "a b", "PATH": os.defpath},
    ) as child:
        assert await child.communicate(data) == (data, b"a b\n")
        assert await child.wait() == 3
    async with ms.Process(["cat"], stdin=ms.PIPE) as child:
        child.terminate()
        assert await child.wait() == -signal.SIGTERM
    with pytest.raises(TimeoutError):
        async with (
            ms.timeout(0.001),
            ms.Process([sys.executable, "-c", "import time; time.sleep(600)"]) as child,
        ):
            pid = child.pid
    with pytest.raises(FileNotFoundError, match="no-such-program"):
        ms.Process(["./no-such-program"])
    with ms.timeout(PATIENCE), pytest.raises(ProcessLookupError):
        while True:
            os.kill(pid, 0)
            await ms.sleep(0.001)


@everywhere
async def test_a_signal_can_be_awaited() -> None:
    with ms.Signals(signal.SIGUSR1) as signals:
        os.kill(os.getpid(), signal.SIGUSR1)
        assert await signals.wait() == signal.SIGUSR1
