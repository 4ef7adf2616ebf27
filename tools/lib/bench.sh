# shellcheck shell=bash
# What the benchmarks share.
# debian: python3 util-linux=taskset libuv1-dev=libuv.pc
# uses: tools/lib/meson.sh

# build_for_bench TARGET...: also says what the figures were measured on.
build_for_bench() {
    [[ $(uname) == Linux ]] || die "the benchmarks run on Linux only"
    configure build -Dlibuv=enabled -Dexamples=true -Dbench=true
    compile build "$@"
    echo "$(nproc) x $(sed -n '/^model name/{s/.*: //p;q;}' /proc/cpuinfo), $(uname -srm)"
}
