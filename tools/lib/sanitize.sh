# shellcheck shell=bash
# The suite under a sanitizer. Its run-time options are in tests/support/runner_minimal.c.
# debian: libuv1-dev=libuv.pc
# uses: tools/lib/meson.sh

# run_sanitized FOLDER SANITIZERS
run_sanitized() {
    configure "$1" -Db_sanitize="$2" -Dc_args=-fno-sanitize-recover=all -Doptimization=1 -Db_lundef=false \
        -Dlibuv=enabled -Dtests=true -Dtest_runner=minimal -Dexamples=true
    # Sanitizers older than GCC 14 and Clang 18 fail to start under the address randomisation of some kernels.
    if setarch -R true 2>/dev/null; then
        # shellcheck disable=SC2317,SC2329 # run_suite calls it
        meson() { setarch -R "$(type -P meson)" "$@"; }
    fi
    run_suite "$1"
}
