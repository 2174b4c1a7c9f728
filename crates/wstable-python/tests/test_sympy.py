"""SymPy's polynomials go in and come back."""

import pickle

import pytest
import sympy
import wstable
from sympy.abc import a, x, y, z
from wstable import Ideal

CURVE = [y**2 - x * z / 3, x**2 * z - y * z**2 + x]


@pytest.mark.parametrize("order", ["lex", "grlex", "grevlex"])
@pytest.mark.parametrize("domain", [sympy.QQ, sympy.GF(7)], ids=str)
def test_sympy_agrees_in_its_own_ring(order, domain):
    ring = sympy.ring([z, x, y], domain, order)[0]
    generators = [ring(sympy.expand(3 * g)) for g in CURVE]
    basis = sympy.groebner([g.as_expr() for g in generators], z, x, y, order=order, domain=domain)
    leading = sorted((g.monoms(order=order)[0] for g in basis.polys), reverse=True)
    assert Ideal(basis).initial().exponents() == leading
    assert Ideal(generators).initial().to_sympy() == [ring({u: 1}) for u in leading]
    assert Ideal(generators).to_sympy() == generators


def test_expressions_come_back_in_the_same_symbols():
    odd = [sympy.Symbol("x'", positive=True), sympy.Symbol("x"), sympy.Symbol(r"\alpha_{1}"), sympy.Dummy("1")]
    ideal = pickle.loads(pickle.dumps(Ideal([odd[0] * odd[3] - odd[2] ** 2 / 2, odd[1] ** 2], variables=odd)))
    assert ideal.to_sympy() == [2 * odd[0] * odd[3] - odd[2] ** 2, odd[1] ** 2]
    assert Ideal([(0, 2, 1, 0)], variables=odd).radical().to_sympy() == [odd[1] * odd[2]]


def test_names_imply_the_ring_as_they_do_in_a_text():
    assert Ideal([y**2, 0]) == Ideal("y^2")
    assert Ideal([sympy.Eq(x**2, z**2)], variables="z, x").polynomials() == [{(2, 0): -1, (0, 2): 1}]
    assert Ideal([sympy.Integer(1)], variables=[x]).exponents() == [(0,)]
    assert Ideal([1], variables=[x]).to_sympy() == [1]


def test_a_poly_keeps_its_modulus():
    ideal = Ideal([sympy.Poly(x + y, y, x, modulus=2), sympy.Poly(x - y, y, x, modulus=2)])
    assert ideal.initial().to_sympy() == [sympy.Poly(y, y, x, modulus=2)]
    assert Ideal([sympy.Poly(x + 3 * y)], characteristic=2).to_sympy() == [sympy.Poly(x + y, modulus=2)]
    assert Ideal([sympy.Poly(x * y + z, x, y)], variables=[x, y, z]) == Ideal("x*y + z")
    assert Ideal(sympy.Matrix([[1, 2], [2, 0]])) == Ideal("x*y^2, x^2")


@pytest.mark.parametrize(
    ("generators", "variables"),
    [
        ([x / 2.0 + y], None),
        ([sympy.sqrt(2) * x + y], None),
        ([sympy.I * x + y], None),
        ([a * x + y], [x, y]),
        ([a * x + y], None),
        ([1 / x], None),
        ([sympy.sin(x)], [x]),
        ([x, "y"], None),
        ([x], [x, x]),
        ([x], {x}),
        ([x], x),
        ([sympy.Poly(x, x, modulus=4)], None),
        ([sympy.Poly(x, x, modulus=2), sympy.Poly(x, x, modulus=3)], None),
        ([sympy.Symbol("A", commutative=False) * sympy.Symbol("B", commutative=False)], None),
    ],
    ids=str,
)
def test_what_is_no_polynomial_over_our_fields_is_refused(generators, variables):
    with pytest.raises(wstable.InputError):
        Ideal(generators, variables=variables)


def test_the_maps_are_matrices_that_compose_to_zero():
    a, b, c, d = sympy.symbols("a b c d")
    first, second = Ideal([b**2 - a * c, b * c - a * d, 2 * c**2 - 2 * b * d]).resolution().to_sympy()
    assert (first.shape, second.shape, second.free_symbols) == ((1, 3), (3, 2), {a, b, c, d})
    assert (first * second).expand().is_zero_matrix
