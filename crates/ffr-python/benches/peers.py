"""Times ffr beside galois and python-flint, and prints a Markdown table.

All three run in this process, on inputs that each has already converted to its own types. A first
call warms each up, and its answers must agree. Then they take turns, and a speed-up is the median
of the ratios within a round, so that a drift in the machine's speed cancels.
"""

import argparse
import csv
import platform
import random
import statistics
import sys
import timeit
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, reduce
from importlib.metadata import version
from operator import add, mul
from pathlib import Path
from typing import Any

import flint
import galois
import numpy as np

import ffr

PEERS = ("galois", "python-flint")
BATCH_SECONDS = 0.01
ROW_SECONDS = 0.6
LEAST_ROUNDS = 3
MOST_ROUNDS = 15

# Above these, galois would take most of the benchmark's time.
GALOIS_MOST_TESTED_DEGREE = 1279
GALOIS_MOST_FACTORED_DEGREE = 256
# Up to this degree, python-flint computes by tables of logarithms, if asked to.
FLINT_MOST_TABULATED_DEGREE = 16


@dataclass(frozen=True)
class Call:
    """A statement to time, the names in it, and how to make its result comparable."""

    statement: str
    names: dict[str, Any]
    answer: Callable[[Any], object]


@dataclass(frozen=True)
class Row:
    job: str
    calls: dict[str, Call]


def flint_poly(bits: int) -> Any:
    return flint.nmod_poly(coefficients(bits), 2)


def coefficients(bits: int) -> list[int]:
    return [int(digit) for digit in reversed(f"{bits:b}")]


def number(ascending: list[Any]) -> int:
    return sum(int(coefficient) << place for place, coefficient in enumerate(ascending))


def irreducibility(kind: str, bits: int) -> Row:
    degree = bits.bit_length() - 1
    calls = {
        "ffr": Call("test(g)", {"test": ffr.is_irreducible, "g": ffr.Poly(bits)}, bool),
        # This is several times quicker than the is_irreducible of its fmpz_mod_poly.
        "python-flint": Call(
            "g.factor()",
            {"g": flint_poly(bits)},
            lambda found: [factor.degree() for factor, _ in found[1]] == [degree],
        ),
    }
    if degree <= GALOIS_MOST_TESTED_DEGREE:
        # galois remembers its verdicts, and looking one up is not what is to be timed.
        test = getattr(galois.Poly.is_irreducible, "__wrapped__", galois.Poly.is_irreducible)
        calls["galois"] = Call(
            "test(Int(g))", {"test": test, "Int": galois.Poly.Int, "g": bits}, bool
        )
    return Row(f"irreducibility, {kind}, degree {degree}", calls)


def factoring(kind: str, bits: int) -> Row:
    degree = bits.bit_length() - 1
    calls = {
        "ffr": Call(
            "factor(g)",
            {"factor": ffr.factor, "g": ffr.Poly(bits)},
            lambda found: [(int(factor), count) for factor, count in found],
        ),
        "python-flint": Call(
            "g.factor()",
            {"g": flint_poly(bits)},
            lambda found: sorted((number(factor.coeffs()), count) for factor, count in found[1]),
        ),
    }
    if degree <= GALOIS_MOST_FACTORED_DEGREE:
        calls["galois"] = Call(
            "g.factors()",
            {"g": galois.Poly.Int(bits)},
            lambda found: sorted(zip(map(int, found[0]), found[1], strict=True)),
        )
    return Row(f"factoring, {kind}, degree {degree}", calls)


@cache
def fields(degree: int) -> tuple[ffr.Field, Any, Any]:
    modulus = int(ffr.search(degree, primitive=True))
    of_galois = galois.GF(2, degree, irreducible_poly=modulus, primitive_element=2, verify=False)
    of_flint = flint.fq_default_ctx(
        modulus=flint.fmpz_mod_poly_ctx(2)(coefficients(modulus)),
        fq_type="FQ_ZECH" if degree <= FLINT_MOST_TABULATED_DEGREE else "FQ_NMOD",
    )
    return ffr.Field(modulus), of_galois, lambda bits: of_flint(coefficients(bits))


