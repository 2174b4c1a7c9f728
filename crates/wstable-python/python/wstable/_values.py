"""From the values of our JSON to Python's."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from ._errors import Witness
from ._options import Monomial

T = TypeVar("T")

# `int` may be set to refuse a string of more than 640 digits.
MOST_DIGITS = 600


def integer(digits: str) -> int:
    return int(digits) if len(digits) < MOST_DIGITS else int(Decimal(digits))


def fraction(text: str) -> Fraction:
    return Fraction(*map(integer, text.split("/")))


def numbers(entries: list[int]) -> tuple[int, ...]:
    return tuple(entries)


def monomials(rows: list[list[int]]) -> list[Monomial]:
    return [tuple(row) for row in rows]


def polynomial(terms: list[Any]) -> dict[int, int]:
    return {degree: integer(coefficient) for degree, coefficient in terms}


def table(entries: list[Any]) -> dict[tuple[int, int], int]:
    return {(i, degree): int(count) if len(count) < MOST_DIGITS else integer(count) for i, degree, count in entries}


def witness(found: dict[str, list[int]]) -> Witness:
    return Witness(tuple(found["member"]), tuple(found["missing"]))


def each(convert: Callable[[Any], T]) -> Callable[[Any], list[T]]:
    return lambda entries: [convert(entry) for entry in entries]


def maybe(convert: Callable[[Any], T]) -> Callable[[Any], T | None]:
    return lambda value: None if value is None else convert(value)
