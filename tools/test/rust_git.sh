#!/usr/bin/env bash
# The guide's first steps, outside the checkout: the crate comes from a git URL and builds the C sources.
# debian: git
# uses: tools/lib/rust.sh
. tools/lib.sh
. tools/lib/rust.sh

work=$(mktemp -d)
name=mainspring-test-$$
trap 'rm -rf "$work" "${CARGO_HOME:-$HOME/.cargo}"/git/{db,checkouts}/"$name"-*' EXIT

# The working tree, so that what is not committed yet is tested too.
git init -q "$work/$name"
git_copy=(git --git-dir "$work/$name/.git" --work-tree . -c user.name=test -c user.email=test@localhost)
"${git_copy[@]}" add --all
"${git_copy[@]}" commit -q --no-gpg-sign --no-verify -m "The working tree"

quietly cargo new "$work/hello"
guide_block toml | sed -n "s|/path/to/mainspring|$work/$name|p" >>"$work/hello/Cargo.toml"
guide_block rust >"$work/hello/src/main.rs"

# As on a machine that has neither the library nor pkg-config.
output=$(cd "$work/hello" && env -u MAINSPRING_LINK PKG_CONFIG=no-pkg-config cargo run --quiet --jobs "$JOBS")
[[ $output == "the sum is 285" ]] || die "the guide's first program printed: $output"
