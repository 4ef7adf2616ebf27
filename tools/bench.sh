#!/usr/bin/env bash
# ./dev bench [NAME [ARGUMENT...]]: runs tools/bench/NAME.sh, or each of them and then rewrites the measured
# part of docs/performance.md. What each prints, and its figures, stay in build/figures/.
# debian: python3
. tools/lib.sh

recorded() { "$@" | tee "${FIGURES%.json}.txt"; }

select_parts 'tools/bench/*.sh' "${@:1:1}"
install_needs "$0" "${parts[@]}"
mkdir -p build/figures
for part in "${parts[@]}"; do
    export FIGURES
    FIGURES=build/figures/$(part_name "$part").json
    PART_WRAPPER=recorded run_part "$part" "${@:2}"
done
finish_parts
[[ $# != 0 ]] || python3 -B bench/report.py build/figures docs