def product(degree: int, generator: random.Random) -> Row:
    a, b = (generator.randrange(1 << (degree - 1), 1 << degree) for _ in range(2))
    ours, of_galois, of_flint = fields(degree)

    def call(field: Callable[[int], Any], answer: Callable[[Any], int]) -> Call:
        return Call("a * b", {"a": field(a), "b": field(b)}, answer)

    calls = {
        "ffr": call(ours, int),
        "galois": call(of_galois, int),
        "python-flint": call(of_flint, lambda element: number(element.to_list())),
    }
    return Row(f"one product in GF(2^{degree})", calls)


def products(degree: int, count: int, generator: random.Random) -> Row:
    a, b = ([generator.getrandbits(degree) for _ in range(count)] for _ in range(2))
    ours, of_galois, of_flint = fields(degree)
    arrays = {"a": np.asarray(ours.pack(a)), "b": np.asarray(ours.pack(b))}
    element = cache(of_flint)
    calls = {
        "ffr": Call(
            "field.multiply(a, b)",
            {"field": ours, **arrays},
            lambda array: list(map(int, ours.unpack(array))),
        ),
        "galois": Call(
            "a * b", {"a": of_galois(a), "b": of_galois(b)}, lambda array: array.tolist()
        ),
        # It has no arrays of elements, and this is the quickest loop.
        "python-flint": Call(
            "list(map(mul, a, b))",
            {"mul": mul, "a": list(map(element, a)), "b": list(map(element, b))},
            lambda elements: [number(element.to_list()) for element in elements],
        ),
    }
    return Row(f"{count:,} products in GF(2^{degree})", calls)


def share_and_recover(
    multiply: Callable[..., Any],
    add: Callable[..., Any],
    coefficients: Any,
    points: Any,
    weights: Any,
) -> list[Any]:
    """Shamir's share of `coefficients[0]` at each point, and the secret from the first few."""
    shares = coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        shares = add(multiply(shares, points), coefficient)
    return [shares, reduce(add, map(multiply, shares, weights))]


def arrays(degree: int, count: int) -> Iterator[Row]:
    """Each call on arrays. Both sides get galois's own arrays, and give them back."""
    ours, of_galois, _ = fields(degree)
    a, b = (of_galois.Random(count, low=1, seed=seed) for seed in (1, 2))
    points = of_galois([1, 2, 3, 4, 5])
    used = points[:3]
    names = {
        "field": ours,
        "np": np,
        "a": a,
        "b": b,
        "c": b[0],
        "e": np.random.default_rng(3).integers(1 << degree, size=count),
        "shamir": share_and_recover,
        "add": add,
        "mul": mul,
        "inputs": (
            of_galois.Random((3, count), seed=4),
            points[:, np.newaxis],
            [np.prod(used[used != x] / (used[used != x] - x)) for x in used],
        ),
    }
    for job, own, theirs in [
        ("products", "field.multiply(a, b)", "a * b"),
        ("products with a constant", "field.multiply(a, c)", "a * c"),
        ("inverses", "field.inverse(a)", "np.reciprocal(a)"),
        ("quotients", "field.divide(a, b)", "a / b"),
        ("powers, one exponent", "field.power(a, 201)", "a**201"),
        ("powers, an exponent each", "field.power(a, e)", "a**e"),
        ("terms of a dot product", "field.dot(a, b)", "np.dot(a, b)"),
        (
            "secrets shared 3 of 5 and recovered",
            "shamir(field.multiply, add, *inputs)",
            "shamir(mul, add, *inputs)",
        ),
    ]:
        calls = {"ffr": Call(own, names, listed), "galois": Call(theirs, names, listed)}
        yield Row(f"{count:,} {job}, galois's arrays, GF(2^{degree})", calls)


