#!/usr/bin/env bash
# The Lua binding on each back end, with its example and its guide; then installed; then Perl, from the same file.
# debian: perl libperl-dev
# uses: tools/lib/lua.sh
. tools/lib.sh
. tools/lib/lua.sh

# shellcheck disable=SC2119 # no further targets
build_lua
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0

for backend in $(lua5.4 -e 'print(require("mainspring_raw").msp_backends())'); do
    [[ $backend != simulated ]] || continue # it has no real sockets, and the tests that want it name it
    counts=$(MAINSPRING_BACKEND=$backend lua5.4 bindings/swig/tests/run.lua) || status=1
    say "$backend: ${counts/ / passed, } failed"
    # shellcheck disable=SC2086 # two numbers
    tally ${counts:-0 1}
done

installed() {
    local module
    quietly meson install -C build --no-rebuild --destdir "$work/root" || return
    module=$(find "$work/root" -name mainspring_raw.so)
    LD_LIBRARY_PATH=$(dirname "$(find "$work/root" -name 'libmainspring.so.0')") \
    LUA_CPATH="${module%/*}/?.so" LUA_PATH="${module%/lib/lua/*}/share/lua/5.4/?.lua" \
        lua5.4 -e 'local msp = require "mainspring"; msp.run(msp.now)'
}

# shellcheck disable=SC2046 # Perl's flags are words
perl_calls_the_library() {
    swig -perl5 -Werror -includeall -ignoremissing -Iabi/include -o "$work/raw.c" bindings/swig/mainspring.i &&
        "${CC:-cc}" -shared -fPIC $(perl -MExtUtils::Embed -e ccopts) -Iabi/include -o "$work/mainspring_raw.so" \
            "$work/raw.c" -Lbuild/abi -lmainspring -Wl,-rpath,"$PWD/build/abi" &&
        quietly perl -I"$work" bindings/swig/tests/smoke.pl
}

fail() {
    say "$1"
    tally 0 1
    status=1
}

if installed; then tally 1 0; else fail "the installed module does not run"; fi
if perl_calls_the_library; then tally 1 0; else fail "Perl does not call the library"; fi
exit $status
