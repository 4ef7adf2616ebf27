#!/usr/bin/env bash
# The Python binding, its examples, and the samples in its guide. Any arguments are pytest's.
# pypi: pytest numpy
# uses: tools/lib/python.sh
. tools/lib.sh
. tools/lib/python.sh

build_library
use_built_library

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
python3 -m pytest -q "$@" | tee "$log" || status=1
counted() { tail -n 1 "$log" | grep -oE "[0-9]+ $1" | cut -d ' ' -f 1 || echo 0; }
tally "$(counted passed)" "$(counted failed)" "$(counted skipped)"
exit $status
