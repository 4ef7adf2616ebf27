#!/usr/bin/env bash
# The kv example against redis-server. The arguments are those of bench/kvrace.py.
# debian: redis-server redis-tools=redis-benchmark
# uses: tools/lib/bench.sh
. tools/lib.sh
. tools/lib/bench.sh

build_for_bench examples/kv
redis-server --version | sed 's/ sha=.*//'
python3 bench/kvrace.py "kv=build/examples/kv --workers 1" "redis=redis-server --bind 127.0.0.1 --save ''" "$@"
