"""report_tests.py TESTLOG_JSON: describes a Meson test run on stderr, and prints "PASSED FAILED SKIPPED"."""

import json
import pathlib
import re
import sys

MINIMAL = re.compile(r"^(\d+) passed, (\d+) failed, (\d+) skipped$", re.MULTILINE)
CRITERION = re.compile(r"Tested: \d+ \| Passing: (\d+) \| Failing: (\d+)")
PROGRESS = re.compile(r"^\[(RUN |PASS)\].*\n", re.MULTILINE)


def count(result: str, output: str) -> tuple[int, int, int]:
    """A program that has no closing line of its own is one test."""
    ok = result == "OK"
    if found := MINIMAL.search(output):
        passed, failed, skipped = map(int, found.groups())
    elif found := CRITERION.search(output):
        passed, failed, skipped = int(found[1]), int(found[2]), output.count("[SKIP]")
    elif result == "SKIP":
        return 0, 0, 1
    else:
        passed, failed, skipped = int(ok), 0, 0
    return passed, failed if ok else max(failed, 1), skipped


def main() -> None:
    totals = [0, 0, 0]
    for line in pathlib.Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        run = json.loads(line)
        output = run.get("stdout", "") + run.get("stderr", "")
        counts = count(run["result"], output)
        totals = [total + more for total, more in zip(totals, counts, strict=True)]
        name = run["name"].rpartition(" / ")[2]
        print(f"{run['result']:<8}{name:<28}{sum(counts):>5} tests{run['duration']:>7.1f} s", file=sys.stderr)
        if counts[1]:
            print(PROGRESS.sub("", output), file=sys.stderr)
    print(*totals)


if __name__ == "__main__":
    main()
