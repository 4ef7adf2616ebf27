#!/usr/bin/env bash
# The suite under AddressSanitizer, with its leak check, and UndefinedBehaviorSanitizer, on each back end.
# uses: tools/lib/sanitize.sh
. tools/lib.sh
. tools/lib/sanitize.sh

run_sanitized build-asan
