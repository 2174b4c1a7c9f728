//! Deciding whether a listed ideal is stable, strongly stable, w-stable or lex, with a witness when it is not.

use std::cmp::Ordering;

use wstable_core::internal::{
    borel_generators, same_variable_count, stability_witness, strong_stability_witness, unlimited, witness,
};
use wstable_core::{Budget, Error, Exponent, MonomialIdeal, MonomialList, Property, Weights, Witness};

use crate::lex::lex_witness;
use crate::{Generators, WStableIdeal};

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
    let classical = classical_borel_generators(ideal, &Property::WStable(weights.clone()))?;
    if weights.are_equal() {
        return Ok(classical);
    }
    let closure = WStableIdeal::closure(weights, &classical)?;
    // The walk ends where the list does at the latest, so it needs no budget.
    check_is_closed(Generators::listed(ideal.generators()), &closure, &unlimited())?;
    Ok(closure.borel_generators().clone())
}

/// Checks that the ideal with these `generators` is all of its `closure`.
///
/// The closure contains it, so where their lists first differ, the generator of the closure is outside it.
pub(crate) fn check_is_closed(
    mut generators: Generators<'_>,
    closure: &WStableIdeal,
    budget: &Budget,
) -> Result<(), Error> {
    let weights = closure.weights();
    closure.visit_generators(budget, 20, |generator| {
        if generators.advance() == Some(generator) {
            return Ok(());
        }
        let is_below = |u: &&[Exponent]| weights.compare(u, generator).is_some_and(Ordering::is_le);
        let member = closure.borel_generators().iter().find(is_below).expect("it is in their closure");
        Err(not_stable(&Property::WStable(weights.clone()), member, generator))
    })
}

fn not_stable(property: &Property, member: &[Exponent], missing: &[Exponent]) -> Error {
    Error::NotStable(witness(property.clone(), member, missing.into()).into())
}
