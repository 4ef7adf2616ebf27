"""The raw layer of the Rust binding, and the statuses of the safe one."""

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
    Named,
    Struct,
    Type,
)

NOTICE = "// Generated from the public headers by ./dev generate. Do not edit.\n"
SCALARS = {"void": "c_void", "char": "c_char", "int": "c_int", "double": "f64", "size_t": "usize"}
KEYWORDS = {"as", "box", "fn", "in", "loop", "match", "mod", "move", "ref", "type", "use", "where", "yield"}


def identifier(name: str) -> str:
    return f"r#{name}" if name in KEYWORDS else name


def spell(type_: Type) -> str:
    if isinstance(type_, Array):
        return f"[{spell(type_.element)}; {type_.length}]"
    if not isinstance(type_, Named):
        return f"*{'const' if type_.const else 'mut'} {spell(type_.target)}"
    if type_.name.startswith("msp_"):
        return type_.name
    return SCALARS.get(type_.name) or type_.name[0] + type_.name.partition("int")[2].removesuffix("_t")


def signature(declared: Callback | Function) -> str:
    parameters = ", ".join(f"{identifier(each.name)}: {spell(each.type)}" for each in declared.parameters)
    return f"({parameters})" + ("" if declared.result == VOID else f" -> {spell(declared.result)}")


def comment(text: str, prefix: str = "///") -> Iterator[str]:
    # Without its indentation, which Markdown would take for code.
    return (f"{prefix} {line.strip()}".rstrip() for line in text.splitlines())


def struct_lines(api: Api, struct: Struct) -> Iterator[str]:
    name, layout = struct.name, api.layout(Named(struct.name))
    yield f"#[repr(C)]\n#[derive(Clone, Copy, Debug)]\npub struct {name} {{"
    for field in struct.fields:
        yield from comment(field.comment, "    ///")
        yield f"    pub {identifier(field.name)}: {spell(field.type)},"
    yield "}"
    yield f"{'sized' if struct.fields[0].name == 'size' else 'zeroed'}_default!({name});"
    offsets = (f"{identifier(f.name)} at {at}" for f, at in zip(struct.fields, layout.offsets, strict=True))
    yield f"layout!({name}, {layout.size}, {layout.alignment}, {', '.join(offsets)});"


def lines(api: Api, declared: Declaration) -> Iterator[str]:
    if isinstance(declared, Enumeration):
        for constant in declared.constants:
            yield from comment(constant.comment or declared.comment)
            yield f"pub const {constant.name}: {'u64' if constant.wide else 'i32'} = {constant.value};"
    elif isinstance(declared, Function):
        yield 'extern "C" {'
        yield from comment(declared.comment, "    ///")
        yield f"    pub fn {declared.name}{signature(declared)};\n}}"
    else:
        yield from comment(declared.comment)
        if isinstance(declared, Alias):
            yield f"pub type {declared.name} = {spell(declared.type)};"
        elif isinstance(declared, Handle):
            yield "#[repr(transparent)]\n#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]"
            yield f"pub struct {declared.name}(pub u64);"
        elif isinstance(declared, Struct):
            yield from struct_lines(api, declared)
        else:
            yield f'pub type {declared.name} = Option<unsafe extern "C" fn{signature(declared)}>;'


def raw(api: Api) -> str:
    blocks = [NOTICE + "\nuse std::os::raw::{c_char, c_int, c_void};"]
    for header in api.headers:
        blocks.append("\n".join(comment(f"--- {header.topic}.h ---\n{header.comment}", "//")))
        blocks += ("\n".join(lines(api, declared)) for declared in header.declarations)
    addresses = "".join(f"        {name} as *const (),\n" for name in api.functions)
    blocks.append(
        "#[test]\nfn every_function_is_in_the_library() {\n"
        f"    let functions = [\n{addresses}    ];\n"
        "    // Volatile, so that the linker has to find each.\n"
        "    assert!(functions.iter().all(|at| !unsafe { std::ptr::read_volatile(at) }.is_null()));\n}"
    )
    return "\n\n".join(blocks) + "\n"


def statuses(api: Api) -> str:
    constants = "".join(
        f"    /// `{status.name}`\n"
        f"    pub const {status.name.removeprefix('MSP_')}: Error = Error(sys::{status.name});\n"
        for status in api.statuses
        if status.value
    )
    return f"{NOTICE}\nuse crate::{{sys, Error}};\n\nimpl Error {{\n{constants}}}\n"


def emit(api: Api) -> dict[str, str]:
    return {
        "bindings/rust/mainspring-sys/src/generated.rs": raw(api),
        "bindings/rust/mainspring/src/statuses.rs": statuses(api),
    }
