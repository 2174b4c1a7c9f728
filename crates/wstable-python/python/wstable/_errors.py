"""Refusals."""

from typing import NamedTuple


class Witness(NamedTuple):
    """The exponents of a monomial of an ideal, and of one outside it that stability would put in it."""

    member: tuple[int, ...]
    missing: tuple[int, ...]


class Error(Exception):
    """Any refusal. Its message gives the evidence and the way out."""

    __module__ = "wstable"


class InputError(Error, ValueError):
    """The input is not understood, or is not of the kind that the question needs.

    >>> Ideal("x^2 + y").betti()
    Traceback (most recent call last):
    wstable.InputError: the generator `x^2 + y` is not homogeneous; pass grading=[1, 2], for which it is
    """

    __module__ = "wstable"


class NotStableError(Error):
    """The ideal lacks the stability that the question needs, as `witness` shows.

    >>> try:
    ...     Ideal("y^2").borel_gens()
    ... except wstable.NotStableError as error:
    ...     error.witness
    Witness(member=(0, 2), missing=(1, 1))
    """

    __module__ = "wstable"

    def __init__(self, message: str, witness: Witness) -> None:
        super().__init__(message, witness)
        self.witness = witness

    def __str__(self) -> str:
        return str(self.args[0])


class UndefinedError(Error):
    """There is no such thing, as an ideal that is not Artinian has no Lefschetz property."""

    __module__ = "wstable"


class LimitError(Error):
    """There is an answer, but it takes more work or memory than is allowed."""

    __module__ = "wstable"
