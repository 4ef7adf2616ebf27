#!/usr/bin/env bash
# The example programs against real peers: kv with Redis's own tools, download with a local web server, and
# relay with a Redis server that is killed and restarted. Also fuzzes kv's parser.
# debian: redis-server redis-tools=redis-cli
# pypi: pytest pytest-timeout
# uses: tools/build.sh
. tools/lib.sh

configure build -Dlibuv=enabled -Dexamples=true
compile build examples/kv examples/download examples/relay
"${CC:-cc}" -std=gnu11 -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -Iexamples/c/kv \
    tests/programs/fuzz_resp.c examples/c/kv/resp.c -o build/fuzz_resp
build/fuzz_resp
python3 -B -m pytest -q -p no:cacheprovider --timeout 90 tests/programs