def listed(found: Any) -> object:
    return [part.tolist() for part in found] if isinstance(found, list) else found.tolist()


def rows() -> Iterator[Row]:
    generator = random.Random(1)
    for degree in (8, 64, 233, 1279, 2281):
        yield irreducibility("sparse", int(ffr.search(degree)))
    yield irreducibility("dense", int(ffr.search(571, dense=True, seed=1)))
    for degree in (32, 64, 256, 1000, 4000):
        yield factoring("random", 1 << degree | generator.getrandbits(degree))
    yield factoring("x^n + 1", 1 << 1023 | 1)
    for degree in (8, 32, 128, 571):
        yield product(degree, generator)
    for degree, count in ((8, 100), (8, 100_000), (16, 30_000), (32, 10_000), (128, 1000)):
        yield products(degree, count, generator)
    for degree in (8, 16):
        yield from arrays(degree, 100_000)


def measure(row: Row) -> dict[str, list[float]]:
    """The seconds that each call took, round by round."""
    answers = {
        name: call.answer(eval(call.statement, call.names)) for name, call in row.calls.items()
    }
    if any(answer != answers["ffr"] for answer in answers.values()):
        sys.exit(f"error: the answers differ for {row.job}")
    timers = {
        name: timeit.Timer(call.statement, globals=call.names) for name, call in row.calls.items()
    }
    batches = {name: first_batch(timer) for name, timer in timers.items()}
    times = {name: [seconds / count] for name, (count, seconds) in batches.items()}
    affordable = int(ROW_SECONDS / sum(seconds for _, seconds in batches.values()))
    for _ in range(1, min(max(affordable, LEAST_ROUNDS), MOST_ROUNDS)):
        for name, (count, _) in batches.items():
            times[name].append(timers[name].timeit(count) / count)
    return times


def first_batch(timer: timeit.Timer) -> tuple[int, float]:
    """How many calls fill a batch, and the seconds that they took."""
    count = 1
    while (seconds := timer.timeit(count)) < BATCH_SECONDS:
        count *= 2
    return count, seconds


def rounded(value: float) -> str:
    return f"{value:.1f}" if value < 9.95 else f"{float(f'{value:.3g}'):,.0f}"


def duration(times: list[float]) -> str:
    seconds = statistics.median(times)
    units = (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6))
    unit, size = next((unit for unit in units if seconds >= unit[1]), ("ns", 1e-9))
    return f"{rounded(seconds / size)} {unit}"


def comparison(ours: list[float], theirs: list[float] | None) -> str:
    if theirs is None:
        return "not timed |"
    ratio = statistics.median(peer / own for own, peer in zip(ours, theirs, strict=True))
    times = "\N{MULTIPLICATION SIGN}"
    speed_up = f"{rounded(ratio)}{times}" if ratio >= 1 else f"**{ratio:.2f}{times}, a loss**"
    return f"{duration(theirs)} | {speed_up}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="time only the jobs that have each of these")
    parser.add_argument("--times", type=Path, help="also write every time to this CSV file")
    options = parser.parse_args()
    raw: list[tuple[object, ...]] = [("job", "library", "round", "seconds")]
    print("| job | ffr | galois | speed-up | python-flint | speed-up |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for row in rows():
        if not all(word in row.job for word in options.words):
            continue
        times = measure(row)
        for library, rounds in times.items():
            raw.extend((row.job, library, *timed) for timed in enumerate(rounds))
        peers = " | ".join(comparison(times["ffr"], times.get(peer)) for peer in PEERS)
        print(f"| {row.job} | {duration(times['ffr'])} | {peers} |", flush=True)
    versions = ", ".join(f"{name} {version(name)}" for name in (*PEERS, "numpy"))
    print(f"\nWith Python {platform.python_version()}, {versions}.")
    if options.times:
        with options.times.open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(raw)


if __name__ == "__main__":
    main()
