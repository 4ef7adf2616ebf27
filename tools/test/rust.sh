#!/usr/bin/env bash
# The Rust crates, the example and the guide's programs; and the safe crate again on each other back end.
# debian: coreutils=timeout libcriterion-dev=criterion.pc
# uses: tools/lib/rust.sh
. tools/lib.sh
. tools/lib/rust.sh

log=$RUST_TARGET/test.log
status=0

# Shows the output only after a failure, and tallies it.
cargo_test() {
    cargo_linked test --no-fail-fast --manifest-path "$RUST_WORKSPACE" \
        --config "target.'cfg(all())'.runner = 'timeout 300'" "$@" >"$log" 2>&1 || {
        cat "$log"
        status=1
    }
    # shellcheck disable=SC2046 # three numbers
    tally $(awk '/^test result:/ { p += $4; f += $6; s += $8 } END { print p + 0, f + 0, s + 0 }' "$log")
}

configure build -Dexamples=true -Dtests=true
compile build tests/test_io
mkdir -p "$RUST_TARGET"
unset MAINSPRING_BACKEND
cargo_test
others=$("$RUST_TARGET/debug/echo_rust" --help | sed -n 's/.*one of: [a-z]*//p')
for backend in ${others/simulated/}; do
    MAINSPRING_BACKEND=$backend cargo_test --test all
done

# The C server's own tests.
cp "$RUST_TARGET/debug/echo_rust" build/examples/echo_rust_debug
if quietly env ECHO_SERVER=echo_rust_debug build/tests/test_io --filter 'examples/a_server*'; then
    tally 1 0
else
    status=1
fi
exit $status
