"""Ideals as values, and their refusals."""

import itertools
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
import wstable
from wstable import Ideal


def test_every_way_to_give_an_ideal_gives_the_same():
    ways = [
        Ideal("y^4", weights=[2, 1], closure=True),
        Ideal("y^2*x, y^4, x^2, x^3"),
        Ideal(["x^2", "x*y^2", "y^4"]),
        Ideal([(2, 0), [1, 2], range(0, 5, 4)]),
        Ideal.from_exponents(iter([(2, 0), (1, 2), (0, 4)])),
        Ideal.from_polynomials([{(2, 0): Fraction(1, 3), (0, 0): 0}, {(1, 2): -(10**700)}, {(0, 4): 1}, {}]),
        Ideal("x^2, x*y^2, y^4").compress().replace(grading=[3, 5]),
    ]
    assert len(set(ways)) == 1
    assert Ideal("x^2, x*y^2, y^5") != ways[0] != "x^2, x*y^2, y^4"


def test_polynomial_ideals_are_equal_if_they_have_the_same_members():
    def over_7(text):
        return Ideal(text, characteristic=7, n=3)

    assert len({over_7("x + y, x - y"), over_7("x, y"), over_7("x + 2*y, y + x*z, x")}) == 1
    assert over_7("x + y") != over_7("x + 2*y")
    assert over_7("x + y") != over_7("x, y")
    assert over_7("x") != Ideal("x", n=3) != Ideal("x", n=2)


def test_a_comparison_that_rests_on_a_draw_warns():
    f, g = "x^3 + 5*y^2*z + z^3", "x*y^2 + 7*z^3 + x^2*z"
    assert Ideal([f, g]) == Ideal([f"{f} + 2*({g})", g])
    with pytest.warns(UserWarning, match="not exact"):
        assert Ideal("x^2, y^2").gin(order="lex") == Ideal("x^2, x*y, y^3")


def test_a_proof_is_asked_for_with_the_question_or_with_the_ideal():
    squares = Ideal("x^2, y^2", order="lex")
    assert squares.betti(prove=True).exact and not squares.gin().exact
    for ask in (lambda: squares.gin(prove=True), Ideal("x^2, y^2", order="lex", prove=True).gin):
        with pytest.raises(wstable.Error, match="could not be proved"):
            ask()
    with pytest.raises(wstable.Error, match="could not be proved"):
        wstable.fan(degrees=[2, 2], prove=True)


def test_a_huge_closure_is_compared_shown_and_saved_without_being_listed():
    huge = Ideal("x_60^60").closure()
    assert huge.closure(count=True) == math.comb(119, 59)
    assert repr(huge) == "the Borel closure of (x_60^60)"
    assert huge in {pickle.loads(pickle.dumps(huge))}
    assert list(itertools.islice(huge.iter_exponents(), 2))[1][:2] == (59, 1)
    with pytest.raises(wstable.LimitError, match="memory_limit="):
        huge.exponents()


def test_counts_have_any_size():
    assert Ideal("x_1200^1200").closure(count=True) == math.comb(2399, 1199)


TEXTS = [
    ("x^2 + y/3, x*y*z", {"weights": [3, 2, 1], "seed": 4}),
    ("y^4", {"weights": [2, 1], "grading": [2, 1], "closure": True}),
    ("R = ZZ/7[a,b, Degrees => {1,3}, MonomialOrder => {GRevLex => {1,1}}]; I = ideal(a^2 + b)", {}),
    ("ring r = 0,(x,y,z),Dp; ideal I = xz + y2 + z3;", {"weights": [1, 1, 1]}),
    ("ring r = 4,(x,y),ds; ideal I = x2;", {}),
    ("0", {"n": 2}),
]


@pytest.mark.parametrize(("text", "options"), TEXTS)
def test_a_pickle_keeps_the_ring(text, options):
    ideal = Ideal(text, **options)
    again = pickle.loads(pickle.dumps(ideal))
    of_the_script = {"read": None, "own_generators": None}
    for change in [{}, {"weights": range(len(ideal.variables) + 5, 5, -1)}, {"characteristic": 5}]:
        shown = [each.replace(**change).show()._data | of_the_script for each in (ideal, again)]
        assert shown[0] == shown[1]


def test_another_characteristic_is_taken_from_the_generators_as_they_were_given():
    assert Ideal("2*x^2 + 2*y^2, x*y").initial(characteristic=2).exponents() == [(1, 1)]
    assert Ideal("R = ZZ/2[x,y]; I = ideal(3*x + y)").initial(characteristic=3).exponents() == [(0, 1)]
    assert Ideal("2*x, y").radical(characteristic=2).exponents() == [(0, 1)]
    for ideal in (Ideal("x/2 + y"), Ideal([{(1, 0): Fraction(1, 2), (0, 1): 1}])):
        with pytest.raises(wstable.InputError):
            ideal.betti(characteristic=2)


def test_what_follows_from_a_gin_is_not_exact():
    gin = Ideal("x^2, y^2").gin(order="lex")
    followers = [gin.betti(), gin.tangent(), gin.saturate(), next(gin.decompose()), Ideal("x, y").product(gin)]
    assert [answer.exact for answer in followers] == [False] * 5
    assert "not exact" in repr(gin.betti())


def test_an_answer_equals_the_same_answer_and_can_be_given_back():
    for question in (Ideal.is_stable, Ideal.cone, Ideal.summary, Ideal.tree):
        assert question(Ideal("x, y^2")) == question(Ideal("x, y^2")) != question(Ideal("x^2, x*y, y^2", n=3))
    polynomial = Ideal("x_1^3", n=5).hilbert().hilbert_polynomial
    assert wstable.lex(n=5, hilbert_polynomial=polynomial) == Ideal("x_1^3", n=5)


