#!/usr/bin/env bash
# GNAT's warnings and style checks, as errors, on every Ada project.
# files: *.ads *.adb *.gpr
# uses: tools/lib/ada.sh
. tools/lib.sh

status=0
for project in bindings/ada/tests/tests.gpr examples/*/*.gpr; do
    gprbuild -q -p -k -c -U -j"$JOBS" -XMAINSPRING_ADA_BUILD="$PWD/build-lint/ada" -P "$project" \
        -cargs:Ada -gnatc -gnatwae -gnaty3aAbcefhiklM110nOprtu -cargs:C -Wall -Wextra -Werror || status=1
done
exit $status
