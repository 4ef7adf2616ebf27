# shellcheck shell=bash
# A part is an executable file that a job finds by itself: tools/JOB/NAME.sh, or verify/NAME/run.

part_name() {
    local path=${1%/run}
    path=${path##*/}
    echo "${path%.*}"
}

# select_parts 'PATTERN' [NAME...]: sets `parts` to the files of those names, or to all that there are.
select_parts() {
    local pattern=$1 file name names=
    shift
    parts=()
    for file in $pattern; do
        [[ -f $file ]] || continue
        names+=" $(part_name "$file")"
        [[ $# != 0 ]] || parts+=("$file")
    done
    for name; do
        [[ "$names " == *" $name "* ]] || die "there is no '$name'; choose from:${names:- nothing}"
        parts+=("${pattern/\*/$name}")
    done
    [[ ${#parts[@]} != 0 ]] || die "there is no $pattern"
}

failed_parts=

# run_part FILE [ARGUMENT...]: a failure is remembered for finish_parts, so that later parts still run.
run_part() {
    local name start=$SECONDS verdict=passed
    name=$(part_name "$1")
    say "--- $name"
    if ! ${PART_WRAPPER:-} "$@"; then
        verdict=FAILED
        failed_parts+=" $name"
    fi
    say "--- $name $verdict in $((SECONDS - start)) s"
}

finish_parts() {
    [[ -n $failed_parts ]] || return 0
    say "failed:$failed_parts"
    return 1
}

# tally PASSED FAILED [SKIPPED]: a test part adds to the closing line of ./dev test.
tally() { echo "$1 $2 ${3:-0}" >>"${DEV_TALLY:-/dev/null}"; }
