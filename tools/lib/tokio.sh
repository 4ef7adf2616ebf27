# shellcheck shell=bash
# The Tokio peers, on the newest release. Debian 12's own cargo is too old for that.
# debian: cargo-web|cargo=cargo ca-certificates=/etc/ssl/certs

TOKIO=$DEV_TOOLS/peers/release

build_tokio() {
    local manifest=(--quiet --manifest-path bench/peers/tokio/Cargo.toml)
    cargo update "${manifest[@]}" || say "could not look for a newer Tokio"
    cargo build "${manifest[@]}" --release --jobs "$JOBS" --target-dir "${TOKIO%/*}"
    echo "Tokio $(cargo pkgid "${manifest[@]}" tokio | sed 's/.*[@:]//'), $(rustc --version)"
}
