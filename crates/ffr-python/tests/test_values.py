"""What Python expects of any value."""

import copy
import inspect
import pickle
from typing import Any

import pytest

import ffr

AES = ffr.Field(0x11B)
VALUES = [
    ffr.Poly(0),
    ffr.Poly(1),
    ffr.Poly(0x13),
    ffr.Poly(3**2000),
    AES,
    ffr.Field(ffr.search(200, dense=True, seed=1)),
    AES(0x57),
    ffr.Field("233,74,0")(3**140),
    ffr.Crc("CRC-32"),
    ffr.Crc(modulus=1 << 100 | 0x35, init=5, refin=True, xorout=1 << 99),
]


@pytest.mark.parametrize("value", VALUES, ids=lambda value: type(value).__name__)
def test_copies_are_equal(value: Any) -> None:
    protocols = range(pickle.HIGHEST_PROTOCOL + 1)
    unpickled = [pickle.loads(pickle.dumps(value, protocol)) for protocol in protocols]
    for twin in [eval(repr(value)), copy.copy(value), copy.deepcopy(value), *unpickled]:
        assert type(twin) is type(value)
        assert (twin == value, twin != value, hash(twin)) == (True, False, hash(value))
    assert [other for other in [*VALUES, None, "x", -1] if other == value] == [value]


def test_values_equal_their_ints() -> None:
    assert len({0x57, ffr.Poly(0x57), AES(0x57)}) == 1
    assert len({3**2000, ffr.Poly(3**2000)}) == 1
    assert AES(3) != ffr.Field(0x11D)(3)
    assert AES(3) in ffr.Field(0x11B)
    assert AES(3) not in ffr.Field(0x11D)


def test_text() -> None:
    poly = ffr.Poly(0x13)
    assert f"{poly}; {poly:#06x}; {poly!r}" == "x^4 + x + 1; 0x0013; ffr.Poly('x^4 + x + 1')"
    assert f"{AES(5)}; {AES(5):08b}" == "0x5; 00000101"


def test_everything_public_has_a_docstring() -> None:
    items = {name: getattr(ffr, name) for name in ffr.__all__}
    for owner in filter(inspect.isclass, list(items.values())):
        public = (name for name in vars(owner) if not name.startswith("_"))
        items |= {f"{owner.__name__}.{name}": getattr(owner, name) for name in public}
    assert [name for name, item in items.items() if not item.__doc__] == []
