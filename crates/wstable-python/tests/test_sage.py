"""Sage's ideals go in and come back, and Sage agrees with the answers."""

import pickle
import random
import subprocess
import sys

import pytest
import wstable
from passagemath_singular import GF, QQ, ZZ, PolynomialRing, TermOrder, Zmod, vector
from passagemath_singular import Ideal as SageIdeal
from wstable import Ideal

ORDERS = ["degrevlex", "lex", "deglex", TermOrder("wdegrevlex", (1, 3, 2)), TermOrder("wdeglex", (2, 1, 3))]


def random_ideal(ring, seed):
    """One that is homogeneous for the degrees of the variables."""
    draw = random.Random(seed)
    monomials = [ring.monomial(a, b, c) for a in range(5) for b in range(5) for c in range(5)]

    def form(degree):
        return sum(draw.randint(-3, 3) * u for u in monomials if u.degree() == degree and draw.random() < 0.5)

    return ring.ideal([form(draw.randint(2, 5)) / 11 for _ in range(3)] + [ring.gen(seed % 3) ** 5])


@pytest.mark.parametrize("field", [QQ, GF(2), GF(32003)], ids=str)
@pytest.mark.parametrize("order", ORDERS, ids=str)
def test_sage_agrees_in_its_own_ring(field, order):
    ring = PolynomialRing(field, ["q", "x_1_2", "a__b"], order=order)
    degrees = [v.degree() for v in ring.gens()]
    for seed in range(6):
        theirs = random_ideal(ring, seed)
        ours = Ideal(theirs)
        assert ours.to_sage().ring() is ring
        assert ours.to_sage() == theirs
        assert ours.initial().to_sage() == ring.ideal([g.lm() for g in theirs.groebner_basis()])
        assert ours.hilbert().to_sage() == theirs.hilbert_series(grading=degrees)
        resolution = theirs.graded_free_resolution(degrees=degrees)
        table = {(i, d): count for i in range(resolution._length + 1) for d, count in resolution.betti(i).items()}
        assert ours.betti() == table


def test_what_follows_from_an_ideal_comes_back_in_its_ring():
    ring = PolynomialRing(GF(101), "p, q")
    p, q = ring.gens()
    gin = pickle.loads(pickle.dumps(Ideal([p**2, q**2]))).gin()
    assert gin.to_sage() == ring.ideal(p**2, p * q, q**3)
    assert {part.to_sage().gens()[0] for part in gin.decompose()} == {p, p**2}
    assert Ideal(p**2, weights=[ZZ(2), ZZ(1)], characteristic=ZZ(101)).closure().to_sage() == ring.ideal(p**2)
    assert Ideal([ring(0), ring(1)]).to_sage() == ring.ideal(1)
    assert Ideal([3 * p], characteristic=3).exponents() == [(1, 0)]
    assert Ideal(ring.ideal(0)).exponents() == []
    back = Ideal([u for g in gin.to_sage().gens() for u in g.exponents()], variables=[p, q], characteristic=101)
    assert back == gin


def test_one_variable_and_large_coefficients():
    t = PolynomialRing(QQ, "t").gen()
    ideal = SageIdeal(t**3 - t / 10**700)
    assert Ideal(ideal).to_sage() == ideal
    assert wstable.lex(n=4, hilbert_polynomial=3 * t + 1).gotzmann_number == 4


def test_an_ideal_of_ours_gets_a_ring():
    ideal = Ideal("R = ZZ/7[x_(1,1), x_(1,2), Degrees => {2,1}]; I = ideal(x_(1,1) - x_(1,2)^2)").to_sage()
    assert ideal.ring() is PolynomialRing(GF(7), "x_1_1, x_1_2", order=TermOrder("wdegrevlex", (2, 1)))
    with pytest.raises(wstable.LimitError):
        Ideal("x^4000000000*y^2*z").to_sage()


@pytest.mark.parametrize("order", ["lex", "degrevlex", "deglex", "degneglex", "invlex"])
def test_a_grading_is_kept(order: str) -> None:
    x, y, z = PolynomialRing(GF(7), "x, y, z", order=order).gens()
    given = [y**2 - x * z, x**3 - y * z, x**2 * y - z**2]
    degrees = {"x": 3, "y": 4, "z": 5}
    ideal = Ideal(given, grading=[degrees[name] for name in Ideal(given).variables])
    theirs = ideal.to_sage()
    assert {str(variable): variable.degree() for variable in theirs.ring().gens()} == degrees
    assert theirs.is_homogeneous()
    assert theirs.gens() == [theirs.ring()(str(g)) for g in given]
    assert Ideal(theirs).betti() == {(0, 0): 1, (1, 8): 1, (1, 9): 1, (1, 10): 1, (2, 13): 1, (2, 14): 1}
    assert Ideal(theirs, grading=[1, 1, 1]).to_sage().ring().gen().degree() == 1


