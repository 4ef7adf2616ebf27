"""The raw layer of the Ada binding."""

import textwrap
from collections.abc import Iterator

from model import (
    VOID,
    Alias,
    Api,
    Array,
    Callback,
    Declaration,
    Enumeration,
    Function,
    Handle,
    Member,
    Named,
    Pointer,
    Struct,
    Type,
)

PROLOGUE = """\
--  Generated from the public headers by ./dev generate. Do not edit.
--
--  The whole C ABI, under its C names. A name that is reserved in Ada, or that differs from another only in
--  case, ends in _C. Nothing here is checked: a wrong address, or an exception that leaves a callback, is
--  as fatal as it would be in C.

with Interfaces;   use Interfaces;
with Interfaces.C; use Interfaces.C;
with Interfaces.C.Strings;
with System;

package Mainspring.Raw is
"""

RESERVED = """
    abort abs abstract accept access aliased all and array at begin body case constant declare delay delta
    digits do else elsif end entry exception exit for function generic goto if in interface is limited loop
    mod new not null of or others out overriding package parallel pragma private procedure protected raise
    range record rem renames requeue return reverse select separate some subtype synchronized system tagged
    task terminate then type until use when while with xor
"""
WIDTH = 110


def name_of(name: str) -> str:
    return name.title() + ("_C" if name in RESERVED.split() else "")


def constant_name(api: Api, name: str) -> str:
    return name + ("_C" if name.lower() in api.types or name.lower() in api.functions else "")


def spell(type_: Type) -> str:
    """As a field is stored."""
    if isinstance(type_, Pointer):
        return "System.Address"
    if isinstance(type_, Array):
        return f"{spell(type_.element)}_Array (1 .. {type_.length})"
    if type_.name.startswith("msp_"):
        return name_of(type_.name)
    if type_.name.endswith("_t") and type_.name != "size_t":
        sign, _, bits = type_.name.removesuffix("_t").partition("int")
        return f"{'Unsigned' if sign else 'Integer'}_{bits}"
    return type_.name


def spell_parameter(type_: Type) -> str:
    if isinstance(type_, Pointer) and type_.target not in (VOID, Named("char")):
        return f"access {'constant ' if type_.const else ''}{spell(type_.target)}"
    return spell(type_)


def zero(api: Api, field: Member, struct: Struct) -> str:
    type_ = field.type
    if field.name == "size" and field is struct.fields[0]:
        return str(api.layout(Named(struct.name)).size)
    if isinstance(type_, Pointer):
        return "System.Null_Address"
    if isinstance(type_, Array):
        return "(others => 0)" if "int" in str(type_.element) else "(others => <>)"
    declared = api.types.get(type_.name)
    if isinstance(declared, Struct):
        return "(others => <>)"
    return "null" if isinstance(declared, Callback) else "0.0" if type_.name == "double" else "0"


def comment(text: str, indent: str = "") -> Iterator[str]:
    width = WIDTH - len(f"   {indent}--  ")
    lines = text.splitlines()
    if any(len(line) > width for line in lines):
        prose = not any(line.startswith(" ") for line in lines)
        parts = [part.replace("\n", " ") for part in text.split("\n\n")] if prose else lines
        lines = [line for part in parts for line in textwrap.wrap(part, width) or [""]]
    return (f"{indent}--  {line}".rstrip() for line in lines)


def profile(declared: Callback | Function, name: str) -> Iterator[str]:
    yield f"{'procedure' if declared.result == VOID else 'function'} {name}".rstrip()
    for i, each in enumerate(declared.parameters):
        close = ")" if each is declared.parameters[-1] else ";"
        yield f"  {' ' if i else '('}{name_of(each.name)} : {spell_parameter(each.type)}{close}"
    if isinstance(declared.result, Pointer) and declared.result.target == Named("char"):
        yield "   return Strings.chars_ptr"
    elif declared.result != VOID:
        yield f"   return {spell(declared.result)}"


def record(api: Api, struct: Struct) -> Iterator[str]:
    name, layout = name_of(struct.name), api.layout(Named(struct.name))
    yield f"type {name} is record"
    for field in struct.fields:
        yield from comment(field.comment, "   ")
        yield f"   {name_of(field.name)} : {spell(field.type)} := {zero(api, field, struct)};"
    yield "end record"
    yield f"with Convention => C, Size => {8 * layout.size}, Alignment => {layout.alignment};"
    yield f"for {name} use record"
    for field, offset in zip(struct.fields, layout.offsets, strict=True):
        yield f"   {name_of(field.name)} at {offset} range 0 .. {8 * api.layout(field.type).size - 1};"
    yield "end record;"


def lines(api: Api, declared: Declaration) -> Iterator[str]:
    yield from comment(declared.comment)
    if isinstance(declared, Enumeration):
        for constant in declared.constants:
            yield from comment(constant.comment)
            yield f"{constant_name(api, constant.name)} : constant := {constant.value};"
    elif isinstance(declared, Alias):
        yield f"subtype {name_of(declared.name)} is {spell(declared.type)};"
    elif isinstance(declared, Handle):
        yield f"subtype {name_of(declared.name)} is Unsigned_64;"
    elif isinstance(declared, Struct):
        yield from record(api, declared)
    elif isinstance(declared, Callback):
        kind, *rest = profile(declared, "")
        yield f"type {name_of(declared.name)} is access {kind}"
        yield from rest
        yield "with Convention => C;"
    else:
        *most, last = profile(declared, name_of(declared.name))
        yield from (*most, last + ";")
        yield f'pragma Import (C, {name_of(declared.name)}, "{declared.name}");'


def emit(api: Api) -> dict[str, str]:
    types = [field.type for struct in api.structs for field in struct.fields]
    elements = sorted({spell(type_.element) for type_ in types if isinstance(type_, Array)})
    blocks = [[f"type {e}_Array is array (Positive range <>) of {e} with Convention => C;"] for e in elements]
    for header in api.headers:
        blocks.append([*comment(f"=== {header.topic}.h ==="), *comment(header.comment)])
        blocks += (list(lines(api, declared)) for declared in header.declarations)
    text = "\n\n".join("\n".join("   " + line for line in block) for block in blocks)
    return {"bindings/ada/src/mainspring-raw.ads": f"{PROLOGUE}\n{text}\n\nend Mainspring.Raw;\n"}
