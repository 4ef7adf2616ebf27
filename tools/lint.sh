#!/usr/bin/env bash
# ./dev lint [PART|FILE|FOLDER...]: runs tools/lint/PART.sh on the files that match its "# files:" patterns,
# and not at all if none does. A script with no extension matches as *.sh or *.py, by its first line.
# debian: git
. tools/lib.sh

install_needs "$0"

names=()
paths=()
for argument; do
    path=$argument
    [[ $path == /* ]] || path=${DEV_CALLED_FROM:-$PWD}/$path
    if [[ -f tools/lint/$argument.sh ]]; then
        names+=("$argument")
    elif [[ -e $path ]]; then
        paths+=("$path")
    else
        die "'$argument' is neither a file nor a part in tools/lint/"
    fi
done
select_parts 'tools/lint/*.sh' "${names[@]}"

files=()
matched_as=()
while IFS= read -r -d '' file; do
    [[ -f $file ]] || continue
    extension=
    if [[ ${file##*/} != ?*.* ]]; then
        case $(head -n 1 "$file") in
        '#!'*sh) extension=.sh ;;
        '#!'*python*) extension=.py ;;
        esac
    fi
    files+=("$file")
    matched_as+=("$file$extension")
done < <(git ls-files -z --cached --others --exclude-standard -- "${paths[@]}")
[[ ${#files[@]} != 0 ]] || die "no file of the project is among those"

# Sets `matches` to the files that a part wants.
match_files() {
    local patterns pattern i
    read -r -a patterns <<<"$(declared files "$1" | tr '\n' ' ')"
    matches=()
    for i in "${!files[@]}"; do
        for pattern in "${patterns[@]}"; do
            # shellcheck disable=SC2053 # it is a pattern
            if [[ ${matched_as[i]} == $pattern ]]; then
                matches+=("${files[i]}")
                break
            fi
        done
    done
}

for part in "${parts[@]}"; do
    match_files "$part"
    [[ ${#matches[@]} != 0 ]] || continue
    install_needs "$part"
    run_part "$part" "${matches[@]}"
done
finish_parts
