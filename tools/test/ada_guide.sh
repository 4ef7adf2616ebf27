#!/usr/bin/env bash
# Follows docs/ada.md as a new user would: installs into a new home, and there builds and runs each sample.
# debian: coreutils=timeout
# uses: tools/lib/meson.sh tools/lib/ada.sh
. tools/lib.sh

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir "$home/checkout" "$home/project"
cp -R meson.build meson_options.txt abi core bindings "$home/checkout"
rm -rf "$home/checkout/bindings/ada/build"

# Files go to the project, "sh" blocks to install.sh, and "console" blocks to commands.sh and expected.
awk -v home="$home" '
    /^```/ { kind = substr($0, 4); file = ""; next }
    kind == "sh" { print >(home "/install.sh") }
    kind == "ada" { if (!file) file = home "/project/" $2; print >file }
    kind == "console" { if (sub(/^\$ /, "")) print >(home "/commands.sh"); else print >(home "/expected") }
' docs/ada.md

cat >"$home/all.sh" <<'SCRIPT'
cd ~/checkout
. ~/install.sh >&2
cd ~/project
rm -rf ~/checkout
while read -r command; do eval "$command" </dev/null || exit; done <~/commands.sh >~/printed
SCRIPT
quietly env HOME="$home" timeout 900 bash -e "$home/all.sh"
diff "$home/expected" "$home/printed"
tally "$(wc -l <"$home/commands.sh")" 0
