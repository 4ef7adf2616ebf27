#!/usr/bin/env bash
# The Python echo server against streams on uvloop and on asyncio. The arguments are bench/echorace.py's.
# pypi: uvloop
# uses: tools/lib/bench.sh tools/lib/python.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/python.sh

build_for_bench examples/echo bench/echoload
use_built_library
python3 -c 'import sys, uvloop; print("uvloop", uvloop.__version__ + ", Python", sys.version.split()[0])'
python3 bench/echorace.py --runs 7 --against uvloop \
    "uvloop=python3 bench/peers/echo.py uvloop" \
    "asyncio=python3 bench/peers/echo.py asyncio" \
    "echo.py=python3 examples/python/echo.py --port 0 --workers 1 --backend epoll" \
    "$@"
