#!/usr/bin/env bash
# The reader of the public headers agrees with the C compiler on constants, layouts and signatures.
# debian: python3 gcc=cc libc6-dev=stdio.h
. tools/lib.sh

compiles() { "${CC:-cc}" -std=gnu11 -Iabi/include -fsyntax-only -x c -; }

assertions=$(python3 -B tools/api/assertions.py)
compiles <<<"$assertions"
if compiles <<<"${assertions//MSP_PENDING == 1/MSP_PENDING == 2}" 2>/dev/null; then
    die "a wrong constant went unnoticed"
fi
