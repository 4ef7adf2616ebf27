"""The raw layer of the Python binding."""

from collections.abc import Iterator

from model import VOID, Alias, Api, Array, Callback, Declaration, Enumeration, Handle, Named, Struct, Type

PROLOGUE = '''\
# Generated from the public headers by ./dev generate. Do not edit.
# ruff: noqa: E501, N801
# fmt: off
"""The whole C ABI, under its C names. Handles are integers. Every function releases the GIL.

Nothing here is checked or kept alive for you: a wrong pointer, or a callback that is collected while the
library holds it, crashes the process as it would in C.
"""

import ctypes as _c

from ._library import bind as _bind
'''


def spell(type_: Type) -> str:
    if isinstance(type_, Array):
        return f"{spell(type_.element)} * {type_.length}"
    if isinstance(type_, Named):
        if type_ == VOID:
            return "None"
        if type_.name.startswith("msp_"):
            return type_.name
        return "_c.c_size_t" if type_.name == "size_t" else "_c.c_" + type_.name.removesuffix("_t")
    if type_.target == VOID:
        return "_c.c_void_p"
    return "_c.c_char_p" if type_.target == Named("char") else f"_c.POINTER({spell(type_.target)})"


def comment(text: str, indent: str = "") -> Iterator[str]:
    return (f"{indent}# {line}".rstrip() for line in text.splitlines())


def lines(declared: Declaration) -> Iterator[str]:
    yield from comment(declared.comment)
    if isinstance(declared, Enumeration):
        for constant in declared.constants:
            yield from comment(constant.comment)
            yield f"{constant.name} = {constant.value}"
    elif isinstance(declared, Alias):
        yield f"{declared.name} = {spell(declared.type)}"
    elif isinstance(declared, Handle):
        yield f"{declared.name} = _c.c_uint64"
    elif isinstance(declared, Struct):
        yield f"class {declared.name}(_c.Structure):"
        yield "    _fields_ = ("
        for field in declared.fields:
            yield from comment(field.comment, " " * 8)
            yield f'        ("{field.name}", {spell(field.type)}),'
        yield "    )"
    elif isinstance(declared, Callback):
        types = [declared.result, *(parameter.type for parameter in declared.parameters)]
        yield f"{declared.name} = _c.CFUNCTYPE({', '.join(map(spell, types))})"
    else:
        parameters = ", ".join(f'"{each.name}": {spell(each.type)}' for each in declared.parameters)
        yield f'{declared.name} = _bind("{declared.name}", {spell(declared.result)}, {{{parameters}}})'


def emit(api: Api) -> dict[str, str]:
    blocks = []
    for header in api.headers:
        blocks.append("\n".join(comment(f"--- {header.topic}.h ---\n{header.comment}")))
        blocks += ("\n".join(lines(declared)) for declared in header.declarations)
    return {"bindings/python/mainspring/raw.py": PROLOGUE + "\n" + "\n\n".join(blocks) + "\n"}
