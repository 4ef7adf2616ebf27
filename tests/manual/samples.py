"""Checks the manual. Prints how many checks passed and how many failed.

A C sample with a main function is built against the installed library, in an empty folder, and must print
the text block that follows it, if one does. Any other C sample must be a quotation from a source file, which
is built and run elsewhere. A link within the project must lead somewhere.
"""

import pathlib
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
SAMPLE = re.compile(r"^```c\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
BUILD = "cc -Wall -Werror sample.c $(pkg-config --cflags --libs mainspring) -o sample && ./sample"


def fault_of_program(code: str, expected: str | None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "sample.c").write_text(code)
        done = subprocess.run(
            ["sh", "-c", BUILD], cwd=folder, capture_output=True, text=True, timeout=120, check=False
        )
    if done.returncode or expected not in (None, done.stdout):
        return f"exit code {done.returncode}, with this output:\n{done.stdout}{done.stderr}"
    return ""


def fault_of_quotation(code: str) -> str:
    sources = (path for folder in ("examples", "tests") for path in (ROOT / folder).rglob("*.c"))
    return "" if any(code in path.read_text() for path in sources) else "neither a program nor a quotation"


def fault_of_link(page: pathlib.Path, link: str) -> str:
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    if not target.exists():
        return f"no such file: {link}"
    titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else []
    anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]
    return f"no such heading: {link}" if anchor and anchor not in anchors else ""


def check(page: pathlib.Path) -> Iterator[tuple[int, str]]:
    """Each check's place in the page, and its fault if it has one."""
    text = page.read_text()
    for sample in SAMPLE.finditer(text):
        whole = "int main(" in sample[1]
        yield (
            sample.start(),
            fault_of_program(sample[1], sample[2]) if whole else fault_of_quotation(sample[1]),
        )
    prose = re.sub(r"```.*?```|`[^`\n]*`", lambda code: " " * len(code[0]), text, flags=re.DOTALL)
    for link in re.finditer(r"\]\((?!https?:)([^) ]+)\)", prose):
        if fault := fault_of_link(page, link[1]):
            yield link.start(), fault


def main() -> int:
    passed = failed = 0
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        for place, fault in check(page):
            if fault:
                line = page.read_text().count("\n", 0, place) + 1
                print(f"{page.relative_to(ROOT)}:{line}: {fault}", file=sys.stderr)
            passed += not fault
            failed += bool(fault)
    print(passed, failed)
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
