"""The package has every command of the table with every option, and finds each answer once."""

import inspect
import pickle
from collections.abc import Callable
from typing import Any

import pytest
import wstable
from wstable import Ideal, _native
from wstable._options import COMMANDS


def keywords(function: Callable[..., Any]) -> set[str]:
    parameters = inspect.signature(function).parameters.values()
    return {parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY}


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command["name"])
def test_a_command_has_a_keyword_for_each_option_and_no_other(command: dict[str, Any]) -> None:
    name = {"enumerate": "enumerate_ideals"}.get(command["name"], command["name"].replace("-", "_"))
    options = {option["name"]: option for option in command["options"]}
    # A command is a function where it takes no ideal, and a method where it does.
    alone = {key for key, option in options.items() if not command["ideals"] or "input" in option["excludes"]}
    general = set(wstable.Options.__annotations__)
    if command["ideals"]:
        kinds = [getattr(Ideal, f"from_{kind.replace('-', '_')}") for kind in options["from"]["choices"]]
        of_input = {"from"}.union(*map(keywords, [Ideal.__init__, *kinds]))
        method = getattr(Ideal, name)
        required = set(command["required"]) & set(inspect.signature(method).parameters)
        assert keywords(method) | required == set(options) - alone - general - of_input
    if alone:
        assert keywords(getattr(wstable, name)) == (alone - general) | {"variables", "n"}


def test_an_enumeration_can_be_one_list() -> None:
    assert wstable.enumerate_ideals(n=2, colength=3, list=True).format("m2").count("idealList") == 1


def test_an_answer_is_shown_without_being_asked_again(monkeypatch: pytest.MonkeyPatch) -> None:
    ideal = Ideal("x^2, y^2")
    answers = [ideal.gin(), ideal.summary(), ideal.betti(), ideal.hilbert(), ideal.dual(), ideal.gin().borel_gens()]
    expected = [[pickle.loads(pickle.dumps(answer)).format(name) for name in ("json", "m2")] for answer in answers]
    monkeypatch.delattr(_native, "answer")
    monkeypatch.delattr(_native, "derive")
    assert [[answer.format(name) for name in ("json", "m2")] for answer in answers] == expected
    assert all(repr(answer) and answer.format() and answer.format("latex") for answer in answers)


def test_two_proofs_of_one_value_are_equal_answers() -> None:
    one, other = Ideal("x^2, y^2"), Ideal("x^2, y^2")
    one.hilbert()
    other.gin().json()
    first, second = one.summary(), other.summary()
    assert first.proof != second.proof
    assert len({first, second}) == 1
