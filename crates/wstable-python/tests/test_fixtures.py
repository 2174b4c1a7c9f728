"""The answers that were exported from Macaulay2, through Python's types."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
import wstable
from wstable import Ideal


def plain(value):
    if isinstance(value, Ideal):
        value = value.exponents()
    if hasattr(value, "items"):
        return sorted([*plain(key if isinstance(key, tuple) else (key,)), entry] for key, entry in value.items())
    if isinstance(value, (int, str, Fraction)) or value is None:
        return value
    return [plain(item) for item in value]


def check(name, answers):
    """`answers(input)` has a function for each key that is compared. Lists are compared without their order."""
    compared = 0
    for line in (Path(__file__).parents[3] / "fixtures" / f"{name}.jsonl").read_text().splitlines():
        case = json.loads(line)
        for key, answer in answers(case["input"]).items():
            if (expected := case["expected"].get(key)) is not None:
                found = plain(answer())
                in_order = sorted if isinstance(expected, list) else lambda value: value
                assert in_order(found) == in_order(expected), (key, case["input"])
                compared += 1
    assert compared >= 24


def test_closures():
    def answers(given):
        ring = {"weights": given.get("weights"), "grading": given["grading"]}
        written = Ideal.from_exponents(given.get("listed", given.get("monomials")), **ring)
        ideal = written if "listed" in given else written.closure()
        other = Ideal.from_exponents(given.get("other", []), closure=True, **ring)

        def standard():
            return ideal.hilbert(all_forms=True, grading=[1] * len(ideal.variables))

        return {
            "generators": lambda: ideal,
            "borel_generators": ideal.borel_gens,
            "input_is_w_stable": lambda: bool(written.is_stable()),
            "intersection": lambda: ideal.intersect(other),
            "product": lambda: ideal.product(other),
            "saturation": ideal.saturate,
            "heights": lambda: ideal.primes().heights,
            "betti": ideal.betti,
            "numerator": lambda: ideal.hilbert().numerator,
            "values": lambda: ideal.hilbert(values=8).values,
            "dimension": lambda: ideal.summary().dimension,
            "regularity": lambda: ideal.betti().regularity,
            "multiplicity": lambda: str(standard().multiplicity),
            "hilbert_polynomial": lambda: map(str, standard().hilbert_polynomial),
            "is_lex": lambda: bool(ideal.lex(test=True)),
            "lex_ideal": ideal.lex,
        }

    check("ideals", answers)


def test_decompositions():
    def answers(given):
        ideal, other = (Ideal.from_exponents(given[key], n=given["variables"]) for key in ("generators", "others"))
        zero = [0] * given["variables"]
        return {
            "components": lambda: [map(sum, zip(zero, *part.exponents(), strict=True)) for part in ideal.decompose()],
            "primes": ideal.primes,
            "minimal_primes": lambda: ideal.primes().minimal_primes,
            "primary": lambda: [(part.primes()[0], part) for part in ideal.decompose(primary=True)],
            "dual": ideal.dual,
            "radical": ideal.radical,
            "saturation": ideal.saturate,
            "intersection": lambda: ideal.intersect(other),
            "product": lambda: ideal.product(other),
            "tangent": ideal.tangent,
        }

    check("decompositions", answers)


@pytest.mark.parametrize("name", ["polynomials", "fields", "monomials", "tables", "lefschetz"])
def test_any_ideal(name):
    def answers(given):
        ideal = Ideal(given["text"])
        return {
            "initial": ideal.initial,
            "initial_lex": lambda: ideal.initial(order="lex"),
            "gin": ideal.gin,
            "gin_lex": lambda: ideal.gin(order="lex"),
            "numerator": lambda: ideal.hilbert().numerator,
            "dimension": lambda: ideal.hilbert().dimension,
            "lex": ideal.lex,
            "betti": ideal.betti,
            "lefschetz": lambda: ideal.lefschetz().failures,
        }

    check(name, answers)


def test_monomial_tables():
    def answers(given):
        ideal = Ideal(given["generators"], grading=given["degrees"], characteristic=given["characteristic"])
        return {"table": ideal.betti, "multigraded": lambda: ideal.betti(multigraded=True).multigraded}

    check("monomial_tables", answers)


def test_hilbert_schemes():
    def families(given):
        size = {"n": given["variables"], "hilbert_polynomial": given["polynomial"]}
        return {
            "saturated_ideals": lambda: wstable.enumerate_ideals(**size),
            "saturated_lex_ideal": lambda: wstable.lex(**size),
            "gotzmann_number": lambda: wstable.lex(**size).gotzmann_number,
        }

    def points(given):
        ideal = Ideal(given["generators"], n=given["variables"])
        segments = {kind: lambda kind=kind: bool(ideal.segment(kind=kind)) for kind in ("gen", "reg", "hilb")}
        return {"tangent": ideal.tangent, **segments}

    check("enumeration", families)
    check("schemes", points)
