#!/usr/bin/env bash
# Our echo servers against a bare epoll loop and Tokio. The arguments are those of bench/echorace.py.
# uses: tools/lib/bench.sh tools/lib/tokio.sh tools/lib/rust.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/tokio.sh
. tools/lib/rust.sh

build_for_bench examples/echo examples/echo_fibers bench/echoload bench/floor_epoll
build_echo_rust
build_tokio
python3 bench/echorace.py --runs 25 --against epoll --against tokio --against echo \
    "epoll=build/bench/floor_epoll" \
    "tokio='$TOKIO/echo' 1" \
    "echo=build/examples/echo --port 0 --workers 1 --backend epoll" \
    "echo_fibers=build/examples/echo_fibers --port 0 --workers 1 --backend epoll" \
    "echo_rust=build/examples/echo_rust --port 0 --workers 1 --backend epoll" \
    "$@"
