#!/usr/bin/env bash
# The oldest Rust that the crates claim builds them and the example, and runs the guide's first program.
# It is rustup's if that has it, or else Debian 12's, unpacked beside whichever Rust is installed.
# uses: tools/lib/rust.sh
. tools/lib.sh
. tools/lib/rust.sh

oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' bindings/rust/mainspring/Cargo.toml)
root=$DEV_TOOLS/rust-$oldest
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

debian_has_it() { is_debian && [[ $(apt-cache madison rustc) == *" $oldest."* ]]; }

unpack_debian() {
    install_debian libllvm14 libgit2-1.5 libcurl3-gnutls
    [[ ! -d $root ]] || return 0
    (cd "$work" && quietly apt-get download cargo rustc "libstd-rust-$oldest" libstd-rust-dev)
    for package in "$work"/*.deb; do dpkg-deb -x "$package" "$work/root"; done
    mkdir -p "$DEV_TOOLS"
    mv "$work/root" "$root"
}

if rustc=$(RUSTUP_AUTO_INSTALL=0 rustup which --toolchain "$oldest" rustc 2>/dev/null); then
    tools=${rustc%/*}
elif debian_has_it; then
    unpack_debian
    tools=$root/usr/bin
    libraries=$(echo "$root"/usr/lib/*-linux-gnu)
else
    say "skipped: there is no Rust $oldest here; 'rustup toolchain install $oldest' gives one"
    tally 0 0 1
    exit 0
fi

build_library
quietly cargo new --edition 2021 "$work/hello"
echo "mainspring = { path = '$PWD/bindings/rust/mainspring' }" >>"$work/hello/Cargo.toml"
guide_block rust >"$work/hello/src/main.rs"
mkdir -p "$work/hello/src/bin/echo" "$work/hello/.cargo"
cp examples/rust/src/echo.rs "$work/hello/src/bin/echo/main.rs"
cp examples/rust/src/server.rs "$work/hello/src/bin/echo/"

# So old a cargo can read neither today's registry nor today's lock file.
(cd "$work/hello" && quietly cargo vendor && rm Cargo.lock)
printf '%s\n' '[source.crates-io]' 'replace-with = "vendor"' '[source.vendor]' 'directory = "vendor"' \
    >"$work/hello/.cargo/config.toml"

export PATH=$tools:$PATH RUSTC=$tools/rustc LD_LIBRARY_PATH=$PWD/build/abi${libraries:+:$libraries}
export MAINSPRING_LINK=installed PKG_CONFIG_PATH=$PWD/build/meson-uninstalled
cd "$work/hello"
[[ $(rustc --version) == "rustc $oldest."* ]] || die "this is not Rust $oldest: $(rustc --version)"
quietly cargo build --offline --jobs "$JOBS"
[[ $(target/debug/hello) == "the sum is 285" ]] || die "the guide's first program went wrong"
