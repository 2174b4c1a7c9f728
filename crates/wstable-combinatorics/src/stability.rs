//! Deciding whether a listed ideal is stable, strongly stable, w-stable or lex, with a witness when it is not.

use wstable_core::internal::{Meter, contains_metered, stability_witness, strong_stability_witness, unlimited};
use wstable_core::{Budget, Error, MonomialIdeal, Property, Witness};

use crate::ideal::{classical_borel_generators, weighted_borel_generators};
use crate::lex::{TESTING, lex_witness};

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
    witness_within(ideal, property, &unlimited())
}

/// As [`find_witness`], but the work that is out of proportion to the list is charged.
pub fn witness_within(ideal: &MonomialIdeal, property: &Property, budget: &Budget) -> Result<Option<Witness>, Error> {
    let mut meter = Meter::for_list(budget, ideal.generators().len(), ideal.variable_count(), TESTING);
    let outcome = match property {
        Property::Stable => return stability_witness(ideal, budget),
        Property::StronglyStable => return strong_stability_witness(ideal, budget),
        Property::WStable(weights) => weighted_borel_generators(weights, ideal, budget).map(|_| None),
        Property::Lex => classical_borel_generators(ideal, property, budget)
            .and_then(|classical| lex_witness(&classical, |u| contains_metered(ideal, u, &mut meter))),
        other => Err(Error::Undefined(format!("there is no test for being {other}"))),
    };
    match outcome {
        Err(Error::NotStable(witness)) => Ok(Some(*witness)),
        other => other,
    }
}
