"""Python values as the bytes that a map or a variable holds."""

import struct
from typing import Any, TypeAlias

# int (64 bits, signed), float, bytes, str (as UTF-8), or a format of the struct module.
Kind: TypeAlias = type[int] | type[float] | type[bytes] | type[str] | str

_LENGTH = struct.Struct("=I")


class Codec:
    """Bytes and text have up to `limit` bytes. Where the size must be fixed, their length comes first."""

    def __init__(self, kind: Kind, limit: int, *, fixed: bool) -> None:
        self._text = kind is str
        self._padded = fixed
        self._limit = limit
        self._struct: struct.Struct | None = None
        self.size = limit + _LENGTH.size * fixed
        if kind not in (bytes, str):
            layout = "q" if kind is int else "d" if kind is float else kind
            if not isinstance(layout, str):
                raise TypeError(f"a kind is int, float, bytes, str or a struct format, not {kind!r}")
            try:
                self._struct = struct.Struct(layout)
            except struct.error as error:
                raise ValueError(f"{layout!r} is no struct format: {error}") from None
            self._single = len(self._struct.unpack(bytes(self._struct.size))) == 1
            self.size = self._struct.size
        self.varies = not fixed and self._struct is None

    def encode(self, value: Any) -> bytes:  # noqa: ANN401
        if self._struct:
            fields = (value,) if self._single else value
            try:
                packed = self._struct.pack(*fields)
            except struct.error as error:
                raise ValueError(
                    f"{value!r} does not fit the format {self._struct.format!r}: {error}"
                ) from None
            for given, kept in zip(fields, self._struct.unpack(packed), strict=True):
                if isinstance(kept, bytes) and len(given) > len(kept):  # struct would cut it silently
                    raise ValueError(f"{given!r} does not fit the format {self._struct.format!r}")
            return packed
        if self._text and not isinstance(value, str):
            raise TypeError(f"expected str, not {type(value).__name__}")
        data: bytes = value.encode() if self._text else memoryview(value).tobytes()
        if len(data) > self._limit:
            raise ValueError(f"{len(data)} bytes are more than the limit of {self._limit}")
        return _LENGTH.pack(len(data)) + data.ljust(self._limit, b"\0") if self._padded else data

    def decode(self, data: bytes) -> Any:  # noqa: ANN401
        if self._struct:
            fields = self._struct.unpack(data)
            return fields[0] if self._single else fields
        if self._padded:
            (length,) = _LENGTH.unpack_from(data)
            if length > self._limit:
                raise ValueError(
                    f"the value does not begin with a length of up to {self._limit}: "
                    f"to read its bytes as they are, use the format '{self.size}s'"
                )
            data = data[_LENGTH.size : _LENGTH.size + length]
        return data.decode() if self._text else data
