"""Proves core/containers with Frama-C's WP, and then checks that the proofs can fail.

    prove.py [WORD...]    runs the checks whose names contain any of the words, or all

The prover is limited by steps, not by time, so a busy machine changes no verdict. Nothing is cached.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from faults import CONTRADICTION, MAP_FAULTS, SORT_FAULTS, Fault

ROOT = Path(__file__).resolve().parents[2]
CONTAINERS = Path("core/containers")
STEPS = 400_000
SMOKE_STEPS = 20_000
SECONDS = 600  # only a backstop

# The functions whose contracts are taken on trust, or proved in another unit.
WITHOUT_BODY = {"host_entropy", "hash_word", "multiply", "less", "lesser", "greater"}


class CheckError(Exception):
    pass


@dataclass(frozen=True)
class Unit:
    files: tuple[str, ...]
    define: str = ""
    options: tuple[str, ...] = ()


def sorts(element: str) -> Unit:
    return Unit(("verify/proofs/any_order.c",), f"-DELEMENT={element}")


def instance(name: str) -> Unit:
    functions = f"less,lesser,greater,sort_{name}" + (",rank" if name == "f64" else "")
    return Unit((f"{CONTAINERS}/sort_{name}.c",), options=("-wp-fct", functions))


# With +ref, the table's header is a variable of its own, which nothing that it points to overlaps.
MAP = Unit((f"{CONTAINERS}/map_words.h", f"{CONTAINERS}/map_slots.c"), options=("-wp-model", "Typed+ref"))
MAP_ARITHMETIC = Unit((f"{CONTAINERS}/map_place.h",), "-DPROVING_ARITHMETIC", ("-wp-fct", "tag_of,place_of"))
NOT_ARITHMETIC = ("-wp-skip-fct", "tag_of,place_of")


def wp(root: Path, unit: Unit, steps: int, *options: str) -> str:
    command = [
        *("frama-c", "-machdep", "gcc_x86_64", f"-cpp-extra-args=-Icore -Iabi/include {unit.define}"),
        *unit.files,
        *("-wp", "-wp-rte", "-wp-no-warn-memory-model", "-wp-cache", "none", "-wp-par", "1"),
        *("-wp-prover", "cvc4", "-wp-steps", str(steps)),
        *("-wp-timeout", str(SECONDS), "-wp-smoke-timeout", str(SECONDS)),
        *unit.options,
        *options,
    ]
    # Frama-C believes PWD.
    environment = {**os.environ, "PWD": str(root)}
    done = subprocess.run(
        command,
        cwd=root,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise CheckError(done.stdout)
    return done.stdout


def score(output: str) -> tuple[int, int]:
    found = re.search(r"Proved goals: +(\d+) / (\d+)", output)
    if not found or int(found[2]) == 0:
        raise CheckError(f"no goal was tried\n{output}")
    return int(found[1]), int(found[2])


def all_proved(output: str) -> int:
    """A warning counts as a failure: it is how WP says that it has assumed or skipped something."""
    proved, goals = score(output)
    if proved != goals or "Warning" in output:
        raise CheckError("\n".join(line for line in output.splitlines() if ": Valid" not in line))
    return goals


def prove(unit: Unit, *options: str) -> str:
    output = wp(ROOT, unit, STEPS, *options)
    steps = re.search(r"CVC4.* \((\d+)\)", output.rpartition("Proved goals")[2])
    return f"{all_proved(output)} goals" + (f", the hardest in {steps[1]} steps" if steps else "")


def smoke_options(*options: str) -> tuple[str, ...]:
    """WP cannot select the smoke tests, only leave out everything else."""
    others = [
        "requires",
        "ensures",
        "exits",
        "assigns",
        "assert",
        "invariant",
        "variant",
        "terminates",
        "decreases",
        "lemma",
    ]
    return ("-wp-smoke-tests", "-wp-prop=" + ",".join(f"-@{kind}" for kind in others), *options)


def smoke(unit: Unit, *options: str) -> str:
    """No precondition, invariant or callee's contract lets the prover derive false."""
    return f"{all_proved(wp(ROOT, unit, SMOKE_STEPS, *smoke_options(*options)))} smoke tests"


