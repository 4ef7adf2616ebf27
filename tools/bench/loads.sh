#!/usr/bin/env bash
# Echo under other loads: 20,000 requests a second for latency, and ten times the connections for the same
# number of rounds. The arguments are those of bench/echorace.py.
# uses: tools/lib/bench.sh tools/lib/tokio.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/tokio.sh

build_for_bench examples/echo bench/echoload bench/floor_epoll
build_tokio
python3 bench/echorace.py --runs 7 --against epoll --against tokio \
    --load 100x200x1024@20000 --load 1000x5x1024 --load 10000x5x1024 \
    "epoll=build/bench/floor_epoll" \
    "tokio='$TOKIO/echo' 1" \
    "echo=build/examples/echo --port 0 --workers 1 --backend epoll" \
    "$@"
