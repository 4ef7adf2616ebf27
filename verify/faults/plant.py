"""plant.py LIST: plants each fault in the list, and fails unless its test catches it.

The faulty file is compiled and linked by the build's own commands, into a folder of its own.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

# A short soak is enough to see a leak in every connection.
ENVIRONMENT = {**os.environ, "SOAK_SECONDS": "6"}
PATIENCE_FOR_A_HANG = {"FAULTS_PATIENCE": "3"}


@dataclass
class Fault:
    name: str
    folder: Path
    program: str
    test: str
    sign: str
    file: Path
    old: str
    new: str


def read_faults(path: Path) -> list[Fault]:
    faults = []
    for entry in re.sub(r"(?m)^#.*\n", "", path.read_text()).strip().split("\n\n"):
        name, where, file, old, new = entry.split("\n")
        program, test, sign = where.split("  ")
        folder, program = program.split("/", 1)
        faults.append(Fault(name, Path(folder), program, test, sign, Path(file), old[1:], new[1:]))
    return faults


def with_output(command: str, output: Path) -> list[str]:
    words = shlex.split(command)
    words[words.index("-o") + 1] = str(output)
    if "-MF" in words:
        words[words.index("-MF") + 1] = f"{output}.d"
    return words


def build(fault: Fault, work: Path) -> Path:
    pattern = r"\s+".join(map(re.escape, fault.old.split()))
    text, count = re.subn(pattern, lambda _: fault.new, fault.file.read_text())
    if count != 1:
        sys.exit(f"{fault.name}: {fault.file} has '{fault.old.strip()}' {count} times, and not once")
    source, faulty, program = work / fault.file.name, work / "faulty.o", work / "program"
    source.write_text(text)

    units = json.loads((fault.folder / "compile_commands.json").read_text())
    unit = next(u for u in units if u["file"] == f"../{fault.file}" and u["output"].startswith("abi/"))
    compiling = [
        str(source) if word == unit["file"] else word for word in with_output(unit["command"], faulty)
    ]
    subprocess.run([*compiling, "-w"], cwd=fault.folder, check=True)

    link = subprocess.check_output(
        ["ninja", "-t", "commands", "-s", fault.program], cwd=fault.folder, text=True
    )
    linking = with_output(link, program)
    linking[linking.index(unit["output"])] = str(faulty)
    subprocess.run(linking, cwd=fault.folder, check=True)
    return program


def is_caught(fault: Fault) -> bool:
    with tempfile.TemporaryDirectory() as work:
        result = subprocess.run(
            [build(fault, Path(work)), "--filter", fault.test],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**ENVIRONMENT, "TMPDIR": work, **(PATIENCE_FOR_A_HANG if "hung" in fault.sign else {})},
            text=True,
            check=False,
        )
    caught = result.returncode == 1 and re.search(fault.sign, result.stdout) is not None
    print(f"{'caught' if caught else 'NOT CAUGHT'} by {fault.test}: {fault.name}", flush=True)
    if not caught:
        print(result.stdout)
    return caught


def main() -> int:
    verdicts = [is_caught(fault) for fault in read_faults(Path(sys.argv[1]))]
    print(f"{sum(verdicts)} of {len(verdicts)} planted faults were caught")
    return 0 if verdicts and all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
