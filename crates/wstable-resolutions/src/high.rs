//! The table from the constant entries of Schreyer's resolution, for ideals of high degree.
//!
//! The maps between cells pass through the standard monomials up to the last row, and those can be millions where the
//! Gröbner basis is short. So if the cells do not give the table soon, Schreyer's resolution gets as many steps as
//! meeting those monomials would take.

use wstable_core::internal::{attempt, unless_failed};
use wstable_core::{Budget, Degree, Error, Exponents};

use crate::TASK;
use crate::coordinates::Coordinates;
use crate::routes::Choice;
use crate::table::Found;
use crate::tally::{Degrees, Tally};

/// The cells have so many steps first.
const FIRST_ALLOWANCE: u64 = 10_000_000;

/// The steps that they take for a standard monomial, and for each variable.
const MONOMIAL_STEPS: u128 = 100;

/// The resolution is not tried unless it is allowed so many times the least that it can take.
const MARGIN: u128 = 30;

/// The table by `by_cells`, or else by Schreyer's resolution. A degree of `given` is `unit` of those in `degrees`.
pub(crate) fn race(
    given: &Coordinates,
    (degrees, unit): (&Degrees, u64),
    choice: Choice,
    by_cells: impl Fn(&Budget) -> Result<(Tally, Found), Error>,
    budget: &Budget,
) -> Result<(Tally, Found), Error> {
    let (cut, schreyer) = (given.frame.cut, given.schreyer());
    let by_syzygies = |budget: &Budget| {
        let numbers = schreyer.betti_numbers(cut.length, degrees, budget)?;
        // Past a cut, any cell may be a number.
        let has_neighbour = |(i, fine, degree): &(usize, _, Vec<i128>)| {
            *i == cut.length || numbers.contains_key(&(i + 1, *fine, degree.clone()))
        };
        let has_fine_neighbours = Some(numbers.keys().any(has_neighbour));
        let mut found = Found { numbers: Default::default(), last_computed: Degree::MAX, has_fine_neighbours };
        for ((i, _, degree), count) in &numbers {
            *found.numbers.entry((degree[0].unsigned_abs() / Degree::from(unit), *i)).or_default() += count;
        }
        Ok((numbers.into_iter().map(|((i, _, degree), count)| (i, degree, count)).collect(), found))
    };
    let allowed = monomials(given).saturating_mul(MONOMIAL_STEPS * given.kept.len() as u128);
    match choice {
        _ if cut.rows != Degree::MAX || given.shelf.is_some() => {}
        Choice::Syzygies => return by_syzygies(budget),
        Choice::Cheaper
            if allowed > MARGIN.saturating_mul(schreyer.least_steps(usize::MAX)).max(FIRST_ALLOWANCE.into()) =>
        {
            let half = |steps: u128| {
                u64::try_from(steps).unwrap_or(u64::MAX).min(budget.limit().saturating_sub(budget.spent()) / 2)
            };
            if let Some(found) =
                unless_failed(attempt(budget, half(FIRST_ALLOWANCE.into()), TASK, &by_cells))?.flatten()
            {
                return Ok(found);
            } else if let Some(found) = unless_failed(attempt(budget, half(allowed), TASK, by_syzygies))?.flatten() {
                return Ok(found);
            }
        }
        _ => {}
    }
    by_cells(budget)
}

/// A bound on the monomials that the cells can meet: those whose total degree is at most that of the monomial of a cell.
fn monomials(given: &Coordinates) -> u128 {
    let last_row = given.frame.longest(|u| u.total_degree() - 1);
    (1..=given.kept.len() as u128)
        .try_fold(1_u128, |count, k| Some(count.checked_mul(last_row + k)? / k))
        .unwrap_or(u128::MAX)
}
