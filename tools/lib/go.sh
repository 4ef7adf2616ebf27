# shellcheck shell=bash
# The Go peers.
# debian: golang-go=go

GO=$DEV_TOOLS/peers/go

build_go() {
    local name
    for name in echo micro; do go build -o "$GO/$name" "bench/peers/go/$name.go"; done
    go version
}
