#!/usr/bin/env bash
# The library still has all of the last release's ABI. abidiff compares the shared object. It knows nothing of
# constants, and cannot tell a struct's growth from other changes, so the compiler checks those in the headers.
# At a release, `DEV_NEW_BASELINE=1 ./dev lint abi` checks, and then replaces the baseline.
# files: abi/*
# debian: abigail-tools=abidiff python3
# uses: tools/lib/meson.sh
. tools/lib.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

configure build-abi -Doptimization=0 -Dlibuv=disabled
compile build-abi
abidw --no-corpus-path --no-comp-dir-path --no-show-locs --no-architecture --no-elf-needed --type-id-style hash \
    --exported-interfaces-only --drop-undefined-syms --out-file "$work/library.xml" build-abi/abi/libmainspring.so
python3 -B tools/api/assertions.py | sed -E '/sizeof\(msp_\w+_(options|report)\)/d' >"$work/headers.txt"

# kept FOLDER: whether this tree has all that the baseline in that folder has.
kept() {
    abidiff --no-added-syms --suppressions abi/baseline/growth.suppr "$1/library.xml" "$work/library.xml" &&
        "${CC:-cc}" -std=gnu11 -Iabi/include -fsyntax-only -x c "$1/headers.txt"
}

# caught FILE SED: with that change to a baseline, this tree must count as broken.
caught() {
    mkdir -p "$work/planted"
    cp "$work/library.xml" "$work/headers.txt" "$work/planted"
    sed -E "$2" "$work/$1" >"$work/planted/$1"
    ! kept "$work/planted" >/dev/null 2>&1 || die "a planted break went unnoticed: $2"
}

kept abi/baseline || die "that breaks programs which were built against the last release"
caught library.xml 's/msp_park/msp_parked/g'
caught library.xml "/<function-decl name='msp_sleep_until'/,/<return/{/name='time'/d;}"
caught headers.txt 's/MSP_PENDING == 1/MSP_PENDING == 9/'
caught headers.txt 's/(msp_task_options, name\) == )8/\116/'
[[ -z ${DEV_NEW_BASELINE:-} ]] || cp "$work/library.xml" "$work/headers.txt" abi/baseline
