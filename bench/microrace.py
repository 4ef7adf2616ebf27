"""Pairs our scheduler workloads with the peers'. Linux only.

Each program takes a number of workers as its last argument, and prints a "name value" line for each
workload: nanoseconds an operation, unless the name says otherwise. Less is better. The first is ours.
"""

import argparse
import functools
import json
import subprocess

import paired

RUN_SECONDS = 600


def measure(workers: int, command: list[str]) -> paired.Figures:
    whole = paired.pinned([*command, str(workers)], 0, workers)
    done = subprocess.run(whole, stdout=subprocess.PIPE, text=True, timeout=RUN_SECONDS, check=False)
    if done.returncode:
        raise SystemExit(f"{command[0]}: exit code {done.returncode}")
    return {name: float(value) for name, value in map(str.split, done.stdout.splitlines())}


def print_pair(runs: paired.Runs, ours: str, peer: str, title: str) -> None:
    rows = [[title, ours, peer, "ratio"]]
    times = []
    for figure in runs[peer][0]:
        if figure not in runs[ours][0]:
            raise SystemExit(f"{ours} does not report {figure}, which {peer} does")
        ratio = paired.ratio(runs, ours, peer, figure)
        rows.append(
            [figure, *(f"{paired.median(runs, n, figure):.1f}" for n in (ours, peer)), f"{ratio:.2f}x"]
        )
        if not figure.startswith(paired.NOT_TIMES):
            times.append(ratio)
    paired.print_table(
        [*rows, ["geometric mean of the times", "", "", f"{paired.geometric_mean(times):.2f}x"]]
    )


def print_unpaired(runs: paired.Runs, ours: str, peers: list[str], title: str) -> None:
    alone = [figure for figure in runs[ours][0] if all(figure not in runs[peer][0] for peer in peers)]
    if alone:
        paired.print_table([[title, ours], *([f, f"{paired.median(runs, ours, f):.2f}"] for f in alone)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=paired.positive, default=5)
    parser.add_argument("--workers", type=paired.positive, action="append", help="by default 1, then 2")
    paired.add_json_option(parser)
    parser.add_argument("programs", type=paired.contestant, nargs="+", metavar="NAME=COMMAND")
    args = parser.parse_intermixed_args()
    programs = dict(args.programs)
    ours, *peers = programs

    print(f"Medians of {args.runs} paired runs, in nanoseconds unless the name says otherwise.\n", flush=True)
    results = {}
    for workers in args.workers or [1, 2]:
        runs = results[workers] = paired.take_turns(programs, args.runs, functools.partial(measure, workers))
        title = f"workers: {workers}"
        for peer in peers:
            print_pair(runs, ours, peer, title)
        print_unpaired(runs, ours, peers, title)
    if args.json:
        args.json.write_text(json.dumps(results))


if __name__ == "__main__":
    main()
