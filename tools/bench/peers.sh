#!/usr/bin/env bash
# The wider field: our echo on each back end beside plain libuv, Go, uvloop and asyncio.
# pypi: uvloop
# uses: tools/lib/bench.sh tools/lib/go.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/go.sh

build_for_bench examples/echo bench/echoload bench/floor_libuv
build_go
python3 -c 'import sys, uvloop; print("uvloop", uvloop.__version__ + ", Python", sys.version.split()[0])'
python3 bench/echorace.py --runs 7 --against echo --against libuv \
    "echo=build/examples/echo --port 0 --workers 1 --backend epoll" \
    "echo_on_libuv=build/examples/echo --port 0 --workers 1 --backend libuv" \
    "libuv=build/bench/floor_libuv" \
    "go='$GO/echo' 1" \
    "uvloop=python3 bench/peers/echo.py uvloop" \
    "asyncio=python3 bench/peers/echo.py asyncio" \
    "$@"
