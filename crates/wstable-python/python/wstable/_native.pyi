from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias, final

from typing_extensions import Self

__all__ = ["VERSION", "Found", "Handle", "Stream", "answer", "derive", "panic", "run_program", "table"]

_Options: TypeAlias = dict[str, str]
_Limits: TypeAlias = tuple[int, int | None, Callable[[float], object] | None]
_Monomial: TypeAlias = tuple[int, ...]

VERSION: str

@final
class Handle:
    """An ideal of the engine, with its ring and what has been found out about it."""

    @staticmethod
    def read(text: str, options: _Options, limits: _Limits) -> Handle: ...
    @staticmethod
    def of_monomials(
        rows: Iterable[Sequence[int]],
        borel_weights: Sequence[int] | None,
        declared: str | None,
        options: _Options,
        limits: _Limits,
    ) -> Handle:
        """`declared` is the zero ideal of the ring, as `show` writes it in JSON."""
    @staticmethod
    def of_polynomials(
        polynomials: list[list[tuple[int, Sequence[int]]]], declared: str | None, options: _Options, limits: _Limits
    ) -> Handle: ...
    def with_options(self, options: _Options, limits: _Limits) -> Handle: ...
    @property
    def variables(self) -> tuple[str, ...]: ...
    @property
    def weights(self) -> tuple[int, ...]: ...
    @property
    def grading(self) -> tuple[int, ...]: ...
    @property
    def multigrading(self) -> list[list[int]] | None: ...
    @property
    def characteristic(self) -> int | None: ...
    @property
    def seed(self) -> int: ...
    @property
    def exact(self) -> bool: ...
    def as_drawn(self) -> Handle: ...
    @property
    def is_monomial(self) -> bool: ...
    @property
    def choice(self) -> tuple[str | None, int, list[str], str] | None: ...
    @property
    def vertices(self) -> list[str]: ...
    def bare_ring(self) -> tuple[Handle, bool, bool]:
        """The zero ideal of the ring without its weights, and whether weights and degrees were given."""
    def monomials(self) -> tuple[list[_Monomial], list[int] | None]:
        """Those that were written, or else the Borel generators and their weights."""
    def polynomials(self) -> list[list[tuple[int, _Monomial]]]: ...
    def shown(self, limits: _Limits) -> tuple[str, Handle | None]:
        """Its text, and the ideal by the generators in that text unless it is a long closure."""
    def equals(self, other: Handle, limits: _Limits) -> tuple[bool, bool]:
        """The answer, and whether it is exact."""
    def digest(self, limits: _Limits) -> int: ...

@final
class Stream:
    """The items of a long answer."""

    def __new__(cls, command: str, options: _Options, ideal: Handle | None, limits: _Limits) -> Self: ...
    def take(self) -> list[Any]: ...

@final
class Found:
    """An answer of the engine, which can be written in each of its formats without being found again."""

    def written(self, format: str, limits: _Limits) -> str: ...

def answer(
    command: str, options: _Options, ideals: Sequence[Handle], format: str, limits: _Limits
) -> tuple[str, Found]: ...
def derive(command: str, options: _Options, ideals: Sequence[Handle], limits: _Limits) -> tuple[Handle, Found]: ...
def table() -> str: ...
def run_program(arguments: list[str]) -> int: ...
def panic(limits: _Limits) -> None: ...
