"""The hash map."""

import ctypes
from collections.abc import ItemsView, Iterator, MutableMapping, ValuesView
from typing import Any, Self, TypeVar, cast, overload

from . import raw
from ._calls import Memory, bounded, call, get, head, held, sized
from ._codec import Codec, Kind
from ._errors import check
from ._handle import Resource

K = TypeVar("K")
V = TypeVar("V")
D = TypeVar("D")

_MISSING: Any = object()


class Map(Resource, MutableMapping[K, V]):
    """A bounded map that copies its keys and values, so that threads and other languages can share it.

    Keys are equal when their bytes are. It may change while it is iterated, in no particular order.
    Getting, setting, `pop` and each step of an iteration are atomic; `setdefault` and `update` are not.
    """

    __slots__ = ("_keys", "_values")
    _release = raw.msp_map_release

    def __init__(
        self,
        capacity: int = 1024,
        *,
        key: Kind = bytes,
        value: Kind = bytes,
        key_size: int = 64,
        value_size: int = 64,
    ) -> None:
        """`key` and `value` are int, float, bytes, str or a struct format. The sizes limit bytes and text."""
        self._keys = Codec(key, bounded(key_size, "key_size", raw.MSP_MAX_MAP_ITEM_SIZE, 1), fixed=False)
        self._values = Codec(value, bounded(value_size, "value_size", raw.MSP_MAX_MAP_ITEM_SIZE), fixed=True)
        if not self._keys.size:
            raise ValueError("a key needs at least one byte")
        options = sized(
            raw.msp_map_options,
            capacity=bounded(capacity, "capacity", raw.MSP_MAX_MAP_CAPACITY, 1),
            key_size=self._keys.size,
            value_size=self._values.size,
            flags=raw.MSP_MAP_SHARED | raw.MSP_MAP_VARIABLE_KEYS * self._keys.varies,
        )
        self._take(get(raw.msp_map_create, options))

    @classmethod
    def from_handle(
        cls, handle: int, *, owned: bool = False, key: Kind = bytes, value: Kind | None = None
    ) -> Self:
        """Wraps another language's map. By default its keys and its values are their bytes."""
        found = sized(raw.msp_map_report)
        call(raw.msp_map_inspect, bounded(handle, "a handle"), found)
        keys = Codec(key, found.key_size, fixed=False)
        values = Codec(value or f"{found.value_size}s", max(found.value_size - 4, 0), fixed=True)
        if (keys.size, values.size) != (found.key_size, found.value_size):
            raise ValueError(f"the map's keys have {found.key_size} bytes, and its values {found.value_size}")
        self = super().from_handle(handle, owned=owned)
        self._keys, self._values = keys, values
        return self

    def _find(self, function: object, key: object) -> Any:  # noqa: ANN401
        """The value that the function copies out, or _MISSING. A key that cannot be there is not there."""
        try:
            data = self._keys.encode(key)
        except (TypeError, ValueError):
            return _MISSING
        return self._fetch(function, data)

    def _fetch(self, function: object, key: bytes) -> Any:  # noqa: ANN401
        memory = ctypes.create_string_buffer(self._values.size)
        status = held(function)(self._handle, key, len(key), memory)
        if status in (raw.MSP_NOT_FOUND, raw.MSP_BAD_SIZE):
            return _MISSING
        check(status)
        return self._values.decode(memory.raw)

    def __getitem__(self, key: K) -> V:
        if (value := self._find(raw.msp_map_get, key)) is _MISSING:
            raise KeyError(key)
        return cast("V", value)

    def __setitem__(self, key: K, value: V) -> None:
        """Raises FullError if the key is new and the map holds its capacity."""
        data = self._keys.encode(key)
        call(raw.msp_map_insert, self._handle, data, len(data), self._values.encode(value))

    def __delitem__(self, key: K) -> None:
        self.pop(key)

    @overload
    def pop(self, key: K, /) -> V: ...
    @overload
    def pop(self, key: K, /, default: V | D) -> V | D: ...
    def pop(self, key: K, /, default: object = _MISSING) -> object:
        """Atomic: of several threads, one gets the value."""
        value = self._find(raw.msp_map_delete, key)
        if value is _MISSING and default is _MISSING:
            raise KeyError(key)
        return default if value is _MISSING else value

    def __len__(self) -> int:
        return get(raw.msp_map_count, self._handle)

    def popitem(self) -> tuple[K, V]:
        """Of several threads, one gets the entry, and the others try another."""
        while (data := next(self._stored_keys(), None)) is not None:
            key = self._keys.decode(data)
            if (value := self._fetch(raw.msp_map_delete, data)) is not _MISSING:
                return key, value
        raise KeyError("the map is empty")

    def _stored_keys(self, value: "Memory | None" = None) -> Iterator[bytes]:
        """The call that gives a key also fills `value`: by a second, another thread may have deleted it."""
        cursor, size = ctypes.c_size_t(), ctypes.c_size_t()
        key = ctypes.create_string_buffer(self._keys.size)
        while (status := held(raw.msp_map_next)(self._handle, cursor, key, size, value)) == raw.MSP_OK:
            yield head(key, size.value)
        if status != raw.MSP_NOT_FOUND:
            check(status)

    def _items(self) -> Iterator[tuple[K, V]]:
        value = ctypes.create_string_buffer(self._values.size)
        return ((self._keys.decode(key), self._values.decode(value.raw)) for key in self._stored_keys(value))

    def __iter__(self) -> Iterator[K]:
        return (self._keys.decode(key) for key in self._stored_keys())

    def items(self) -> ItemsView[K, V]:
        return _Items(self)

    def values(self) -> ValuesView[V]:
        return _Values(self)

    def clear(self) -> None:
        call(raw.msp_map_clear, self._handle)


class _Items(ItemsView[K, V]):
    __slots__ = ()
    _mapping: Map[K, V]

    def __iter__(self) -> Iterator[tuple[K, V]]:
        return self._mapping._items()


class _Values(ValuesView[V]):
    __slots__ = ()
    _mapping: Map[Any, V]

    def __iter__(self) -> Iterator[V]:
        return (value for _, value in self._mapping._items())

    def __contains__(self, value: object) -> bool:
        return any(found == value for found in self)
