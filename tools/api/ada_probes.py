"""Writes into a folder a C program and an Ada program that print each constant, size and offset as their own
compilers see it. The Ada one also links against every function."""

import sys
from collections.abc import Iterator
from pathlib import Path

from emit_ada import constant_name, name_of
from model import Api
from reader import read_api

PROJECT = """\
with "mainspring";
project Probe is
   for Main use ("ada_probe.adb");
end Probe;
"""


def facts(api: Api) -> Iterator[tuple[str, str]]:
    """Expressions in C and in Ada that must be equal."""
    for name in api.constants:
        yield name, constant_name(api, name)
    for name in api.types:
        yield f"sizeof({name})", f"{name_of(name)}'Object_Size / 8"
        yield f"_Alignof({name})", f"{name_of(name)}'Alignment"
    for struct in api.structs:
        for field in struct.fields:
            member = f"A_{struct.name}.{name_of(field.name)}"
            yield f"offsetof({struct.name}, {field.name})", f"{member}'Position"
            yield f"sizeof((({struct.name} *)0)->{field.name})", f"{member}'Size / 8"
    for name in api.functions:
        yield f"sizeof(&{name}) != 0", f"Linked ({name_of(name)}'Address)"


def main() -> None:
    api, folder = read_api(), Path(sys.argv[1])
    pairs = list(facts(api))
    c = "".join(f'printf("%s %lld\\n", "{each}", (long long)({each}));\n' for each, _ in pairs)
    (folder / "c_probe.c").write_text(
        f"#include <mainspring.h>\n#include <stdio.h>\nint main(void) {{\n{c}}}\n"
    )
    objects = "".join(f"A_{struct.name} : {name_of(struct.name)};\n" for struct in api.structs)
    ada = "".join(f'Show ("{label}", {each});\n' for label, each in pairs)
    (folder / "ada_probe.adb").write_text(f"""\
with Ada.Text_IO; with Mainspring.Raw; use Mainspring.Raw; with System; use System;
procedure Ada_Probe is
function Linked (Code : Address) return Long_Integer is (Boolean'Pos (Code /= Null_Address));
procedure Show (Label : String; Value : Long_Integer) is
begin Ada.Text_IO.Put_Line (Label & " " & Value'Image); end Show;
{objects}begin
{ada}end Ada_Probe;
""")
    (folder / "probe.gpr").write_text(PROJECT)


if __name__ == "__main__":
    main()
