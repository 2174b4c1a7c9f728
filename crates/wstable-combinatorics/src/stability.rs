//! Deciding whether a listed ideal is stable, strongly stable, w-stable or lex, with a witness when it is not.

use wstable_core::internal::{
    borel_generators, same_variable_count, stability_witness, strong_stability_witness, witness,
};
use wstable_core::{Error, Exponent, MonomialIdeal, MonomialList, Property, Weights, Witness};

use crate::Generators;
use crate::bounds::{Bounds, minimal_rows};
use crate::lex::lex_witness;
use crate::w_stable::{monomial_of, partial_degrees};

/// Two monomials that show that `ideal` lacks `property`, or `None` if it has it.
///
/// Takes time about linear in the number of generators.
///
/// # Errors
/// If the weights belong to another ring, or the missing monomial has an exponent past the limit.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Property, Variables, Weights, find_witness};
///
/// let ideal = Variables::standard(2)?.parse_ideal("x^2, x*y^2, y^4")?;
/// assert_eq!(find_witness(&ideal, &Property::StronglyStable)?, None);
/// let witness = find_witness(&ideal, &Property::WStable(Weights::new([3, 1])?))?.unwrap();
/// assert_eq!(witness.to_string(), "the ideal is not (3,1)-stable: it contains y^4 but not x*y");
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
pub fn find_witness(ideal: &MonomialIdeal, property: &Property) -> Result<Option<Witness>, Error> {
    let outcome = match property {
        Property::Stable => return stability_witness(ideal),
        Property::StronglyStable => return strong_stability_witness(ideal),
        Property::WStable(weights) => weighted_borel_generators(weights, ideal).map(|_| None),
        Property::Lex => classical_borel_generators(ideal, property)
            .and_then(|classical| lex_witness(&classical, |u| ideal.contains(u))),
        other => Err(Error::Undefined(format!("there is no test for being {other}"))),
    };
    match outcome {
        Err(Error::NotStable(witness)) => Ok(Some(*witness)),
        other => other,
    }
}

/// A failure of strong stability is reported as one of `property`, which implies it.
fn classical_borel_generators(ideal: &MonomialIdeal, property: &Property) -> Result<MonomialList, Error> {
    match strong_stability_witness(ideal)? {
        None => Ok(borel_generators(ideal).expect("the ideal is strongly stable")),
        Some(found) => Err(not_stable(property, found.member(), found.missing())),
    }
}

/// The weighted Borel generators of `ideal`, or [`Error::NotStable`].
pub(crate) fn weighted_borel_generators(weights: &Weights, ideal: &MonomialIdeal) -> Result<MonomialList, Error> {
    same_variable_count(weights.variable_count(), ideal.variable_count())?;
    let property = Property::WStable(weights.clone());
    let classical = classical_borel_generators(ideal, &property)?;
    if weights.are_equal() {
        return Ok(classical);
    }
    let rows = minimal_rows(partial_degrees(weights, &classical)?);
    let monomials = rows.iter().rev().map(|row| monomial_of(weights, row));
    let weighted = MonomialList::from_rows(weights.variable_count(), monomials)?;

    // The closure contains the ideal, so where their lists first differ, the closure's generator is outside it.
    let bounds = Bounds::new(weights, rows)?;
    let (mut closure, mut listed) = (Generators::walk(&bounds), ideal.generators().iter());
    while let Some(generator) = closure.advance() {
        if listed.next() != Some(generator) {
            let is_below = |u: &&[Exponent]| weights.compare(u, generator).is_some_and(|o| o.is_le());
            let member = weighted.iter().find(is_below).expect("it is in their closure");
            return Err(not_stable(&property, member, generator));
        }
    }
    Ok(weighted)
}

fn not_stable(property: &Property, member: &[Exponent], missing: &[Exponent]) -> Error {
    Error::NotStable(witness(property.clone(), member, missing.into()).into())
}
