#!/usr/bin/env bash
# Futures against Tokio's tasks, and fibers against goroutines. The arguments are those of bench/microrace.py.
# uses: tools/lib/bench.sh tools/lib/tokio.sh tools/lib/go.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/tokio.sh
. tools/lib/go.sh

build_for_bench bench/micro
build_tokio
build_go
python3 bench/microrace.py "mainspring=build/bench/micro --workers" "tokio='$TOKIO/micro'" "go='$GO/micro'" "$@"
