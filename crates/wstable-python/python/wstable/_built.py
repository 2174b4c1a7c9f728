"""The ideals of graphs, complexes, exponents, points and forms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _objects
from ._options import Options, listed, own_options, ring_settings, split
from ._presented import NO_LIMITS, Presented
from ._source import Source

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

Names = str | Iterable[Any] | None


class Built(Presented):
    """The ways to make an `Ideal` from another object. Each takes any text that the program does."""

    @classmethod
    def _from(cls, text: str, variables: Names, n: int | None, options: Options, **own: Any) -> Self:
        (settings, limits), variables = split(options, NO_LIMITS), listed(variables)
        source = Source(text, ring_settings(variables, n) | settings | own_options(**own))
        ideal = cls.__new__(cls)
        handle = source.made(limits)
        ideal._begin(handle, limits, options, variables)
        ideal._source, ideal._vertices = None if options.get("closure") else source, tuple(handle.vertices)
        return ideal

    @classmethod
    def _from_sets(cls, kind: str, given: Any, variables: Names, n: int | None, options: Options) -> Self:
        text, vertices = _objects.sets(given, kind == "facets")
        ideal = cls._from(text, variables, n, options, **{"from": kind})
        ideal._vertices = tuple(
            vertices.get(label, int(label) if label.isdecimal() else label) for label in ideal._vertices
        )
        return ideal

    @classmethod
    def from_edges(
        cls, graph: Any, *, variables: Names = None, n: int | None = None, **options: Unpack[Options]
    ) -> Self:
        """The edge ideal of a graph of networkx or Sage, of graph6 or sparse6, or of any lists of vertices.

        >>> Ideal.from_edges([(1, 2), (2, 3)]), Ideal.from_edges("Dhc").regularity()
        ((x_1*x_2, x_2*x_3), 2)
        """
        return cls._from_sets("edges", graph, variables, n, options)

    @classmethod
    def from_binomial_edges(
        cls, graph: Any, *, variables: Names = None, n: int | None = None, **options: Unpack[Options]
    ) -> Self:
        """The binomial edge ideal of a graph, which is given as for `from_edges`.

        >>> Ideal.from_binomial_edges([("a", "b")])
        (x_a*y_b - x_b*y_a)
        """
        return cls._from_sets("binomial-edges", graph, variables, n, options)

    @classmethod
    def from_facets(
        cls, facets: Any, *, variables: Names = None, n: int | None = None, **options: Unpack[Options]
    ) -> Self:
        """The Stanley-Reisner ideal of a simplicial complex of Sage, or of lists of vertices.

        >>> Ideal.from_facets([[1, 2], [2, 3]]).summary().f_vector
        [1, 3, 2]
        """
        return cls._from_sets("facets", facets, variables, n, options)

    @classmethod
    def from_toric(cls, exponents: Any, *, variables: Names = None, **options: Unpack[Options]) -> Self:
        """The toric ideal of a number or a vector for each variable, or of the lattice points of a polytope of Sage.

        >>> Ideal.from_toric([2, 3])
        (x^3 - y^2)
        """
        return cls._from(_objects.vectors(exponents, True), variables, None, options, **{"from": "toric"})

    @classmethod
    def from_points(
        cls,
        points: Any,
        *,
        multiplicities: Iterable[int] | None = None,
        variables: Names = None,
        **options: Unpack[Options],
    ) -> Self:
        """The forms that vanish at some points of projective space, to these orders.

        >>> Ideal.from_points([(1, 2)], multiplicities=[2])
        (4*x^2 - 4*x*y + y^2)
        """
        own = {"from": "points", "multiplicities": multiplicities}
        return cls._from(_objects.vectors(points, False), variables, None, options, **own)

    @classmethod
    def from_apolar(
        cls,
        forms: Any,
        *,
        contract: bool = False,
        variables: Names = None,
        n: int | None = None,
        **options: Unpack[Options],
    ) -> Self:
        """The operators that kill some forms, by differentiation or by contraction. They are given as generators are.

        >>> Ideal.from_apolar("x^2 + y^2")
        (x*y, x^2 - y^2)
        """
        own = {"from": "apolar", "contract": contract}
        if isinstance(forms, str):
            return cls._from(forms, variables, n, options, **own)
        given = Presented(forms, variables=variables, n=n, characteristic=options.get("characteristic"))
        ideal = cls._from(given.json(), None, None, options, **own)
        ideal._home = given._home
        return ideal

    @property
    def vertices(self) -> tuple[Any, ...]:
        """If it was made from a graph or a complex, the vertex of each variable in turn.

        >>> Ideal.from_edges([((0, 0), (0, 1))]).vertices
        ((0, 0), (0, 1))
        """
        return self._vertices
