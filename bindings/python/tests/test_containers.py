import array
import ctypes
import random
import struct

import numpy as np
import pytest

import mainspring as ms


def test_the_map_agrees_with_a_dict() -> None:
    chance, model = random.Random(3), dict[str, bytes]()
    table: ms.Map[str, bytes] = ms.Map(64, key=str)
    for _ in range(2000):
        key = "é" * chance.randrange(30)
        if chance.random() < 0.6:
            table[key] = model[key] = chance.randbytes(chance.randrange(65))
        else:
            assert table.pop(key, None) == model.pop(key, None)
        assert len(table) == len(model)
    assert table == model


def test_the_map_refuses_what_it_cannot_hold() -> None:
    table: ms.Map[int, bytes] = ms.Map(1, key=int, value="2s")
    table[1] = b"ab"
    with pytest.raises(ms.FullError):
        table[2] = b"cd"
    with pytest.raises(ValueError, match="does not fit"):
        table[1] = b"abc"
    assert 2**64 + 1 not in table
    with pytest.raises(ValueError, match="values 2"):
        ms.Map.from_handle(table.handle, value=int)
    assert dict(ms.Map.from_handle(table.handle, key=int)) == {1: b"ab"}


def test_a_foreign_value_without_a_length_is_not_cut_short() -> None:
    table: ms.Map[bytes, bytes] = ms.Map(1, value="8s")
    table[b"k"] = b"abcdefgh"
    lent: ms.Map[bytes, bytes] = ms.Map.from_handle(table.handle, value=bytes)
    with pytest.raises(ValueError, match="use the format '8s'"):
        lent[b"k"]
    table[b"k"] = struct.pack("=I4s", 2, b"ab")
    assert lent[b"k"] == b"ab"


def test_an_entry_that_goes_once_it_is_seen_breaks_no_iteration(monkeypatch: pytest.MonkeyPatch) -> None:
    table: ms.Map[int, int] = ms.Map(3, key=int, value=int)
    decode, doomed = table._keys.decode, set[int]()

    def decode_and_delete(data: bytes) -> object:  # as another thread might
        key = decode(data)
        if key in doomed:
            del table[key]
        return key

    def fill(*to_delete: int) -> None:
        table.update({1: 10, 2: 20, 3: 30})
        doomed.clear()
        doomed.update(to_delete)

    monkeypatch.setattr(table._keys, "decode", decode_and_delete)
    fill(1, 2, 3)
    assert sorted(table.items()) == [(1, 10), (2, 20), (3, 30)]
    fill(1, 2, 3)
    assert sorted(table.values()) == [10, 20, 30]
    fill(1, 2, 3)
    assert 40 not in table.values()
    fill()
    *others, last = table
    fill(*others)
    assert table.popitem() == (last, 10 * last)
    with pytest.raises(KeyError, match="empty"):
        table.popitem()


@pytest.mark.parametrize("kind", ["i1", "u1", "i2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", ">i4", ">f8"])
def test_numpy_arrays_of_any_number_are_sorted(kind: str) -> None:
    items = np.random.default_rng(4).integers(-(2**15), 2**15, 500).astype(kind)
    expected = np.sort(items)
    ms.sort(items.data)
    assert (items == expected).all()


def test_strided_misaligned_and_ctypes_buffers_are_sorted() -> None:
    items = array.array("q", [5, 0, 3, 0, 1])
    ms.sort(memoryview(items)[::2])
    assert list(items) == [1, 0, 3, 0, 5]
    shifted = memoryview(bytearray(b"\0" + array.array("i", [2, 1]).tobytes()))[1:].cast("i")
    ms.sort(shifted)
    assert list(shifted) == [1, 2]
    doubles = (ctypes.c_double * 3)(float("nan"), 2, -1)
    ms.sort(doubles)
    assert str(list(doubles)) == "[-1.0, 2.0, nan]"
    with pytest.raises(TypeError, match="read-only"):
        ms.sort(b"ba")


def test_a_comparator_may_fail_but_cannot_free_the_buffer() -> None:
    items = array.array("i", [21, 12, 11, 22])
    ms.insertion_sort(items, lambda a, b: a // 10 - b // 10)
    assert list(items) == [12, 11, 21, 22]
    with pytest.raises(BufferError):
        ms.sort(items, lambda _a, _b: items.pop())
    assert sorted(items) == [11, 12, 21, 22]
