#!/usr/bin/env bash
# The suite under ThreadSanitizer, on each back end.
# uses: tools/lib/sanitize.sh
. tools/lib.sh
. tools/lib/sanitize.sh

run_sanitized build-tsan
