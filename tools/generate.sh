#!/usr/bin/env bash
# ./dev generate: rewrites every committed file that comes from the public headers.
# debian: python3
. tools/lib.sh

install_needs "$0"
exec python3 -B tools/api/generate.py "$@"
