#!/usr/bin/env bash
# Idle subscribers, the ticket lock, cancelled waits and sleeping fibers. The arguments are those of
# bench/syncrace.py. A million fibers need about 5 GiB.
# uses: tools/lib/bench.sh
. tools/lib.sh
. tools/lib/bench.sh

build_for_bench bench/sync
python3 bench/syncrace.py build/bench/sync "$@"