def wp_with(fault: Fault, unit: Unit, steps: int, *options: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for part in (CONTAINERS, Path("core/base"), Path("abi/include"), Path("verify/proofs")):
            shutil.copytree(ROOT / part, root / part)
        file = root / CONTAINERS / fault.file
        source = file.read_text()
        if source.count(fault.right) != 1:
            raise CheckError(f"{fault.file} no longer has this exactly once: {fault.right!r}")
        file.write_text(source.replace(fault.right, fault.wrong))
        return wp(root, unit, steps, "-wp-fct", fault.function, *options)


def plant(fault: Fault, unit: Unit) -> str:
    output = wp_with(fault, unit, STEPS, f"-wp-prop={fault.goal}")
    broken = re.search(r"Goal (\w+) : (Unknown|Step limit|Stepout)", output)
    if not broken:
        raise CheckError(f"the fault broke no goal\n{output}")
    return f"breaks {broken[1]}"


def contradict() -> str:
    output = wp_with(CONTRADICTION, sorts("int64_t"), SMOKE_STEPS, *smoke_options())
    if not re.search(r"\[Failed\] Smoke-test", output):
        raise CheckError(f"the smoke tests saw nothing\n{output}")
    return "fails a smoke test"


def assume_nothing() -> str:
    for file in [*(ROOT / CONTAINERS).glob("*.[ch]"), *(ROOT / "verify/proofs").glob("*.c")]:
        source = file.read_text()
        for annotation in re.findall(r"/\*@.*?\*/|//@[^\n]*", source, re.DOTALL):
            if found := re.search(r"\b(axiom|admit|inductive|assumes)\b", annotation):
                raise CheckError(f"{file.name} has `{found[1]}`")
        for name in re.findall(r"/\*@(?:(?!\*/).)*\*/\n\w[\w *]*?(\w+)\([^{;]*\);", source, re.DOTALL):
            if name not in WITHOUT_BODY:
                raise CheckError(f"{file.name} gives {name} a contract and no body")
    return "no axiom, no admitted goal"


def checks() -> dict[str, Callable[[], str]]:
    """The longest come first, so that the processors finish together."""
    wide = sorts("int64_t")
    return {
        "source": assume_nothing,
        "proof: sorts of 64-bit words, in any order": partial(prove, wide),
        "proof: sorts of 32-bit words, in any order": partial(prove, sorts("int32_t")),
        "proof: map, with any hash": partial(prove, MAP, *NOT_ARITHMETIC),
        "smoke: sorts": partial(smoke, wide),
        "smoke: map": partial(smoke, MAP, *NOT_ARITHMETIC),
        **{f"fault: {fault.name}": partial(plant, fault, wide) for fault in SORT_FAULTS},
        **{f"fault: {fault.name}": partial(plant, fault, MAP) for fault in MAP_FAULTS},
        f"fault: {CONTRADICTION.name}": contradict,
        **{f"proof: sort_{n}": partial(prove, instance(n)) for n in ("i64", "u64", "i32", "u32", "f64")},
        # WP leaves lemmas out of any run that picks or skips functions.
        "proof: the map's lemmas": partial(prove, MAP, "-wp-prop=@lemma"),
        "proof: homes and tags": partial(prove, MAP_ARITHMETIC),
    }


def run(name: str, check: Callable[[], str]) -> bool:
    start = time.monotonic()
    try:
        print(f"ok    {name}: {check()} ({time.monotonic() - start:.0f} s)", flush=True)
    except CheckError as error:
        print(f"FAIL  {name}\n{error}", flush=True)
        return False
    return True


def main(words: list[str]) -> int:
    chosen = {name: check for name, check in checks().items() if not words or any(w in name for w in words)}
    if not chosen:
        sys.exit("no check has such a name; there are:\n" + "\n".join(checks()))
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WHY3CONFIG"] = f"{folder}/why3.conf"
        subprocess.run(["why3", "config", "detect"], check=True, capture_output=True)
        with ThreadPoolExecutor(int(os.environ.get("JOBS") or os.cpu_count() or 1)) as pool:
            results = list(pool.map(run, chosen, chosen.values()))
    print(f"proofs: {sum(results)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
