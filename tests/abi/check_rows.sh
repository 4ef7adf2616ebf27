#!/usr/bin/env bash
# check_rows.sh LIBRARY TEST_ABI: every exported function has a row in the bad-input table.
# A missing row is only a warning, unless CI or REQUIRE_ROWS is set.
set -euo pipefail

functions() { nm -g "$1" | sed -nE "s/^[0-9a-f]+ [TDR] _?$2(msp_[a-z0-9_]+).*/\\1/p" | sort -u; }

exported=$(functions "$1" '')
missing=$(comm -23 <(echo "$exported") <(functions "$2" row_))
if [[ -z $exported ]]; then
    echo "$1 exports no function" >&2
    exit 1
elif [[ -n $missing ]]; then
    echo "These functions have no row in tests/abi/rows_*.c: ${missing//$'\n'/ }" >&2
    [[ -z ${CI:-}${REQUIRE_ROWS:-} ]] || exit 1
fi
