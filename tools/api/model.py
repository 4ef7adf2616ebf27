"""The ABI as data: what the reader gives, and the emitters take. Everything keeps its C name."""

from __future__ import annotations

from dataclasses import dataclass, field

# Every type that the ABI may use without declaring it, with its size in bytes.
SCALARS = {
    "void": 0,
    "char": 1,
    "int": 4,
    "double": 8,
    "size_t": 8,
    **{f"{sign}int{bits}_t": bits // 8 for sign in ("", "u") for bits in (8, 16, 32, 64)},
}


@dataclass(frozen=True)
class Named:
    """One of SCALARS, or a key of Api.types."""

    name: str


@dataclass(frozen=True)
class Pointer:
    target: Type
    const: bool  # the target is read-only


@dataclass(frozen=True)
class Array:
    element: Type
    length: int


Type = Named | Pointer | Array
VOID = Named("void")


@dataclass(frozen=True)
class Member:
    """A parameter, or a struct's field."""

    name: str
    type: Type
    comment: str = ""


@dataclass(frozen=True)
class Constant:
    name: str
    value: int
    comment: str
    wide: bool = False  # unsigned, with 64 bits


@dataclass(frozen=True)
class Enumeration:
    """Constants that are declared together. They have no type of their own, and fit in an int32_t."""

    comment: str
    constants: tuple[Constant, ...]


@dataclass(frozen=True)
class Alias:
    name: str
    comment: str
    type: Type


@dataclass(frozen=True)
class Handle:
    """64 opaque bits, passed as a pointer is."""

    name: str
    comment: str


@dataclass(frozen=True)
class Struct:
    name: str
    comment: str
    fields: tuple[Member, ...]


@dataclass(frozen=True)
class Callback:
    """The type of a pointer to a function."""

    name: str
    comment: str
    result: Type
    parameters: tuple[Member, ...]


@dataclass(frozen=True)
class Function:
    name: str
    comment: str
    result: Type
    parameters: tuple[Member, ...]


Typedef = Alias | Handle | Struct | Callback
Declaration = Typedef | Enumeration | Function


@dataclass(frozen=True)
class Header:
    topic: str  # "stream" for mainspring/stream.h
    comment: str
    declarations: tuple[Declaration, ...]


@dataclass(frozen=True)
class Layout:
    size: int
    alignment: int
    offsets: tuple[int, ...] = ()  # of a struct's fields


@dataclass
class Api:
    """All of these are in an order in which a type is declared before it is used."""

    headers: list[Header] = field(default_factory=list)
    types: dict[str, Typedef] = field(default_factory=dict)
    constants: dict[str, Constant] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)

    @property
    def structs(self) -> list[Struct]:
        return [found for found in self.types.values() if isinstance(found, Struct)]

    @property
    def statuses(self) -> list[Constant]:
        """The constants that are declared with MSP_OK, less the mark where the program's own begin."""
        groups = (d.constants for h in self.headers for d in h.declarations if isinstance(d, Enumeration))
        group = next(constants for constants in groups if constants[0].name == "MSP_OK")
        return [constant for constant in group if constant.name != "MSP_USER_STATUS"]

    def layout(self, type_: Type) -> Layout:
        """The same on every platform that the library supports."""
        if isinstance(type_, Pointer):
            return Layout(8, 8)
        if isinstance(type_, Array):
            element = self.layout(type_.element)
            return Layout(element.size * type_.length, element.alignment)
        if type_.name in SCALARS:
            return Layout(SCALARS[type_.name], SCALARS[type_.name])
        declared = self.types[type_.name]
        if isinstance(declared, Alias):
            return self.layout(declared.type)
        if not isinstance(declared, Struct):
            return Layout(8, 8)
        end, alignment, offsets = 0, 1, []
        for member in declared.fields:
            inner = self.layout(member.type)
            offsets.append(end + -end % inner.alignment)
            end = offsets[-1] + inner.size
            alignment = max(alignment, inner.alignment)
        return Layout(end + -end % alignment, alignment, tuple(offsets))
