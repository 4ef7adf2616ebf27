#!/usr/bin/env bash
# The demo starts the echo server, drives it, checks every byte and prints what it saw.
# uses: tools/lib/meson.sh
. tools/lib.sh

configure build -Dexamples=true
compile build examples/echo examples/demo
build/examples/demo build/examples/echo "$@"
echo
echo "Next: ./dev demo polyglot runs Ada, Rust and Python on one runtime."
