"""An ideal as a value: how it is made, compared, shown, saved and handed to other libraries."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native, _sage, _sympy
from ._errors import InputError
from ._native import Handle
from ._options import Limits, Monomial, Options, listed, ring_settings, split
from ._question import Formula, Question
from ._source import Source, terms_of

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

# `repr` shows so much of the generators.
MOST_SHOWN = 2000
NO_LIMITS = Limits()


class Reading(NamedTuple):
    """The ideal of a script that was taken: its `name` if it has one, its `line`, the `others`, and its `statement`."""

    name: str | None
    line: int
    others: list[str]
    statement: str


class Presented(Formula):
    """The part of `Ideal` that is no command."""

    _handle: Handle
    _limits: Limits
    # The ring of Sage or the symbols of SymPy that it came with.
    _home: Any = None
    _proves = False
    _vertices: tuple[Any, ...] = ()
    _source: Source | None = None

    def __init__(
        self,
        generators: Any,
        *,
        variables: str | Iterable[Any] | None = None,
        n: int | None = None,
        ideal: str | None = None,
        **options: Unpack[Options],
    ) -> None:
        (settings, limits), variables = split(options, NO_LIMITS), listed(variables)
        if not isinstance(generators, str):
            generators = _gathered(generators)
        first = next((g for g in generators if not _is_number(g)), "") if type(generators) is list else generators
        if ideal is not None:
            if not isinstance(generators, str):
                raise InputError("ideal= chooses among the ideals of a text, and this is none")
            settings["ideal"] = str(ideal)
        if isinstance(generators, str):
            source = Source(generators, ring_settings(variables, n) | settings)
        elif isinstance(first, Presented):
            raise InputError("this is an Ideal already; give new settings to its methods, or to .replace()")
        elif _sympy.owns(first):
            polynomials, declared, self._home = _sympy.taken(generators, variables)
            source = Source(polynomials, ring_settings(None, n) | settings, declared)
        elif _sage.owns(first):
            if variables is not None:
                raise InputError("the ring of Sage names the variables; leave out variables=")
            polynomials, declared, self._home = _sage.taken(generators)
            source = Source(polynomials, ring_settings(None, n) | settings, declared)
        elif isinstance(first, str):
            if not all(isinstance(g, str) or (_is_number(g) and g in (0, 1)) for g in generators):
                raise InputError("expected only strings, or else a list of exponents for each generator")
            source = Source(f"({', '.join(map(str, generators))})", ring_settings(variables, n) | settings)
        elif isinstance(first, Mapping):
            source = Source([terms_of(g) for g in generators], ring_settings(variables, n) | settings)
        else:
            handle = Handle.of_monomials(generators, None, None, ring_settings(variables, n) | settings, limits)
            self._begin(handle, limits, options, variables)
            return
        self._begin(source.made(limits), limits, options, variables)
        self._source = None if options.get("closure") else source

    def _begin(self, handle: Handle, limits: Limits, options: Options, variables: object) -> None:
        if options.get("closure"):
            handle = _native.derive("closure", {}, [handle], limits)[0]
        if (
            self._home is None
            and isinstance(variables, (list, tuple))
            and variables
            and all(map(_sympy.owns, variables))
        ):
            self._home = _sympy.Home(tuple(variables))
        self._handle, self._limits, self._proves = handle, limits, bool(options.get("prove"))
        self._question = Question("show", {}, (handle,), limits)

    @classmethod
    def _of(cls, handle: Handle, question: Question, home: Any = None) -> Self:
        """The ideal that is the answer to `question`."""
        ideal = cls.__new__(cls)
        ideal._handle, ideal._limits, ideal._question = handle, question.limits, question
        ideal._home = home
        return ideal

    @classmethod
    def from_exponents(
        cls,
        exponents: Iterable[Sequence[int]],
        *,
        variables: str | Iterable[Any] | None = None,
        n: int | None = None,
        **options: Unpack[Options],
    ) -> Self:
        """The ideal of the monomials with these exponents, in lists, tuples or the rows of an array.

        >>> Ideal.from_exponents([[1, 1, 2]], weights=[3, 2, 1]).closure()
        (x^3, x^2*y, x^2*z, x*y^2, x*y*z^2)
        """
        if not isinstance(exponents, Iterable):
            raise InputError("expected the exponents of each generator")
        settings, limits = split(options, NO_LIMITS)
        ideal = cls.__new__(cls)
        handle = Handle.of_monomials(exponents, None, None, ring_settings(variables, n) | settings, limits)
        ideal._begin(handle, limits, options, variables)
        return ideal

    @classmethod
    def from_polynomials(
        cls,
        polynomials: Iterable[Mapping[Monomial, int | Fraction]],
        *,
        variables: str | Iterable[Any] | None = None,
        n: int | None = None,
        **options: Unpack[Options],
    ) -> Self:
        """The ideal of these polynomials, each a mapping from exponents to coefficients.

        >>> Ideal.from_polynomials([{(2, 0): 1, (0, 2): Fraction(-1, 2)}])
        (2*x^2 - y^2)
        """
        generators = _gathered(polynomials)
        if type(generators) is not list or not all(isinstance(terms, Mapping) for terms in generators):
            raise InputError("expected a mapping from exponents to coefficients for each generator")
        return cls(generators, variables=variables, n=n, **options)

    def replace(self, **options: Unpack[Options]) -> Self:
        """The same ideal with other settings.

        >>> Ideal("x^2, x*y^2, y^4").replace(weights=[2, 1]).borel_gens()
        [(0, 4)]
        """
        if not options:
            return self
        (settings, limits), handle, source = split(options, self._limits), self._handle, self._source
        settings.pop("prove", None)
        if source is not None:
            source = source._replace(settings=source.settings | settings)
        if source is not None and settings.get("characteristic", "") not in ("", str(handle.characteristic)):
            handle = source.made(limits)
        elif settings:
            handle = handle.with_options(settings, limits)
        if options.get("closure"):
            handle = _native.derive("closure", {}, [handle], limits)[0]
        ideal = self._of(handle, Question("show", {}, (handle,), limits), self._home)
        ideal._source = None if options.get("closure") else source
        ideal._vertices = self._vertices
        ideal._proves = self._proves if options.get("prove") is None else options["prove"]
        return ideal

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, largest first, as they are printed."""
        return self._handle.variables

    @property
    def weights(self) -> tuple[int, ...]:
        """The weights: as given, or else all ones."""
        return self._handle.weights

    @property
    def grading(self) -> tuple[int, ...]:
        """The degrees of the variables: as given, as declared, or else the weights."""
        return self._handle.grading

    @property
    def multigrading(self) -> tuple[Monomial, ...] | None:
        """The degrees of the variables, if they are vectors. `grading` is then a positive combination of them.

        >>> Ideal("x*y", grading=[(1, 0), (0, 2)]).multigrading
        ((1, 0), (0, 2))
        """
        degrees = self._handle.multigrading
        return None if degrees is None else tuple(map(tuple, degrees))

    @property
    def characteristic(self) -> int | None:
        """0 or a prime. None if a text declares coefficients that are not known to be a field."""
        return self._handle.characteristic

    @property
    def read(self) -> Reading | None:
        """Which ideal this is, if it comes from a script or a session.

        >>> Ideal("R = QQ[x,y]; I = ideal(x, y); J = I^2").read
        Reading(name='J', line=1, others=['I'], statement='J = I^2')
        """
        choice = self._handle.choice
        return None if choice is None else Reading(*choice)

    @property
    def exact(self) -> bool:
        """False if it rests on a random draw, as most gins do."""
        return self._handle.exact

    def exponents(self) -> list[Monomial]:
        """The exponents of the minimal generators of a monomial ideal, in descending lex order.

        >>> Ideal("y^2, x*y^3, x").exponents()
        [(1, 0), (0, 2)]
        """
        return list(Question("generators", {"kept": ""}, (self._handle,), self._limits).stream())

    def iter_exponents(self) -> Iterator[Monomial]:
        """The same as they are found, in constant memory.

        >>> next(Ideal("z^1000000").closure().iter_exponents())
        (1000000, 0, 0)
        """
        return Question("generators", {}, (self._handle,), self._limits).stream()

    def polynomials(self) -> list[dict[Monomial, int]]:
        """The generators of any ideal, each a mapping from exponents to coefficients. Denominators are cleared.

        >>> Ideal("x^2 - y/2").polynomials()
        [{(2, 0): 2, (0, 1): -1}]
        """
        if self._handle.is_monomial:
            return [{u: 1} for u in self.exponents()]
        return [{u: coefficient for coefficient, u in terms} for terms in self._handle.polynomials()]

    def to_sage(self, ring: Any = None) -> Any:
        """The ideal of Sage: in `ring`, or in the ring that it came from, or else in a new one.

        The variables of `ring` are matched by name if it has the same names, and else by position. A new ring has the
        degrees in `grading`, and an ideal that was given other degrees than those of its own ring gets a new one.
        """
        if ring is None:
            ring = _sage.ring_of(self._handle, None if isinstance(self._home, _sympy.Home) else self._home)
        return _sage.ideal(ring, _sage.rearranged(self.polynomials(), self.variables, ring), self.characteristic)

    def to_sympy(self) -> list[Any]:
        """The generators for SymPy, in the symbols that it came with: expressions, or polynomials if it was given so.

        >>> from sympy.abc import x, y, z
        >>> Ideal([x**2, y**2], variables=[x, y, z]).gin().to_sympy()
        [x**2, x*y, y**3]
        """
        home = self._home if isinstance(self._home, _sympy.Home) else None
        return _sympy.polynomials(home, self.variables, self.polynomials(), self.characteristic)

    def __eq__(self, other: object) -> bool:
        """Whether the two have the same variables, field and members. It warns if that rests on a random draw."""
        if not isinstance(other, Presented):
            return NotImplemented
        is_equal, is_exact = self._handle.equals(other._handle, self._limits)
        if not is_exact:
            warnings.warn("this comparison is not exact: it rests on random draws or primes", stacklevel=2)
        return is_equal

    def __hash__(self) -> int:
        return self._handle.digest(self._limits)

    def __str__(self) -> str:
        return self._handle.shown(self._limits)[0]

    def __repr__(self) -> str:
        text = str(self)
        return text if len(text) <= MOST_SHOWN else f"{text[:MOST_SHOWN].rpartition(' ')[0]} ...)"

    def _repr_latex_(self) -> str | None:
        text, short = self._handle.shown(self._limits)
        if short is None or len(text) > MOST_SHOWN:
            return None
        formula = _native.answer("show", {}, [short], "latex", self._limits)[0].partition("\n")[0]
        return formula if self.exact else f"{formula} (not exact)"

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_limits": self._limits._replace(progress=None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # Pickles of version 0.1.2 have the mark of a draw beside the handle.
        if not vars(self).pop("_is_sure", True):
            self._handle = self._handle.as_drawn()


def _is_number(value: Any) -> bool:
    try:
        return not isinstance(value, Iterable) and operator.index(value) is not None and not hasattr(value, "dict")
    except TypeError:
        return False


def _gathered(generators: Any) -> Any:
    """A list, unless `generators` is one object of Sage or SymPy."""
    if _sympy.owns(generators) and getattr(generators, "is_Matrix", False) and not generators.free_symbols:
        return generators.tolist()
    if _sympy.owns(generators) or _sage.owns(generators) or isinstance(generators, Presented):
        return generators
    if isinstance(generators, (bytes, Mapping)) or not isinstance(generators, Iterable):
        raise InputError(f"expected a text, some generators or an ideal of Sage, but found {generators!r:.60}")
    return list(generators)
