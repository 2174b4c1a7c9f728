"""Betti tables, generic initial ideals, and exact computations with strongly stable and w-stable monomial ideals.

Make an `Ideal` from text, exponents, Sage or SymPy. Each command of the `wstable` program is one of its methods, or
else one of the functions `enumerate_ideals`, `fan`, `graph` and `lex`.

>>> I = wstable.Ideal("b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c", characteristic=32003)
>>> I.betti()
       0 1 2 3
total: 1 4 4 1
    0: 1 . . .
    1: . 1 . .
    2: . 3 4 1
"""

from . import _native
from ._answers import (
    BorelGenerators,
    CatalanDiagram,
    Count,
    Depth,
    Differential,
    Lefschetz,
    LefschetzFailure,
    Map,
    Primes,
    Regularity,
    Resolution,
    StanleyPiece,
    Summary,
    Tree,
    Verdict,
)
from ._errors import Error, InputError, LimitError, NotStableError, UndefinedError, Witness
from ._families import Counterexample, Fan, FanCone, Graph, LexIdeal, enumerate_ideals, fan, graph, lex
from ._ideal import Compressed, Ideal, Picture
from ._options import Options
from ._presented import Reading
from ._question import Answer, Lazy
from ._series import BettiTable, HilbertSeries, PoincareSeries, Share
from ._weights import Cone, CornerCut, Inequality, Segment

__version__ = _native.VERSION
__all__ = [
    "Answer",
    "BettiTable",
    "BorelGenerators",
    "CatalanDiagram",
    "Compressed",
    "Cone",
    "CornerCut",
    "Count",
    "Counterexample",
    "Depth",
    "Differential",
    "Error",
    "Fan",
    "FanCone",
    "Graph",
    "HilbertSeries",
    "Ideal",
    "Inequality",
    "InputError",
    "Lazy",
    "Lefschetz",
    "LefschetzFailure",
    "LexIdeal",
    "LimitError",
    "Map",
    "NotStableError",
    "Options",
    "Picture",
    "PoincareSeries",
    "Primes",
    "Reading",
    "Regularity",
    "Resolution",
    "Segment",
    "Share",
    "StanleyPiece",
    "Summary",
    "Tree",
    "UndefinedError",
    "Verdict",
    "Witness",
    "enumerate_ideals",
    "fan",
    "graph",
    "lex",
]
