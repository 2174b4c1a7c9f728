"""The answers about weights."""

from __future__ import annotations

from typing import Any, NamedTuple

from ._answers import Decision
from ._options import Monomial
from ._question import Key
from ._values import each, integer, maybe, monomials, numbers


class Inequality(NamedTuple):
    """The product of `normal` with the weights is at least 0, or more than 0 if it is `strict`.

    In a certificate each has a `multiplier`, and with those they add up to 0 > 0. For a segment, one may come from a
    monomial `inside` the ideal and one `outside` it.
    """

    normal: tuple[int, ...]
    strict: bool
    multiplier: int | None = None
    inside: Monomial | None = None
    outside: Monomial | None = None


def _inequality(found: dict[str, Any]) -> Inequality:
    inside, outside = (maybe(numbers)(found.get(key)) for key in ("inside", "outside"))
    multiplier = maybe(integer)(found.get("multiplier"))
    return Inequality(numbers(found["normal"]), found["strict"], multiplier, inside, outside)


class Cone(Decision):
    """Whether some weights make the ideal `principal`, with `monomial` as its one Borel generator.

    If so, they are those that meet the `inequalities`, and the `rays` span their closure. Among them are the
    `smallest_weights` and the smallest `interior_weights`, which `smallest_proved` and `interior_proved` say are proved
    least. If not, there is a `certificate`. In three variables a notebook shows the region.
    """

    _keys = ("principal",)
    principal = Key(bool)
    monomial = Key(maybe(numbers))
    rays = Key(monomials)
    inequalities = Key(each(_inequality))
    smallest_weights = Key(maybe(numbers))
    interior_weights = Key(maybe(numbers))
    smallest_proved = Key(maybe(bool))
    interior_proved = Key(maybe(bool))
    certificate = Key(maybe(each(_inequality)))

    def _repr_svg_(self) -> str | None:
        return self._if_it_has("svg")


class CornerCut(Decision):
    """Whether the standard monomials are those whose degree under some `weights` is below a `threshold`."""

    _keys = ("corner_cut",)
    corner_cut = Key(bool)
    weights = Key(maybe(numbers))
    threshold = Key(maybe(int))


class Segment(Decision):
    """Whether the ideal is a `segment` of this `kind`, with `weights` that make it one or else a `certificate`."""

    _keys = ("segment",)
    kind = Key(str)
    segment = Key(bool)
    weights = Key(maybe(numbers))
    certificate = Key(maybe(each(_inequality)))
