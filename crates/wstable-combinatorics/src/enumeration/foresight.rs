//! Telling early that a family is too large to count.

use wstable_core::internal::{beside, foresee};
use wstable_core::{Budget, Error};

use super::family::{Family, TASK};
use super::search::Search;

/// The count of a small family that is enough to go by.
const SAMPLE: u64 = 1 << 20;

/// Refuses a family that has more ideals than `budget` could count.
///
/// With `N(d)` the number of ideals of colength `d`, the ratio of `log N(d)` to the root of `d` rises in all the counts
/// that are known. So that of a small `d`, rounded down, understates `N` for the points of the family.
pub(super) fn check_countable(search: &Search, budget: &Budget) -> Result<(), Error> {
    let family = search.family();
    let is_whole = family.max_degree.is_none() && (!family.is_nondegenerate || family.weights.are_equal());
    let Some(points) = family.points.filter(|_| is_whole) else { return Ok(()) };
    let points = points.saturating_sub(if family.is_nondegenerate { family.usable as u64 + 1 } else { 0 });
    let (mut colength, mut count, trial) = (8, 0u64, beside(budget, 2_000_000_000));
    while count < SAMPLE {
        colength += colength / 8;
        if colength >= points {
            return Ok(());
        }
        let mut small = Search::new(Family::new(&family.weights, family.usable, vec![colength.into()], None));
        count = 0;
        while count < 4 * SAMPLE {
            match small.advance(&trial) {
                Ok(true) => count += 1,
                Ok(false) => break,
                Err(_) => return Ok(()),
            }
        }
    }
    let bits = (u128::from(count.ilog2().pow(2)) * u128::from(points) / u128::from(colength)).isqrt();
    foresee(budget, (1u128 << bits.min(127)) / u128::from(family.part.1), 2 * search.steps_per_node(), TASK)
}
