"""Searches every Spin model beside this file completely, and shows that each planted fault is caught.

usage: verify/models/run [--trail] [MODEL[/CHECK or /FAULT] ...]

A model describes itself, in lines of its header comment:

    @mirrors core/sync/gate.c serve vacate
        Functions that the model stands for. Each must still be defined in that file.
    @check NAME [-DMACRO[=VALUE] ...] [ltl=CLAIM] [fair]
        A search that must finish and find nothing. Without `ltl` it looks for failed assertions and
        deadlocks. With it, it looks for failed assertions and runs that break the claim; `fair` admits
        only weakly fair runs. Claims go inside `#ifdef LTL`, since any claim hides deadlocks.
    @fault MACRO CHECK TEXT
        CHECK again with MACRO defined. It must fail with TEXT in the verifier's message, such as
        "acceptance cycle", "invalid end state" or a name in an assertion.

Every model needs at least one of each. --trail prints the steps that lead to each error.
"""

from __future__ import annotations

import argparse
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]

MAX_DEPTH = 2_000_000
MAX_MEGABYTES = 4096
MAX_SECONDS = 600

# The verifier says "errors: 0" after each of these too.
CUT_SHORT = re.compile(
    r"max search depth too small|Search not completed|out of memory|MEMLIM|VECTORSZ|too many \w+|Interrupted"
)


class ModelError(Exception):
    """A model that cannot be read or built."""


@dataclass(frozen=True)
class Search:
    model: Path
    name: str
    macros: tuple[str, ...] = ()
    claim: str | None = None
    fair: bool = False
    expected: str | None = None  # for a planted fault
    depth: int = MAX_DEPTH

    @property
    def title(self) -> str:
        return f"{self.model.stem}/{self.name}"


@dataclass(frozen=True)
class Verdict:
    passed: bool
    summary: str
    detail: str = ""


def check_mirrors(path: str, functions: list[str]) -> None:
    if not functions or not (ROOT / path).is_file():
        raise ModelError(f"@mirrors needs a file and its functions, not '{path}'")
    source = (ROOT / path).read_text()
    for function in functions:
        if not re.search(rf"^(?:\w.*[ *])?{re.escape(function)}\(", source, re.MULTILINE):
            raise ModelError(f"it mirrors {function}, which is not in {path}")


def read_check(model: Path, name: str, words: list[str]) -> Search:
    search = Search(model, name)
    for word in words:
        if word.startswith("-D"):
            search = replace(search, macros=(*search.macros, word))
        elif word.startswith("ltl="):
            search = replace(search, claim=word[4:], macros=(*search.macros, "-DLTL"))
        elif word == "fair":
            search = replace(search, fair=True)
        else:
            raise ModelError(f"@check {name} has the unknown word '{word}'")
    if search.fair and not search.claim:
        raise ModelError(f"@check {name} is fair, but has no claim")
    return search


def read_model(model: Path) -> list[Search]:
    header, _, body = model.read_text().partition("*/")
    searches: dict[str, Search] = {}
    seen = set()
    for directive, text in re.findall(r"^[ /*]*@(\w+)(.*)$", header, re.MULTILINE):
        name, *words = text.split() or [""]
        seen.add(directive)
        if not name or name in searches:
            raise ModelError(f"@{directive} needs a name of its own, not '{name}'")
        if directive == "mirrors":
            check_mirrors(name, words)
        elif directive == "check":
            searches[name] = read_check(model, name, words)
        elif directive == "fault":
            check = searches.get(words[0]) if words[1:] else None
            if not check or check.expected or not re.search(rf"\b{re.escape(name)}\b", body):
                raise ModelError(f"@fault {name} needs an earlier check, a text, and a use in the model")
            macros = (*check.macros, f"-D{name}")
            searches[name] = replace(check, name=name, macros=macros, expected=" ".join(words[1:]))
        else:
            raise ModelError(f"there is no directive @{directive}")
    for missing in sorted({"mirrors", "check", "fault"} - seen):
        raise ModelError(f"its header has no @{missing}")
    claims = {search.claim for search in searches.values() if search.claim}
    for odd in sorted(claims ^ set(re.findall(r"^\s*ltl\s+(\w+)", body, re.MULTILINE))):
        raise ModelError(f"the claim {odd} must be both defined and checked")
    return list(searches.values())


