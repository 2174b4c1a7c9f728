"""The answers that are a number, a yes or no, or a list."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, overload

from . import _sage, _sympy
from . import _values as values
from ._errors import UndefinedError
from ._options import Monomial
from ._question import Answer, Formula, Kept, Key, Question
from ._values import each, integer, maybe, monomials, numbers

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")


class Count(int, Answer):
    """An `int` that is an answer."""

    @classmethod
    def _at(cls, key: str, question: Question) -> Self:
        answer = Answer._ask(question)
        count = cls(integer(str(answer._data[key])))
        vars(count).update(vars(answer))
        return count


class Invariant(int, Answer):
    """An `int` that is an answer with more keys. The zero ring has none."""

    _key: str

    @classmethod
    def _ask(cls, question: Question) -> Self:
        answer = Answer._ask(question)
        if answer._data[cls._key] is None:
            raise UndefinedError(f"the unit ideal has no {cls._key}")
        number = cls(answer._data[cls._key])
        vars(number).update(vars(answer))
        return number


class Depth(Invariant):
    """The depth of the quotient, with its `dimension`, its `projective_dimension`, and if it is `cohen_macaulay`."""

    _key = "depth"
    dimension = Key(int)
    projective_dimension = Key(int)
    cohen_macaulay = Key(bool)


class Regularity(Invariant):
    """The regularity of the quotient, and whether the ideal has a `linear_resolution`, unless it is 0."""

    _key = "regularity"
    linear_resolution = Key(maybe(bool))


class Decision(Answer):
    """An answer that is true or false in an `if`, and equal to `True` or `False`."""

    _keys: tuple[str, ...]

    def __bool__(self) -> bool:
        return any(self._data.get(key) for key in self._keys)

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if isinstance(other, bool) else super().__eq__(other)

    def __hash__(self) -> int:
        return hash(bool(self))


class Verdict(Decision):
    """Whether an ideal is stable, or lex. If not, `witness` shows why."""

    _keys = ("stable", "is_lex")
    witness = Key(maybe(values.witness))

    def __repr__(self) -> str:
        return str(bool(self))


class Listed(Answer, Sequence[T]):
    """An answer that is a list, and equal to one with the same items."""

    @property
    def _list(self) -> list[T]:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        return self._list[index]

    def __len__(self) -> int:
        return len(self._list)

    def __iter__(self) -> Iterator[T]:
        return iter(self._list)

    def __eq__(self, other: object) -> bool:
        return self._list == list(other) if isinstance(other, (list, Listed)) else NotImplemented


class BorelGenerators(Listed[Monomial], Formula):
    """The exponents of the Borel generators for `weights`."""

    borel_generators = Key(monomials)
    weights = Key(numbers)

    @property
    def _list(self) -> list[Monomial]:
        return self.borel_generators

    def __repr__(self) -> str:
        return repr(self._list)


class Primes(Listed[tuple[int, ...]]):
    """The associated primes, each as the positions of its variables from 0.

    `heights` is None unless the ideal is strongly stable. `depth` and `cohen_macaulay` are None if they are costly.
    """

    primes = Key(monomials)
    minimal_primes = Key(monomials)
    heights = Key(maybe(numbers))
    dimension = Key(int)
    depth = Key(maybe(int))
    cohen_macaulay = Key(maybe(bool))

    @property
    def _list(self) -> list[tuple[int, ...]]:
        return self.primes


class CatalanDiagram(Listed[tuple[int, ...]]):
    """A row for each degree, with a count for each last variable."""

    rows = Key(each(lambda row: tuple(map(integer, row))))

    @property
    def _list(self) -> list[tuple[int, ...]]:
        return self.rows


class Tree(Answer):
    """The `edges` (parent, child) of a tree of monomials, its `sinks` and its `subsinks`."""

    edges = Key(each(lambda edge: (numbers(edge[0]), numbers(edge[1]))))
    sinks = Key(monomials)
    subsinks = Key(monomials)


class StanleyPiece(NamedTuple):
    """The products of `monomial` with the monomials in the variables at the positions `free`."""

    monomial: Monomial
    free: tuple[int, ...]


class Differential(NamedTuple):
    """A matrix, with the sign and the monomial of each entry by (row, column), and the multidegree of each column."""

    rows: int
    columns: int
    entries: dict[tuple[int, int], tuple[int, Monomial]]
    multidegrees: list[Monomial]


def _differential(found: dict[str, Any]) -> Differential:
    entries = {(row, column): (sign, numbers(u)) for row, column, sign, u in found["entries"]}
    return Differential(found["rows"], found["columns"], entries, monomials(found["multidegrees"]))


class Map(NamedTuple):
    """A matrix, with each nonzero entry by (row, column), as a mapping from exponents to coefficients.

    Each column has one of the `degrees`. Its `multidegrees` are exponents for a monomial ideal, and for any other those
    of the multigrading, or None.
    """

    rows: int
    columns: int
    entries: dict[tuple[int, int], dict[Monomial, int]]
    degrees: list[int]
    multidegrees: list[Monomial] | None


def _map(found: dict[str, Any], grading: Sequence[int]) -> Map:
    entries: dict[tuple[int, int], dict[Monomial, int]] = {}
    # Older pickles have only the keys of a stable ideal.
    for row, column, coefficient, u in found["terms" if "terms" in found else "entries"]:
        entries.setdefault((row, column), {})[numbers(u)] = integer(str(coefficient))
    vectors = maybe(monomials)(found["multidegrees"])
    degrees = found.get("degrees") or [sum(map(operator.mul, u, grading)) for u in vectors or []]
    return Map(found["rows"], found["columns"], entries, degrees, vectors)


class Resolution(Listed[Any]):
    """The minimal free resolution of the quotient. Its `maps` are d_1, d_2, ..., up to any `length` that was asked for.

    It is a list of those too. But for a stable ideal its items, the `differentials`, are each a `Differential`.
    """

    # The ring of Sage or the symbols of SymPy that its ideal came with.
    _home: Any = None

    length = Key(maybe(int))

    @Kept
    def maps(self) -> list[Map]:
        return [_map(found, self._question.ideals[0].grading) for found in self._data["differentials"]]

    @Kept
    def differentials(self) -> list[Any]:
        found = self._data["differentials"]
        return list(map(_differential, found)) if all("entries" in own for own in found) else self.maps

    @property
    def _list(self) -> list[Any]:
        return self.differentials

    def to_sage(self, ring: Any = None) -> list[Any]:
        """The sparse matrices of Sage: over `ring`, or over the ring that the ideal's `to_sage` chooses."""
        handle = self._question.ideals[0]
        ring = (
            _sage.ring_of(handle, None if isinstance(self._home, _sympy.Home) else self._home) if ring is None else ring
        )
        return [_sage.matrix(ring, handle, (own.rows, own.columns), own.entries) for own in self.maps]

    def to_sympy(self) -> list[Any]:
        """The sparse matrices of SymPy. Modulo a prime their products are 0 only modulo that.

        >>> Ideal("x^2, y^2").resolution().to_sympy()[1].tolist()
        [[-y**2], [x**2]]
        """
        handle, home = self._question.ideals[0], self._home if isinstance(self._home, _sympy.Home) else None
        return [_sympy.matrix(home, handle.variables, (own.rows, own.columns), own.entries) for own in self.maps]

    def __repr__(self) -> str:
        found = self._data["differentials"]
        return f"<a resolution with the ranks {[d['rows'] for d in found[:1]] + [d['columns'] for d in found]}>"


