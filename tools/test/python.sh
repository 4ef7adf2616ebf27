#!/usr/bin/env bash
# The Python binding, its examples, and the samples in its guide. Any arguments are pytest's.
# pypi: pytest numpy
# uses: tools/lib/python.sh tools/build.sh
. tools/lib.sh
. tools/lib/python.sh

configure build -Dexamples=true -Dtests=true
compile build tests/test_io
use_built_library

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
python3 -m pytest -q "$@" | tee "$log" || status=1
counted() { tail -n 1 "$log" | grep -oE "[0-9]+ $1" | cut -d ' ' -f 1 || echo 0; }
tally "$(counted passed)" "$(counted failed)" "$(counted skipped)"

# The echo server is held to the C one's tests.
printf '#!/bin/sh\nexec python3 ../../examples/python/echo.py "$@"\n' >build/examples/echo_python
chmod +x build/examples/echo_python
if quietly env ECHO_SERVER=echo_python build/tests/test_io --filter 'examples/a_server*'; then
    tally 1 0
else
    tally 0 1
    status=1
fi
exit $status
