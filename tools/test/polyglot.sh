#!/usr/bin/env bash
# The polyglot demo, which checks its own messages and that both tasks end by being cancelled.
# debian: coreutils=timeout
# uses: tools/demo/polyglot.sh
. tools/lib.sh

output=$(timeout 900 tools/demo/polyglot.sh)
[[ $output == *'25 from Rust'*'cancelled the Ada task'*'cancelled the Rust task' ]] || die "it printed: $output"
