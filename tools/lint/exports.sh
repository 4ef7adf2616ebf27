#!/usr/bin/env bash
# The shared object exports the functions that the public headers declare, each with a version, and no more.
# files: abi/*
# debian: binutils=nm
# uses: tools/lib/lint_build.sh
. tools/lib.sh
. tools/lib/lint_build.sh

configure_for_lint
version=$(meson introspect --projectinfo build-lint | sed -E 's/^[^[]*"version": "([^"]*)".*/\1/')
library=abi/libmainspring.so.$version
compile build-lint "$library"
symbols=$(nm -D --defined-only --with-symbol-versions "build-lint/$library" | cut -d ' ' -f 2-)

if grep -vE '^(T msp_[a-z0-9_]+@@?MAINSPRING_[0-9.]+|A MAINSPRING_[0-9.@A-Z_]+)$' <<<"$symbols"; then
    say "those symbols are not versioned msp_ functions"
    exit 1
fi

declared=$("${CC:-cc}" -Iabi/include -E -P abi/include/mainspring.h | tr '\n;' ' \n' |
    sed -nE 's/.*visibility\("default"\)\)\)[^(]*(msp_[a-z0-9_]+) *\(.*/\1/p' | sort -u)
if ! diff <(echo "$declared") <(sed -nE 's/^T ([^@]*).*/\1/p' <<<"$symbols" | sort -u); then
    say "those functions are only declared in mainspring.h (<) or only exported (>)"
    exit 1
fi
