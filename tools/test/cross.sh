#!/usr/bin/env bash
# Compiles and links the whole library, with kqueue, for macOS and FreeBSD. Nothing is run.
# pypi: ziglang==0.17.0
. tools/lib.sh

export ZIG_GLOBAL_CACHE_DIR=$DEV_TOOLS/zig ZIG_LOCAL_CACHE_DIR=$DEV_TOOLS/zig
mkdir -p build-cross
status=0
for target in aarch64-macos x86_64-macos x86_64-freebsd; do
    link=()
    [[ $target == *-macos ]] || link=("-Wl,-z,defs" "-Wl,--version-script=abi/mainspring.map")
    if python3 -m ziglang cc -target $target -std=gnu11 -D_GNU_SOURCE -DHAVE_KQUEUE -Icore -Iabi/include \
        -Wall -Wextra -Werror -O0 -g0 -fno-sanitize=all -fPIC -fvisibility=hidden -pthread -shared "${link[@]}" \
        core/*/*.c abi/*.c -o build-cross/$target; then
        echo "OK      $target"
        tally 1 0
    else
        echo "FAIL    $target"
        tally 0 1
        status=1
    fi
done
exit $status
