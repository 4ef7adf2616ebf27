#!/usr/bin/env bash
# Ada, Rust and Python share one runtime and one channel in one process. It fails on a wrong message.
# debian: python3
# uses: tools/lib/ada.sh tools/lib/rust.sh
. tools/lib.sh
. tools/lib/ada.sh
. tools/lib/rust.sh

[[ $# == 0 ]] || die "this demo takes no arguments"
build_library
gprbuild_here examples/polyglot/publisher.gpr
cargo_linked build --quiet --release --manifest-path examples/polyglot/transform/Cargo.toml

suffix=so
library=libmainspring.so.0
[[ $(uname) != Darwin ]] || suffix=dylib library=libmainspring.0.dylib
MAINSPRING_LIBRARY=build/abi/$library PYTHONPATH=bindings/python exec python3 -B examples/polyglot/main.py \
    "build/ada/polyglot/lib/libpublisher.$suffix" "$RUST_TARGET/release/libtransform.$suffix"
