"""Ideals and answers can be pickled and copied, wherever they came from, and saved pickles open."""

import copy
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
import sympy
import wstable
from passagemath_singular import GF, QQ, PolynomialRing, TermOrder
from sympy.abc import x, y
from sympy.polys.orderings import ProductOrder, lex
from wstable import Ideal

SAVED = Path(__file__).parent / "saved"


def repickled(value: Any) -> Any:
    return pickle.loads(pickle.dumps(value))


COPIES = pytest.mark.parametrize("copied", [repickled, copy.copy, copy.deepcopy])
SQUARES = [x**2 + 3 * y**2, x * y]
FROM_SYMPY = {
    "modulus": [sympy.Poly(g, x, y, modulus=5) for g in SQUARES],
    "residues from 0": [sympy.Poly(g, x, y, modulus=5, symmetric=False) for g in SQUARES],
    "rational ring": [sympy.ring([y, x], sympy.QQ, "grlex")[0](g) for g in SQUARES],
    "finite ring": [sympy.ring([x, y], sympy.GF(5), "lex")[0](g) for g in SQUARES],
}


@COPIES
@pytest.mark.parametrize("name", FROM_SYMPY)
def test_an_ideal_of_sympy_keeps_its_ring(name: str, copied: Callable[[Any], Any]) -> None:
    given = FROM_SYMPY[name]
    ideal = copied(Ideal(given))
    assert [(type(g), str(g)) for g in ideal.to_sympy()] == [(type(g), str(g)) for g in given]
    assert ideal.to_sympy() == given
    assert len(copied(ideal.initial()).to_sympy()) == 3


def test_a_ring_whose_order_cannot_be_pickled_is_left_behind() -> None:
    ring = sympy.ring([x, y], sympy.GF(5), ProductOrder((lex, lambda u: u[:1]), (lex, lambda u: u[1:])))[0]
    ideal = Ideal([ring(x + 2 * y)])
    assert repickled(ideal).to_sympy() == [sympy.Poly(x + 2 * y, modulus=5)]
    assert copy.deepcopy(ideal).to_sympy()[0].ring is ring


@COPIES
def test_an_ideal_of_sage_keeps_its_ring(copied: Callable[[Any], Any]) -> None:
    for order in ("invlex", TermOrder("wdeglex", (2, 1)), TermOrder((2, 1, 1, 0))):
        p, q = PolynomialRing(GF(2**61 - 1), "p, q", order=order).gens()
        assert copied(Ideal([p - 2 * q**2])).to_sage().gens() == [p - 2 * q**2]


@COPIES
def test_every_answer_is_kept_with_its_doubt(copied: Callable[[Any], Any]) -> None:
    gin = Ideal(FROM_SYMPY["modulus"], progress=lambda share: None).gin(order="lex")
    questions = "summary show gin initial closure borel_gens is_stable saturate radical tree hilbert betti poincare"
    questions += " resolution primes dual lefschetz lex cone compress corner_cut tangent segment"
    for question in questions.split():
        answer = getattr(gin, question)()
        assert (copied(answer).json(), copied(answer).exact) == (answer.json(), False), question
    assert not copied(gin).betti().exact
    for answer in (wstable.fan(degrees=[2, 2]), wstable.graph(n=3, hilbert_polynomial="3"), gin.staircase()):
        assert copied(answer) == answer


def test_the_first_pickles_open() -> None:
    gin, curve = pickle.loads((SAVED / "ideals.pickle").read_bytes())
    assert (gin.exponents(), gin.exact, gin.weights) == ([(2, 0), (1, 1), (0, 3)], False, (1, 1))
    assert curve.initial(characteristic=2).exponents() == [(0, 2)]


def test_pickles_of_every_source_in_format_3_open() -> None:
    saved = pickle.loads((SAVED / "3.pickle").read_bytes())
    gin, table, count = saved["gin"], saved["table"], saved["count"]
    assert (gin.exponents(), table[2, 4], count) == ([(2, 0), (1, 1), (0, 3)], 1, 8)
    assert not any(answer.exact for answer in (gin, table, count, gin.betti(), repickled(gin).saturate()))
    assert (saved["closure"].exponents(), saved["closure"].weights) == ([(2, 0), (1, 2), (0, 4)], (2, 1))
    assert (str(saved["script"]), saved["script"].grading, saved["script"].characteristic) == ("(a^2 - 3*b)", (1, 2), 7)
    assert saved["expressions"].to_sympy() == [3 * x**2 - y**2, x * y]
    assert saved["poly"].to_sympy() == [sympy.Poly(x + 3 * y)]
    p, q = PolynomialRing(GF(101), "p, q", order=TermOrder("wdegrevlex", (2, 1))).gens()
    a, b = PolynomialRing(QQ, "a, b", order="invlex").gens()
    for name, generator in (("sage", p - 3 * q**2), ("invlex", a**2 - b)):
        assert saved[name].to_sage().ring() is generator.parent()
        assert saved[name].to_sage().gens() == [generator]


def test_a_multigrading_and_maps_survive():
    ideal = wstable.Ideal("x*v - y*u, x^2*u", variables="x,y,u,v", grading=[(1, 0), (1, 0), (0, 1), (0, 1)])
    again, maps = pickle.loads(pickle.dumps((ideal, ideal.resolution())))
    assert again.hilbert().multidegree == {(2, 0): 2, (1, 1): 3, (0, 2): 1}
    assert again.betti(multigraded=True).multigraded[2, (3, 2)] == 1
    assert maps[1].multidegrees == [(3, 2)]