def test_a_table_is_a_mapping():
    table = Ideal("x^2, y^3").betti()
    assert table == {(0, 0): 1, (1, 2): 1, (1, 3): 1, (2, 5): 1}
    assert (table[2, 4], (2, 4) in table, table.get((2, 4))) == (0, False, None)


REFUSALS = [
    (lambda: Ideal("w*x"), wstable.InputError, "variables='x,y'"),
    (lambda: Ideal("I = ideal(x); J = ideal(y)"), wstable.InputError, "ideal= from 'I'"),
    (lambda: Ideal("x", weights=[1, 2]), wstable.InputError, "^weights: "),
    (lambda: Ideal("x", weights=[2.5, 1]), wstable.InputError, "^weights: "),
    (lambda: Ideal("x", weights={2, 1}), wstable.InputError, "^weights: "),
    (lambda: Ideal("x, y").betti(grading=[1]), wstable.InputError, "^grading: "),
    (lambda: Ideal("x", characteristic=6), wstable.InputError, "^characteristic: "),
    (lambda: Ideal("x", seed=-1), wstable.InputError, "^seed: "),
    (lambda: Ideal("x", wieghts=[1]), wstable.InputError, "no option wieghts="),
    (lambda: Ideal("x", work_limit="much"), wstable.InputError, "^work_limit: "),
    (lambda: Ideal("x", variables=["x", "x"]), wstable.InputError, "named twice"),
    (lambda: Ideal("x\ud800"), wstable.InputError, "column 2"),
    (lambda: Ideal("x", closure="no"), wstable.InputError, "^closure: "),
    (lambda: Ideal(None), wstable.InputError, "expected a text"),
    (lambda: Ideal([2, 1]), wstable.InputError, "exponents"),
    (lambda: Ideal([(1, -1)]), wstable.InputError, "from 0 to"),
    (lambda: Ideal([(1, 2**32)]), wstable.InputError, "from 0 to"),
    (lambda: Ideal([(1.0, 2)]), wstable.InputError, "from 0 to"),
    (lambda: Ideal([(1, 2), (1,)]), wstable.InputError, "each of 2 variables"),
    (lambda: Ideal([(1, 2)], n=3), wstable.InputError, "variables"),
    (lambda: Ideal([{1, 2}]), wstable.InputError, "no list of exponents"),
    (lambda: Ideal([{(1,): 0.5}]), wstable.InputError, "no integer or fraction"),
    (lambda: Ideal.from_exponents([]), wstable.InputError, "n="),
    (lambda: Ideal("x").intersect(Ideal("y")), wstable.InputError, "same variables="),
    (lambda: Ideal("x + y").exponents(), wstable.InputError, "not a monomial"),
    (lambda: Ideal("x + y").decompose(), wstable.InputError, "not a monomial"),
    (lambda: Ideal("x").tangent().format("svg"), wstable.InputError, "it has text, json"),
    (lambda: Ideal("y^2").borel_gens(), wstable.NotStableError, r"\.closure\(\)"),
    (lambda: Ideal("x*y").lefschetz(), wstable.UndefinedError, "Artinian"),
    (lambda: Ideal("x^9, y^9, z^9").gin(work_limit=1000), wstable.LimitError, r"work_limit=10\*\*"),
    (lambda: Ideal("x_30^30").closure(memory_limit=10**7).json(), wstable.LimitError, "memory_limit="),
    (lambda: wstable.enumerate_ideals(n=3), wstable.InputError, "colength"),
    (lambda: wstable.fan(gfan="no such file"), wstable.InputError, "^gfan: "),
    (lambda: wstable._native.panic((1, None, None)), wstable.Error, "fault of its own"),
]


@pytest.mark.parametrize(("ask", "kind", "words"), REFUSALS)
def test_every_refusal_is_an_error_in_the_words_of_python(ask, kind, words):
    with pytest.raises(kind, match=words) as refusal:
        ask()
    assert "--" not in str(refusal.value)
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


def test_a_cut_table_claims_nothing_past_the_cut():
    pentagon = Ideal("a*b, b*c, c*d, d*e, e*a")
    strand = pentagon.betti(rows=1)
    assert strand == {(0, 0): 1, (1, 2): 5, (2, 3): 5}
    assert (strand[3, 4], strand.rows, strand.length, strand.regularity) == (0, 1, None, None)
    assert repr(strand).endswith("1: . 5 5\n(cut after row 1)") and "total" not in repr(strand)
    assert pentagon.betti(length=0) == {(0, 0): 1}
    with pytest.raises(KeyError):
        strand[3, 5]
    with pytest.raises(wstable.UndefinedError):
        _ = strand.totals
    with pytest.raises(wstable.LimitError, match=r"\.depth\(\)"):
        Ideal("a*b - c^2, b*c - d^2, c*d - a^2").betti(work_limit=20_000)
    depth = pickle.loads(pickle.dumps(pentagon.depth()))
    assert (depth, depth.cohen_macaulay, depth.exact, pentagon.regularity()) == (2, True, True, 2)


def test_a_table_in_parts_is_the_whole(tmp_path: Path) -> None:
    ideal = Ideal("R = ZZ/7[a..l]; minors(2, genericMatrix(R, 3, 4))")
    added = [ideal.betti(store=tmp_path, part=(k, 2)).blocks_added for k in (1, 2)]
    assert min(added) > 0
    assert ideal.betti(store=tmp_path).totals == ideal.betti().totals
