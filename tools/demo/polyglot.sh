#!/usr/bin/env bash
# Ada, Rust and Python share one runtime and one channel in one process. It fails on a wrong message.
# uses: tools/lib/ada.sh tools/lib/rust.sh tools/lib/python.sh
. tools/lib.sh
. tools/lib/ada.sh
. tools/lib/python.sh
. tools/lib/rust.sh

[[ $# == 0 ]] || die "this demo takes no arguments"
build_library
gprbuild_here examples/polyglot/publisher.gpr
cargo_linked build --quiet --release --manifest-path examples/polyglot/transform/Cargo.toml

suffix=so
[[ $(uname) != Darwin ]] || suffix=dylib
use_built_library
exec python3 -B examples/polyglot/main.py \
    "build/ada/polyglot/lib/libpublisher.$suffix" "$RUST_TARGET/release/libtransform.$suffix"
