"""Builds the ledger and its workloads with the library's own source, and runs them.

Then it plants each fault in a copy of the source, and requires the promise that it breaks to be reported.
With arguments (WORKLOAD, or all five that a failure prints) it runs only that.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMPILER = os.environ.get("CC", "cc")
FLAGS = ["-std=gnu11", "-D_GNU_SOURCE", "-O1", "-pthread", "-Icore", "-Iabi/include"]
SOURCES = [
    *(f"core/{layer}/*.c" for layer in ("base", "os", "sched")),
    "core/reactor/backend.c",
    "core/reactor/simulated.c",
    "core/sync/promise.c",
    "core/sync/broadcast.c",
    *(
        f"abi/{topic}.c"
        for topic in ("args", "base", "context", "promise", "runtime", "scope", "simulation", "task", "time")
    ),
    "verify/simulation/*.c",
]
SECONDS = 900  # a guard against a hang on a loaded machine, far above what a run takes


@dataclass(frozen=True)
class Fault:
    name: str
    workload: str
    promise: str
    file: str
    old: str
    new: str


FAULTS = [
    Fault(
        "an exchange swaps equal numbers",
        "fan-out",
        "S1",
        "core/sched/balance.c",
        "held > worker->longest_cycle ? held : worker->longest_cycle",
        "held",
    ),
    Fault(
        "overflow takes the older half",
        "bursts",
        "S1",
        "core/sched/balance.c",
        "int count = runq_shed(&worker->queue, tasks);",
        "append(&worker->runtime->global, tasks, runq_steal(&worker->queue, tasks)); int count = -1;",
    ),
    Fault(
        "the exchange is skipped", "yielders", "S1", "core/sched/worker.c", "worker_exchange(worker);", ";"
    ),
    Fault(
        "the exchange comes only every ten cycles",
        "swell",
        "S1",
        "core/sched/runtime.c",
        "9 * runtime->worker_count / (runtime->worker_count + 1)",
        "10",
    ),
    Fault(
        "the exchange overlooks pinned fibers",
        "pinned",
        "S1",
        "core/sched/worker.c",
        "worker->cycles += pinned != 0;",
        "pinned = 0;",
    ),
    Fault(
        "a wake during the task's own poll is dropped",
        "mixed",
        "S5",
        "core/sched/poll.c",
        "!cx_disown(cx)",
        "(atomic_fetch_and(&cx->state, ~(uint32_t)CX_OWNED), false)",
    ),
    Fault(
        "a timer that is no longer wanted stays set",
        "mixed",
        "S2|S5",
        "core/sched/poll.c",
        "timer_disarm(&cx->timer, cx->runtime);",
        ";",
    ),
    Fault(
        "a cancelled future is polled",
        "mixed",
        "S3",
        "core/sched/poll.c",
        "!(state & CX_CANCELLED) || task->cx.shields",
        "true",
    ),
    Fault(
        "a failed task is dropped twice",
        "mixed",
        "S4",
        "core/sched/task.c",
        "task->drop(task->state);",
        "for (int i = 0; i <= (task->outcome == MSP_FAILED); i++) task->drop(task->state);",
    ),
]


def compile_file(source: Path, output: Path) -> Path:
    subprocess.run([COMPILER, *FLAGS, "-c", source, "-o", output], cwd=ROOT, check=True)
    return output


def link(objects: dict[str, Path], program: Path) -> Path:
    subprocess.run([COMPILER, "-pthread", *objects.values(), "-o", program], check=True)
    return program


def is_caught(fault: Fault, objects: dict[str, Path], folder: Path) -> bool:
    text = (ROOT / fault.file).read_text(encoding="utf-8")
    if text.count(fault.old) != 1:
        print(f"STALE   {fault.name}: {fault.file} does not have `{fault.old}` exactly once")
        return False
    copy = folder / "planted.c"
    copy.write_text(text.replace(fault.old, fault.new), encoding="utf-8")
    program = link({**objects, fault.file: compile_file(copy, folder / "planted.o")}, folder / "planted")
    run = subprocess.run(
        [program, fault.workload], capture_output=True, text=True, timeout=SECONDS, check=False
    )
    caught = run.returncode == 1 and run.stdout.startswith(
        tuple(f"BROKEN {promise}:" for promise in fault.promise.split("|"))
    )
    print(f"{'caught ' if caught else 'MISSED '} {fault.name}: {run.stdout.strip().removeprefix('BROKEN ')}")
    return caught


def main() -> int:
    if not shutil.which(COMPILER):
        sys.exit(f"there is no C compiler named {COMPILER}")
    files = sorted(str(path.relative_to(ROOT)) for pattern in SOURCES for path in ROOT.glob(pattern))
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        folder = Path(name)
        built = pool.map(
            lambda file: compile_file(ROOT / file, folder / f"{file.replace('/', '_')}.o"), files
        )
        objects = dict(zip(files, built, strict=True))
        status = subprocess.run(
            [link(objects, folder / "check"), *sys.argv[1:]], timeout=SECONDS, check=False
        )
        if status.returncode or sys.argv[1:]:
            return int(status.returncode != 0)
        missed = [fault for fault in FAULTS if not is_caught(fault, objects, folder)]
        return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
