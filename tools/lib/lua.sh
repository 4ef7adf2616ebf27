# shellcheck shell=bash
# The Lua module, built in build/.
# debian: swig lua5.4 liblua5.4-dev=lua5.4.pc
# uses: tools/lib/meson.sh

# build_lua [TARGET...]: builds the module and those targets, and lets `require` find it.
build_lua() {
    configure build -Dlua=true -Dexamples=true
    compile build lua "$@"
    export LUA_PATH="$PWD/bindings/swig/lua/?.lua;;" LUA_CPATH="$PWD/build/bindings/swig/?.so;;"
    unset LUA_PATH_5_4 LUA_CPATH_5_4
}
