#!/usr/bin/env bash
# The suite under Criterion, against the optimised library, on each back end that is built in.
# uses: tools/build.sh
. tools/lib.sh

tools/build.sh
run_suite build
