# shellcheck shell=bash
# The suite under a sanitizer. Its run-time options are in tests/support/runner_minimal.c.
# debian: libuv1-dev=libuv.pc
# uses: tools/lib/meson.sh

# configure_sanitized build-asan|build-tsan
configure_sanitized() {
    local sanitizers=address,undefined
    [[ $1 == build-asan ]] || sanitizers=thread
    configure "$1" -Db_sanitize="$sanitizers" -Dc_args=-fno-sanitize-recover=all -Doptimization=1 -Db_lundef=false \
        -Dlibuv=enabled -Dtests=true -Dtest_runner=minimal -Dexamples=true
}

# unrandomised COMMAND...: sanitizers older than GCC 14 and Clang 18 fail to start under the address
# randomisation of some kernels.
unrandomised() {
    if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}

# run_sanitized build-asan|build-tsan
run_sanitized() {
    configure_sanitized "$1"
    # shellcheck disable=SC2317,SC2329 # run_suite calls it
    meson() { unrandomised "$(type -P meson)" "$@"; }
    run_suite "$1"
}
