#!/usr/bin/env bash
# Computation against plain threads, ten times the tasks and timers, overload and rescue, on two workers.
# The arguments are those of bench/microrace.py.
# uses: tools/lib/bench.sh
. tools/lib.sh
. tools/lib/bench.sh

build_for_bench bench/scaling
python3 bench/microrace.py --workers 2 "mainspring=build/bench/scaling --workers" "$@"
