#!/usr/bin/env bash
# clang-tidy, with Clang's own warnings. A header is checked through the files that include it.
# files: *.c
# debian: clang-tidy
# uses: tools/lib/lint_build.sh
. tools/lib.sh
. tools/lib/lint_build.sh

configure_for_lint
only_built "$@" | xargs -r -n 4 -P "$JOBS" clang-tidy --quiet -p build-lint \
    --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wno-ignored-optimization-argument 2>&1 |
    sed -E '/^[0-9]+ warnings? (and [0-9]+ errors? )?generated\.$/d'
