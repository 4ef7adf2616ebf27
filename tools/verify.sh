#!/usr/bin/env bash
# ./dev verify [PART...]: runs verify/PART/run.
. tools/lib.sh

select_parts 'verify/*/run' "$@"
install_needs "${parts[@]}"
for part in "${parts[@]}"; do run_part "$part"; done
finish_parts
