#!/usr/bin/env bash
# ./dev bench [NAME [ARGUMENT...]]: runs tools/bench/NAME.sh, or each of them.
. tools/lib.sh

select_parts 'tools/bench/*.sh' "${@:1:1}"
install_needs "${parts[@]}"
for part in "${parts[@]}"; do run_part "$part" "${@:2}"; done
finish_parts
