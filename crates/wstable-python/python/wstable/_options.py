"""Keywords, from Python's values to the text that the engine reads."""

from __future__ import annotations

import json
import operator
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypedDict

from ._errors import InputError
from ._native import table

Monomial = tuple[int, ...]

COMMANDS: list[dict[str, Any]] = json.loads(table())["commands"]
SWITCHES = {option["name"] for command in COMMANDS for option in command["options"] if option["kind"] == "switch"}


class Options(TypedDict, total=False):
    """The keywords that every question takes. An ideal keeps those that it was made with, and so do its answers.

    weights: positive integers that do not increase. Default: all ones.
    grading: the degrees of the variables, as numbers or as vectors. Default: as declared, else the weights.
    characteristic: 0 or a prime. Default: as declared, else 0.
    order: "revlex" or "lex", after any weights. Default: as declared, else revlex.
    seed: of any random draws. Default: 0.
    closure: whether to take the smallest w-stable ideal that contains the monomials.
    prove: whether an answer must be exact, whatever its proof takes within the limits. Otherwise it raises.
    work_limit: the steps that one answer may take, each about a nanosecond. Default: 6e11.
    memory_limit: the bytes by which the process may grow for one answer. Default: half of what is left.
    progress: True shows long work on standard error. A function hears of the share of the work limit that is spent.
    """

    weights: Iterable[int] | str | None
    grading: Iterable[int] | Iterable[Iterable[int]] | str | None
    characteristic: int | None
    order: str | None
    seed: int | None
    closure: bool
    prove: bool
    work_limit: int | float | None
    memory_limit: int | float | None
    progress: bool | Callable[[float], object] | None


class Limits(NamedTuple):
    work_limit: int = 600_000_000_000
    memory_limit: int | None = None
    progress: Callable[[float], object] | None = None


class Meter:
    """Shows work on one line of standard error, from its first second on."""

    def __init__(self) -> None:
        self.began = self.heard = 0.0

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        # It hears of one job several times a second, so a longer silence means another.
        if now - self.heard > 1:
            self.began = now
        self.heard = now
        if now - self.began >= 1:
            print(f"working: {now - self.began:.0f} s, {share:.0%} of the work limit", end="\r", file=sys.stderr)


def spelled(name: str, value: Any) -> str:
    """A string, an integer, or a list of integers that may end in `...`."""
    try:
        if isinstance(value, str):
            return value
        if hasattr(value, "__len__") or isinstance(value, Iterator):
            if isinstance(value, (set, frozenset, Mapping)):
                raise TypeError
            entries = list(value)
            if name == "grading" and entries and all(isinstance(entry, Iterable) for entry in entries):
                return "{" + ",".join(f"{{{spelled('a degree', list(entry))}}}" for entry in entries) + "}"
            return ",".join(["..." if entry is ... else str(operator.index(entry)) for entry in entries])
        return str(operator.index(value))
    except (TypeError, ValueError):
        raise InputError(f"{name}: expected an integer or a list of integers") from None


def own_options(**options: Any) -> dict[str, str]:
    """The options of one command. A switch is on if it is there."""
    switches = {name: "" for name, value in options.items() if name in SWITCHES and value}
    return switches | {name: spelled(name, v) for name, v in options.items() if name not in SWITCHES and v is not None}


def _size(name: str, value: Any) -> int:
    try:
        if not isinstance(value, str) and 0 <= value < 2**64:
            return int(value)
    except TypeError:
        pass
    raise InputError(f"{name}: expected a number from 0 to 2^64 - 1")


def _listener(progress: Any) -> Callable[[float], object] | None:
    if isinstance(progress, bool):
        return Meter() if progress else None
    if not callable(progress):
        raise InputError("progress: expected True, False or a function")
    listener: Callable[[float], object] = progress
    return listener


def split(options: Mapping[str, Any], limits: Limits) -> tuple[dict[str, str], Limits]:
    """The settings of the ring among `options`, and `limits` as they change them."""
    settings: dict[str, str] = {}
    for name, value in options.items():
        if name not in Options.__optional_keys__:
            raise InputError(
                f"there is no option {name}=; those of every question are {', '.join(Options.__annotations__)}"
            )
        if name in ("closure", "prove") and value not in (None, False, True):
            raise InputError(f"{name}: expected True or False")
        if name == "order" and not isinstance(value, str | None):
            raise InputError("order: expected 'revlex' or 'lex'")
        if value is None or name == "closure":
            continue
        if name == "prove":
            settings |= own_options(prove=value)
        elif name == "progress":
            limits = limits._replace(progress=_listener(value))
        elif name == "work_limit":
            limits = limits._replace(work_limit=_size(name, value))
        elif name == "memory_limit":
            limits = limits._replace(memory_limit=_size(name, value))
        else:
            settings[name] = spelled(name, value)
    return settings, limits


def usable_names(variables: Iterable[object]) -> list[str]:
    """The names of `variables`. One that wstable cannot print becomes the like in letters and digits."""
    word, number = r"[^\W\d_](?:[^\W\d_]|[0-9])*", "(?:0|[1-9][0-9]*)"
    pattern = re.compile(rf"{word}(?:_(?:{word}|{number}|\({number}(?:,{number})+\)))?")
    names = [str(variable) for variable in variables]
    is_plain = {c: c.isalpha() or c.isascii() for name in names for c in name}
    taken = {name for name in names if pattern.fullmatch(name) and all(map(is_plain.get, name))}
    usable = frozenset(taken)
    for position, name in enumerate(names):
        if name not in usable:
            letters = "".join(c for c in name if c.isalnum() and is_plain[c])
            stem = letters if letters[:1].isalpha() else f"v{letters}"
            first, *indices = name.split("_")
            indexed = f"{first}_({','.join(indices)})"
            fresh = indexed if indexed.isascii() and pattern.fullmatch(indexed) else stem
            count = 1
            while fresh in taken:
                fresh, count = f"{stem}_{count}", count + 1
            taken.add(fresh)
            names[position] = fresh
    return names


def listed(variables: Any) -> str | tuple[Any, ...] | None:
    """The variables in an order that the caller has fixed. A ring of Sage stands for its own."""
    if variables is None or isinstance(variables, str):
        return variables
    if hasattr(variables, "variable_names"):
        return tuple(variables.variable_names())
    if isinstance(variables, Iterable) and not isinstance(variables, (set, frozenset)):
        return tuple(variables)
    raise InputError("variables: expected a list of them, largest first, or a string like 'x,y,z'")


def ring_settings(variables: object, n: int | None) -> dict[str, str]:
    settings, names = {} if n is None else {"n": spelled("n", n)}, listed(variables)
    if isinstance(names, str):
        settings["variables"] = names
    elif names is not None:
        settings["names"] = "\n".join(usable_names(names))
    return settings
