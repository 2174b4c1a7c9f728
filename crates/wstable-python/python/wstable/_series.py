"""Betti tables and Hilbert series."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from . import _sage, _sympy
from ._errors import UndefinedError
from ._question import Answer, Formula, Kept, Key
from ._values import each, fraction, integer, maybe, numbers, polynomial, table

# A notebook shows a larger table as text.
MOST_CELLS = 5000


class Graded(Formula, Mapping[tuple[int, int], int]):
    """A mapping from (i, degree) to a number. As in a `Counter`, a key that is not in it gives 0."""

    _key: str

    @Kept
    def _entries(self) -> dict[tuple[int, int], int]:
        return table(self._data[self._key])

    def __getitem__(self, key: tuple[int, int]) -> int:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise KeyError(key)
        return self._entries.get(key, 0)

    def __eq__(self, other: object) -> bool:
        return self._entries == dict(other) if isinstance(other, Mapping) else NotImplemented

    def __contains__(self, key: object) -> bool:
        return key in self._entries

    def get(self, key: tuple[int, int], default: Any = None, /) -> Any:
        """The number, or `default` if it is 0."""
        return self._entries.get(key, default)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


class PoincareSeries(Graded):
    """The coefficient of u^i t^degree, by (i, degree), without the constant 1."""

    _key = "terms"


def _of_whole(found: Any) -> Any:
    if found is None:
        raise UndefinedError("this needs the whole table, so leave out rows= and length=")
    return found


class BettiTable(Graded):
    """The Betti numbers of the quotient, by (i, degree). Any other pair gives 0.

    It has their `totals`, the `extremal` ones, the `regularity` and the `projective_dimension`. If they were asked for,
    `multigraded` has the numbers by (i, multidegree), where the variables have the `degrees`, and `special_betti` has
    the table in each of the `special_characteristics`.

    A table that was cut has its last `rows` and `length`. An entry past those raises `KeyError`, and what is read from
    the whole table raises `UndefinedError` or is None.
    """

    _key = "betti"
    totals = Key(lambda found: each(integer)(_of_whole(found)))
    extremal = Key(lambda found: table(_of_whole(found)))
    rows = Key(maybe(int))
    length = Key(maybe(int))
    regularity = Key(maybe(int))
    projective_dimension = Key(maybe(int))
    multigraded = Key(maybe(lambda entries: {(int(i), numbers(u)): integer(count) for i, u, count in entries}))
    degrees = Key(maybe(each(numbers)))
    special_characteristics = Key(maybe(each(int)))
    special_betti = Key(maybe(each(table)))

    def __getitem__(self, key: tuple[int, int]) -> int:
        count = super().__getitem__(key)
        if (self.rows is not None and key[1] - key[0] > self.rows) or (
            self.length is not None and key[0] > self.length
        ):
            raise KeyError(key)
        return count

    def __repr__(self) -> str:
        lines = self.format().splitlines()
        cut = next((number for number, line in enumerate(lines) if line.startswith("cut:")), None)
        start = next((number - 1 for number, line in enumerate(lines) if line.startswith("total:")), 0)
        shown = lines[start:] if cut is None else [*lines[cut + 1 :], f"(cut {lines[cut][4:].strip()})"]
        return "\n".join(shown + ([] if self.exact else ["(not exact)"]))

    def _repr_html_(self) -> str | None:
        columns = range(len(self._data["totals"] or []))
        if not self or self._question.options or ((self.regularity or 0) + 1) * len(columns) > MOST_CELLS:
            return None

        def row(label: object, cells: list[Any], tag: str = "td") -> str:
            return f"<tr><th>{label}</th>{''.join(f'<{tag}>{cell}</{tag}>' for cell in cells)}</tr>"

        body = [row(j, [self[i, i + j] or "&middot;" for i in columns]) for j in range((self.regularity or 0) + 1)]
        caption = "" if self.exact else "<caption>not exact</caption>"
        head = row("", list(columns), "th") + row("total", self.totals)
        return f"<table>{caption}<thead>{head}</thead><tbody>{''.join(body)}</tbody></table>"

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if self._repr_html_() else None


class Share(Answer):
    """What one part of a Betti table did: its `blocks_added` to the store, and its `blocks_found` there."""

    blocks_added = Key(int)
    blocks_found = Key(int)


def _lowest_terms(found: dict[str, Any]) -> tuple[dict[int, int], list[tuple[dict[int, int], int]]]:
    return polynomial(found["numerator"]), [(polynomial(factor), power) for factor, power in found["denominator"]]


def _by_vectors(terms: list[Any]) -> dict[tuple[int, ...], int]:
    return {numbers(degree): integer(coefficient) for degree, coefficient in terms}


class HilbertSeries(Formula):
    """The series of the quotient: `numerator`, by degree, over a factor 1 - t^g for each g in `denominator`.

    `hilbert_polynomial` has the coefficients from the constant up, in the standard grading only. It and `multiplicity`
    are None if they are costly, unless all forms were asked for. Then `lowest_terms` has a numerator and the factors of
    a denominator with their powers, and `stanley_sum` has (k, s, c) for each c t^s over the factors after the k-th.
    `values` has those of the Hilbert function that were asked for.

    If the variables have vectors as their `degrees`, `multigraded_numerator` and `multidegree` map vectors to numbers.
    """

    degrees = Key(maybe(each(numbers)))
    multigraded_numerator = Key(maybe(_by_vectors))
    multidegree = Key(maybe(_by_vectors))
    numerator = Key(polynomial)
    denominator = Key(numbers)
    dimension = Key(int)
    multiplicity = Key(maybe(fraction))
    hilbert_polynomial = Key(maybe(each(fraction)))
    values = Key(maybe(each(integer)))
    lowest_terms = Key(maybe(_lowest_terms))
    stanley_sum = Key(maybe(each(lambda term: (int(term[0]), int(term[1]), integer(term[2])))))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HilbertSeries):
            return NotImplemented
        return (self.numerator, sorted(self.denominator)) == (other.numerator, sorted(other.denominator))

    def __hash__(self) -> int:
        return hash(frozenset(self.numerator.items()))

    def to_sage(self) -> Any:
        """The rational function in t, over Sage's integers."""
        return _sage.series(self.numerator, self.denominator)

    def to_sympy(self) -> Any:
        """The rational function in SymPy's symbol t.

        >>> Ideal("x*y").hilbert().to_sympy()
        (1 - t**2)/(1 - t)**2
        """
        return _sympy.series(self.numerator, self.denominator)
