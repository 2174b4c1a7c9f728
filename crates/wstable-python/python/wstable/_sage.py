"""Sage's ideals, in and out. Nothing of Sage is imported until the caller has one of its objects or asks for one."""

from __future__ import annotations

import functools
import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._errors import InputError, LimitError
from ._native import Handle
from ._options import Monomial, usable_names
from ._source import Terms, coefficient, declared_ring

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


def _order_name(ring: Any) -> str:
    """Sage also takes Singular's names, and keeps them."""
    name = str(ring.term_order().name()) if _is(ring, "MPolynomialRing_base") else "degrevlex"
    return {"lp": "lex", "dp": "degrevlex", "ip": "invlex", "wp": "wdegrevlex"}.get(name, name)


def _order(ring: Any) -> dict[str, Any]:
    if not _is(ring, "MPolynomialRing_base"):
        return {"order": "revlex"}
    order, name = ring.term_order(), _order_name(ring)
    blocks = order.blocks() if order.is_block_order() else [order]
    degrees = [int(degree) for block in blocks for degree in block.weights() or [1] * len(block)]
    grading = {"grading": degrees} if any(block.weights() for block in blocks) else {}
    if name in ("deglex", "wdeglex"):
        return {"order": "lex", "order_first_weights": [degrees], **grading}
    if name in ("degrevlex", "wdegrevlex"):
        return {"order": "revlex", **grading}
    is_lex = name in ("lex", "invlex") or all(b.name() == "lex" or (len(b) == 1 and b.is_global()) for b in blocks)
    return {"order": "lex" if is_lex else "other", **grading}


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
    is_local = any((variable + 1).lm() == 1 for variable in ring.gens())
    if is_local and not all(ring(g).is_homogeneous() for g in generators):
        raise InputError("in a local order this is an ideal of a local ring; give it in a global order")
    # Our variables descend, and invlex is lex with the last variable largest.
    descending = slice(None, None, -1 if _order_name(ring) == "invlex" else 1)
    names = usable_names(ring.variable_names())[descending]
    declared = {"variables": names, "characteristic": characteristic, **_order(ring)}
    return [[(c, u[descending]) for c, u in _terms(ring(g), characteristic)] for g in generators], declared, ring


def _ring(field: Any, names: Sequence[str], order: str, degrees: Sequence[int]) -> Any:
    """`order` is lex, deglex or degrevlex. Sage has the degrees of the variables only as the weights of an order."""
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.polynomial.term_order import TermOrder

    if all(degree == 1 for degree in degrees):
        weighted = TermOrder(order, len(names))
    elif order == "lex":
        weighted = functools.reduce(operator.add, (TermOrder("wdegrevlex", [degree]) for degree in degrees))
    else:
        weighted = TermOrder(f"w{order}", list(degrees))
    return PolynomialRing(field, len(names), list(names), order=weighted)


def _field(characteristic: int) -> Any:
    from sage.rings.finite_rings.finite_field_constructor import GF
    from sage.rings.rational_field import QQ

    return GF(characteristic) if characteristic else QQ


def new_ring(declared: dict[str, Any], degrees: Sequence[int]) -> Any:
    """A ring of Sage with these degrees for one of ours, which comes by the keys that `show` writes."""
    names = [name.replace("(", "").replace(")", "").replace(",", "_") for name in declared["variables"]]
    first = declared.get("order_first_weights", [])
    if declared["order"] == "revlex" and not first and "order_degrees" not in declared:
        order = "degrevlex"
    elif declared["order"] == "lex" and first in ([], [declared.get("grading", [1] * len(names))]):
        order = "deglex" if first else "lex"
    else:
        raise InputError("Sage has no name for this order with these degrees; pass a ring of your own")
    if field := declared.get("field"):
        raise InputError(f"the field of this ideal ({field}) is neither QQ nor GF(p); pass a ring of your own")
    return _ring(_field(declared["characteristic"]), names, order, degrees)


def own_ring(ring: Any, declared: dict[str, Any]) -> Any:
    """The `ring` that an ideal came from, or its like if the ideal has since got another field or grading."""
    if declared["characteristic"] not in (None, ring.characteristic()):
        ring = ring.change_ring(_field(declared["characteristic"]))
    places = {name: place for place, name in enumerate(usable_names(ring.variable_names()))}
    variables = [ring.gen(places[name]) for name in declared["variables"]]
    degrees = [int(variable.degree()) for variable in variables]
    if declared.get("grading", degrees) == degrees:
        return ring
    order = "degrevlex" if declared["order"] != "lex" else "deglex" if declared.get("order_first_weights") else "lex"
    return _ring(ring.base_ring(), [str(variable) for variable in variables], order, declared["grading"])


def ring_of(handle: Handle, home: Any) -> Any:
    """The ring for an ideal, which came from the ring `home` if that is not None."""
    return new_ring(declared_ring(handle), handle.grading) if home is None else own_ring(home, declared_ring(handle))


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
    return ring.ideal(_elements(ring, generators))


def _elements(ring: Any, polynomials: list[dict[Monomial, int]]) -> list[Any]:
    is_univariate = not _is(ring, "MPolynomialRing_base")
    try:
        return [ring({u[0]: c for u, c in terms.items()} if is_univariate else terms) for terms in polynomials]
    except OverflowError as error:
        raise LimitError(f"Sage cannot hold this ideal: {error}") from None


def matrix(ring: Any, about: Handle, size: tuple[int, int], entries: dict[tuple[int, int], dict[Monomial, int]]) -> Any:
    from sage.matrix.constructor import Matrix

    polynomials = rearranged(list(entries.values()), about.variables, ring)
    if about.characteristic not in (None, ring.characteristic()):
        raise InputError(f"the maps are in characteristic {about.characteristic}, and the ring is not")
    return Matrix(ring, *size, dict(zip(entries, _elements(ring, polynomials), strict=True)), sparse=True)


def series(numerator: Mapping[int, int], denominator: Iterable[int]) -> Any:
    from sage.rings.integer_ring import ZZ
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

    degrees = list(denominator)
    ring = PolynomialRing(ZZ, "t", sparse=max([0, *numerator, *degrees]) > MOST_DENSE_DEGREE)
    return ring(dict(numerator)) / math.prod((1 - ring.gen() ** degree for degree in degrees), start=ring.one())
