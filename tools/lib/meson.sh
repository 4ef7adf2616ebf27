# shellcheck shell=bash
# Building with Meson.
# debian: gcc=cc libc6-dev=stdio.h meson ninja-build=ninja pkg-config

# configure FOLDER [OPTION...]: again each time, so that it finds what was installed since.
configure() {
    if [[ -f $1/build.ninja ]]; then
        quietly meson setup --reconfigure "$@"
        quietly ninja -C "$1" build.ninja # some versions of Meson leave it looking out of date
    else
        rm -rf "$1/meson-private" # what a failed attempt has left
        quietly meson setup "$@"
    fi
}

# compile FOLDER [TARGET...]: shows progress on a terminal, and elsewhere only warnings and errors.
compile() {
    if [[ -t 1 ]]; then
        ninja -j "$JOBS" -C "$@"
    else
        NINJA_STATUS='[ninja] ' ninja -j "$JOBS" -C "$@" | sed -E '/^(\[ninja\] |ninja: (Entering|no work))/d'
    fi
}

# build_library: the shared object alone, leaving the options of build/ as they are.
build_library() {
    configure build
    quietly meson compile -j "$JOBS" -C build mainspring:shared_library
}

# run_suite FOLDER [OPTION...]: builds, runs every test that Meson knows, and tallies them.
run_suite() {
    local status=0 log=$1/meson-logs/testlog.json counts
    compile "$1"
    rm -f "$log"
    REQUIRE_ROWS=1 meson test --no-rebuild --num-processes "$JOBS" -C "$@" >/dev/null || status=1
    counts=$(python3 tools/lib/report_tests.py "$log")
    # shellcheck disable=SC2086 # three numbers
    tally $counts
    return $status
}
