#!/usr/bin/env bash
# The compiler's warnings, as errors, with the optimiser on. Each public header must also stand alone.
# files: *.c *.h
# uses: tools/lib/lint_build.sh
. tools/lib.sh
. tools/lib/lint_build.sh

configure_for_lint
targets=()
for file in $(only_built "$@"); do targets+=("../$file^"); done
[[ ${#targets[@]} == 0 ]] || compile build-lint -k 0 "${targets[@]}"

for file; do
    [[ $file == abi/include/* ]] || continue
    "${CC:-cc}" -std=c99 -Iabi/include -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c "$file"
done
