"""SymPy's polynomials, in and out. SymPy is not imported until the caller has one of its objects or asks for one."""

from __future__ import annotations

import pickle
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ._errors import InputError
from ._native import Handle
from ._options import Limits, Monomial, usable_names
from ._source import Terms


class Home(NamedTuple):
    """The caller's symbols, and the domain of its `Poly`s or the ring of its sparse polynomials, if it gave those."""

    symbols: tuple[Any, ...]
    domain: Any = None
    ring: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        # SymPy pickles neither its finite fields nor its rings, so they are made again.
        is_finite = self.domain is not None and self.domain.is_FiniteField
        domain = (int(self.domain.mod), self.domain.sym) if is_finite else self.domain
        order = None if self.ring is None else self.ring.order
        try:
            pickle.dumps(order)
        except (pickle.PicklingError, AttributeError):
            # A product order may hold lambdas. Without its ring, the ideal comes back as `Poly`s.
            order = None
        return restored_home, (self.symbols, domain, order)

    def __deepcopy__(self, memo: object) -> Home:
        return self


def restored_home(symbols: tuple[Any, ...], domain: Any, order: Any) -> Home:
    """Pickles call this, so its name and its arguments stay. `domain` may be the arguments of `GF`."""
    import sympy

    if isinstance(domain, tuple):
        domain = sympy.GF(*domain)
    return Home(symbols, domain, None if order is None else sympy.ring(symbols, domain, order)[0])


def owns(value: object) -> bool:
    return type(value).__module__.startswith("sympy.")


def _characteristic(domain: Any) -> int:
    if domain.is_FiniteField:
        return int(domain.mod)
    if domain.is_ZZ or domain.is_QQ:
        return 0
    raise InputError(
        f"the coefficients must be rational or lie in a prime field, but these lie in {domain}; "
        "write exact numbers, and name every symbol in variables="
    )


def _symbols(generators: list[Any], variables: str | Iterable[Any] | None) -> tuple[Any, ...]:
    """Those that are given, or else those that the names imply, as they would in a text."""
    import sympy

    occurring = sorted(set().union(*(g.free_symbols for g in generators)), key=str)
    if variables is None or isinstance(variables, str):
        names = [str(symbol) for symbol in occurring]
        if variables is None and names != usable_names(names):
            raise InputError("these names do not say which variable is largest; give the symbols as variables=")
        settings = {} if variables is None else {"variables": variables}
        variables = Handle.read("*".join(["1", *names]) if variables is None else "0", settings, Limits()).variables
    named = {str(symbol): symbol for symbol in occurring}
    return tuple(named.get(v) or sympy.Symbol(v) if isinstance(v, str) else v for v in variables)


def _polys(generators: list[Any], variables: str | Iterable[Any] | None) -> tuple[list[Any], Home]:
    import sympy

    polys = [g for g in generators if isinstance(g, sympy.Poly)]
    if len({g.domain.characteristic() for g in polys if not g.domain.is_EX}) > 1 or (
        variables is None and len({g.gens for g in polys}) > 1
    ):
        raise InputError("the generators must lie in one polynomial ring")
    if not all(isinstance(g, (sympy.Expr, sympy.Poly, sympy.Equality, int, Fraction)) for g in generators):
        raise InputError("each generator must be a polynomial or an equation of SymPy")
    sides = [g.lhs - g.rhs if isinstance(g, sympy.Equality) else sympy.sympify(g).as_expr() for g in generators]
    symbols = polys[0].gens if polys and variables is None else _symbols(sides, variables)
    if not symbols or not all(isinstance(symbol, sympy.Symbol) or symbol.is_Indexed for symbol in symbols):
        raise InputError("variables: expected some symbols of SymPy, largest first")
    domain = polys[0].domain if polys else None
    if domain is not None and domain.is_PolynomialRing:
        domain = domain.domain
    try:
        rational = [sympy.Poly(side, *symbols) for side in sides]
    except sympy.polys.polyerrors.BasePolynomialError as error:
        raise InputError(f"a generator is no polynomial in these variables: {error}") from None
    return rational, Home(symbols, domain)


def _terms(pairs: Iterable[tuple[Monomial, Any]], domain: Any) -> Terms:
    if _characteristic(domain):
        return [(int(c), u) for u, c in pairs]
    return [(Fraction(int(c.numerator), int(c.denominator)), u) for u, c in pairs]


def taken(value: Any, variables: str | Iterable[Any] | None) -> tuple[list[Terms], dict[str, Any], Home]:
    """The generators, their ring by the keys that `show` writes, and the way back to it."""
    import sympy
    from sympy.polys.rings import PolyElement

    order = "grevlex"
    if isinstance(value, sympy.GroebnerBasis):
        order, value = str(value.order), value.polys
    generators = list(value) if isinstance(value, (list, tuple, sympy.Tuple, sympy.MatrixBase)) else [value]
    rings = {g.ring for g in generators if isinstance(g, PolyElement)}
    if rings:
        ring = rings.pop()
        if rings or not all(isinstance(g, (PolyElement, int)) for g in generators) or variables is not None:
            raise InputError("the generators must lie in one polynomial ring, which names the variables")
        order, home = str(ring.order), Home(ring.symbols, ring.domain, ring)
        terms = [_terms(ring(g).terms(), ring.domain) for g in generators]
    else:
        polys, home = _polys(generators, variables)
        terms = [_terms(poly.as_dict(native=True).items(), poly.domain) for poly in polys]
    declared = {
        "variables": usable_names(home.symbols),
        "characteristic": 0 if home.domain is None else _characteristic(home.domain),
        "order": {"grevlex": "revlex", "lex": "lex", "grlex": "lex"}.get(order, "other"),
        "order_first_weights": [[1] * len(home.symbols)] if order == "grlex" else [],
    }
    return terms, declared, home


def polynomials(
    home: Home | None, names: Sequence[str], generators: list[dict[Monomial, int]], characteristic: int | None
) -> list[Any]:
    import sympy

    symbols, domain, ring = home or Home(tuple(sympy.Symbol(name) for name in names))
    if domain is not None and characteristic != _characteristic(domain):
        domain = sympy.GF(characteristic) if characteristic else sympy.QQ
        ring = ring and ring.clone(domain=domain)
    if ring is not None:
        return [ring(terms) for terms in generators]
    if domain is not None:
        return [sympy.Poly.from_dict(terms, *symbols, domain=domain) for terms in generators]
    return [sympy.Add(*(sympy.Mul(c, *map(pow, symbols, u)) for u, c in terms.items())) for terms in generators]


def matrix(
    home: Home | None, names: Sequence[str], size: tuple[int, int], entries: dict[tuple[int, int], dict[Monomial, int]]
) -> Any:
    import sympy

    expressions = polynomials(home and Home(home.symbols), names, list(entries.values()), None)
    return sympy.SparseMatrix(*size, dict(zip(entries, expressions, strict=True)))


def series(numerator: Mapping[int, int], denominator: Iterable[int]) -> Any:
    import sympy

    t = sympy.Symbol("t")
    return sympy.Add(*(c * t**degree for degree, c in numerator.items())) / sympy.Mul(*(1 - t**g for g in denominator))
