#![doc = include_str!("../README.md")]

mod answer;
mod arithmetic;
mod building;
mod decomposition;
mod diagrams;
mod equality;
mod extent;
mod fan;
mod generic;
mod given;
mod groebner;
mod homology;
mod ideal;
mod lefschetz;
mod memo;
mod multigraded;
mod need;
mod origin;
mod power;
mod refusal;
mod resolution;
mod scheme;
mod series;
mod stability;
mod stored;
mod summary;
mod text;
mod weights;

pub use answer::Answer;
pub use fan::gfan_fan;
pub use generic::Gin;
pub use given::Given;
pub use groebner::GroebnerBasis;
pub use ideal::Ideal;
pub use lefschetz::{Lefschetz, LefschetzFailure};
pub use multigraded::{FineBettiTable, MultigradedSeries};
pub use need::Need;
pub use origin::{Object, Origin};
pub use refusal::{Reason, Refusal, Setting};
pub use scheme::{Family, borel_graph, enumerate, read_hilbert_function, read_hilbert_polynomial, saturated_lex_ideal};
pub use series::Lex;
pub use stored::StoredTable;
pub use summary::Summary;
#[doc(no_inline)]
pub use wstable_combinatorics::{
    BigInt, BigUint, CatalanDiagram, Components, Enumeration, Fraction, HilbertFunction, HilbertPolynomial,
    PrimaryComponents, Prime, Primes, StableIdeal, Tree, WStableIdeal,
};
#[doc(no_inline)]
pub use wstable_core::{
    Budget, Degree, Error, Exponent, Exponents, Grading, Limit, LimitExceeded, Monomial, MonomialIdeal, MonomialList,
    Property, Remedy, Variables, Weights, Witness,
};
#[doc(no_inline)]
pub use wstable_formats::{
    Choice, Generators, MAX_INPUT_BYTES, Presentation, ReadError, Reader, decode, read_grading, read_multigrading,
    read_variables, read_weights,
};
#[doc(no_inline)]
pub use wstable_groebner::{
    Characteristic, Counterexample, Evidence, Fan, FanCone, FreeResolution, Generic, MapTerm, Multigrading,
    PolynomialIdeal, Ring, TermOrder,
};
#[doc(no_inline)]
pub use wstable_homology::{
    BasisElement, BettiTable, DifferentialPieces, Entry, HilbertSeries, MultigradedBetti, PoincareSeries, Polynomial,
    RationalFunction, Resolution, StanleySpace, StanleySpaces, StanleySum,
};
#[doc(no_inline)]
pub use wstable_polyhedral::{
    CertificateRow, Compression, Cone, CornerCut, Inequality, PrincipalRegion, Principality, Reason as RowReason,
    SmallWeights,
};
#[doc(inline)]
pub use wstable_resolutions::internal::Store;
#[doc(no_inline)]
pub use wstable_scheme::{BorelGraph, Segment, SegmentKind, SegmentRow};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use wstable_core::internal::{Blocks, blocks};
    pub use wstable_homology::internal::without_totals;
    pub use wstable_ring::internal::Support;

    pub use crate::answer::support;
    pub use crate::extent::{extent, extent_of_leads};
    pub use crate::ideal::{generators_of, held, listing};
    pub use crate::lefschetz::is_weak_verdict_proved;
    pub use crate::refusal::unproved;
    pub use crate::resolution::with_ranks;
    pub use crate::series::f_vector;
    pub use crate::summary::supports;
}
