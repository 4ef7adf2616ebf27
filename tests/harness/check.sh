#!/usr/bin/env bash
# check.sh TEST_HARNESS SANITIZERS: each planted fault fails its test, and for the right reason.
set -u
program=$1
passed=0
failed=0

# expect EXIT_CODE TEST WORDS
expect() {
    local output
    output=$("$program" --filter "$2" 2>&1)
    if [[ $? == "$1" && $output =~ $3 ]]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        printf '%s: expected exit code %s and "%s" in:\n%s\n' "$2" "$1" "$3" "$(tr '\n' ' ' <<<"$output")"
    fi
}

expect 0 planted/nothing '1 passed|Passing: 1'
expect 1 planted/assertion 'they are 2 and 3: in arithmetic'
expect 1 planted/assertion_on_a_thread 'but got MSP_CLOSED'
expect 1 planted/hang 'timed out'
expect 1 planted/hang_in_init 'timed out'
expect 1 planted/crash_in_fini FAIL
expect 1 planted/missing_signal FAIL
expect 1 planted/early_exit FAIL
expect 1 bad_input/ignores_the_tag 'from another copy of the library'
expect 1 bad_input/writes_first 'wrote to &descriptor'
expect 1 bad_input/releases_first 'the valid call'
[[ $2 != *address* ]] || expect 1 planted/leak LeakSanitizer
[[ $2 != address,undefined ]] || expect 1 planted/overflow 'signed integer overflow'
[[ $2 != thread ]] || expect 1 planted/race 'data race'

echo "$passed passed, $failed failed, 0 skipped"
[[ $failed == 0 ]]
