"""Searches the schedules of every scenario, and shows that every planted fault is caught."""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from build import BuildError, Fault, build, program, read_faults

RANDOM_SCHEDULES = 3000
MOST_SCHEDULES = 20_000_000  # in one exhaustive pass

# Scenarios, with bounds, that are small enough to search without the shortcuts as well.
COMPARED = {
    "each_task_leaves_the_run_queue_once": 2,
    "a_stale_handle_never_reaches_the_slots_next_object": 2,
    "a_cancelled_waiter_hands_the_mutex_on": 2,
    "a_wake_during_a_poll_is_not_lost": 2,
    "a_timeout_racing_a_post_loses_no_permit": 2,
}


@dataclass
class Scenario:
    group: str
    name: str
    bound: int


Verdict = tuple[bool, str]


def scenarios() -> list[Scenario]:
    listing = subprocess.run([program(False)], capture_output=True, text=True, check=True).stdout
    rows = map(str.split, listing.splitlines())
    found = [Scenario(Path(file).stem, name, int(bound)) for file, name, bound in rows]
    return sorted(found, key=lambda scenario: (scenario.group, scenario.name))


def explore(
    name: str, fault: Fault | None, *command: object, most: int = MOST_SCHEDULES
) -> tuple[str, dict[str, str]]:
    """Returns the output, and its closing lines by their first word."""
    arguments = [program(fault is not None), name, fault.number if fault else 0, most, *command]
    done = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, check=False)
    fields = dict(re.findall(r"^(failure|schedules?) (.*)$", done.stdout, re.MULTILINE))
    if done.returncode != 0:
        fields.setdefault("failure", f"crash: the explorer ended with status {done.returncode}")
        fields.setdefault("schedule", "-")
    return done.stdout, fields


def with_places(text: str, faulty: bool) -> str:
    """Replaces each address of code with its line, and the lines into which that was inlined."""
    addresses = sorted(set(re.findall(r"\b0x[0-9a-f]+\b", text)))
    if not addresses:
        return text
    calls = "\n".join(hex(max(int(address, 16) - 1, 0)) for address in addresses)
    command = ["addr2line", "-a", "-i", "-s", "-e", str(program(faulty))]
    answer = subprocess.run(command, input=calls, capture_output=True, text=True, check=True).stdout
    chains = [re.findall(r"^\S+:\d+", part, re.MULTILINE) for part in re.split(r"(?m)^0x.*$", answer)[1:]]
    places = dict(zip(addresses, (" < ".join(chain) for chain in chains), strict=True))
    return re.sub(r"\b0x[0-9a-f]+\b", lambda match: places[match[0]], text)


def failure(name: str, fault: Fault | None, fields: dict[str, str]) -> str:
    reason = with_places(fields["failure"], fault is not None)
    again = f"verify/schedules/run {fault.name if fault else name} --replay {fields['schedule']}"
    return f"{reason}\n    {again}"


def search(scenario: Scenario, options: argparse.Namespace) -> Verdict:
    bound = scenario.bound + options.deeper
    _, fields = explore(scenario.name, None, "search", bound, options.random, options.seed)
    title = f"{scenario.group:<12} {scenario.name:<66}"
    if "failure" in fields:
        return False, f"{title} FAILED\n    {failure(scenario.name, None, fields)}"
    return True, f"{title} bound {bound} {int(fields['schedules']):>9,} + {options.random:,} random"


def catch(fault: Fault, scenario: Scenario, options: argparse.Namespace) -> Verdict:
    """The exhaustive search has to find the fault, with its symptom, and its schedule has to replay it."""
    _, fields = explore(scenario.name, fault, "search", scenario.bound, 0, options.seed)
    title = f"{'planted':<12} {fault.name:<66}"
    if "failure" not in fields:
        return False, f"{title} NOT CAUGHT by {scenario.name}"
    symptom = fields["failure"].partition(":")[0]
    if symptom not in fault.symptom.split(", "):
        return False, f"{title} NOT A {fault.symptom}\n    {failure(scenario.name, fault, fields)}"
    if explore(scenario.name, fault, "replay", fields["schedule"])[1] != fields:
        return False, f"{title} DOES NOT REPLAY\n    {failure(scenario.name, fault, fields)}"
    details = f"\n    {failure(scenario.name, fault, fields)}" if fault.name in options.names else ""
    return True, f"{title} caught: {symptom}{details}"


def compare(name: str, bound: int) -> Verdict:
    _, fields = explore(name, None, "compare", bound)
    title = f"{'shortcuts':<12} {name:<66}"
    if "failure" in fields:
        return False, f"{title} FAILED\n    {failure(name, None, fields)}"
    few, many, states = map(int, fields["schedules"].split())
    return True, f"{title} bound {bound} {few:>9,} reach the {states:,} final states of all {many:,}"


def cut_short() -> Verdict:
    _, fields = explore("each_task_leaves_the_run_queue_once", None, "search", 2, 0, 0, most=10)
    noticed = "cut short" in fields.get("failure", "")
    return noticed, f"{'planted':<12} {'a search that is cut short':<66} {'caught' if noticed else 'PASSED'}"


def replay(name: str, faults: list[Fault], schedule: str) -> int:
    fault = next((fault for fault in faults if fault.name == name), None)
    output, fields = explore(fault.scenario if fault else name, fault, "replay", schedule)
    print(with_places(output, fault is not None), end="")
    return int("failure" in fields)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="verify/schedules/run", description=__doc__)
    parser.add_argument(
        "names", nargs="*", help="scenarios, their files' names, faults, planted or shortcuts"
    )
    parser.add_argument("--deeper", type=int, default=0, metavar="N", help="add N to each bound")
    parser.add_argument("--random", type=int, default=RANDOM_SCHEDULES, metavar="N", help="for each scenario")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--replay", metavar="SCHEDULE", help="run one schedule, and print its steps")
    options = parser.parse_args()
    if options.replay and len(options.names) != 1:
        parser.error("--replay needs one scenario or fault")
    return options


def main() -> int:
    options = parse_arguments()

    def wanted(*names: str) -> bool:
        return not options.names or any(name in options.names for name in names)

    faults = read_faults()
    build(faults, wanted("planted", *(fault.name for fault in faults)), options.jobs)
    known = {scenario.name: scenario for scenario in scenarios()}
    groups = {scenario.group for scenario in known.values()}
    names = {*known, *groups, *(fault.name for fault in faults), "planted", "shortcuts"}
    if unknown := ({*options.names} - names) | ({*COMPARED, *(f.scenario for f in faults)} - {*known}):
        raise BuildError(f"there is no {', '.join(sorted(unknown))}")
    if options.replay:
        return replay(options.names[0], faults, options.replay)

    checks: list[Callable[[], Verdict]] = []
    checks += [partial(search, s, options) for s in known.values() if wanted(s.name, s.group)]
    checks += [partial(catch, f, known[f.scenario], options) for f in faults if wanted(f.name, "planted")]
    checks += [cut_short] if wanted("planted") else []
    checks += [partial(compare, *entry) for entry in COMPARED.items() if wanted("shortcuts")]
    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for passed, line in pool.map(lambda check: check(), checks):
            print(line, flush=True)
            failed += not passed
    print(f"{len(checks) - failed} passed, {failed} failed; seed {options.seed}")
    return int(failed != 0)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except BuildError as error:
        sys.exit(str(error))
