"""Builds the explorer twice: around the sources as they are, and around a copy with the planted faults."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = ROOT / "build-schedules"

LAYERS = ("base", "sched", "sync")
TOPICS = (
    "args channel context mutex port promise protected queue runtime scope semaphore task ticket_lock time "
    "transaction"
)

FLAGS = (
    "-std=gnu11 -D_GNU_SOURCE -O2 -g1 -Wall -Wextra -fno-pie -fno-strict-aliasing -U_FORTIFY_SOURCE "
    "-fcf-protection=none -ffunction-sections -fdata-sections -DRUNQ_CAPACITY=4 -DOBJECT_CACHE_SLOTS=4 "
    "-I../abi/include -I../verify/schedules/explorer"
)
INSTRUMENTED = (
    "-fsanitize=thread --param=tsan-instrument-func-entry-exit=0 -fno-optimize-sibling-calls "
    "-include redirect.h"
)


class BuildError(Exception):
    pass


@dataclass
class Fault:
    number: int
    name: str
    scenario: str
    symptom: str
    edits: list[tuple[str, str, str]]  # file, old text, new text


def read_faults() -> list[Fault]:
    """faults.txt describes its own format."""
    faults: list[Fault] = []
    for entry in (HERE / "faults.txt").read_text().split("\n\n"):
        if entry.startswith("#"):
            continue
        name, scenario, symptom = entry.splitlines()[0].split(maxsplit=2)
        edits = re.findall(r"^in (\S+)\n- (.*)\n\+ (.*)$", entry, re.MULTILINE)
        if len(entry.splitlines()) != 1 + 3 * len(edits) or not edits:
            raise BuildError(f"faults.txt: cannot read the entry for {name}")
        faults.append(Fault(len(faults) + 1, name, scenario, symptom, edits))
    return faults


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def plant(faults: list[Fault]) -> None:
    """Every fault goes into one copy of core/, and is dormant unless `planted` has its number."""
    texts = {str(path.relative_to(ROOT)): path.read_text() for path in ROOT.glob("core/*/*.[ch]")}
    for fault in faults:
        for file, old, new in fault.edits:
            found = list(re.finditer(r"\s+".join(map(re.escape, old.split())), texts.get(file, "")))
            if len(found) != 1:
                raise BuildError(
                    f"faults.txt: {fault.name} needs this once in {file}, not {len(found)} times: {old}"
                )
            text, (start, end) = texts[file], found[0].span()
            changed = new.replace("FAULT", f"(planted == {fault.number})").replace("...", found[0][0])
            texts[file] = text[:start] + changed + text[end:]
    for file, text in texts.items():
        write_if_changed(BUILD / "planted" / file, text)


def ninja_file() -> str:
    lines = [
        f"rule cc\n  command = gcc {FLAGS} $flags -MMD -MF $out.d -c $in -o $out",
        "  depfile = $out.d\n  deps = gcc",
        "rule link\n  command = gcc -no-pie -Wl,--gc-sections,--wrap=lock_acquire_contended $in -o $out",
    ]

    def compiled(folder: str, base: str, sources: list[Path], flags: str) -> list[str]:
        names = [str(source.relative_to(ROOT)) for source in sorted(sources)]
        for name in names:
            more = " -DDEFINES_OBJECTS" if name == "core/base/object.c" else ""
            lines.append(f"build {folder}/{name}.o: cc {base}/{name}\n  flags = {flags}{more}")
        return [f"{folder}/{name}.o" for name in names]

    engine = [*HERE.glob("explorer/*.c"), ROOT / "core/os/switch.c"]
    common = compiled("objects", "..", engine, "-I../core")
    topics = [ROOT / f"abi/{topic}.c" for topic in TOPICS.split()]
    common += compiled("objects", "..", topics, f"-I../core {INSTRUMENTED}")
    core = [path for layer in LAYERS for path in ROOT.glob(f"core/{layer}/*.c")]
    scenarios = list(HERE.glob("scenarios/*.c"))
    # Only scenarios that call inline functions of the core can meet a fault in their own code.
    white_box = [path for path in scenarios if path.stem in ("base", "runq")]
    others = [path for path in scenarios if path not in white_box]
    common += compiled("objects", "..", others, f"-I../core {INSTRUMENTED}")
    for name, base in (("shipped", ".."), ("faulty", "planted")):
        flags = f"-I{base}/core {INSTRUMENTED}" + (" -w" if base == "planted" else "")
        objects = compiled(name, base, core, flags) + compiled(name, "..", white_box, flags)
        lines.append(f"build {name}/explore: link {' '.join(common + objects)}")
    return "\n".join(lines) + "\n"


def program(faulty: bool) -> Path:
    return BUILD / ("faulty" if faulty else "shipped") / "explore"


def build(faults: list[Fault], faulty: bool, jobs: int) -> None:
    if faulty:
        plant(faults)
    write_if_changed(BUILD / "build.ninja", ninja_file())
    targets = ["shipped/explore", *(["faulty/explore"] if faulty else [])]
    command = ["ninja", "--quiet", "-C", os.fspath(BUILD), f"-j{jobs}", *targets]
    if subprocess.run(command, check=False).returncode != 0:
        raise BuildError("the explorer does not build")
