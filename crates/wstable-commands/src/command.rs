//! The commands of version 0.1.2 as an enum, and the row of the table that each stands for. Later ones need no variant.

use std::time::Duration;

use wstable::{Degree, Family, Grading, HilbertFunction, HilbertPolynomial, Monomial, SegmentKind};

use crate::format::Format;
use crate::question::Question;
use crate::table;
use crate::values::Options;

/// A question, with its own options. The manual's page on commands has each one's answer and JSON keys.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Command {
    /// The main facts about an ideal.
    Summary,
    /// Its ring and its generators, as they were understood.
    Show,
    /// Its generic initial ideal.
    Gin,
    /// Its initial ideal.
    Initial,
    /// The minimal generators of its closure.
    Closure,
    /// Their number.
    CountClosure,
    /// Its weighted Borel generators.
    BorelGenerators,
    /// Whether it is stable for its weights.
    IsWStable,
    /// Whether it is stable in the sense of Eliahou and Kervaire.
    IsStable,
    /// The intersection of two ideals.
    Intersect,
    /// Their product.
    Product,
    /// The saturation of an ideal.
    Saturate,
    /// Its radical.
    Radical,
    /// Its tree.
    Tree,
    /// The tree of one monomial, to this weighted degree.
    TreeToDepth(Degree),
    /// The Catalan diagram of one monomial.
    Catalan,
    /// A Stanley decomposition of the quotient.
    Stanley,
    /// Its Hilbert series, and what follows from that.
    Hilbert {
        /// The last degree in which to give the Hilbert function.
        values: Option<u64>,
        /// Whether to give every form of the series, however long.
        all_forms: bool,
    },
    /// Its Betti table.
    Betti,
    /// The same for a monomial ideal, with more beside it.
    MonomialBetti {
        /// Whether to give the numbers by multidegree.
        multigraded: bool,
        /// Whether to give the characteristics in which the table differs, and the tables there.
        all_characteristics: bool,
    },
    /// That table as a series.
    Poincare,
    /// Its resolution.
    Resolution,
    /// Its associated primes.
    Primes,
    /// The irreducible components of an ideal.
    Decompose,
    /// Its primary components.
    DecomposePrimary,
    /// Its Alexander dual, with respect to this monomial or else to the lcm of its generators.
    Dual(Option<Monomial>),
    /// The weak and strong Lefschetz properties of its quotient.
    Lefschetz,
    /// The lex ideal with the Hilbert function of an ideal.
    Lex,
    /// Whether an ideal is a lex ideal.
    IsLex,
    /// The saturated lex ideal of a Hilbert polynomial.
    LexOfPolynomial(HilbertPolynomial),
    /// The lex ideal of a Hilbert function.
    LexOfFunction(HilbertFunction),
    /// The weights for which an ideal is principal.
    Cone,
    /// The weights that give it the fewest Borel generators, or the best that are found in this time.
    Compress(Duration),
    /// Whether it is a corner cut.
    CornerCut,
    /// The Gröbner fan of generic equations of these degrees.
    FanOfEquations(Grading),
    /// That of so many generic points.
    FanOfPoints(usize),
    /// That of the bases in this output of `gfan_bases`.
    FanOfBases(String),
    /// The ideals of a family.
    Enumerate(Family, Listed),
    /// The dimension of the tangent space of the Hilbert scheme at an ideal.
    Tangent,
    /// Weights that make it a segment.
    Segment(SegmentKind),
    /// The Borel graph of a Hilbert polynomial.
    Graph(HilbertPolynomial),
}

/// How the ideals of a family are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listed {
    /// One on each line, with its ring.
    OnLines,
    /// As one ring and one list.
    AsList,
    /// Only their number.
    Counted,
}

impl Command {
    /// How many ideals it takes: 0, 1 or 2.
    pub fn ideal_count(&self) -> usize {
        self.clone().question().ideal_count()
    }

    /// The forms that its answer has.
    pub fn formats(&self) -> &'static [Format] {
        self.clone().question().formats()
    }

    pub(crate) fn question(self) -> Question {
        let none = Options::default();
        let sized = |hilbert_polynomial, hilbert_function| {
            let mut options = Options::default();
            (options.family.hilbert_polynomial, options.family.hilbert_function) =
                (hilbert_polynomial, hilbert_function);
            options
        };
        let (name, options) = match self {
            Self::Summary => ("summary", none),
            Self::Show => ("show", none),
            Self::Gin => ("gin", none),
            Self::Initial => ("initial", none),
            Self::Closure => ("closure", none),
            Self::BorelGenerators => ("borel-gens", none),
            Self::IsWStable => ("is-stable", none),
            Self::Intersect => ("intersect", none),
            Self::Product => ("product", none),
            Self::Saturate => ("saturate", none),
            Self::Radical => ("radical", none),
            Self::Tree => ("tree", none),
            Self::Catalan => ("catalan", none),
            Self::Stanley => ("stanley", none),
            Self::Betti => ("betti", none),
            Self::Poincare => ("poincare", none),
            Self::Resolution => ("resolution", none),
            Self::Primes => ("primes", none),
            Self::Decompose => ("decompose", none),
            Self::Lefschetz => ("lefschetz", none),
            Self::Lex => ("lex", none),
            Self::Cone => ("cone", none),
            Self::CornerCut => ("corner-cut", none),
            Self::Tangent => ("tangent", none),
            Self::CountClosure => ("closure", Options { count: true, ..none }),
            Self::IsStable => ("is-stable", Options { eliahou_kervaire: true, ..none }),
            Self::TreeToDepth(depth) => ("tree", Options { depth: Some(depth), ..none }),
            Self::Hilbert { values, all_forms } => ("hilbert", Options { values, all_forms, ..none }),
            Self::MonomialBetti { multigraded, all_characteristics } => {
                ("betti", Options { multigraded, all_characteristics, ..none })
            }
            Self::DecomposePrimary => ("decompose", Options { primary: true, ..none }),
            Self::Dual(bound) => ("dual", Options { bound, ..none }),
            Self::IsLex => ("lex", Options { test: true, ..none }),
            Self::LexOfPolynomial(polynomial) => ("lex", sized(Some(polynomial), None)),
            Self::LexOfFunction(function) => ("lex", sized(None, Some(function))),
            Self::Compress(time_limit) => ("compress", Options { time_limit: Some(time_limit), ..none }),
            Self::FanOfEquations(degrees) => ("fan", Options { degrees: Some(degrees), ..none }),
            Self::FanOfPoints(count) => ("fan", Options { points: Some(count), ..none }),
            Self::FanOfBases(bases) => ("fan", Options { gfan: Some(bases), ..none }),
            Self::Enumerate(family, listed) => (
                "enumerate",
                Options { family, list: listed == Listed::AsList, count: listed == Listed::Counted, ..none },
            ),
            Self::Segment(kind) => ("segment", Options { kind: Some(kind), ..none }),
            Self::Graph(polynomial) => ("graph", sized(Some(polynomial), None)),
        };
        Question { row: table::row(name).expect("the table has every released command"), options, line: None }
    }
}
