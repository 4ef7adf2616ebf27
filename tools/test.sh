#!/usr/bin/env bash
# ./dev test [PART...]: runs tools/test/PART.sh, and closes with one line for them all.
. tools/lib.sh

select_parts 'tools/test/*.sh' "$@"
install_needs "${parts[@]}"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A part that tallies nothing is one test, and one that fails has at least one failure.
run_and_count() {
    local before=$failed_parts
    export DEV_TALLY
    DEV_TALLY=$work/$(part_name "$1")
    run_part "$1"
    if [[ $failed_parts != "$before" ]]; then
        grep -qsE '^[0-9]+ [1-9]' "$DEV_TALLY" || tally 0 1
    else
        [[ -s $DEV_TALLY ]] || tally 1 0
    fi
}

for part in "${parts[@]}"; do run_and_count "$part"; done
status=0
finish_parts || status=1
awk '{ passed += $1; failed += $2; skipped += $3 }
     END { printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""; exit failed > 0 }' "$work"/*
exit $status
