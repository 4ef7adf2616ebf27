#!/usr/bin/env bash
# The Ada binding's tests, each in a process of its own; its raw layer against C; and its echo server.
# debian: python3 coreutils=timeout
# debian: libcriterion-dev=criterion.pc
# uses: tools/lib/meson.sh tools/lib/ada.sh
. tools/lib.sh
. tools/lib/ada.sh

configure build -Dexamples=true -Dtests=true
compile build tests/test_io
build_echo_ada
gprbuild_here bindings/ada/tests/tests.gpr

SCRATCH=$(mktemp -d)
export SCRATCH
trap 'rm -rf "$SCRATCH"' EXIT
passed=0
failed=0

attempt() {
    if quietly "${@:2}"; then
        passed=$((passed + 1))
    else
        say "FAILED: $1"
        failed=$((failed + 1))
    fi
}

raw_layer_matches_c() {
    python3 -B tools/api/ada_probes.py "$SCRATCH" &&
        "${CC:-cc}" -Iabi/include -o "$SCRATCH/c_probe" "$SCRATCH/c_probe.c" &&
        gprbuild_here "$SCRATCH/probe.gpr" -aP bindings/ada &&
        "$SCRATCH/c_probe" >"$SCRATCH/c.txt" &&
        "$SCRATCH/ada_probe" | diff -b "$SCRATCH/c.txt" -
}

released_program_works() {
    gprbuild_here tests/released/0.1/ada/released.gpr -aP bindings/ada &&
        timeout 120 build/ada/released/released
}

tests=build/ada/tests/run_tests
names=$("$tests")
for name in $names; do attempt "$name" timeout 20 "$tests" "$name"; done
attempt "the raw layer matches C" raw_layer_matches_c
attempt "the program written for 0.1 still works" released_program_works
attempt "echo_ada behaves as echo does" env ECHO_SERVER=echo_ada build/tests/test_io --filter 'examples/a_server*'

say "$passed passed, $failed failed"
tally $passed $failed
[[ $failed == 0 ]]
