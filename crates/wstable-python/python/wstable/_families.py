"""The commands that take no ideal."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from types import EllipsisType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

from ._answers import Count, Listed
from ._errors import InputError, Witness
from ._ideal import Ideal
from ._options import Limits, Monomial, Options, own_options, ring_settings, split
from ._question import Answer, Key, Lazy, Question
from ._values import each, integer, maybe, monomials, numbers, witness

if TYPE_CHECKING:
    from typing_extensions import Unpack

Variables = str | Iterable[Any] | None
HilbertFunction = str | Sequence[int | EllipsisType] | None


def _asking(command: str, variables: Variables, n: int | None, options: Options, **own: Any) -> Question:
    settings, limits = split(options, Limits())
    if isinstance(polynomial := own.get("hilbert_polynomial"), (list, tuple)):
        own["hilbert_polynomial"] = " + ".join(["0", *(f"({c})*t^{power}" for power, c in enumerate(polynomial))])
    elif polynomial is not None:
        own["hilbert_polynomial"] = str(getattr(polynomial, "expr", polynomial)).replace("**", "^")
    return Question(command, ring_settings(variables, n) | settings | own_options(**own), (), limits)


class LexIdeal(Ideal):
    """A lex ideal. That of a Hilbert polynomial has its `gotzmann_number`."""

    gotzmann_number = Key(maybe(integer))


def lex(
    *,
    hilbert_polynomial: object = None,
    hilbert_function: HilbertFunction = None,
    variables: Variables = None,
    n: int | None = None,
    **options: Unpack[Options],
) -> LexIdeal:
    """The saturated lex ideal of a Hilbert polynomial, or the lex ideal of a Hilbert function.

    A polynomial is a text in one variable, whatever prints as one, or its coefficients from the constant up. A function
    is its values from degree 0. The rest are 0, or as large as can be after a last `...`.

    >>> wstable.lex(variables="a..d", hilbert_polynomial="3*t + 1")
    (a, b^4, b^3*c)
    >>> wstable.lex(hilbert_function=[1, 2, 1])
    (x^2, x*y, y^3)
    """
    if (hilbert_polynomial is None) == (hilbert_function is None):
        raise InputError("give just one of hilbert_polynomial= and hilbert_function=")
    sizes = {"hilbert_polynomial": hilbert_polynomial, "hilbert_function": hilbert_function}
    return LexIdeal._derived(_asking("lex", variables, n, options, **sizes))


@overload
def enumerate_ideals(
    *,
    hilbert_polynomial: object = None,
    colength: int | None = None,
    hilbert_function: HilbertFunction = None,
    max_degree: int | None = None,
    nondegenerate: bool = False,
    part: tuple[int, int] | None = None,
    list: bool = False,
    count: Literal[False] = False,
    variables: Variables = None,
    n: int | None = None,
    **options: Unpack[Options],
) -> Lazy[Ideal]: ...
@overload
def enumerate_ideals(
    *,
    hilbert_polynomial: object = None,
    colength: int | None = None,
    hilbert_function: HilbertFunction = None,
    max_degree: int | None = None,
    nondegenerate: bool = False,
    part: tuple[int, int] | None = None,
    list: bool = False,
    count: Literal[True],
    variables: Variables = None,
    n: int | None = None,
    **options: Unpack[Options],
) -> Count: ...


def enumerate_ideals(
    *,
    hilbert_polynomial: object = None,
    colength: int | None = None,
    hilbert_function: HilbertFunction = None,
    max_degree: int | None = None,
    nondegenerate: bool = False,
    part: tuple[int, int] | None = None,
    list: bool = False,
    count: bool = False,
    variables: Variables = None,
    n: int | None = None,
    **options: Unpack[Options],
) -> Lazy[Ideal] | Count:
    """All w-stable ideals of a size, as they are found, or with `count` their number.

    They are the saturated ones with a `hilbert_polynomial`, the Artinian ones of a `colength`, or those with a
    `hilbert_function`. `max_degree` bounds their generators, `nondegenerate` leaves out those that contain a variable,
    and `part=(k, n)` takes the k-th of n disjoint parts. With `list`, `.format("m2")` and `.format("singular")` give
    one ring and one list.

    >>> for J in wstable.enumerate_ideals(n=3, hilbert_polynomial=3):
    ...     print(J, J.tangent())
    (x^2, x*y, y^2) 6
    (x, y^3) 6
    """
    sizes = {"hilbert_polynomial": hilbert_polynomial, "colength": colength, "hilbert_function": hilbert_function}
    limited = {"max_degree": max_degree, "nondegenerate": nondegenerate, "part": part}
    question = _asking("enumerate", variables, n, options, count=count, list=list, **sizes, **limited)
    if count:
        return Count._at("count", question)
    return Lazy(question, lambda ideal: Ideal._of(ideal, Question("closure", {}, (ideal,), question.limits)))


class Counterexample(NamedTuple):
    """Weights in a cone for which its initial ideal is not w-stable, with the evidence."""

    weights: tuple[int, ...]
    witness: Witness


class FanCone(NamedTuple):
    """A cone by its `rays` and some interior `weights`, with the exponents of its initial ideal."""

    weights: tuple[int, ...]
    rays: list[tuple[int, ...]]
    generators: list[Monomial]
    borel_generators: list[Monomial] | None
    classical_borel_generators: list[Monomial] | None
    w_stable: bool
    principal: bool
    counterexample: Counterexample | None


def _cone(found: dict[str, Any]) -> FanCone:
    failure = found["counterexample"]
    return FanCone(
        numbers(found["weights"]),
        monomials(found["rays"]),
        monomials(found["generators"]),
        maybe(monomials)(found["borel_generators"]),
        maybe(monomials)(found["classical_borel_generators"]),
        found["w_stable"],
        found["principal"],
        failure and Counterexample(numbers(failure["weights"]), witness(failure)),
    )


class Fan(Listed[FanCone]):
    """The `cones` of a Gröbner fan in which the weights descend. In three variables a notebook shows them."""

    cones = Key(each(_cone))

    @property
    def _list(self) -> list[FanCone]:
        return self.cones

    def _repr_svg_(self) -> str | None:
        return self._if_it_has("svg") if len(self._data["variables"]) == 3 else None


def fan(
    *,
    degrees: Sequence[int] | None = None,
    points: int | None = None,
    gfan: str | os.PathLike[str] | None = None,
    variables: Variables = None,
    n: int | None = None,
    **options: Unpack[Options],
) -> Fan:
    """The Gröbner fan of generic equations of some `degrees`, of generic `points`, or of a file from `gfan_bases`.

    >>> [cone.weights for cone in wstable.fan(degrees=[2, 2])]
    [(4, 1), (2, 1)]
    """
    if unused := [name for name in ("weights", "grading", "characteristic", "order") if options.get(name) is not None]:
        raise InputError(f"a fan takes no {unused[0]}=")
    if gfan is not None:
        try:
            with open(os.fspath(gfan), encoding="utf-8-sig") as file:
                gfan = file.read()
        except (OSError, TypeError, ValueError) as error:
            raise InputError(f"gfan: {error}") from None
    return Fan._ask(_asking("fan", variables, n, options, degrees=degrees, points=points, gfan=gfan))


class Graph(Answer):
    """The Borel-fixed `ideals` of a Hilbert scheme, and their `tangent_dimensions`.

    The `edges` are pairs of positions from 0, and `lex` is the position of the lex ideal.
    """

    edges = Key(each(lambda edge: (int(edge[0]), int(edge[1]))))
    lex = Key(int)

    @property
    def tangent_dimensions(self) -> list[int]:
        """That of the Hilbert scheme at each vertex."""
        return [ideal["tangent_dimension"] for ideal in self._data["ideals"]]

    @property
    def ideals(self) -> list[Ideal]:
        """The vertices."""
        ring = {"variables": self._data["variables"], "weights": self._data["weights"]}
        field = self.characteristic or None
        return [Ideal.from_exponents(J["generators"], characteristic=field, **ring) for J in self._data["ideals"]]


def graph(
    *, hilbert_polynomial: object, variables: Variables = None, n: int | None = None, **options: Unpack[Options]
) -> Graph:
    """The Borel graph of a Hilbert polynomial.

    >>> graph = wstable.graph(n=3, hilbert_polynomial=3)
    >>> graph.ideals, graph.edges
    ([(x^2, x*y, y^2), (x, y^3)], [(0, 1)])
    """
    return Graph._ask(_asking("graph", variables, n, options, hilbert_polynomial=hilbert_polynomial))
