#!/usr/bin/env bash
# files: *.sh
# debian: shellcheck
. tools/lib.sh

shellcheck --external-sources "$@"
