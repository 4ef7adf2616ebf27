#!/usr/bin/env bash
# The echo demo, against the server that is written in Lua.
# uses: tools/lib/lua.sh
. tools/lib.sh
. tools/lib/lua.sh

build_lua examples/demo
exec build/examples/demo examples/lua/echo.lua "$@"
