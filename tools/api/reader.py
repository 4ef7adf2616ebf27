"""Reads the public headers. It knows the few forms that they use, and refuses any other by file and line.

A comment belongs to the item that ends on the line where it starts, or else to the next item.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from model import (
    SCALARS,
    Alias,
    Api,
    Array,
    Callback,
    Constant,
    Declaration,
    Enumeration,
    Function,
    Handle,
    Header,
    Member,
    Named,
    Pointer,
    Struct,
    Type,
)

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = ROOT / "abi/include"
COMMENT = re.compile(r"/\*.*?\*/", re.S)
WIDE_CONSTANTS = re.compile(r"(?:^#define MSP_\w+ \d+ULL\n)+", re.M)


class HeaderError(Exception):
    pass


@dataclass
class Item:
    code: str  # on one line, without comments
    comment: str
    body: str  # what is between its braces, as written
    line: int


def comment_text(comment: str) -> str:
    """Keeps the lines, and their indentation beyond the margin."""
    return "\n".join(re.sub(r"^\s*\* ?|^ ", "", line).rstrip() for line in comment[2:-2].split("\n")).strip()


def as_enumeration(macros: re.Match[str]) -> str:
    """C has no enumeration of 64 bits, so such constants are macros."""
    return "enum { " + re.sub(r"#define (\w+) (\w+)", r"\1 = \2,", macros[0]).rstrip(",\n") + " };\n"


def split(text: str, separator: str) -> Iterator[Item]:
    """Cuts at each separator that is outside braces and comments."""
    bare = COMMENT.sub(lambda found: " " * len(found[0]), text)
    cuts, depth = [], 0
    for index, character in enumerate(bare):
        depth += (character == "{") - (character == "}")
        if character == separator and depth == 0:
            cuts.append(index)
    start = 0
    for cut in [*cuts, len(text)]:
        code = bare[start:cut]
        if not code.strip():
            continue
        first, last = start + len(code) - len(code.lstrip()), start + len(code.rstrip())
        before = COMMENT.findall(text, start, first)[-1:]
        after = re.compile(rf"[ {separator}]*(/\*.*?\*/)", re.S).match(text, last)
        comments = [*before, after[1]] if after else before
        body = text[bare.index("{", first) + 1 : bare.rindex("}", first, last)] if "{" in code else ""
        line = text.count("\n", 0, first) + 1
        yield Item(" ".join(code.split()), "\n".join(map(comment_text, comments)), body, line)
        start = max(cut + 1, after.end() if after else 0)


class Reader:
    def __init__(self) -> None:
        self.api = Api()
        self.seen: set[Path] = set()

    def number(self, text: str) -> int:
        """A literal or a constant, or such things joined by <<, | and *."""
        text = text.strip()
        for symbol, combine in (("|", int.__or__), ("<<", int.__lshift__), ("*", int.__mul__)):
            left, found, right = text.rpartition(symbol)
            if found:
                return combine(self.number(left), self.number(right))
        if text in self.api.constants:
            return self.api.constants[text].value
        try:
            return int(text, 0)
        except ValueError:
            raise HeaderError(f"cannot work out the number '{text}'") from None

    def type(self, text: str) -> Type:
        found = re.fullmatch(r"(const )?(\w+) ?((?:\* ?(?:const ?)?)*)", text.strip())
        if not found or (found[2] not in SCALARS and found[2] not in self.api.types):
            raise HeaderError(f"the ABI has no type '{text.strip()}'")
        result: Type = Named(found[2])
        const = bool(found[1])
        for qualifier in found[3].split("*")[1:]:
            result, const = Pointer(result, const), "const" in qualifier
        return result

    def member(self, text: str, comment: str = "") -> Member:
        found = re.fullmatch(r"(.+[ *])(\w+)(?:\[(.+)\])?", text.strip())
        if not found:
            raise HeaderError(f"expected a type and a name, not '{text.strip()}'")
        type_ = self.type(found[1])
        return Member(found[2], Array(type_, self.number(found[3])) if found[3] else type_, comment)

    def parameters(self, text: str) -> tuple[Member, ...]:
        return () if text == "void" else tuple(map(self.member, text.split(",")))

    def constant(self, item: Item) -> Constant:
        name, found, value = item.code.partition(" = ")
        if not found:
            raise HeaderError(f"{name} needs a value")
        number = self.number(value.removesuffix("ULL"))
        self.api.constants[name] = Constant(name, number, item.comment, value.endswith("ULL"))
        return self.api.constants[name]

    def declaration(self, item: Item) -> Declaration:
        code, comment = item.code, item.comment
        if re.fullmatch(r"enum \{.*\}", code):
            return Enumeration(comment, tuple(map(self.constant, split(item.body, ","))))
        if found := re.fullmatch(r"typedef struct (\w+)_handle \*\1", code):
            return Handle(found[1], comment)
        if found := re.fullmatch(r"typedef struct (\w+) \{.*\} \1", code):
            fields = (self.member(field.code, field.comment) for field in split(item.body, ";"))
            return Struct(found[1], comment, tuple(fields))
        if found := re.fullmatch(r"typedef (.+?)\(\*(\w+)\)\( ?(.+)\)", code):
            return Callback(found[2], comment, self.type(found[1]), self.parameters(found[3]))
        if found := re.fullmatch(r"typedef (.+)", code):
            member = self.member(found[1])
            return Alias(member.name, comment, member.type)
        if found := re.fullmatch(r"MSP_API (.+?[ *])(\w+)\( ?(.+)\)", code):
            return Function(found[2], comment, self.type(found[1]), self.parameters(found[3]))
        raise HeaderError(f"cannot read '{code}'")

    def header(self, path: Path) -> None:
        if path in self.seen:
            return
        self.seen.add(path)
        text = path.read_text(encoding="utf-8")
        for name in re.findall(r'^#include "(?:mainspring/)?(.+)"', text, re.M):
            self.header(INCLUDE / "mainspring" / name)
        top = COMMENT.match(text)
        if not top:
            raise HeaderError(f"{path}:1: a header begins with a comment")
        code = "\n" * top[0].count("\n") + text[top.end() :]
        code = re.sub(r"^#.*", "", WIDE_CONSTANTS.sub(as_enumeration, code), flags=re.M)
        declarations = []
        for item in split(code, ";"):
            try:
                declared = self.declaration(item)
            except HeaderError as error:
                raise HeaderError(f"{path}:{item.line}: {error}") from None
            declarations.append(declared)
            if isinstance(declared, Function):
                self.api.functions[declared.name] = declared
            elif not isinstance(declared, Enumeration):
                self.api.types[declared.name] = declared
        if declarations:
            self.api.headers.append(Header(path.stem, comment_text(top[0]), tuple(declarations)))


def read_api() -> Api:
    reader = Reader()
    reader.header(INCLUDE / "mainspring.h")
    return reader.api
