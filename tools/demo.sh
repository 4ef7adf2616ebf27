#!/usr/bin/env bash
# ./dev demo [NAME] [--OPTION...]: runs tools/demo/NAME.sh, by default the echo.
. tools/lib.sh

[[ $# != 0 && $1 != -* ]] || set -- echo "$@"
select_parts 'tools/demo/*.sh' "$1"
install_needs "${parts[0]}"
exec "${parts[0]}" "${@:2}"