class LefschetzFailure(NamedTuple):
    """The map from this `degree` by this `power` of a general linear form has less than the `expected` rank."""

    degree: int
    power: int
    rank: int
    expected: int


class Lefschetz(Answer):
    """Whether the quotient has the `weak` and the `strong` Lefschetz property, and the maps that are `failures`."""

    weak = Key(bool)
    strong = Key(bool)
    proved = Key(maybe(tuple))
    f_vector = Key(maybe(lambda counts: list(map(integer, counts))))
    failures = Key(each(lambda found: LefschetzFailure(**found)))


class Summary(Answer):
    """The main facts about the quotient. What is not known is None.

    `borel_generators` needs a w-stable ideal, and `classical_borel_generators` is for one that is only strongly stable.
    `gin` has the Borel generators of the gin, which are the weighted ones if `gin_w_stable`. `count` is the number of
    minimal generators. `numerator` and `denominator` are those of `HilbertSeries`. `proved` names the facts that are
    proved. An ideal that was made from facets has the `f_vector` of its complex, from the empty face up.
    """

    stable = Key(maybe(bool))
    borel_generators = Key(maybe(monomials))
    classical_borel_generators = Key(maybe(monomials))
    gin = Key(maybe(monomials))
    gin_w_stable = Key(maybe(bool))
    count = Key(maybe(integer))
    dimension = Key(int)
    depth = Key(maybe(int))
    cohen_macaulay = Key(maybe(bool))
    primes = Key(maybe(monomials))
    heights = Key(maybe(numbers))
    regularity = Key(maybe(int))
    projective_dimension = Key(maybe(int))
    numerator = Key(values.polynomial)
    denominator = Key(numbers)
    betti = Key(maybe(values.table))
    extremal = Key(maybe(values.table))
    proved = Key(maybe(tuple))
    f_vector = Key(maybe(lambda counts: list(map(integer, counts))))
