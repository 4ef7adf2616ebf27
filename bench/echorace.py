"""Races echo servers under the same loads, and measures their memory for an idle connection. Linux only.

A server prints "listening on 127.0.0.1:PORT" as its first line. It starts afresh for each run, pinned to
one processor, with the load on another. On a small machine the load bounds wall time, and all good servers
tie: compare their CPU time.
"""

import argparse
import contextlib
import functools
import json
import pathlib
import re
import resource
import select
import socket
import struct
import subprocess
from collections.abc import Iterator

import paired

STANDARD_LOADS = ["10000x2x1024", "1000x10x1024", "100x500x1024"]
CPU = "server_cpu_ms"
OTHER_FIGURES = {"wall_ms": "wall ms", "p99_us": "p99 us", "peak_mib": "peak MiB"}
IDLE_FEW, IDLE_MANY = 1000, 10000
SPARE_DESCRIPTORS = 100
START_SECONDS, RUN_SECONDS = 10, 120


@contextlib.contextmanager
def serving(command: list[str]) -> Iterator[tuple[int, int]]:
    """Gives the server's process id and port."""
    with subprocess.Popen(paired.pinned(command, 0), stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            line = (
                server.stdout.readline() if select.select([server.stdout], [], [], START_SECONDS)[0] else ""
            )
            port = re.match(r"listening on 127\.0\.0\.1:(\d+)", line)
            if not port:
                raise SystemExit(f"{command[0]}: did not print 'listening on 127.0.0.1:PORT'")
            yield server.pid, int(port[1])
        finally:
            server.kill()


def memory_bytes(pid: int, file: str, field: str) -> int:
    found = re.search(rf"^{field}:\s+(\d+) kB", pathlib.Path(f"/proc/{pid}/{file}").read_text(), re.MULTILINE)
    assert found
    return int(found[1]) * 1024


def under_load(echoload: str, load: str, command: list[str]) -> paired.Figures:
    with serving(command) as (pid, port):
        shape, *rate = load.split("@")
        client = paired.pinned([echoload, str(port), *shape.split("x"), str(pid), *rate], 1)
        done = subprocess.run(client, capture_output=True, text=True, timeout=RUN_SECONDS, check=False)
        if done.returncode:
            raise SystemExit(f"{command[0]}: {done.stderr.strip()}")
        return {**json.loads(done.stdout), "peak_mib": memory_bytes(pid, "status", "VmHWM") / 2**20}


def idle_bytes(command: list[str]) -> float:
    """The growth of the process for each further connection that has had one exchange and is now idle.
    The kernel's memory for a socket is not in it."""
    message = bytes(range(256)) * 4
    sizes = []
    with serving(command) as (pid, port), contextlib.ExitStack() as connections:
        for count in range(1, IDLE_MANY + 1):
            connection = connections.enter_context(
                socket.create_connection(("127.0.0.1", port), START_SECONDS)
            )
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            connection.sendall(message)
            with connection.makefile("rb") as replies:
                if replies.read(len(message)) != message:
                    raise SystemExit(f"{command[0]}: echoed wrong bytes")
            if count in (IDLE_FEW, IDLE_MANY):
                sizes.append(memory_bytes(pid, "smaps_rollup", "Anonymous"))
    return (sizes[1] - sizes[0]) / (IDLE_MANY - IDLE_FEW)


def allow_connections(count: int) -> None:
    """The servers and the load inherit the limit."""
    wanted = count + SPARE_DESCRIPTORS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if hard < wanted:
        raise SystemExit(f"this needs {wanted} descriptors a process, but the limit (ulimit -Hn) is {hard}")
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


def print_load(load: str, runs: paired.Runs, peers: list[str]) -> None:
    rows = [[load, "CPU ms", *(f"/ {peer}" for peer in peers), *OTHER_FIGURES.values()]]
    for name in runs:
        ratios = (f"{paired.ratio(runs, name, peer, CPU):.2f}x" for peer in peers)
        others = (f"{paired.median(runs, name, figure):.1f}" for figure in OTHER_FIGURES)
        rows.append([name, f"{paired.median(runs, name, CPU):.1f}", *ratios, *others])
    paired.print_table(rows)


def print_summary(loads: list[paired.Runs], idle: dict[str, float], peers: list[str]) -> None:
    rows = [["CPU, geometric mean (worst)", *(f"/ {peer}" for peer in peers), "bytes an idle connection"]]
    for name, size in idle.items():
        ratios = ([paired.ratio(runs, name, peer, CPU) for runs in loads] for peer in peers)
        rows.append(
            [name, *(f"{paired.geometric_mean(r):.2f}x ({max(r):.2f}x)" for r in ratios), f"{size:.0f}"]
        )
    paired.print_table(rows)


def load_shape(text: str) -> str:
    if not re.fullmatch(r"[1-9]\d*x[1-9]\d*x[1-9]\d*(@[1-9]\d*)?", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not CONNECTIONSxROUNDSxBYTES[@RATE]")
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=paired.positive, default=15, help="single runs differ by a third")
    parser.add_argument("--load", type=load_shape, action="append", metavar="CONNECTIONSxROUNDSxBYTES[@RATE]")
    parser.add_argument("--against", action="append", metavar="NAME", help="for ratios; by default the first")
    paired.add_json_option(parser)
    parser.add_argument("--echoload", default="build/bench/echoload")
    parser.add_argument("servers", type=paired.contestant, nargs="+", metavar="NAME=COMMAND")
    args = parser.parse_intermixed_args()
    servers = dict(args.servers)
    loads = args.load or STANDARD_LOADS
    peers = args.against or [next(iter(servers))]
    if not set(peers) <= set(servers):
        parser.error(f"--against takes one of: {', '.join(servers)}")
    allow_connections(max(IDLE_MANY, *(int(load.partition("x")[0]) for load in loads)))

    print(f"Medians of {args.runs} paired runs. A load is connections x rounds x bytes.\n", flush=True)
    results = {}
    for load in loads:
        results[load] = paired.take_turns(
            servers, args.runs, functools.partial(under_load, args.echoload, load)
        )
        print_load(load, results[load], peers)
    idle = {name: idle_bytes(command) for name, command in servers.items()}
    print_summary(list(results.values()), idle, peers)
    if args.json:
        args.json.write_text(json.dumps({"loads": results, "idle_bytes": idle}))


if __name__ == "__main__":
    main()
