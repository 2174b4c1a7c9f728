//! Two extremes that prove an answer modulo a prime with no lifting: the least series, and the largest initial ideal.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Monomial, MonomialIdeal};
use wstable_homology::{BigInt, HilbertSeries};
use wstable_ring::internal::Argument;

const TASK: &str = "the least Hilbert series";

pub(crate) fn series_of(ideal: &MonomialIdeal, budget: &Budget) -> Result<HilbertSeries, Error> {
    HilbertSeries::of_monomial_ideal(ideal, &Grading::standard(ideal.variable_count())?, budget)
}

/// Why no forms of these degrees have a smaller series than `series`, if that is seen.
pub(crate) fn is_least(series: &HilbertSeries, degrees: &[Degree], budget: &Budget) -> Result<Option<Argument>, Error> {
    let (count, numerator) = (series.grading().variable_count(), series.numerator().terms());
    // A generator is a unit, which is as good as a regular sequence.
    let Some(&(top, _)) = numerator.last() else { return Ok(Some(Argument::RegularSequence)) };
    if series.dimension() == count.checked_sub(degrees.len()) {
        let is_koszul =
            degrees.iter().sum::<Degree>() == top && Vec::from_iter(product(degrees, top, budget)?) == numerator;
        return Ok(is_koszul.then_some(Argument::RegularSequence));
    }
    if series.dimension() != Some(0) || !series.grading().is_standard() {
        return Ok(None);
    }
    // Fröberg's series is that of a regular sequence, up to its first coefficient that is not positive.
    let end = top + 1 - count as Degree;
    let mut bound = vec![BigInt::zero(); hold(budget, end + 1, cost::BIG_INTEGER.of(count), TASK)?];
    spend(budget, (end + 1) * count as Degree, cost::BIG_INTEGER.of(count / 8), TASK)?;
    for (degree, coefficient) in product(degrees, end, budget)? {
        bound[usize::try_from(degree).unwrap_or(0)] = coefficient;
    }
    for _ in 0..count {
        (1..bound.len()).for_each(|degree| bound[degree] = &bound[degree] + &bound[degree - 1]);
    }
    let values = series.values(bound.len() as u64 - 1, budget)?;
    let meets =
        |(value, least): (_, BigInt)| BigInt::from(value) == if least.is_positive() { least } else { BigInt::zero() };
    Ok(values.into_iter().zip(bound).all(meets).then_some(Argument::Froberg))
}

/// The terms up to degree `top` of the product of the `1 - t^d`.
fn product(degrees: &[Degree], top: Degree, budget: &Budget) -> Result<BTreeMap<Degree, BigInt>, Error> {
    let mut terms = BTreeMap::from([(0, BigInt::one())]);
    for (position, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree <= top) {
        hold(budget, terms.len(), 4 * cost::BIG_INTEGER.of(position / 64), TASK)?;
        spend(budget, terms.len(), 2 * cost::BIG_INTEGER.of(position / 64), TASK)?;
        for (lower, coefficient) in terms.clone().into_iter().take_while(|term| term.0 + degree <= top) {
            *terms.entry(lower + degree).or_default() -= coefficient;
        }
    }
    terms.retain(|_, coefficient| !coefficient.is_zero());
    Ok(terms)
}

/// Whether `ideal` has, with each minimal generator, all monomials of its degree that are larger in revlex.
pub(crate) fn is_almost_revlex(ideal: &MonomialIdeal, budget: &Budget) -> Result<bool, Error> {
    let (generators, count) = (ideal.generators(), ideal.variable_count());
    spend(budget, generators.len() as u128 * count as u128, cost::FIND_MONOMIAL.of(count), TASK)?;
    // Those that first differ from `u` at a variable, counting from the last, are Borel moves of the least of them.
    let has_least = |u: &[Exponent], variable: usize| {
        let mut least = Monomial::from(u);
        least[..variable].fill(0);
        least[variable] -= 1;
        Exponent::try_from(u[..variable].total_degree() + 1).is_ok_and(|exponent| {
            least[variable - 1] = exponent;
            ideal.contains(&least)
        })
    };
    Ok(ideal.is_strongly_stable() && generators.iter().all(|u| (1..count).all(|k| u[k] == 0 || has_least(u, k))))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use wstable_core::{MonomialList, Variables};
    use wstable_ring::TermOrder;

    use super::*;

    #[test]
    fn almost_revlex_is_what_its_definition_says() {
        let all =
            Vec::from_iter(std::iter::repeat_n(0..5, 3).multi_cartesian_product().filter(|u| u.total_degree() < 5));
        let (mut random, mut verdicts) = (fastrand::Rng::with_seed(1), [0; 2]);
        for _ in 0..400 {
            let seeds = [(); 2].map(|()| &all[random.usize(4..all.len())]);
            let reaches =
                |u: &Vec<Exponent>, v: &Vec<Exponent>| (1..=3).all(|k| u[..k].total_degree() >= v[..k].total_degree());
            let closure = all.iter().filter(|u| seeds.iter().any(|v| reaches(u, v)));
            let ideal = MonomialIdeal::new(MonomialList::from_rows(3, closure).unwrap());
            let is_larger = |v: &[Exponent], u| {
                v.total_degree() == Exponents::total_degree(u) && TermOrder::revlex().compare(v, u).is_gt()
            };
            let expected = ideal.generators().iter().all(|u| all.iter().all(|v| !is_larger(v, u) || ideal.contains(v)));
            assert_eq!(is_almost_revlex(&ideal, &Budget::default()), Ok(expected), "{ideal:?}");
            verdicts[usize::from(expected)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
    }

    #[test]
    fn only_the_least_series_is_taken_for_it() {
        let verdict = |text: &str, degrees: &[Degree]| {
            let (ideal, budget) = (Variables::standard(3).unwrap().parse_ideal(text).unwrap(), &Budget::default());
            is_least(&series_of(&ideal, budget).unwrap(), degrees, budget).unwrap()
        };
        assert_eq!(verdict("x^2, x*y, y^3", &[2, 2]), Some(Argument::RegularSequence));
        assert_eq!([verdict("x^2, x*y, y^4", &[2, 2]), verdict("x^2, x*y", &[2, 2])], [None; 2]);
        // Four quadrics have the series 1, 3, 2 at least, and these have 1, 3, 2, 1 or 1, 3, 3, 1.
        assert_eq!(verdict("x^2, y^2, z^2, x*y", &[2; 4]), Some(Argument::Froberg));
        assert_eq!([verdict("x^2, x*y, x*z, y^2, y*z^2, z^4", &[2; 4]), verdict("x^2, y^2, z^2", &[2; 4])], [None; 2]);
    }
}
