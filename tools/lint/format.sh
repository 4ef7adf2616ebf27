#!/usr/bin/env bash
# Layout of C and C++. The version is fixed, because each lays code out a little differently.
# To mend: .tools/venv/bin/clang-format -i FILE
# files: *.c *.h *.cc *.cpp
# pypi: clang-format==14.0.6
. tools/lib.sh

clang-format --dry-run --Werror "$@"
