"""report.py FIGURES DOCS: rewrites the measured part of DOCS/performance.md, and its chart, from what
`./dev bench` has left in FIGURES."""

import json
import pathlib
import re
import statistics
import sys
from collections.abc import Iterator
from typing import NamedTuple

import chart
import paired

MARK = "<!-- ./dev bench writes the rest of this page. -->"
CPU = "server_cpu_ms"


class Target(NamedTuple):
    """Ratios to a peer, with the most that their geometric mean, and each of them, may be."""

    work: str
    peer: str
    ratios: list[float]
    mean: float
    each: float | None = None

    def row(self) -> list[str]:
        mean, worst = paired.geometric_mean(self.ratios), max(self.ratios)
        measured = f"{mean:.2f}" + (f", worst {worst:.2f}" if len(self.ratios) > 1 else "")
        wanted = f"{self.mean:.2f}" + (f", each {self.each:.2f}" if self.each else "")
        met = mean <= self.mean and worst <= (self.each or worst)
        return [self.work, self.peer, measured, wanted, "met" if met else "**missed**"]


def echo_ratios(loads: dict[str, paired.Runs], name: str, peer: str) -> list[float]:
    return [paired.ratio(runs, name, peer, CPU) for runs in loads.values()]


def micro_ratios(runs: paired.Runs, peer: str) -> list[float]:
    times = (figure for figure in runs[peer][0] if not figure.startswith(paired.NOT_TIMES))
    return [paired.ratio(runs, "mainspring", peer, figure) for figure in times]


def targets(folder: pathlib.Path) -> Iterator[Target]:
    data = {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
    echo = data["echo"]["loads"]
    yield Target("Echo, CPU", "Tokio", echo_ratios(echo, "echo", "tokio"), 0.95, 1.05)
    yield Target("Echo, CPU", "bare epoll", echo_ratios(echo, "echo", "epoll"), 1.08, 1.15)
    peak = paired.ratio(echo["10000x2x1024"], "echo", "tokio", "peak_mib")
    yield Target("Peak memory, 10,000 connections", "Tokio", [peak], 0.3)
    for workers, runs in data["micro"].items():
        yield Target(f"Futures, {workers}-worker", "Tokio", micro_ratios(runs, "tokio"), 0.6, 1.0)
    sleeping = paired.ratio(data["micro"]["1"], "mainspring", "tokio", "bytes_per_sleeping_task")
    yield Target("Memory of a sleeping task", "Tokio", [sleeping], 1.0)
    for workers, runs in data["micro"].items():
        yield Target(f"Fibers, {workers}-worker", "Go", micro_ratios(runs, "go"), 0.6, 1.0)
    yield Target("Echo on fibers, CPU", "echo on futures", echo_ratios(echo, "echo_fibers", "echo"), 1.1)
    yield Target("Echo in Ada, CPU", "echo in C", echo_ratios(data["ada"]["loads"], "echo_ada", "echo"), 1.15)
    yield Target("Echo in Rust, CPU", "echo in C", echo_ratios(echo, "echo_rust", "echo"), 1.15)
    python = echo_ratios(data["python"]["loads"], "echo.py", "uvloop")
    yield Target("Echo in Python, CPU", "uvloop", python, 0.9, 1.2)

    scaling = data["scaling"]["2"]
    for size in ("10us", "100ms"):
        percent = paired.median(scaling, "mainspring", f"compute_{size}_percent")
        yield Target(
            f"Compute tasks of {size.replace('us', ' µs').replace('ms', ' ms')}",
            "two threads",
            [percent / 100],
            1.08,
        )
    for thing in ("task", "timer"):
        growth = statistics.median(
            run[f"{thing}_of_1000000"] / run[f"{thing}_of_100000"] for run in scaling["mainspring"]
        )
        yield Target(f"A {thing} among 1,000,000", "among 100,000", [growth], 1.5)
    few, many = (paired.median(data["loads"]["loads"][f"{n}x5x1024"], "echo", CPU) / n for n in (1000, 10000))
    yield Target("A connection among 10,000", "among 1,000", [many / few], 1.5)


def main() -> None:
    folder, docs = map(pathlib.Path, sys.argv[1:])
    found = list(targets(folder))
    bars = [(f"{t.work} / {t.peer}", paired.geometric_mean(t.ratios), t.mean) for t in found]
    (docs / "performance.svg").write_text(chart.draw(bars))

    rows = [["Work", "Against", "Ratio", "Target", ""], ["---"] * 5, *(target.row() for target in found)]
    parts = [
        "## Ratios",
        "\n".join(f"| {' | '.join(row)} |" for row in rows),
        "![The ratios above](performance.svg)",
    ]
    parts.append("## All figures")
    for path in sorted(folder.glob("*.txt")):
        printed = re.sub(r"\n{3,}", "\n\n", path.read_text().strip())
        parts += [f"### {path.stem}", f"```text\n{printed}\n```"]
    page = docs / "performance.md"
    page.write_text("\n\n".join([page.read_text().partition(MARK)[0] + MARK, *parts]) + "\n")


if __name__ == "__main__":
    main()
