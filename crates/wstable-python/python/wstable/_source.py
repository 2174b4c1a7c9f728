"""What an ideal is made from, and how it is saved."""

from __future__ import annotations

import copyreg
import json
import math
import operator
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

from ._errors import InputError
from ._native import Handle, answer
from ._options import Limits, spelled

Terms = list[tuple[int | Fraction, Sequence[int]]]


def coefficient(value: Any) -> int | Fraction:
    """An integer or a fraction of Python, NumPy, Sage or SymPy."""
    if hasattr(value, "__index__") and not isinstance(value, Rational):
        return operator.index(value)
    if not isinstance(value, Rational):
        raise InputError(f"the coefficient {value!s:.60} is no integer or fraction")
    above, below = (int(part() if callable(part) else part) for part in (value.numerator, value.denominator))
    return above if below == 1 else Fraction(above, below)


def terms_of(polynomial: object) -> Terms:
    if not isinstance(polynomial, Mapping):
        raise InputError(f"expected a mapping from exponents to coefficients, but found {polynomial!r:.60}")
    return [(value if type(value) is int else coefficient(value), u) for u, value in polynomial.items()]


def _cleared(terms: Terms, characteristic: int) -> list[tuple[int, Sequence[int]]]:
    scale = math.lcm(*(value.denominator for value, _ in terms))
    if characteristic and scale % characteristic == 0:
        raise InputError(f"a denominator is 0 in characteristic {characteristic}")
    return [(value.numerator * (scale // value.denominator), u) for value, u in terms]


class Source(NamedTuple):
    """A text or some polynomials. An ideal keeps it, to be made again in another characteristic."""

    generators: str | list[Terms]
    settings: dict[str, str]
    # The ring of another library, by the keys that `show` writes.
    declared: dict[str, Any] | None = None

    def made(self, limits: Limits) -> Handle:
        if isinstance(self.generators, str):
            return Handle.read(self.generators.encode(errors="replace").decode(), self.settings, limits)
        own = (self.declared or {}).get("characteristic", 0)
        given = self.settings.get("characteristic", "")
        characteristic = int(given) if given.strip().isdecimal() else own
        polynomials = [_cleared(terms, characteristic) for terms in self.generators]
        if own and characteristic != own:
            if any(len(terms) > 1 for terms in polynomials):
                raise InputError(f"these polynomials have coefficients modulo {own}, and not modulo {characteristic}")
            polynomials = [[(1, u) for _, u in terms] for terms in polynomials]
        return Handle.of_polynomials(polynomials, _zero_ideal(self.declared), self.settings, limits)


def _zero_ideal(declared: dict[str, Any] | None) -> str | None:
    return None if declared is None else json.dumps({**declared, "generators": []})


def declared_ring(handle: Handle) -> dict[str, Any]:
    """The ring without its weights, by the keys that `show` writes. It has degrees only if they were given."""
    zero, _, is_graded = handle.bare_ring()
    ring: dict[str, Any] = json.loads(answer("show", {}, [zero], "json", Limits())[0])
    del ring["generators"]
    if not is_graded:
        del ring["grading"]
    return ring


def restored(
    ring: dict[str, Any], settings: dict[str, str], generators: list[Any], kind: str | Iterable[int]
) -> Handle:
    """Pickles call this, so its name and its arguments stay. `kind` may be the weights of Borel generators."""
    if kind == "polynomials":
        return Handle.of_polynomials(generators, _zero_ideal(ring), settings, Limits())
    weights = None if isinstance(kind, str) else list(kind)
    return Handle.of_monomials(generators, weights, _zero_ideal(ring), settings, Limits())


def restored_as_drawn(*arguments: Any) -> Handle:
    """The same, for an ideal that rests on a random draw."""
    return restored(*arguments).as_drawn()


def _saved(handle: Handle) -> tuple[Any, ...]:
    restore = restored if handle.exact else restored_as_drawn
    settings = {"seed": str(handle.seed)}
    if handle.bare_ring()[1]:
        settings["weights"] = spelled("weights", handle.weights)
    if not handle.is_monomial:
        return restore, (declared_ring(handle), settings, handle.polynomials(), "polynomials")
    generators, weights = handle.monomials()
    return restore, (declared_ring(handle), settings, generators, "monomials" if weights is None else weights)


copyreg.pickle(Handle, _saved)
