//! The Alexander dual, whose generators are the components, counted down from a bound.

use wstable_core::internal::{Meter, cost, hold, ideal_of_minimal, lcm_of, same_variable_count, to_exponent};
use wstable_core::{Budget, Error, Exponent, Exponents, Monomial, MonomialIdeal, MonomialList};

use super::components::Components;
use super::search::Wanted;
use crate::ideal::{StableIdeal, visit_merged_nodes};

const TASK: &str = "the Alexander dual";

const COPIES: usize = 3;

/// The Alexander dual with respect to the monomial `x^a`, which is `bound`, or else the lcm of the generators.
///
/// Each irreducible component `(x_i^b_i : i in P)` gives the generator that is the product of the `x_i^(a_i + 1 - b_i)`.
/// The dual of the dual, with respect to the same monomial, is the ideal. The zero and unit ideals are each other's.
///
/// # Errors
/// [`Error::Undefined`] if a generator does not divide `bound`; or if the rings differ, or the budget runs out.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, Variables, alexander_dual};
///
/// let ring = Variables::standard(3)?;
/// let dual = alexander_dual(&ring.parse_ideal("x^2*y, y^2, x*z^3")?, None, &Budget::default())?;
/// assert_eq!(dual, ring.parse_ideal("x^2*y, x*y*z, y^2*z")?);
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
pub fn alexander_dual(
    ideal: &MonomialIdeal,
    bound: Option<&[Exponent]>,
    budget: &Budget,
) -> Result<MonomialIdeal, Error> {
    let bound = checked_bound(lcm_of(ideal.generators()), bound)?;
    counted_down(Components::searching(ideal, &Wanted::Components, 0, budget)?, &bound, budget)
}

/// The same for a stable ideal, which need not be listed.
pub fn dual_of_stable(
    ideal: &StableIdeal,
    bound: Option<&[Exponent]>,
    budget: &Budget,
) -> Result<MonomialIdeal, Error> {
    let bound = checked_bound(lcm_of_stable(ideal, budget)?, bound)?;
    counted_down(Components::of_stable(ideal, budget)?, &bound, budget)
}

/// The least common multiple of the minimal generators.
pub fn lcm_of_stable(ideal: &StableIdeal, budget: &Budget) -> Result<Monomial, Error> {
    let mut tops = vec![0; ideal.variable_count()];
    visit_merged_nodes(ideal, &vec![0; tops.len()], budget, |node| tops[node.level] = node.top.max(tops[node.level]))?;
    tops.into_iter().map(|top| to_exponent(top, TASK)).collect()
}

fn checked_bound(lcm: Monomial, bound: Option<&[Exponent]>) -> Result<Monomial, Error> {
    let Some(bound) = bound else { return Ok(lcm) };
    same_variable_count(lcm.len(), bound.len())?;
    if !lcm.divides(bound) {
        let least: Vec<String> = lcm.iter().map(Exponent::to_string).collect();
        let sentence = format!("the bound of a dual must reach the exponents {} of the generators", least.join(","));
        return Err(Error::Undefined(sentence));
    }
    Ok(bound.into())
}

/// The ideal with a generator for each of `components`, which do not exceed `bound`.
pub(super) fn counted_down(
    mut components: Components<'_>,
    bound: &[Exponent],
    budget: &Budget,
) -> Result<MonomialIdeal, Error> {
    let (mut flat, mut len, mut meter) = (Vec::new(), 0, Meter::new(budget, 0, TASK));
    while let Some(component) = components.advance()? {
        len = hold(budget, len + 1, COPIES * size_of_val(bound), TASK)?;
        meter.charge(cost::SIFT_MONOMIAL.of(bound.len()))?;
        flat.extend(component.iter().zip(bound).map(|(&b, &a)| if b == 0 { 0 } else { a - b + 1 }));
    }
    ideal_of_minimal(&MonomialList::from_flat(bound.len(), len, flat)?, budget)
}
