#!/usr/bin/env bash
# The sorts and the map against their C, C++ and Rust peers. The argument is sort or map; default both.
# debian: g++ pkg-config libabsl-dev=absl_flat_hash_map.pc rustc-web|rustc=rustc
# uses: tools/lib/bench.sh
. tools/lib.sh
. tools/lib/bench.sh

build_for_bench "abi/libmainspring.so.$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)"
out=build/bench/containers
mkdir -p "$out"
echo "$(g++ --version | sed 1q), Abseil $(pkg-config --modversion absl_flat_hash_map), $(rustc --version)"
rustc --edition 2021 -C opt-level=3 --crate-type cdylib bench/containers/rust_sort.rs --out-dir "$out"
read -ra abseil < <(pkg-config --cflags --libs absl_flat_hash_map)

for name in ${1:-sort map}; do
    [[ -f bench/containers/$name.cpp ]] || die "the containers' benchmarks are sort and map"
    g++ -std=c++17 -O2 -DNDEBUG -Wall -Wextra -Iabi/include "bench/containers/$name.cpp" -o "$out/$name" \
        -Lbuild/abi -lmainspring -L"$out" -lrust_sort "${abseil[@]}" -Wl,-rpath,"$PWD/build/abi:$PWD/$out"
    "$out/$name"
done
