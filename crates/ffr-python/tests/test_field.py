"""Elements and arrays of them, against galois."""

import array
import operator
import random
from functools import cache
from typing import Any

import galois
import numpy as np
import pytest

import ffr

AES = ffr.Field(0x11B)


@cache
def fields(degree: int) -> tuple[ffr.Field, Any]:
    modulus = int(ffr.search(degree, primitive=True))
    options = {"irreducible_poly": modulus, "primitive_element": 2, "verify": False}
    return ffr.Field(modulus), galois.GF(2, degree, compile="python-calculate", **options)


@pytest.mark.parametrize("degree", [2, 8, 31, 64, 65, 233, 671])
def test_operators(degree: int) -> None:
    (ours, theirs), generator = fields(degree), random.Random(degree)
    a, b = (generator.randrange(1, ours.order) for _ in range(2))
    for apply in [operator.add, operator.sub, operator.mul, operator.truediv]:
        expected = ours(int(apply(theirs(a), theirs(b))))
        twin = ffr.Field(ours.modulus)(b)
        pairs = [
            (ours(a), ours(b)),
            (ours(a), twin),
            (ours(a), b),
            (a, ours(b)),
            (ffr.Poly(a), twin),
        ]
        for left, right in pairs:
            assert repr(apply(left, right)) == repr(expected)
    for exponent in [0, 1, 77, -3]:
        assert ours(a) ** exponent == int(theirs(a) ** exponent)
    assert ours(a) ** (ours.order - 1) == ours(a) * ours(a).inverse() == ours.one
    assert ours(a).sqrt() ** 2 == a
    assert ours(ffr.Poly(b) * ours.modulus + a) == a


def test_questions_about_elements() -> None:
    ours, theirs = fields(6)
    for a in range(1, 64, 3):
        element = ours(a)
        assert element.trace() == int(theirs(a).field_trace())
        assert element.order() == int(theirs(a).multiplicative_order())
        assert element.log() == element.log(base=ours.x) == int(theirs(a).log())
        minimal = int(theirs(a).minimal_poly())
        assert element.minimal_polynomial() == ffr.minimal_polynomial(element) == minimal
        assert ffr.minimal_polynomial(a, modulus=ours.modulus) == minimal
        roots = tuple(z for z in map(ours, range(64)) if z * z + z == element)
        assert element.solve_quadratic() == (roots or None)


def test_the_field_of_two() -> None:
    field = ffr.Field("x + 1")
    assert (field.x, field.zero, field.order) == (1, 0, 2)
    assert field.multiply(b"\0\0\1\1", b"\0\1\0\1").tolist() == [0, 0, 0, 1]


@pytest.mark.parametrize("degree", [2, 8, 9, 16, 17, 32, 33, 63, 64, 65, 128, 163, 671])
def test_arrays(degree: int) -> None:
    (ours, theirs), generator = fields(degree), random.Random(degree)
    a, b = ([generator.getrandbits(degree) for _ in range(2500)] for _ in range(2))
    a[0] = b[0] = ours.order - 1
    products = ours.unpack(ours.multiply(ours.pack(a), ours.pack(b)))
    assert products[:20] == (theirs(a[:20]) * theirs(b[:20])).tolist()
    assert products == [ours(left) * right for left, right in zip(a, b, strict=True)]
    assert ours.unpack(ours.multiply(b[1], ours.pack(a))) == [ours(b[1]) * left for left in a]
    assert ours.unpack(ours.multiply(ours.pack([]), 1)) == []


@pytest.mark.parametrize("dtype", ["u1", "i2", ">u2", "<u4", ">i4", "u8", ">u8", "i8"])
def test_numpy_layouts(dtype: str) -> None:
    grid = np.arange(256).reshape(16, 16).astype(dtype)
    for a, b in [(grid, grid.T), (grid[::-2, 1::2], grid[:8, :8]), (grid[:0], grid[:0])]:
        products = AES.multiply(a, b=b)
        assert (products.shape, products.dtype) == (a.shape, np.dtype(f"u{grid.itemsize}"))
        assert products.flags.writeable
        expected = [AES(left) * right for left, right in zip(a.flat, b.flat, strict=True)]
        assert products.ravel().tolist() == expected


def test_other_buffers() -> None:
    assert AES.multiply(b"\x57", bytearray([0x83])).tolist() == [0xC1]
    assert AES.multiply(array.array("i", [0x57]), np.uint8(0x83)).tolist() == [0xC1]
    ours, theirs = fields(16)
    assert ours.multiply(b"\xff", 0x100).tolist() == [0xFF00]
    assert ours.multiply(theirs([3]), theirs(3)).tolist() == [5]


@pytest.mark.parametrize(
    ("degree", "a", "b", "error", "message"),
    [
        (8, b"ab", b"abc", ValueError, "shapes differ"),
        (8, np.array([1] * 2000 + [256]), 1, ValueError, "item 2000"),
        (8, b"a", np.array([-1], "i1"), ValueError, "negative"),
        (64, np.array([-1]), 1, ValueError, "negative"),
        (65, np.array([[0, 1], [0, 2]], "u8"), 1, ValueError, "item 1"),
        (65, np.zeros(3, "u8"), 1, ValueError, "last axis of 2"),
        (8, np.zeros(3), 1, TypeError, "integers"),
        (8, np.zeros(3, object), 1, TypeError, "integers"),
        (8, [1], [2], TypeError, "pack"),
        (8, b"a", AES(1), ValueError, "different fields"),
    ],
)
def test_refused_arrays(degree: int, a: Any, b: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        fields(degree)[0].multiply(a, b)


def test_elements_of_another_galois_field_are_refused() -> None:
    ours, same = fields(8)
    assert list(ours.multiply(same([2, 3]), same(2))) == [4, 6]
    for field, theirs in [(AES, same), (ours, galois.GF(9, compile="python-calculate"))]:
        for other in [theirs([2, 3]), theirs(2)]:
            with pytest.raises(ValueError, match="different fields"):
                field.multiply(bytes([1, 2]), other)
