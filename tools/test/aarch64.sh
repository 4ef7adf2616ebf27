#!/usr/bin/env bash
# The suite for AArch64 Linux under qemu-user. It is also the build that has libc and nothing else.
# debian: gcc-aarch64-linux-gnu=aarch64-linux-gnu-gcc qemu-user=qemu-aarch64
# debian: libc6-dev-arm64-cross=/usr/aarch64-linux-gnu/include/stdio.h
# uses: tools/lib/meson.sh
. tools/lib.sh

configure build-aarch64 --cross-file tools/test/aarch64.ini -Dlibuv=disabled -Dtests=true -Dtest_runner=minimal
run_suite build-aarch64
