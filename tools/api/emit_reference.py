"""The API reference, and the table of statuses."""

import re

from model import (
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
    Struct,
    Type,
)
from reader import ROOT

NOTICE = "<!-- Written by ./dev generate from the library's sources: edit those. -->"


def declare(type_: Type, name: str) -> str:
    if isinstance(type_, Named):
        return f"{type_.name} {name}"
    if isinstance(type_, Array):
        return declare(type_.element, f"{name}[{type_.length}]")
    if isinstance(type_.target, Named):
        return "const " * type_.const + declare(type_.target, f"*{name}")
    return declare(type_.target, "const " * type_.const + f"*{name}")


def signature(result: Type, name: str, parameters: tuple[Member, ...]) -> str:
    return declare(result, f"{name}({', '.join(declare(p.type, p.name) for p in parameters) or 'void'})")


def prose(comment: str) -> str:
    """Indented lines are lists and tables in the headers, and keep their shape."""
    paragraphs = []
    for paragraph in comment.split("\n\n"):
        laid_out = any(line.startswith("  ") for line in paragraph.splitlines())
        paragraphs.append(re.sub("^", "    ", paragraph, flags=re.MULTILINE) if laid_out else paragraph)
    return "\n\n".join(paragraphs)


def table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join("| " + " | ".join(" ".join(cell.split()) for cell in line) + " |" for line in lines)


def describe(found: Declaration) -> list[str]:
    if isinstance(found, Enumeration):
        if found.constants[0].name == "MSP_OK":
            return ["The statuses have [a page of their own](statuses.md)."]
        rows = [[f"`{c.name}`", f"{c.value:,}", c.comment] for c in found.constants]
        return [prose(found.comment), table(["Constant", "Value", "Meaning"], rows)]
    title = f"### `{found.name}`"
    if isinstance(found, Function):
        return [title, f"`{signature(found.result, found.name, found.parameters)}`", prose(found.comment)]
    if isinstance(found, Callback):
        return [
            title,
            f"`{signature(found.result, f'(*{found.name})', found.parameters)}`",
            prose(found.comment),
        ]
    if isinstance(found, Struct):
        rows = [[f"`{declare(m.type, m.name)}`", m.comment] for m in found.fields]
        return [title, prose(found.comment), table(["Field", "Meaning"], rows)]
    if isinstance(found, Alias):
        return [title, f"`typedef {declare(found.type, found.name)}`", prose(found.comment)]
    return [f"`{found.name}` is a handle. {found.comment}".strip()] if isinstance(found, Handle) else []


def reference(api: Api) -> list[str]:
    parts = ["# API reference", NOTICE, "Include `mainspring.h`, which has all of these headers."]
    parts.append(" · ".join(f"[{header.topic}](#{header.topic}h)" for header in api.headers))
    for header in api.headers:
        parts += [f"## {header.topic}.h", prose(header.comment)]
        for declaration in header.declarations:
            parts += describe(declaration)
    return parts


def statuses(api: Api) -> list[str]:
    source = (ROOT / "core/base/status.c").read_text(encoding="utf-8")
    rows = re.findall(r'ROW\((MSP_\w+),\s*((?:"[^"]*"\s*|BUILT_IN_BACKENDS\s*)+)\)', source)
    sentences = {name: "".join(re.findall('"([^"]*)"', text)).replace(":.", ": ...") for name, text in rows}
    limits = [
        [f"`{c.name}`", f"{c.value:,}", f"[{header.topic}.h](reference.md#{header.topic}h)", c.comment]
        for header in api.headers
        for group in header.declarations
        if isinstance(group, Enumeration)
        for c in group.constants
        if re.search("_(MAX|MIN)_", c.name)
    ]
    return [
        "# Statuses and limits",
        NOTICE,
        "The numbers are the same on every platform and in every release. `msp_status_name` and\n"
        "`msp_status_message` give these texts. A program's own statuses start at `MSP_USER_STATUS`.",
        table(
            ["Number", "Status", "Meaning"],
            [[str(c.value), f"`{c.name}`", sentences[c.name]] for c in api.statuses],
        ),
        "## Limits",
        "A call past one of these is refused with a status, and changes nothing.\n"
        "[Concepts](concepts.md#limits) has the limits on handles, and each topic's page its others.",
        table(["Constant", "Value", "Header", "Note"], limits),
    ]


def emit(api: Api) -> dict[str, str]:
    pages = {"docs/reference.md": reference(api), "docs/statuses.md": statuses(api)}
    return {path: "\n\n".join(part for part in parts if part) + "\n" for path, parts in pages.items()}
