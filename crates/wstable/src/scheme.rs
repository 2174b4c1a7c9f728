//! Hilbert schemes: their Borel-fixed points, and what is known at each.

use wstable_combinatorics::internal::{
    hilbert_function_within, hilbert_polynomial_within, lex_ideal_and_gotzmann_number,
};
use wstable_combinatorics::{BigUint, Enumeration, HilbertFunction, HilbertPolynomial, WStableIdeal};
use wstable_core::{Budget, Error, Remedy};
use wstable_groebner::Ring;
use wstable_scheme::{BorelGraph, Segment, SegmentKind, monomial_tangent_dimension, tangent_dimension};

use crate::ideal::Ideal;
use crate::refusal::{Reason, Refusal};

/// Which ideals to [`enumerate`]. It needs a polynomial or a colength, or else a function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Family {
    /// The saturated ideals with this Hilbert polynomial.
    pub hilbert_polynomial: Option<HilbertPolynomial>,
    /// The Artinian ideals that leave out this many monomials.
    pub colength: Option<u64>,
    /// The ideals with this Hilbert function.
    pub hilbert_function: Option<HilbertFunction>,
    /// Only those with no minimal generator of a larger degree.
    pub max_degree: Option<u64>,
    /// Only those that contain no variable.
    pub nondegenerate: bool,
    /// Only part `k` of `n` disjoint ones, from 1.
    pub part: Option<(u64, u64)>,
}

/// The ideals of `family` that are stable for the weights of `ring`, one at a time.
///
/// # Errors
/// If the family says too little or too much, no quotient of the ring has its polynomial or function, or it is too large.
///
/// # Examples
/// ```
/// use wstable::{Budget, Family, Ring, Variables};
///
/// let mut cubics = Family::default();
/// cubics.hilbert_polynomial = Some("3*t + 1".parse()?);
/// assert_eq!(wstable::enumerate(&Ring::new(Variables::standard(4)?), &cubics, &Budget::default())?.count(), 3);
/// # Ok::<(), wstable::Refusal>(())
/// ```
pub fn enumerate(ring: &Ring, family: &Family, budget: &Budget) -> Result<Enumeration, Refusal> {
    let (weights, function) = (ring.weights(), family.hilbert_function.as_ref());
    let narrowed = |ideals: Enumeration| match function {
        Some(function) => ideals.with_hilbert_function(function, budget),
        None => Ok(ideals),
    };
    let mut ideals = match (&family.hilbert_polynomial, family.colength, function) {
        (Some(polynomial), None, _) => narrowed(Enumeration::saturated(weights, polynomial, budget)?)?,
        (None, Some(colength), _) => narrowed(Enumeration::artinian(weights, colength, budget)?)?,
        (None, None, Some(function)) => Enumeration::of_hilbert_function(weights, function, budget)?,
        _ => {
            let sentence = "a family has a Hilbert polynomial or a colength, or else a Hilbert function";
            return Err(Refusal::new(Reason::Invalid, sentence, []));
        }
    };
    if let Some(degree) = family.max_degree {
        ideals = ideals.with_max_degree(degree);
    }
    if family.nondegenerate {
        ideals = ideals.nondegenerate();
    }
    Ok(match family.part {
        Some((number, count)) => ideals.part(number, count)?,
        None => ideals,
    })
}

/// The Borel graph of the saturated ideals of `ring` that have this Hilbert polynomial and are stable for its weights.
///
/// # Errors
/// If no quotient of the ring has that polynomial, or the budget runs out.
pub fn borel_graph(ring: &Ring, polynomial: &HilbertPolynomial, budget: &Budget) -> Result<BorelGraph, Refusal> {
    Ok(BorelGraph::new(ring.weights(), polynomial, budget)?)
}

/// The saturated lex ideal of `ring` with this Hilbert polynomial, and the polynomial's Gotzmann number.
///
/// # Errors
/// As for [`borel_graph`].
pub fn saturated_lex_ideal(
    ring: &Ring,
    polynomial: &HilbertPolynomial,
    budget: &Budget,
) -> Result<(WStableIdeal, BigUint), Refusal> {
    Ok(lex_ideal_and_gotzmann_number(polynomial, ring.variables().count(), budget)?)
}

/// Reads a Hilbert polynomial such as `3*t + 1`, as `parse` does, but within `budget`.
///
/// # Errors
/// If it is malformed or has a value that is no integer, or the budget runs out.
pub fn read_hilbert_polynomial(text: &str, budget: &Budget) -> Result<HilbertPolynomial, Refusal> {
    Ok(hilbert_polynomial_within(text, budget)?)
}

/// Reads a Hilbert function such as `1,3,4,2`, as `parse` does, but within `budget`.
///
/// # Errors
/// If it is malformed or breaks Macaulay's bound, or the budget runs out.
pub fn read_hilbert_function(text: &str, budget: &Budget) -> Result<HilbertFunction, Refusal> {
    Ok(hilbert_function_within(text, budget)?)
}

impl Ideal {
    /// The dimension of the tangent space of the Hilbert scheme at the ideal.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, is neither saturated nor Artinian, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let fat_point: wstable::Ideal = "x^2, x*y, y^2".parse()?;
    /// assert_eq!(fat_point.tangent_dimension(&wstable::Budget::default())?, 6u8.into());
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn tangent_dimension(&self, budget: &Budget) -> Result<BigUint, Refusal> {
        self.given_monomials()?;
        let dimension = match self.as_strongly_stable(budget)? {
            Some(held) => tangent_dimension(held, budget),
            None => monomial_tangent_dimension(&self.monomial_ideal(budget)?, budget),
        };
        dimension.map_err(|error| match error {
            Error::Undefined(sentence) => Refusal::new(Reason::Undefined, sentence, [Remedy::TakeSaturation]),
            other => other.into(),
        })
    }

    /// Weights that make the ideal a segment of this kind, or a proof that there are none.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out.
    pub fn segment(&self, kind: SegmentKind, budget: &Budget) -> Result<Segment, Refusal> {
        Ok(Segment::of(self.required_strongly_stable(budget)?, kind, budget)?)
    }
}
