# shellcheck shell=bash
# Building Ada against the shared object in build/.
# debian: gnat=gnatbind gprbuild

# gprbuild_here PROJECT [OPTION...]: the objects go under build/ada.
gprbuild_here() {
    quietly gprbuild -q -p -j"$JOBS" -XMAINSPRING_LIBDIR="$PWD/build/abi" \
        -XMAINSPRING_ADA_BUILD="$PWD/build/ada" -P "$@"
}

build_echo_ada() {
    gprbuild_here examples/ada/examples.gpr
    mkdir -p build/examples
    cmp -s build/ada/examples/echo_ada build/examples/echo_ada ||
        cp -f build/ada/examples/echo_ada build/examples/echo_ada
}
