"""Paired runs. Contestants take turns, and a ratio is the median of the run-by-run ratios, so that drift
of the machine cancels out."""

import argparse
import math
import os
import pathlib
import shlex
import statistics
from collections.abc import Callable, Iterable, Sequence

NOT_TIMES = ("bytes_", "sleep_")
"""Workloads of memory and lateness, which stay out of the mean."""

Figures = dict[str, float]
Runs = dict[str, list[Figures]]
"""Each contestant's figures, run by run."""


def contestant(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    if not name or not command.strip():
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=COMMAND")
    return name, shlex.split(command)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive number")
    return int(text)


def add_json_option(parser: argparse.ArgumentParser) -> None:
    """`./dev bench` names the file in FIGURES, for its report."""
    default = os.environ.get("FIGURES")
    parser.add_argument(
        "--json", type=pathlib.Path, default=default, metavar="FILE", help="for every run's figures"
    )


def pinned(command: Sequence[str], first: int, count: int = 1) -> list[str]:
    """The command, on `count` of our processors from the `first`. With too few, they are shared."""
    ours = sorted(os.sched_getaffinity(0))
    chosen = {ours[(first + i) % len(ours)] for i in range(count)}
    return ["taskset", "-c", ",".join(map(str, chosen)), *command]


def take_turns(commands: dict[str, list[str]], count: int, measure: Callable[[list[str]], Figures]) -> Runs:
    """The order rotates, so that nobody always runs first."""
    names = list(commands)
    runs: Runs = {name: [] for name in names}
    for run in range(count):
        for turn in range(len(names)):
            name = names[(run + turn) % len(names)]
            runs[name].append(measure(commands[name]))
    return runs


def median(runs: Runs, name: str, figure: str) -> float:
    return statistics.median(run[figure] for run in runs[name])


def ratio(runs: Runs, name: str, peer: str, figure: str) -> float:
    pairs = zip(runs[name], runs[peer], strict=True)
    return statistics.median(a[figure] / b[figure] if b[figure] else math.inf for a, b in pairs)


def geometric_mean(ratios: Iterable[float]) -> float:
    values = list(ratios)
    return math.pow(math.prod(values), 1 / len(values))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """The first row is the heading, and the first column names the others."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        figures = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True))
        print(name.ljust(widths[0]), *figures, sep="  ")
    print(flush=True)
