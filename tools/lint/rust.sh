#!/usr/bin/env bash
# Rust's layout, Clippy and the documentation's links. To mend the layout: rustfmt --edition 2021 FILE
# files: *.rs
# debian: rustfmt-web|rustfmt=rustfmt rust-web-clippy|rust-clippy=cargo-clippy
# uses: tools/lib/rust.sh
. tools/lib.sh
. tools/lib/rust.sh

status=0
files=()
workspaces=
for file; do
    [[ $(head -n 1 "$file") == '// Generated'* ]] || files+=("$file")
    # The peers in bench/ are only formatted: to check them would be to build Tokio.
    [[ $file == bench/* ]] ||
        workspaces+=" $(cd "${file%/*}" && cargo locate-project --workspace --message-format plain | sed "s|^$OLDPWD/||")"
done
[[ ${#files[@]} == 0 ]] || rustfmt --edition 2021 --check "${files[@]}" || status=1

# Nothing is linked, so the library need only be known to pkg-config.
[[ -z $workspaces ]] || configure build
for workspace in $(tr ' ' '\n' <<<"$workspaces" | sort -u); do
    cargo_linked clippy --quiet --all-targets --manifest-path "$workspace" -- -D warnings || status=1
    cargo_linked doc --quiet --no-deps --manifest-path "$workspace" || status=1
done
exit $status
