//! The classical Borel generators of a weighted closure, without its other generators.
//!
//! Let the *slack* of a monomial at `k` be the excess of its partial degree over the bound. Moving a factor from `x_k`
//! to `x_(k+1)` costs `w_k` of the slack at `k`, and `w_k - w_(k+1)` of every later one. A generator is a classical
//! Borel generator when no such move can be afforded. So a power above the least that meets the bound is taken only on
//! the condition that a later slack is below that difference, and never if the two weights are equal.

use wstable_core::internal::{Meter, cost, minimal_points, sort_within};
use wstable_core::{Budget, Degree, Error, Exponent, Monomial, MonomialList};

use crate::walk::{Bounds, power_to_reach};

pub(super) const TASK: &str = "finding the classical Borel generators";

const FOUND_EXPONENT_BYTES: usize = 24;

/// A prefix, with the powers of the next variable that are still to be tried.
struct Prefix {
    degree: Degree,
    /// Some later slack must be below this.
    condition: Degree,
    low: Degree,
    powers: std::ops::RangeInclusive<Degree>,
}

/// In descending lex order.
pub(super) fn classical_generators(bounds: &Bounds, budget: &Budget) -> Result<MonomialList, Error> {
    let count = bounds.weights().variable_count();
    let (mut found, mut meter) = (Vec::<Monomial>::new(), Meter::new(budget, 0, TASK));
    bounds.rows().try_for_each(|row| push_for_row(bounds.weights().as_slice(), row, &mut found, &mut meter))?;
    meter.settle()?;
    sort_within(&mut found, |a, b| b.cmp(a), budget)?;
    if bounds.len() == 1 {
        return MonomialList::from_rows(count, found);
    }
    found.dedup();
    let sums = |u: &Monomial| {
        Vec::from_iter(u.iter().scan(0, |sum: &mut u64, &e| Some(*sum + u64::from(e)).inspect(|s| *sum = *s)))
    };
    let minimal = minimal_points(count, found.len(), &found.iter().flat_map(sums).collect::<Vec<u64>>(), budget)?;
    MonomialList::from_rows(count, minimal.into_iter().map(|position| &found[position]))
}

fn push_for_row(
    weights: &[u64],
    row: &[Degree],
    found: &mut Vec<Monomial>,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let (count, goal) = (weights.len(), row[row.len() - 1]);
    let gap = |level: usize| Degree::from(weights[level] - weights.get(level + 1).unwrap_or(&weights[level]));
    let open = |level: usize, degree: Degree, condition: Degree| {
        let low = power_to_reach(row[level], degree, weights[level]);
        let top = if gap(level) == 0 { low } else { power_to_reach(goal, degree, weights[level]) };
        Prefix { degree, condition, low, powers: low..=top }
    };
    let (mut path, mut u) = (vec![open(0, 0, Degree::MAX)], Monomial::one(count));
    while let Some(level) = path.len().checked_sub(1) {
        let prefix = &mut path[level];
        let Some(power) = prefix.powers.next() else {
            path.pop();
            continue;
        };
        meter.charge(cost::NODE)?;
        u[level] = Exponent::try_from(power).expect("`Bounds::new` bounds each power");
        let degree = prefix.degree + power * Degree::from(weights[level]);
        let earlier = if degree - row[level] < prefix.condition { Degree::MAX } else { prefix.condition };
        let condition = if power > prefix.low { earlier.min(gap(level)) } else { earlier };
        if level + 1 < count {
            path.push(open(level + 1, degree, condition));
        } else if condition == Degree::MAX {
            meter.hold(found.len(), 2 * size_of::<Monomial>() + FOUND_EXPONENT_BYTES * count)?;
            meter.charge(cost::FIND_MONOMIAL.of(count))?;
            found.push(u.clone());
        }
    }
    Ok(())
}
