#!/usr/bin/env bash
# The Ada echo server against the C one. The arguments are those of bench/echorace.py.
# uses: tools/lib/bench.sh tools/lib/ada.sh
. tools/lib.sh
. tools/lib/bench.sh
. tools/lib/ada.sh

build_for_bench examples/echo bench/echoload
build_echo_ada
python3 bench/echorace.py --against echo \
    "echo=build/examples/echo --port 0 --workers 1" \
    "echo_ada=build/examples/echo_ada --port 0 --workers 1" \
    "$@"
