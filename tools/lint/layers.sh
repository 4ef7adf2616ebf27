#!/usr/bin/env bash
# Includes point one way, only os/ and reactor/ know the platform, and examples use the public headers alone.
# files: core/*.[ch] abi/*.[ch] examples/*.[ch]
. tools/lib.sh

awk '
BEGIN {
    below["base"] = "base"
    below["containers"] = "containers base"
    below["os"] = "os base"
    below["reactor"] = "reactor " below["os"]
    below["sched"] = "sched " below["reactor"]
    below["sync"] = "sync " below["sched"]
    below["io"] = "io " below["sched"]
    below["abi"] = "abi io containers " below["sync"]
}
function refuse(why) {
    printf "%s:%d: %s\n", FILENAME, FNR, why
    status = 1
}
FNR == 1 {
    split(FILENAME, path, "/")
    layer = path[1] == "core" ? path[2] : path[2] == "include" ? "a public header" : path[1]
    portable = layer != "os" && layer != "reactor" && layer != "examples"
}
/^[ \t]*#[ \t]*include[ \t]*["<]/ {
    split($0, quoted, /["<>]/)
    header = quoted[2]
    folder = header
    if (header ~ /\.\.\//)
        refuse("an include must not climb with ../")
    else if (sub(/\/.*/, "", folder) && (folder in below) && !index(" " below[layer] " ", " " folder " "))
        refuse(layer " must not include " header)
    else if (portable && /</ && header ~ /^((sys|linux|mach|netinet|arpa)\/|(unistd|fcntl|poll|netdb|uv)\.h)/)
        refuse("only os and reactor may include " header)
}
portable && /^[ \t]*#.*__(linux|APPLE|FreeBSD)__/ {
    refuse("only os and reactor may test the platform")
}
END { exit status }
' "$@"
