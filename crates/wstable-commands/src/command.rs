//! The commands, and what each takes and gives.

use std::time::Duration;

use wstable::{Degree, Family, Grading, HilbertFunction, HilbertPolynomial, Monomial, Need, SegmentKind};

use crate::format::Format::{self, Dot, Json, Latex, M2, Singular, Svg, Text};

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

/// What a command takes and gives.
pub(crate) struct Signature {
    pub(crate) ideals: usize,
    /// What each ideal must have.
    pub(crate) need: Option<Need>,
    /// Whether it takes the monomials as they are written, even if their closure is asked for.
    pub(crate) is_as_written: bool,
    pub(crate) formats: &'static [Format],
}

const PLAIN: &[Format] = &[Text, Json];
const IDEAL: &[Format] = &[Text, Json, M2, Singular, Latex, Svg];
const SERIES: &[Format] = &[Text, Json, M2, Singular, Latex];
const TABLE: &[Format] = &[Text, Json, M2, Latex];
const GRAPH: &[Format] = &[Text, Json, Dot];

impl Command {
    /// How many ideals it takes: 0, 1 or 2.
    pub fn ideal_count(&self) -> usize {
        self.signature().ideals
    }

    /// The forms that its answer has.
    pub fn formats(&self) -> &'static [Format] {
        self.signature().formats
    }

    pub(crate) fn signature(&self) -> Signature {
        let none = |formats| Signature { ideals: 0, need: None, is_as_written: false, formats };
        let one = |need, formats| Signature { ideals: 1, need: Some(need), ..none(formats) };
        let written = |formats| Signature { is_as_written: true, ..one(Need::Monomials, formats) };
        match self {
            // A picture needs no grading, so `summary` makes its own check.
            Self::Summary => Signature { ideals: 1, ..none(&[Text, Json, M2, Latex, Svg]) },
            Self::Show => Signature { ideals: 1, ..none(SERIES) },
            Self::Gin => one(Need::Gin, IDEAL),
            Self::Initial => one(Need::InitialIdeal, IDEAL),
            Self::Closure | Self::Saturate | Self::Radical | Self::Dual(_) => one(Need::Monomials, IDEAL),
            Self::CountClosure | Self::IsWStable | Self::IsStable | Self::IsLex | Self::CornerCut | Self::Tangent => {
                one(Need::Monomials, PLAIN)
            }
            Self::BorelGenerators => one(Need::WStable, IDEAL),
            Self::Intersect | Self::Product => Signature { ideals: 2, ..one(Need::Monomials, IDEAL) },
            Self::Compress(_) => one(Need::StronglyStable, IDEAL),
            Self::Tree => one(Need::StronglyStable, GRAPH),
            Self::TreeToDepth(_) => written(GRAPH),
            Self::Catalan => written(TABLE),
            Self::Stanley => one(Need::Monomials, &[Text, Json, Latex]),
            Self::Hilbert { .. } => one(Need::Homogeneous, SERIES),
            Self::Betti => one(Need::Homogeneous, TABLE),
            Self::MonomialBetti { .. } => one(Need::Monomials, PLAIN),
            Self::Poincare => one(Need::Homogeneous, SERIES),
            Self::Resolution => one(Need::Stable, &[Text, Json, M2]),
            Self::Primes => one(Need::Monomials, &[Text, Json, M2, Singular]),
            Self::Decompose | Self::DecomposePrimary => one(Need::Monomials, SERIES),
            Self::Lefschetz => one(Need::StandardHomogeneous, PLAIN),
            Self::Lex => one(Need::StandardHomogeneous, IDEAL),
            Self::LexOfPolynomial(_) | Self::LexOfFunction(_) => none(IDEAL),
            Self::Cone => one(Need::StronglyStable, &[Text, Json, M2, Svg]),
            Self::FanOfEquations(_) | Self::FanOfPoints(_) | Self::FanOfBases(_) => none(&[Text, Json, Latex, Svg]),
            Self::Enumerate(_, Listed::OnLines) => none(SERIES),
            Self::Enumerate(_, Listed::AsList) => none(&[M2, Singular]),
            Self::Enumerate(_, Listed::Counted) => none(PLAIN),
            Self::Segment(_) => one(Need::StronglyStable, PLAIN),
            Self::Graph(_) => none(GRAPH),
        }
    }
}
