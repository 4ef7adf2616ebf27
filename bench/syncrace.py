"""Runs each workload of bench/micro/sync.c in a process of its own, and the times in pairs. Linux only."""

import argparse
import subprocess

import paired

RUN_SECONDS = 600
PAIRS = (
    ("publish_10000_idle_subscribers", "publish_1_idle_subscriber"),
    ("ticket_lock_8_threads", "pthread_mutex_8_threads"),
)
MEMORY = ("bytes_after_10m_cancelled_waits", "bytes_per_fiber_of_100000", "bytes_per_fiber_of_1000000")


def measure(command: list[str]) -> paired.Figures:
    """No figure means that this machine cannot run the workload, and the program has said why."""
    whole = paired.pinned(command, 0, 2)
    done = subprocess.run(whole, stdout=subprocess.PIPE, text=True, timeout=RUN_SECONDS, check=False)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)}: exit code {done.returncode}")
    return {"value": float(done.stdout.split()[1])} if done.stdout else {}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=paired.positive, default=5)
    parser.add_argument("program")
    args = parser.parse_args()

    print(f"Medians of {args.runs} paired runs on two processors.\n", flush=True)
    rows = [["nanoseconds an operation", "", "against", "", "ratio"]]
    for ours, peer in PAIRS:
        runs = paired.take_turns({name: [args.program, name] for name in (ours, peer)}, args.runs, measure)
        our_time, peer_time = (f"{paired.median(runs, name, 'value'):.1f}" for name in (ours, peer))
        rows.append([ours, our_time, peer, peer_time, f"{paired.ratio(runs, ours, peer, 'value'):.2f}x"])
    paired.print_table(rows)

    rows = [["memory", "bytes"]]
    for name in MEMORY:
        figures = measure([args.program, name])
        rows.append([name, f"{figures['value']:.0f}" if figures else "not measured"])
    paired.print_table(rows)


if __name__ == "__main__":
    main()