def execute(command: list[str], folder: str) -> str:
    done = subprocess.run(
        command,
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=MAX_SECONDS,
        check=False,
    )
    if done.returncode != 0:
        raise ModelError(f"{command[0]} ended with {done.returncode}:\n{done.stdout}")
    return done.stdout


def judge(search: Search, output: str) -> Verdict:
    errors = re.search(r"errors: (\d+)", output)
    states = re.search(r"([\d.e+]+) states, stored", output)
    if not errors or not states:
        return Verdict(False, "the verifier gave no result", output)
    if not search.claim and not re.search(r"invalid end states\s+\+", output):
        return Verdict(False, "a claim outside #ifdef LTL hides deadlocks", output)
    count = f"{int(float(states[1])):>11,} states"
    error = re.search(r"^pan:\d+: (.*?)(?: \(at depth \d+\))?$", output, re.MULTILINE)
    if error:
        if search.expected and search.expected in error[1]:
            return Verdict(True, f"{count}  caught: {search.expected}")
        wanted = f", not '{search.expected}'" if search.expected else ""
        return Verdict(False, f"{count}  {error[1]}{wanted}")
    if CUT_SHORT.search(output) or errors[1] != "0":
        return Verdict(False, f"{count}  the search was cut short", output)
    if search.expected:
        return Verdict(False, f"{count}  the planted fault was not caught")
    return Verdict(True, f"{count}  complete")


def run(search: Search, trail: bool) -> Verdict:
    # Optimising takes longer than a search that stops at its first error.
    compiler = ["gcc", "-w", "-O0" if search.expected else "-O1", f"-DMEMLIM={MAX_MEGABYTES}"]
    verifier = ["./pan", "-n", f"-m{search.depth}", "-w22"]
    if search.claim:
        verifier += ["-a", "-N", search.claim]
    else:
        compiler.append("-DSAFETY")
    if search.fair:
        # Partial-order reduction is not sound for fairness in every model.
        compiler += ["-DNFAIR=4", "-DNOREDUCE"]
        verifier.append("-f")
    with tempfile.TemporaryDirectory(prefix="mainspring-model-") as folder:
        shutil.copytree(search.model.parent, folder, dirs_exist_ok=True)
        try:
            execute(["spin", *search.macros, "-a", search.model.name], folder)
            execute([*compiler, "-o", "pan", "pan.c"], folder)
            verdict = judge(search, execute(verifier, folder))
            if trail and any(Path(folder).glob("*.trail")):
                steps = execute(["spin", *search.macros, "-t", "-p", "-g", search.model.name], folder)
                verdict = replace(verdict, detail=steps)
        except ModelError as error:
            return Verdict(False, "it could not be searched", str(error))
        except subprocess.TimeoutExpired:
            return Verdict(False, f"the search was cut short after {MAX_SECONDS} s")
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--trail", action="store_true")
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()

    searches = []
    for model in sorted(FOLDER.glob("*.pml")):
        if arguments.names and model.stem not in {name.partition("/")[0] for name in arguments.names}:
            continue
        try:
            searches += read_model(model)
        except ModelError as error:
            sys.exit(f"{model.name}: {error}")
    for name in arguments.names:
        if not any(name in (search.model.stem, search.title) for search in searches):
            sys.exit(f"there is no model or search '{name}'")
    if arguments.names:
        searches = [search for search in searches if {search.model.stem, search.title} & {*arguments.names}]
    if not searches:
        sys.exit("there is no model")

    # The runner's own planted fault, since this rests on the verifier's wording.
    if not arguments.names and "cut short" not in run(replace(searches[0], depth=2), trail=False).summary:
        sys.exit(f"{searches[0].title} was searched to depth 2 only, and that went unnoticed")

    failed = 0
    width = max(len(search.title) for search in searches)
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        verdicts = pool.map(lambda search: run(search, arguments.trail), searches)
        for search in searches:
            verdict = next(verdicts)
            failed += not verdict.passed
            print(
                f"{'ok  ' if verdict.passed else 'FAIL'} {search.title:<{width}} {verdict.summary}",
                flush=True,
            )
            if verdict.detail:
                print(verdict.detail, flush=True)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"{usage.ru_utime + usage.ru_stime:.0f} s of processor time")
    print(f"models: {len(searches) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
