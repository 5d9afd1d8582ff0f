"""Every form in which a polynomial goes in, and what is refused."""

import subprocess
import sys
from typing import Any

import galois
import numpy as np
import pytest
import sympy

import ffr

x, y, alpha = sympy.symbols("x y alpha")


@pytest.mark.parametrize(
    "value",
    [
        0x13,
        np.uint8(0x13),
        sympy.Integer(0x13),
        "x^4 + x + 1",
        "0x13",
        "4,1,0",
        "(x+1)^4 + x",
        ffr.Poly(0x13),
        ffr.Field(0x11B)(0x13),
        galois.Poly.Degrees([4, 1, 0]),
        sympy.Poly(x**4 + 2 * x**2 + 3 * x + 1, modulus=2),
        sympy.Poly(alpha**4 - alpha + 1),
        x**4 + x + 1,
    ],
    ids=repr,
)
def test_forms(value: Any) -> None:
    assert int(ffr.Poly(value)) == 0x13
    assert ffr.is_primitive(poly=value)
    assert ffr.Field(modulus=value).degree == 4


@pytest.mark.parametrize(
    "value", [0, "0", galois.Poly.Zero(), sympy.Poly(0, x, modulus=2)], ids=repr
)
def test_zero(value: Any) -> None:
    assert ffr.Poly(value).degree == -1


@pytest.mark.parametrize(
    ("notation", "value", "width"),
    [
        ("binary", "10011", None),
        ("octal", "23", None),
        ("decimal", "19", None),
        ("hex", "13", None),
        ("hex-ascending", "31", None),
        ("exponents", "4,1,0", None),
        ("ascending", "[1 1 0 0 1]", None),
        ("descending", "[1 0 0 1 1]", None),
        ("sum", "4,2,2,1,0", None),
        ("set", "4,4,1,0", None),
        ("koopman", "0x9", None),
        ("koopman", 0x9, None),
        ("taps", "4,1", None),
        ("normal", "0x3", 4),
        ("reversed", 0xC, 4),
    ],
)
def test_notations(notation: Any, value: str | int, width: int | None) -> None:
    assert ffr.Poly(value, notation=notation, width=width) == 0x13


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ("Poly(-1)", ValueError, "negative"),
        ("Poly(-2**70)", ValueError, "negative"),
        ("Poly(2 << 2**28)", ValueError, "limit"),
        ("Poly(1.0)", TypeError, "not float"),
        ("Poly([4, 1, 0])", TypeError, "not list"),
        ("Poly('')", ValueError, "no polynomial"),
        ("Poly('x^4 +')", ValueError, "expected"),
        ("Poly('x^999999999999')", ValueError, "limit"),
        ("Poly('10011')", ValueError, r"notation='binary'\): x\^4 \+ x \+ 1"),
        ("Poly('3', notation='normal')", ValueError, "width"),
        ("Poly('3', notation='normal', width=2**64 - 1)", ValueError, "limit"),
        ("Poly('3', width=4)", ValueError, "width"),
        ("Poly('3', notation='roman')", ValueError, "koopman"),
        ("Poly(11, notation='binary')", TypeError, "for text"),
        (
            "Poly(galois.Poly([1, 2], field=galois.GF(3, compile='python-calculate')))",
            ValueError,
            r"GF\(3\)",
        ),
        ("Poly(sympy.Poly(x + 1, modulus=3))", ValueError, r"GF\(3\)"),
        ("Poly(x * y)", ValueError, "one variable"),
        ("Poly(1 / x)", ValueError, "one variable"),
        ("Poly(sympy.sin(x))", ValueError, "one variable"),
        ("Poly(2 * x + 1)", ValueError, "coefficient 2"),
        ("Poly(3) + -1", ValueError, "negative"),
        ("Poly(3) + 'x'", TypeError, "unsupported operand"),
        ("Poly(3) // 0", ZeroDivisionError, "divided"),
        ("3 % Poly(0)", ZeroDivisionError, "divided"),
        ("Poly(3) << -1", ValueError, "negative"),
        ("Poly(3) << 2**64 - 1", ValueError, "limit"),
        ("(Poly(1) << 2**28) * 2", ValueError, "limit"),
        ("Poly(3) ** 2**100", ValueError, "limit"),
        ("Poly(3) ** -1", ValueError, "needs a modulus"),
        ("pow(Poly(3), 2, 0)", ValueError, "degree 1 or more"),
        ("pow(Poly(3), -1, 5)", ValueError, r"shares the factor x \+ 1"),
        ("Field(1)", ValueError, "degree 1 or more"),
        ("Field(0x101)", ValueError, "reducible"),
        ("Field(7)(1) / 0", ZeroDivisionError, "no inverse"),
        ("Field(7)(0) ** -1", ZeroDivisionError, "no inverse"),
        ("Field(7)(1) * Field(11)(1)", ValueError, "different fields"),
        ("Field(7)(1) + Field(11)(1)", ValueError, "different fields"),
        ("Field(7)(0).log()", ValueError, "no power"),
        ("Field('127,1,0')(5).log()", ValueError, "out of reach"),
        ("factor(0)", ValueError, "no factorisation"),
        ("order(6)", ValueError, "shares the factor x"),
        ("is_primitive(7, factors='nonsense')", ValueError, "line 1"),
        ("search(0)", ValueError, "degree must be"),
        ("search(-1)", ValueError, "degree cannot be negative"),
        ("search(2**64)", ValueError, "degree is too large"),
        ("search(8, weight=4)", ValueError, "odd weight"),
        ("search(8, weight=3)", ValueError, "no irreducible polynomial of degree 8"),
        ("search(8, dense=True)", ValueError, "seed"),
        ("search(8, jobs=0)", ValueError, "1 job or more"),
        ("minimal_polynomial([0, 2])", ValueError, "item 1 .* is 2"),
        ("minimal_polynomial('01x')", ValueError, "found `x`"),
        ("search(8, factors='17')", ValueError, "primitive=True"),
        ("minimal_polynomial(0x53)", TypeError, "modulus="),
        ("crc(b'', 'CRC-33')", ValueError, "CRC-33"),
        ("crc(b'')", TypeError, "give a model"),
        ("crc(b'', 'CRC-32', init=1)", TypeError, "give a model"),
        ("crc('text', 'CRC-32')", TypeError, "not str"),
        ("crc(b'', modulus=0x107, init=256)", ValueError, "degree below 8"),
        ("Crc('CRC-32')(b'', 2**32)", ValueError, "degree below 32"),
    ],
)
def test_refusals(source: str, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        eval(source, {**vars(ffr), "galois": galois, "sympy": sympy, "x": x, "y": y})


def test_no_other_package_is_imported() -> None:
    program = """
import sys
before = set(sys.modules)
import ffr
class Bits:
    def __index__(self): return 0x11B
assert ffr.Field(Bits()).multiply(b"W", 0x83).tobytes() == b"\\xc1"
added = {name.partition(".")[0] for name in set(sys.modules) - before}
assert added - sys.stdlib_module_names == {"ffr"}, added
"""
    subprocess.run([sys.executable, "-c", program], check=True)
