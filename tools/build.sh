#!/usr/bin/env bash
# ./dev build: the library, the examples, the tests and the benchmarks, optimised, into build/.
# debian: libuv1-dev=libuv.pc libcriterion-dev=criterion.pc libcurl4-openssl-dev=libcurl.pc libhiredis-dev=hiredis.pc
# uses: tools/lib/meson.sh tools/lib/rust.sh tools/lib/ada.sh
. tools/lib.sh
. tools/lib/rust.sh
. tools/lib/ada.sh

[[ $# == 0 ]] || die "build takes no arguments"
install_needs "$0"
configure build -Dlibuv=enabled -Dexamples=true -Dtests=true -Dtest_runner=criterion -Dbench=true
compile build
build_echo_rust
build_echo_ada
