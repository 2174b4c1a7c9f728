//! Telling early that a family is too large to count.

use num_bigint::BigUint;
use wstable_core::internal::{foresee, unless_failed};
use wstable_core::{Budget, Error};

use super::family::{Family, TASK};
use super::search::Search;

/// The steps of a small count that are enough to go by.
const SAMPLE_ALLOWANCE: u64 = 50_000_000;

/// Refuses a family that has more ideals than `budget` could count.
///
/// In all counts that are known, the logarithm of the work is a convex function of the root of the colength. So the
/// line through two small colengths understates the work for the points of the family.
pub(super) fn check_countable(family: &Family, budget: &Budget) -> Result<(), Error> {
    let is_whole = family.max_degree.is_none() && (!family.is_nondegenerate || family.weights.are_equal());
    let Some(points) = family.points.filter(|_| is_whole) else { return Ok(()) };
    let points = points.saturating_sub(if family.is_nondegenerate { family.usable as u64 + 1 } else { 0 });
    // Roots and logarithms are in 256ths.
    let root = |colength: u64| (u128::from(colength) << 16).isqrt();
    let (mut colength, mut samples) = (8, Vec::new());
    while colength < points {
        let mut small = Search::new(Family::new(&family.weights, family.usable, vec![colength.into()], None));
        let trial = budget.derive(40 * SAMPLE_ALLOWANCE);
        while unless_failed(small.advance(&trial))? == Some(true) {}
        samples.push((root(colength), u128::from(BigUint::from(trial.spent()).pow(256).bits())));
        if let [.., (x0, y0), (x1, y1)] = samples[..]
            && trial.spent() >= SAMPLE_ALLOWANCE
        {
            let bits = (y1 + y1.saturating_sub(y0) * (root(points) - x1) / (x1 - x0)) / 256;
            return foresee(budget, (1u128 << bits.min(127)) / u128::from(family.part.1), 1, TASK);
        }
        colength += colength / 8;
    }
    Ok(())
}
