"""An ideal, with a method for each command of the program."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

from . import _native
from ._answers import (
    BorelGenerators,
    CatalanDiagram,
    Count,
    Lefschetz,
    Primes,
    Resolution,
    StanleyPiece,
    Summary,
    Tree,
    Verdict,
)
from ._errors import InputError
from ._options import Options, own_options
from ._presented import Presented
from ._question import Answer, Key, Lazy, Question
from ._series import BettiTable, HilbertSeries, PoincareSeries
from ._weights import Cone, CornerCut, Segment

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Picture(NamedTuple):
    """A picture, which a notebook shows."""

    svg: str

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<a picture, whose text is its .svg>"


class Ideal(Presented):
    """An ideal of a polynomial ring over the rationals or a prime field.

    The `generators` are any text that the program reads, an ideal of Sage, or a list: of strings, of polynomials of
    Sage or SymPy, or of exponents. `variables` names the variables, largest first, and `n` counts them. `ideal` chooses
    among those of a script. Every method takes the other `Options` too, for that one question.

    An ideal never changes, and remembers what has been found out about it.

    >>> I = Ideal("x*y*z^2", weights=[3, 2, 1]).closure()
    >>> I
    (x^3, x^2*y, x^2*z, x*y^2, x*y*z^2)
    >>> I.betti()[2, 10]
    3
    """

    def _asking(self, command: str, options: Options, **own: Any) -> Question:
        ideal = self.replace(**options) if options else self
        # The ideal is closed already, and the option lets the answer say so.
        return Question(command, own_options(closure=options.get("closure"), **own), (ideal._handle,), ideal._limits)

    @classmethod
    def _derived(cls, question: Question, home: Any = None) -> Self:
        handle, found = _native.derive(question.command, question.options, question.ideals, question.limits)
        ideal = cls._of(handle, question, home)
        ideal._found = found
        return ideal

    def _combined(self, command: str, other: object, options: Options) -> Ideal:
        question = self._asking(command, options)
        if isinstance(other, str):
            other = Ideal(other, variables=self.variables, weights=question.ideals[0].weights)
        if not isinstance(other, Ideal):
            other = Ideal(other)
        if other.variables != self.variables:
            rings = " and ".join(f"K[{', '.join(ideal.variables)}]" for ideal in (self, other))
            raise InputError(f"the ideals lie in {rings:.200}; make both with the same variables=")
        ideals = (*question.ideals, other.replace(**options)._handle)
        return Ideal._derived(question._replace(ideals=ideals), self._home)

    def summary(self, **options: Unpack[Options]) -> Summary:
        """The main facts about a monomial or homogeneous ideal.

        >>> facts = Ideal("x*y*z^2", weights=[3, 2, 1]).closure().summary()
        >>> facts.count, facts.dimension, facts.depth
        (5, 2, 0)
        """
        return Summary._ask(self._asking("summary", options))

    def show(self, **options: Unpack[Options]) -> Answer:
        """The ring and the generators as they were understood.

        >>> print(Ideal("K[a,b]/(a^2 - b^2)").show().format("m2"))
        R = QQ[a, b];
        I = ideal(a^2 - b^2);
        """
        return Answer._ask(self._asking("show", options))

    def gin(self, **options: Unpack[Options]) -> Ideal:
        """The generic initial ideal, in the order of the ring or in `order`.

        >>> Ideal("x^2, y^2").gin()
        (x^2, x*y, y^3)
        """
        return Ideal._derived(self._asking("gin", options), self._home)

    def initial(self, **options: Unpack[Options]) -> Ideal:
        """The initial ideal, in the order of the ring or in `order`.

        >>> Ideal("y^2 - x*z").initial(order="lex")
        (x*z)
        """
        return Ideal._derived(self._asking("initial", options), self._home)

    @overload
    def closure(self, *, count: Literal[False] = False, **options: Unpack[Options]) -> Ideal: ...
    @overload
    def closure(self, *, count: Literal[True], **options: Unpack[Options]) -> Count: ...
    def closure(self, *, count: bool = False, **options: Unpack[Options]) -> Ideal | Count:
        """The smallest w-stable ideal that contains the monomials, or with `count` the number of its generators.

        >>> Ideal("y^4", weights=[2, 1]).closure()
        (x^2, x*y^2, y^4)
        >>> Ideal("x_30^30").closure(count=True)
        59132290782430712
        """
        question = self._asking("closure", options, count=count)
        return Count._at("count", question) if count else Ideal._derived(question, self._home)

    def borel_gens(self, **options: Unpack[Options]) -> BorelGenerators:
        """The exponents of the weighted Borel generators of a w-stable ideal.

        >>> Ideal("x^2, x*y^2, y^4").borel_gens(weights=[2, 1])
        [(0, 4)]
        """
        return BorelGenerators._ask(self._asking("borel-gens", options))

    def is_stable(self, *, eliahou_kervaire: bool = False, **options: Unpack[Options]) -> Verdict:
        """Whether it is w-stable, which without weights is strongly stable; or stable as Eliahou and Kervaire have it.

        >>> verdict = Ideal("x^2, x*y^2, y^4").is_stable(weights=[3, 1])
        >>> verdict, verdict.witness
        (False, Witness(member=(0, 4), missing=(1, 1)))
        """
        return Verdict._ask(self._asking("is-stable", options, eliahou_kervaire=eliahou_kervaire))

    def intersect(self, other: object, **options: Unpack[Options]) -> Ideal:
        """The intersection with another monomial ideal of the same ring. A text is read in that ring.

        >>> Ideal("x, y", n=3).intersect("y, z")
        (x*z, y)
        """
        return self._combined("intersect", other, options)

    def product(self, other: object, **options: Unpack[Options]) -> Ideal:
        """The product with another monomial ideal of the same ring. A text is read in that ring.

        >>> Ideal("x, y").product("y")
        (x*y, y^2)
        """
        return self._combined("product", other, options)

    def saturate(self, **options: Unpack[Options]) -> Ideal:
        """The saturation of a monomial ideal by the ideal of all variables.

        >>> Ideal("x^2, x*y").saturate()
        (x)
        """
        return Ideal._derived(self._asking("saturate", options), self._home)

    def radical(self, **options: Unpack[Options]) -> Ideal:
        """The radical of a monomial ideal.

        >>> Ideal("x^2*y, y^2, x*z^3").radical()
        (x*z, y)
        """
        return Ideal._derived(self._asking("radical", options), self._home)

    def tree(self, *, depth: int | None = None, **options: Unpack[Options]) -> Tree:
        """The tree of a strongly stable ideal, or that of one monomial to the weighted degree `depth`.

        >>> Ideal("x, y^2").tree().sinks
        [(1, 0), (0, 2)]
        """
        return Tree._ask(self._asking("tree", options, depth=depth))

    def catalan(self, **options: Unpack[Options]) -> CatalanDiagram:
        """The weighted Catalan diagram of one monomial.

        >>> list(Ideal("y^2").catalan())
        [(1, 0), (1, 1), (1, 2)]
        """
        return CatalanDiagram._ask(self._asking("catalan", options))

    def stanley(self, **options: Unpack[Options]) -> Lazy[StanleyPiece]:
        """The pieces of a Stanley decomposition of the quotient by a monomial ideal.

        >>> list(Ideal("x*y").stanley())
        [StanleyPiece(monomial=(1, 0), free=(0,)), StanleyPiece(monomial=(0, 0), free=(1,))]
        """
        return Lazy(self._asking("stanley", options), StanleyPiece._make)

    def hilbert(
        self, *, values: int | None = None, all_forms: bool = False, **options: Unpack[Options]
    ) -> HilbertSeries:
        """The Hilbert series of the quotient, with the Hilbert function up to the degree `values`.

        >>> series = Ideal("x^3 - y*z^2").hilbert(values=4)
        >>> series.numerator, series.values
        ({0: 1, 3: -1}, [1, 3, 6, 9, 12])
        >>> series.hilbert_polynomial
        [Fraction(0, 1), Fraction(3, 1)]
        """
        return HilbertSeries._ask(self._asking("hilbert", options, values=values, all_forms=all_forms))

    def betti(
        self, *, multigraded: bool = False, all_characteristics: bool = False, **options: Unpack[Options]
    ) -> BettiTable:
        """The graded Betti numbers of the quotient by a monomial or homogeneous ideal.

        For monomials, `multigraded` adds the numbers by multidegree, and `all_characteristics` the tables that differ.

        >>> table = Ideal("x*y, y*z, x*z").betti()
        >>> table[2, 3]
        2
        >>> table
               0 1 2
        total: 1 3 2
            0: 1 . .
            1: . 3 2
        """
        question = self._asking("betti", options, multigraded=multigraded, all_characteristics=all_characteristics)
        return BettiTable._ask(question)

    def poincare(self, **options: Unpack[Options]) -> PoincareSeries:
        """The Betti numbers as a series.

        >>> dict(Ideal("x, y").poincare())
        {(1, 1): 2, (2, 2): 1}
        """
        return PoincareSeries._ask(self._asking("poincare", options))

    def resolution(self, **options: Unpack[Options]) -> Resolution:
        """The Eliahou-Kervaire resolution of the quotient by a stable ideal.

        >>> Ideal("x, y").resolution()[1].entries
        {(1, 0): (1, (1, 0)), (0, 0): (-1, (0, 1))}
        """
        return Resolution._ask(self._asking("resolution", options))

    def primes(self, **options: Unpack[Options]) -> Primes:
        """The associated and minimal primes of a monomial ideal.

        >>> primes = Ideal("x^2, x*y").primes()
        >>> list(primes), primes.minimal_primes
        ([(0,), (0, 1)], [(0,)])
        """
        return Primes._ask(self._asking("primes", options))

    def decompose(self, *, primary: bool = False, **options: Unpack[Options]) -> Lazy[Ideal]:
        """The irreducible components of a monomial ideal, or one `primary` component for each associated prime.

        >>> sorted(map(str, Ideal("x^2, x*y").decompose()))
        ['(x)', '(x^2, y)']
        """
        question, home = self._asking("decompose", options, primary=primary), self._home
        return Lazy(question, lambda part: Ideal._of(part, Question("show", {}, (part,), question.limits), home))

    def dual(self, *, bound: Sequence[int] | None = None, **options: Unpack[Options]) -> Ideal:
        """The Alexander dual of a monomial ideal, in the monomial `bound` or else in the lcm of its generators.

        >>> Ideal("x*y, y*z").dual()
        (x*z, y)
        """
        return Ideal._derived(self._asking("dual", options, bound=bound), self._home)

    def lefschetz(self, **options: Unpack[Options]) -> Lefschetz:
        """The weak and strong Lefschetz properties of an Artinian homogeneous ideal.

        >>> Ideal("x^3, y^3, z^3, x*y*z").lefschetz().failures
        [LefschetzFailure(degree=2, power=1, rank=5, expected=6)]
        """
        return Lefschetz._ask(self._asking("lefschetz", options))

    @overload
    def lex(self, *, test: Literal[False] = False, **options: Unpack[Options]) -> Ideal: ...
    @overload
    def lex(self, *, test: Literal[True], **options: Unpack[Options]) -> Verdict: ...
    def lex(self, *, test: bool = False, **options: Unpack[Options]) -> Ideal | Verdict:
        """The lex ideal with the same Hilbert function, or with `test` whether a monomial ideal is one.

        >>> Ideal("x^2, x*y, y^2", n=3).lex()
        (x^2, x*y, x*z, y^3)
        """
        question = self._asking("lex", options, test=test)
        return Verdict._ask(question) if test else Ideal._derived(question, self._home)

    def cone(self, **options: Unpack[Options]) -> Cone:
        """The weights for which a strongly stable ideal is principal, or a proof that there are none.

        >>> Ideal("x^3, x^2*y, x*y^3, x*y^2*z").cone().smallest_weights
        (3, 2, 1)
        """
        return Cone._ask(self._asking("cone", options))

    def compress(self, *, time_limit: float = 10, **options: Unpack[Options]) -> Compressed:
        """The same strongly stable ideal, with the weights that give it the fewest Borel generators.

        After `time_limit` seconds it takes the best that were found.

        >>> best = Ideal("x^2, x*y^2, y^4").compress()
        >>> best.weights, best.borel_gens(), best.optimal
        ((2, 1), [(0, 4)], True)
        """
        seconds = str(time_limit)
        found = Answer._ask(self._asking("compress", options, time_limit=seconds))
        (handle,), limits, weights = found._question.ideals, found._question.limits, found._data["weights"]
        handle = handle.with_options(own_options(weights=weights), limits)
        best = Compressed._of(handle, found._question._replace(command="borel-gens", ideals=(handle,)), self._home)
        vars(best)["_json"] = found.json()
        return best

    def corner_cut(self, **options: Unpack[Options]) -> CornerCut:
        """Whether a hyperplane cuts off the standard monomials of an Artinian ideal.

        >>> cut = Ideal("x^2, x*y, y^3").corner_cut()
        >>> cut.weights, cut.threshold
        ((2, 1), 3)
        """
        return CornerCut._ask(self._asking("corner-cut", options))

    def tangent(self, **options: Unpack[Options]) -> Count:
        """The dimension of the tangent space of the Hilbert scheme at a saturated or Artinian monomial ideal.

        >>> Ideal("x^2, x*y, y^3").tangent()
        8
        """
        return Count._at("tangent_dimension", self._asking("tangent", options))

    def segment(self, *, kind: Literal["gen", "reg", "hilb"] = "gen", **options: Unpack[Options]) -> Segment:
        """Weights that make a strongly stable ideal a segment, or a proof that there are none.

        It is tested as it is (gen), or truncated at its regularity (reg) or at its Gotzmann number (hilb).

        >>> Ideal("x^2, x*y, y^3").segment().weights
        (2, 1)
        """
        return Segment._ask(self._asking("segment", options, kind=kind))

    def staircase(self, **options: Unpack[Options]) -> Picture:
        """The picture of a monomial ideal in two or three variables, with any Borel generators marked.

        >>> Ideal("x^2, x*y, y^3").staircase().svg[:4]
        '<svg'
        """
        return Picture(self._asking("summary", options).answered("svg")[0])


class Compressed(Ideal):
    """An ideal with weights that were searched for. They are `optimal` if it is proved that no others do better."""

    optimal = Key(bool)
