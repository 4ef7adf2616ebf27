#!/usr/bin/env bash
# Ruff's checks and layout, and strict types. The settings are in ruff.toml.
# To mend the layout: .tools/venv/bin/ruff format FILE
# files: *.py *.pyi
# pypi: ruff==0.17.5 mypy==2.4.1 uvloop pytest numpy
. tools/lib.sh

export MYPYPATH=$PWD/bindings/python
status=0
ruff check --quiet --no-cache "$@" || status=1
ruff format --quiet --no-cache --diff "$@" || status=1

# A folder at a time, since two may each have a module of the same name.
for folder in $(dirname "$@" | sort -u); do
    files=()
    for file; do [[ $(dirname "$file") != "$folder" ]] || files+=("$file"); done
    mypy --strict --scripts-are-modules --no-error-summary --cache-dir "$DEV_TOOLS/mypy" "${files[@]}" || status=1
done
exit $status
