# shellcheck shell=bash
# Running the Python binding from the checkout.
# debian: python3
# uses: tools/lib/meson.sh

# use_built_library: after the library is built in build/.
use_built_library() {
    local name=libmainspring.so.0
    [[ $(uname) != Darwin ]] || name=libmainspring.0.dylib
    export MAINSPRING_LIBRARY=$PWD/build/abi/$name PYTHONPATH=$PWD/bindings/python
}
