"""Prints C that compiles only if the reader agrees with the compiler on every value, type and layout."""

from collections.abc import Iterator

from model import Alias, Api, Array, Callback, Function, Named, Pointer, Type
from reader import read_api


def spell(type_: Type) -> str:
    if isinstance(type_, Pointer):
        return f"{spell(type_.target)}{' const' if type_.const else ''} *"
    if isinstance(type_, Array):
        return f"{spell(type_.element)}[{type_.length}]"
    return type_.name


def signature(declared: Callback | Function) -> str:
    parameters = ", ".join(spell(parameter.type) for parameter in declared.parameters)
    return f"{spell(declared.result)} (*)({parameters or 'void'})"


def conditions(api: Api) -> Iterator[str]:
    for constant in api.constants.values():
        yield f"{constant.name} == {constant.value}"
    for name, declared in api.types.items():
        layout = api.layout(Named(name))
        yield f"sizeof({name}) == {layout.size} && _Alignof({name}) == {layout.alignment}"
        if isinstance(declared, Callback):
            yield f"SAME({name}, {signature(declared)})"
        elif isinstance(declared, Alias):
            yield f"SAME({name}, {spell(declared.type)})"
    for struct in api.structs:
        for field, offset in zip(struct.fields, api.layout(Named(struct.name)).offsets, strict=True):
            yield f"offsetof({struct.name}, {field.name}) == {offset}"
            yield f"SAME(__typeof__((({struct.name} *)0)->{field.name}), {spell(field.type)})"
    for name, function in api.functions.items():
        yield f"SAME(__typeof__(&{name}), {signature(function)})"


if __name__ == "__main__":
    print("#include <mainspring.h>\n#define SAME __builtin_types_compatible_p")
    for condition in conditions(read_api()):
        print(f'_Static_assert({condition}, "{condition}");')
