#!/usr/bin/env bash
# Installs the library as its guide says, then builds and runs the manual's C samples outside the checkout.
# debian: python3
# uses: tools/lib/meson.sh
. tools/lib.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
quietly meson setup "$work/build" --prefix "$work/prefix" --libdir lib
quietly meson install -C "$work/build"
export PKG_CONFIG_PATH=$work/prefix/lib/pkgconfig LD_LIBRARY_PATH=$work/prefix/lib

status=0
counts=$(python3 -B tests/manual/samples.py) || status=1
# shellcheck disable=SC2086 # two numbers
tally ${counts:-0 1}
exit $status
