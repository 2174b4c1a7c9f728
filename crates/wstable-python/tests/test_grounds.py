"""The field of an ideal and the mark of a draw go wherever the ideal goes."""

import pickle
from collections.abc import Iterator

import pytest
import wstable
from passagemath_singular import RR, PolynomialRing
from wstable import Ideal

GIN = "x^2, x*y, y^3"


def derived(ideal: Ideal) -> Iterator[Ideal]:
    for name in ("closure", "gin", "initial", "saturate", "radical", "dual", "lex", "compress"):
        yield getattr(ideal, name)()
    yield from (ideal.intersect("x"), Ideal("x", n=2).product(ideal), ideal.replace(weights=[2, 1], closure=True))
    yield from (*ideal.decompose(), *ideal.decompose(primary=True), pickle.loads(pickle.dumps(ideal)))
    yield from (Ideal(ideal.format(name)) for name in ("text", "json", "m2", "singular"))


def test_what_comes_from_a_drawn_ideal_is_not_exact() -> None:
    for ideal, is_exact in ((Ideal("x^2, y^2").gin(order="lex"), False), (Ideal(GIN), True)):
        for other in (*derived(ideal), ideal.replace(characteristic=3)):
            assert [other.exact, other.betti().exact, other.stanley().exact] == [is_exact] * 3, other.json()
            assert Ideal(other.json()).replace(characteristic=5).exact == is_exact


@pytest.mark.parametrize(("field", "characteristic"), [("ZZ/5", 5), ("GF(4)", 2), ("RR", 0)])
def test_what_comes_from_an_ideal_has_its_field(field: str, characteristic: int) -> None:
    for other in derived(Ideal(f"R = {field}[x,y]; I = ideal({GIN})")):
        assert f"R = {field}[" in other.show().format("m2")
        assert {answer.characteristic for answer in (other, other.primes(), other.stanley())} == {characteristic}


def test_an_ideal_goes_to_sage_over_no_other_field() -> None:
    ideal = Ideal("R = RR[x,y]; I = ideal(x*y)")
    with pytest.raises(wstable.InputError, match=r"\(RR\).*a ring of your own"):
        ideal.to_sage()
    assert ideal.to_sage(PolynomialRing(RR, "x, y")).base_ring() is RR
