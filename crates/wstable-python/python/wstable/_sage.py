"""Sage's ideals, in and out. Nothing of Sage is imported until the caller has one of its objects or asks for one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError, LimitError
from ._options import Monomial, usable_names
from ._source import Terms, coefficient

# Beyond this degree a series is not held as a list of all its coefficients.
MOST_DENSE_DEGREE = 10**6


def owns(value: object) -> bool:
    return type(value).__module__.startswith("sage.") and not _is(
        value, "Sequence_generic", "Vector", "Matrix", "ETuple"
    )


def _is(value: object, *classes: str) -> bool:
    return any(kind.__name__ in classes for kind in type(value).__mro__)


def _characteristic(ring: Any) -> int:
    is_polynomial = _is(ring, "MPolynomialRing_base", "PolynomialRing_generic", "PolynomialRing_general")
    if _is(ring, "QuotientRing_nc", "PolynomialQuotientRing_generic", "BooleanPolynomialRing"):
        raise InputError(
            f"{ring!s:.100} is a quotient ring; give an ideal of a polynomial ring, such as its defining_ideal()"
        )
    if not is_polynomial:
        raise InputError(f"{ring!s:.100} is no commutative polynomial ring")
    field = ring.base_ring()
    if _is(field, "RationalField"):
        return 0
    if _is(field, "FiniteField", "IntegerModRing_generic") and field.is_field() and field.order().is_prime():
        if field.order() >= 2**64:
            raise InputError("the characteristic must be below 2^64")
        return int(field.order())
    raise InputError(f"the coefficients must be QQ or a prime field GF(p), and not {field!s:.100}")


def _order(ring: Any) -> dict[str, Any]:
    if not hasattr(ring, "term_order") or not _is(ring, "MPolynomialRing_base"):
        return {"order": "revlex"}
    order = ring.term_order()
    blocks = order.blocks() if order.is_block_order() else [order]
    degrees = [int(degree) for block in blocks for degree in block.weights() or [1] * len(block)]
    grading = {"grading": degrees} if any(block.weights() for block in blocks) else {}
    if order.name() in ("deglex", "wdeglex"):
        return {"order": "lex", "order_first_weights": [degrees], **grading}
    name = {"lex": "lex", "degrevlex": "revlex", "wdegrevlex": "revlex"}.get(order.name(), "other")
    return {"order": name, **grading}


def _terms(polynomial: Any, characteristic: int) -> Terms:
    convert = int if characteristic else coefficient
    return [(convert(c), tuple(u) if isinstance(u, Iterable) else (u,)) for u, c in polynomial.dict().items()]


def taken(value: Any) -> tuple[list[Terms], dict[str, Any], Any]:
    """The generators of an ideal or a list of polynomials, their ring by the keys that `show` writes, and that ring."""
    if _is(value, "Ideal_generic"):
        ring, generators = value.ring(), value.gens()
    elif _is(value, "Parent"):
        _characteristic(value)
        raise InputError("this is a ring; give an ideal of it")
    else:
        generators = list(value) if isinstance(value, (list, tuple)) else [value]
        rings = [g.parent() for g in generators if owns(g) and not _is(g, "Integer", "Rational")]
        if not rings or any(ring is not rings[0] for ring in rings):
            raise InputError("the generators must lie in one polynomial ring")
        ring = rings[0]
    characteristic = _characteristic(ring)
    if not all(hasattr(g, "parent") or isinstance(g, int) for g in generators):
        raise InputError("the generators must lie in one polynomial ring")
    is_local = _is(ring, "MPolynomialRing_base") and not ring.term_order().is_global()
    if is_local and not all(ring(g).is_homogeneous() for g in generators):
        raise InputError("in a local order this is an ideal of a local ring; give it in a global order")
    declared = {"variables": usable_names(ring.variable_names()), "characteristic": characteristic, **_order(ring)}
    return [_terms(ring(g), characteristic) for g in generators], declared, ring


def new_ring(declared: dict[str, Any]) -> Any:
    """A ring of Sage for one of ours, which comes by the keys that `show` writes."""
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.polynomial.term_order import TermOrder
    from sage.rings.rational_field import QQ

    names = [name.replace("(", "").replace(")", "").replace(",", "_") for name in declared["variables"]]
    degrees, first = declared.get("grading", []), declared.get("order_first_weights", [])
    is_standard = all(degree == 1 for degree in degrees)
    if declared["order"] == "revlex" and not first and "order_degrees" not in declared:
        order = "degrevlex" if is_standard else TermOrder("wdegrevlex", degrees)
    elif declared["order"] == "lex" and first == [degrees or [1] * len(names)]:
        order = "deglex" if is_standard else TermOrder("wdeglex", degrees)
    elif declared["order"] == "lex" and not first and is_standard:
        order = "lex"
    else:
        raise InputError("Sage has no name for this order with these degrees; pass a ring of your own")
    if declared["characteristic"] is None:
        raise InputError("the field of this ideal is not known; pass a ring of your own")
    field = GF(declared["characteristic"]) if declared["characteristic"] else QQ
    return PolynomialRing(field, len(names), names, order=order)


def over_field(ring: Any, characteristic: int | None) -> Any:
    """The same ring, unless the ideal was given another characteristic."""
    if characteristic in (None, ring.characteristic()):
        return ring
    return ring.change_ring(
        new_ring({"variables": ["x"], "order": "lex", "characteristic": characteristic}).base_ring()
    )


def rearranged(generators: list[dict[Monomial, int]], names: Sequence[str], ring: Any) -> list[dict[Monomial, int]]:
    """The `generators` in the variables `names`, for the variables of `ring`."""
    if not _is(ring, "MPolynomialRing_base", "PolynomialRing_generic", "PolynomialRing_general"):
        raise InputError("expected a polynomial ring of Sage")
    theirs = usable_names(ring.variable_names())
    if len(theirs) != len(names):
        raise InputError(f"the ideal has {len(names)} variables, but the ring has {len(theirs)}")
    if set(theirs) == set(names):
        places = [names.index(name) for name in theirs]
        return [{tuple(u[place] for place in places): c for u, c in terms.items()} for terms in generators]
    if any(name in names and name != ours for name, ours in zip(theirs, names, strict=True)):
        raise InputError("the ring has only some of the ideal's names, and in other places")
    return generators


def ideal(ring: Any, generators: list[dict[Monomial, int]], characteristic: int | None) -> Any:
    if characteristic not in (None, ring.characteristic()) and any(len(terms) > 1 for terms in generators):
        raise InputError(f"the ideal is in characteristic {characteristic}, but the ring in {ring.characteristic()}")
    is_univariate = not _is(ring, "MPolynomialRing_base")
    try:
        return ring.ideal(
            [ring({u[0]: c for u, c in terms.items()} if is_univariate else terms) for terms in generators]
        )
    except OverflowError as error:
        raise LimitError(f"Sage cannot hold this ideal: {error}") from None


def series(numerator: Mapping[int, int], denominator: Iterable[int]) -> Any:
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

    degrees = list(denominator)
    ring = PolynomialRing(ZZ, "t", sparse=max([0, *numerator, *degrees]) > MOST_DENSE_DEGREE)
    return ring(dict(numerator)) / math.prod((1 - ring.gen() ** degree for degree in degrees), start=ring.one())
