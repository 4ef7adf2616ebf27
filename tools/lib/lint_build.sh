# shellcheck shell=bash
# The build that the C lints share: everything, with warnings as errors.
# uses: tools/build.sh

configure_for_lint() {
    configure build-lint -Dwerror=true -Ddebug=false -Dlibuv=enabled -Dexamples=true -Dtests=true -Dbench=true
}

# only_built FILE...: those that this build compiles, one a line.
only_built() {
    local file
    for file; do
        if grep -qF "\"file\": \"../$file\"" build-lint/compile_commands.json; then echo "$file"; fi
    done
}
