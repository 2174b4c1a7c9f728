"""A command with all that it is given, and what every answer has."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, NoReturn, TypeVar, overload

from . import _native
from ._errors import Error, InputError
from ._options import Limits

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")

# JSON of this length takes about a tenth of a second to parse.
LONG_TEXT = 1 << 22


class Question(NamedTuple):
    command: str
    options: dict[str, str]
    ideals: tuple[_native.Handle, ...]
    limits: Limits
    # False only in pickles of version 0.1.2, whose ideals and JSON do not show that they rest on a draw.
    is_sure: bool = True

    def answered(self, format: str) -> tuple[str, _native.Found]:
        return _native.answer(self.command, self.options, self.ideals, str(format), self.limits)

    def stream(self) -> Iterator[Any]:
        """The items of the answer. A question that cannot begin is refused at once."""
        stream = _native.Stream(self.command, self.options, self.ideals[0] if self.ideals else None, self.limits)

        def items(batch: list[Any]) -> Iterator[Any]:
            while batch:
                yield from batch
                batch = stream.take()

        return items(stream.take())

    def __reduce__(self) -> tuple[Any, ...]:
        # A function that hears of progress belongs to its process.
        return Question, (self.command, self.options, self.ideals, self.limits._replace(progress=None), self.is_sure)


def parsed(text: str) -> Any:
    # A call back into Python lets signals and other threads in.
    return json.loads(text, parse_int=lambda digits: int(digits)) if len(text) > LONG_TEXT else json.loads(text)


class Kept(Generic[T]):
    """An attribute that is found when it is first asked for. Unlike `cached_property`, it makes no thread wait."""

    def __init__(self, find: Callable[[Any], T]) -> None:
        self.find = find

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, answer: None, owner: type) -> Self: ...
    @overload
    def __get__(self, answer: object, owner: type) -> T: ...
    def __get__(self, answer: object, owner: type) -> T | Self:
        if answer is None:
            return self
        value = answer.__dict__[self.name] = self.find(answer)
        return value


class Answer:
    """What every answer has. One that is an ideal, a number, a mapping or a list is also that."""

    _question: Question
    # What the engine found. Without it the question is asked when a text is wanted, as after a pickle.
    _found: _native.Found | None = None

    @classmethod
    def _ask(cls, question: Question) -> Self:
        answer = cls()
        text, found = question.answered("json")
        vars(answer).update(_question=question, _json=text, _found=found)
        return answer

    def _written(self, format: str) -> str:
        if self._found is None:
            return self._question.answered(format)[0]
        return self._found.written(str(format), self._question.limits)

    @Kept
    def _json(self) -> str:
        return self._written("json")

    @Kept
    def _data(self) -> dict[str, Any]:
        data: dict[str, Any] = parsed(self._json)
        return data

    @property
    def exact(self) -> bool:
        """False if it rests on a random draw, or is about an ideal that does.

        >>> Ideal("x^2, y^2").betti().exact, Ideal("x^2, y^2").gin(order="lex").exact
        (True, False)
        """
        return self._question.is_sure and bool(self._data.get("exact", True))

    @property
    def proof(self) -> str | None:
        """For an exact answer over the rationals that could have rested on a draw, the argument in a few words.

        >>> Ideal("x^2 - y*z, x*y - z^2").hilbert().proof
        'a regular sequence modulo p'
        """
        proof: str | None = self._data.get("proof") if self.exact else None
        return proof

    @property
    def characteristic(self) -> int | None:
        """That of the field that it is about: 0 or a prime. None if the coefficients are not known to be a field.

        >>> Ideal("R = ZZ/2[x,y]; ideal(x*y)").primes().characteristic
        2
        """
        ideals, options = self._question.ideals, self._question.options
        return ideals[0].characteristic if ideals else int(options.get("characteristic", 0))

    def json(self) -> str:
        """The text that the program writes with `--format json`.

        >>> Ideal("x^2, x*y, y^3").tangent().json()
        '{"variables":["x","y"],"tangent_dimension":8}'
        """
        return self._json

    def format(self, name: str = "text") -> str:
        """What the program writes in a format: text, json, m2, singular, latex, dot or svg.

        >>> print(Ideal("x*y, y^2").radical().format("singular"))
        ring R = 0, (x, y), dp;
        ideal I = y;
        """
        return self.json() if name == "json" else self._written(name)

    def _if_it_has(self, name: str) -> str | None:
        try:
            return self.format(name)
        except Error:
            return None

    def _stated(self) -> str:
        """The JSON without the words of the proof, which depend on what was known before."""
        return re.sub(r',"proof":(null|"[^"]*")', "", self.json())

    def __eq__(self, other: object) -> bool:
        return self._stated() == other._stated() if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._stated())

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_found"}

    def __repr__(self) -> str:
        return self.format()


class Formula(Answer):
    """An answer that a notebook shows as a formula."""

    def _repr_latex_(self) -> str | None:
        latex = self._if_it_has("latex")
        if latex is None or len(latex) > 5000:
            return None
        formula = "\n".join(line for line in latex.splitlines() if not line.startswith("%"))
        return formula if self.exact else f"{formula} (not exact)"

    def _latex_(self) -> str:
        """For Sage's `latex` and `show`."""
        formula = self._repr_latex_()
        return formula.replace("$", "").replace("(not exact)", r"\quad\text{(not exact)}") if formula else r"\ldots"


class Key(Kept[T]):
    """The attribute of an answer that is made from the key of its JSON with the same name."""

    def __init__(self, convert: Callable[[Any], T]) -> None:
        super().__init__(lambda answer: convert(answer._data.get(self.name)))


class Lazy(Answer, Iterator[T]):
    """An iterator whose items are found as they are taken. `json()` and `format()` give them all, from the start."""

    def __init__(self, question: Question, convert: Callable[[Any], T]) -> None:
        self._question, self._items = question, map(convert, question.stream())

    @property
    def exact(self) -> bool:
        """False if it is about an ideal that rests on a random draw."""
        return all(handle.exact for handle in self._question.ideals)

    def __next__(self) -> T:
        return next(self._items)

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def __reduce__(self) -> NoReturn:
        raise InputError("an iterator cannot be copied or pickled; make a list of it")

    def __repr__(self) -> str:
        return f"<the items of {self._question.command}, as an iterator>"
