"""Polynomials and the questions about them, against galois."""

import itertools
import operator
import random

import galois
import numpy as np
import pytest

import ffr

SIZES = [1, 7, 63, 64, 65, 128, 640, 641, 3000]


@pytest.mark.parametrize(("long", "short"), list(itertools.combinations(SIZES, 2)))
def test_operators(long: int, short: int) -> None:
    generator = random.Random(long * short)
    pair = [generator.getrandbits(bits) | 1 << (bits - 1) for bits in (long, short)]
    for a, b in itertools.permutations(pair):
        ours, theirs = (ffr.Poly(a), ffr.Poly(b)), (galois.Poly.Int(a), galois.Poly.Int(b))
        on_polynomials = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
        on_bits = [operator.xor, operator.and_, operator.or_, operator.lt, operator.ge]
        for apply in on_polynomials + on_bits:
            expected = int(apply(*theirs) if apply in on_polynomials else apply(a, b))
            assert [apply(*ours), apply(ours[0], b), apply(a, ours[1])] == [expected] * 3
        assert divmod(ours[0], b) == divmod(a, ours[1]) == (ours[0] // b, ours[0] % b)
        assert ffr.gcd(a, b) == int(galois.gcd(*theirs))
        assert (ours[0] << short, ours[0] >> short, -ours[0]) == (a << short, a >> short, a)


def test_powers() -> None:
    for a, exponent in itertools.product([0, 1, 2, 0x57, 3**50], [0, 1, 2, 13]):
        assert ffr.Poly(a) ** exponent == int(galois.Poly.Int(a) ** exponent)
    assert ffr.Poly(1) ** 10**30 == 1
    a, modulus = 3**50, 5**60
    expected = pow(galois.Poly.Int(a), 10**30, galois.Poly.Int(modulus))
    assert pow(ffr.Poly(a), 10**30, modulus) == int(expected)
    assert pow(ffr.Poly(0x53), -1, 0x11B) == 0xCA
    assert pow(ffr.Poly(a), 0, 1) == 0


def test_terms() -> None:
    poly = ffr.Poly(0x13)
    assert (poly.degree, poly.weight, poly.exponents(), poly.reciprocal()) == (
        4,
        3,
        [4, 1, 0],
        0x19,
    )
    assert (bool(poly), bool(poly >> 2**60)) == (True, False)


def test_verdicts() -> None:
    for bits in range(200):
        theirs = galois.Poly.Int(bits)
        assert ffr.is_irreducible(bits) == theirs.is_irreducible()
        assert ffr.is_primitive(bits) == theirs.is_primitive()


@pytest.mark.parametrize("degree", [127, 1279, 19937])
def test_published_trinomials(degree: int) -> None:
    """These degrees are run with the lock held, with it released, and on another thread."""
    tap = {127: 1, 1279: 216, 19937: 881}[degree]
    assert ffr.is_primitive(1 << degree | 1 << tap | 1)
    assert not ffr.is_irreducible(1 << degree | 2 << tap | 1)


def test_undecided() -> None:
    with pytest.raises(ffr.UndecidedError, match="1277"):
        ffr.search(1277, primitive=True)
    with pytest.raises(ffr.UndecidedError, match="1277"):
        ffr.is_primitive(ffr.search(1277))


def test_factors() -> None:
    generator = random.Random(1)
    assert ffr.factor(1) == []
    for _ in range(10):
        theirs = galois.Poly.Int(generator.getrandbits(40)) * galois.Poly.Int(0x13) ** 2
        factors, multiplicities = theirs.factors()
        assert ffr.factor(theirs) == sorted(zip(map(int, factors), multiplicities, strict=True))


def test_orders() -> None:
    for modulus, element in itertools.product(range(3, 64, 2), [2, 4]):
        base, theirs = galois.Poly.Int(element), galois.Poly.Int(modulus)
        expected = next(e for e in itertools.count(1) if int(pow(base, e, theirs)) == 1)
        assert ffr.order(modulus, element=element) == expected
    assert ffr.order("x^127 + x + 1") == 2**127 - 1


def test_search() -> None:
    def in_order(polys: list[galois.Poly]) -> list[int]:
        return sorted(map(int, polys), key=lambda bits: (bits.bit_count(), bits))

    irreducible = in_order(list(galois.irreducible_polys(2, 8)))
    assert list(ffr.search_all(8)) == list(ffr.search_all(8, jobs=2)) == irreducible
    assert list(ffr.search_all(8, primitive=True)) == in_order(list(galois.primitive_polys(2, 8)))
    assert sorted(ffr.search_all(8, dense=True, seed=3)) == sorted(irreducible)
    assert ffr.search(degree=163) == ffr.Poly("163,7,6,3,0")
    drawn = [ffr.search(128, weight=9, gap=1, seed=seed) for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] != drawn[2]
    assert (drawn[0].weight, drawn[0].exponents()[:2]) == (9, [128, 127])


def test_recurrences() -> None:
    bits = [0] * 88 + [1]
    while len(bits) < 200:
        bits.append(bits[-89] ^ bits[38 - 89])
    text = "".join(map(str, bits))
    forms = [bits, iter(bits), np.array(bits), np.array(bits, bool), text, f"0x{int(text, 2):050x}"]
    for form in forms:
        assert ffr.minimal_polynomial(form).exponents() == [89, 38, 0]  # type: ignore[arg-type]
    assert ffr.minimal_polynomial([]) == 1
