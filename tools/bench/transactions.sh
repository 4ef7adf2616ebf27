#!/usr/bin/env bash
# The cost of an uncontended transaction for each variable, up to 100,000, beside a pthread mutex for each.
# uses: tools/lib/bench.sh
. tools/lib.sh
. tools/lib/bench.sh

build_for_bench bench/transactions
build/bench/transactions
