# shellcheck shell=bash
# What every job and part starts with. They run from the project's root, and under macOS's bash 3.2 too.
set -eo pipefail

# Whatever is fetched or cached. Several clones can share one such folder.
export DEV_TOOLS=${DEV_TOOLS:-$PWD/.tools}
export PATH=$DEV_TOOLS/venv/bin:$PATH
JOBS=${JOBS:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

say() { printf 'dev: %s\n' "$*" >&2; }

die() {
    say "$@"
    exit 2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return
    printf '%s\n' "$output" >&2
    return 1
}

. tools/lib/packages.sh
. tools/lib/parts.sh
. tools/lib/meson.sh
