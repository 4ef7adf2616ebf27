#!/usr/bin/env bash
# Programs that were written against each release still work. The Ada and Python parts run their own.
# uses: tools/lib/lua.sh tools/lib/rust.sh
. tools/lib.sh
. tools/lib/lua.sh
. tools/lib/rust.sh

# shellcheck disable=SC2119 # no further targets
build_lua
for release in tests/released/*; do
    "${CC:-cc}" -std=c11 -Iabi/include "$release/program.c" -Lbuild/abi -lmainspring -Wl,-rpath,"$PWD/build/abi" \
        -o build/released
    build/released
    lua5.4 "$release/program.lua"
    cargo_linked run --quiet --manifest-path "$release/rust/Cargo.toml"
    tally 3 0
done
