"""Races the kv example against redis-server under redis-benchmark. Linux only.

Each starts afresh for each run, with one thread on one processor and the load on another. The load bounds
the rate of requests, so the figure is the server's CPU time for each.
"""

import argparse
import json
import os
import pathlib
import socket
import subprocess
import time

import paired

REQUESTS, CLIENTS, KEYS = 100_000, 50, 100_000
WORKLOADS = [(command, depth) for depth in (1, 16) for command in ("set", "get", "incr")]
START_SECONDS, RUN_SECONDS = 10, 120


def cpu_nanoseconds(pid: int) -> int:
    tasks = pathlib.Path(f"/proc/{pid}/task")
    return sum(int((tasks / thread / "schedstat").read_text().split()[0]) for thread in os.listdir(tasks))


def await_listener(port: int) -> None:
    deadline = time.monotonic() + START_SECONDS
    while True:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        if time.monotonic() > deadline:
            raise SystemExit(f"the server did not listen on port {port}")
        time.sleep(0.02)


def measure(command: list[str]) -> paired.Figures:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    figures = {}
    with subprocess.Popen(
        paired.pinned([*command, "--port", str(port)], 0), stdout=subprocess.DEVNULL
    ) as server:
        try:
            await_listener(port)
            for name, depth in WORKLOADS:
                load = f"-h 127.0.0.1 -p {port} -n {REQUESTS} -c {CLIENTS} -r {KEYS} -P {depth} -t {name} -q"
                before = cpu_nanoseconds(server.pid)
                client = paired.pinned(["redis-benchmark", *load.split()], 1)
                subprocess.run(client, capture_output=True, timeout=RUN_SECONDS, check=True)
                figures[f"{name}, {depth} deep"] = (cpu_nanoseconds(server.pid) - before) / REQUESTS
        finally:
            server.kill()
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=paired.positive, default=5)
    paired.add_json_option(parser)
    parser.add_argument("servers", type=paired.contestant, nargs=2, metavar="NAME=COMMAND")
    args = parser.parse_intermixed_args()
    runs = paired.take_turns(dict(args.servers), args.runs, measure)
    ours, peer = runs
    rows = [["CPU ns a request", ours, peer, "ratio"]]
    for figure in runs[ours][0]:
        times = (f"{paired.median(runs, name, figure):.0f}" for name in runs)
        rows.append([figure, *times, f"{paired.ratio(runs, ours, peer, figure):.2f}x"])
    paired.print_table(rows)
    if args.json:
        args.json.write_text(json.dumps(runs))


if __name__ == "__main__":
    main()