def test_a_new_ring_has_the_grading_and_the_order() -> None:
    for options in ({"weights": [3, 1]}, {"grading": [3, 1]}, {"grading": [3, 1], "order": "lex"}):
        x, y = Ideal("x - y^3", **options).to_sage().ring().gens()
        assert (x.degree(), y.degree(), x > y**4) == (3, 1, "order" in options)
    assert Ideal(x - y**4).initial().exponents() == [(1, 0)]


SIMPLE_ORDERS = ["lex", "invlex", "deglex", "degrevlex", "lp", "ip", "dp", "Dp", "InvLex"]
WEIGHTED_ORDERS = [f"TermOrder('{name}', (2, 3, 1))" for name in ("wdegrevlex", "wdeglex", "wp", "Wp")]


@pytest.mark.parametrize("order", [*map(repr, SIMPLE_ORDERS), *WEIGHTED_ORDERS, "'lex(1),lex(2)'"])
def test_an_order_means_the_same_in_sage_in_its_objects_and_in_its_scripts(order: str) -> None:
    ring = PolynomialRing(QQ, "x, y, z", order=eval(order))
    theirs = ring.ideal(["x*z + y^2 + z", "x^2*y + x*z^2 + y^3", "x^3 + y*z^3 + x"])
    script = f"R.<x,y,z> = PolynomialRing(QQ, order={order}); I = R.ideal({str(theirs.gens())[1:-1]})"
    leading = ring.ideal([g.lm() for g in theirs.groebner_basis()])
    for ours in (Ideal(theirs), Ideal(script)):
        assert ours.initial().to_sage(ring) == leading
        assert ours.to_sage(ring) == theirs
    assert (Ideal(theirs).variables, Ideal(theirs).grading) == (Ideal(script).variables, Ideal(script).grading)
    assert Ideal(theirs).initial().to_sage() == leading


def test_an_order_that_we_lack_matters_only_where_it_is_used():
    x, y = PolynomialRing(QQ, "x, y", order="degneglex").gens()
    assert Ideal([x + y]).betti()[1, 1] == 1
    with pytest.raises(wstable.InputError, match=r"^this term order.*order="):
        Ideal([x + y]).initial()


def test_rings_that_we_lack_are_refused():
    ring = PolynomialRing(QQ, "x, y")
    quotient = ring.quotient(ring.gen(0) ** 2)
    for given in (quotient, quotient.ideal(quotient.gen(1)), [quotient.gen(1)]):
        with pytest.raises(wstable.InputError, match="quotient ring"):
            Ideal(given)
    for base in (ZZ, Zmod(6), GF(4), ring.fraction_field(), ring):
        with pytest.raises(wstable.InputError, match="QQ or a prime field"):
            Ideal(PolynomialRing(base, "a, b").gens())
    with pytest.raises(wstable.InputError, match="one polynomial ring"):
        Ideal([ring.gen(0), PolynomialRing(QQ, "y, x").gen(0)])
    with pytest.raises(wstable.InputError, match="modulo 5"):
        Ideal([sum(PolynomialRing(GF(5), "a, b").gens())], characteristic=7)


def test_another_ring_is_matched_by_name_and_another_field_is_kept():
    ring = PolynomialRing(QQ, "y, x")
    y, x = ring.gens()
    assert Ideal("x^2, y").to_sage(ring) == ring.ideal(x**2, y)
    with pytest.raises(wstable.InputError, match="other places"):
        Ideal("x*z", variables="x, z").to_sage(ring)
    assert Ideal([x**2, y**2], characteristic=2).gin().to_sage().ring() is ring.change_ring(GF(2))
    assert Ideal("x^2", variables=ring).intersect(ring.ideal(y)).to_sage(ring) == ring.ideal(x**2 * y)


def test_blocks_keep_their_degrees_and_a_local_ring_is_refused():
    ring = PolynomialRing(QQ, "x_1_12, x_11_2, z", order=TermOrder("wdegrevlex", (1, 2)) + TermOrder("lex", 1))
    ideal = Ideal(ring.gens(), weights=vector([1, 1, 1]))
    assert (ideal.grading, ideal.variables) == ((1, 2, 1), ("x_(1,12)", "x_(11,2)", "z"))
    with pytest.raises(wstable.InputError, match="local"):
        Ideal(1 + PolynomialRing(QQ, "x, y", order="negdegrevlex").gen(0))
    with pytest.raises(wstable.InputError, match="below 2"):
        Ideal(PolynomialRing(GF(2**89 - 1), "x, y").gens())


def test_neither_library_is_imported_unasked():
    script = "import sys, wstable; wstable.Ideal([(1, 2)]).betti(); print({'sage', 'sympy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
