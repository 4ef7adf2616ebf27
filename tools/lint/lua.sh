#!/usr/bin/env bash
# files: *.lua
# debian: lua-check=luacheck
. tools/lib.sh

quietly luacheck --no-config --no-color --quiet --std lua54 --max-line-length 120 "$@"
