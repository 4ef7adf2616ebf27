# shellcheck shell=bash
# Building Rust against the shared object in build/. Debian 12's own cargo cannot read today's registry.
# debian: cargo-web|cargo=cargo ca-certificates=/etc/ssl/certs
# uses: tools/lib/meson.sh

RUST_TARGET=$PWD/build/rust
RUST_WORKSPACE=bindings/rust/Cargo.toml

# cargo_linked COMMAND [ARGUMENT...]: what it links loads build/abi's library, wherever it is run from.
cargo_linked() {
    local flags=-Clink-arg=-Wl,-rpath,$PWD/build/abi
    MAINSPRING_LINK=installed PKG_CONFIG_PATH=$PWD/build/meson-uninstalled \
        CARGO_TARGET_DIR=$RUST_TARGET CARGO_BUILD_JOBS=$JOBS CARGO_INCREMENTAL=${CARGO_INCREMENTAL:-0} \
        CARGO_ENCODED_RUSTFLAGS=$flags CARGO_ENCODED_RUSTDOCFLAGS=$flags$'\x1f-Dwarnings' cargo "$@"
}

# build_echo_rust: after the library.
build_echo_rust() {
    cargo_linked build --quiet --release --manifest-path "$RUST_WORKSPACE" --bin echo_rust
    mkdir -p build/examples
    rm -f build/examples/echo_rust # it may be running
    cp "$RUST_TARGET/release/echo_rust" build/examples/
}

# guide_block LANGUAGE: the first block of code in that language in the guide.
guide_block() {
    awk -v fence='^ *```' -v language="$1" \
        'inside && $0 ~ fence { exit } inside { print } $0 ~ fence language { inside = 1 }' docs/rust.md
}
