//! The tables of one part, by listing or by merged states, whichever ends first when they take turns.
//!
//! Listing takes at least `2^m` turns of its loop if `m` generators are independent, so the states lose little by having a
//! share of that. If the order of the vertices is narrow they are likely to win, and have a share of what listing is likely
//! to take. States go on from where they were, and listing begins again.

use wstable_core::internal::{cost, hold, spend, with_same_tables};
use wstable_core::{Budget, Characteristic, Degree, Error, Grading, Limit};

use super::TASK;
use super::counts::{LARGEST_DEGREE, MOST_VERTICES};
use super::parts::Part;
use super::polarised::Polarised;
use super::search;
use super::states::recursion;
use super::tally::{Tally, characteristics};
use crate::betti::{BettiTable, table_of};
use crate::cut::Cut;

/// Listing has a first turn of so many steps, within which most ideals end.
const FIRST_ALLOWANCE: u64 = 2_000_000;

/// The share of the states, for each multidegree that listing will meet.
const FOR_A_MULTIDEGREE: u64 = 25;

/// Each turn is so many times as long as the one before. Listing has so many times the turn of the states, unless the order
/// is narrow, and never less than the last of these.
const GROWTH: u64 = 16;
const LISTING_SHARE: u64 = 128;
const LISTING_ALLOWANCE: u64 = 300_000_000;

const ENTRY_BYTES: usize = 128;

/// How the table of a monomial ideal is found. Tests hold each to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// Whichever takes fewer steps.
    Cheaper,
    /// By listing multidegrees.
    Listing,
    /// By merged states, if the degrees have room.
    States,
}

/// The table in the field that was asked for, or else over the rationals and then in some primes, rising. In any other
/// field the table is the first.
pub(super) type Tables = Vec<(Characteristic, BettiTable)>;

#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    pub grading: &'a Grading,
    /// `None` for all fields.
    pub field: Option<Characteristic>,
    pub cut: Cut,
    pub route: Route,
}

impl Question<'_> {
    pub(super) fn tables(self, part: &Part, budget: &Budget) -> Result<Tables, Error> {
        let count = Polarised::vertex_count(part);
        let top = |variable: &super::parts::Variable| {
            Degree::from(variable.exponents[variable.exponents.len() - 1])
                * Degree::from(self.grading.as_slice()[variable.index])
        };
        if self.route == Route::Listing
            || count > MOST_VERTICES
            || part.variables.iter().map(top).sum::<Degree>() > LARGEST_DEGREE
        {
            return self.listed(part, budget);
        }
        if self.route == Route::Cheaper
            && let Some(tables) = self.listed_within(FIRST_ALLOWANCE, part, budget)?
        {
            return Ok(tables);
        }
        let mut ideal = Polarised::new(part, self.grading, budget)?;
        let is_narrow = 2 * ideal.narrow(budget)? <= count.min(4 * part.variables.len());
        let (independent, lattice) = (ideal.independent_generators(), lattice_bits(part));
        let bits = match self.cut {
            Cut::WHOLE if is_narrow => (independent + 2 * lattice.min(part.generators().len())) / 3,
            Cut::WHOLE => independent,
            _ => 0,
        };
        let mut turn = FOR_A_MULTIDEGREE.saturating_mul(1 << bits.min(62)).max(FIRST_ALLOWANCE);
        let mut states = recursion(&ideal, self.field.unwrap_or_default(), self.cut, budget)?;
        let (table, primes) = loop {
            let left = budget.limit().saturating_sub(budget.spent());
            let is_alone = self.route == Route::States || (self.cut == Cut::WHOLE && 1 << independent.min(63) > left);
            match states.advance(if is_alone { u64::MAX } else { turn.min(left / 2) }, budget) {
                Ok(Some(found)) => break found,
                Err(Error::Limit(exceeded)) if exceeded.limit() != Limit::Work && !is_alone => {
                    return self.listed(part, budget);
                }
                outcome => outcome?,
            };
            let allowed = turn
                .saturating_mul(if is_narrow || self.cut != Cut::WHOLE { 2 } else { LISTING_SHARE })
                .max(LISTING_ALLOWANCE);
            if let Some(tables) = self.listed_within(allowed, part, budget)? {
                return Ok(tables);
            }
            turn = (allowed / 8).max(turn.saturating_mul(GROWTH));
        };
        let mut tables = vec![(self.field.unwrap_or_default(), table)];
        for prime in primes.into_iter().filter(|_| self.field.is_none()) {
            let field = Characteristic::new(prime)?;
            let found = recursion(&ideal, field, self.cut, budget)?.advance(u64::MAX, budget)?;
            tables.push((field, found.expect("it had no reason to pause").0));
        }
        Ok(tables)
    }

    /// By listing, unless that needs more than `allowed` steps. Only the last turn, or one that ends, is charged.
    fn listed_within(self, allowed: u64, part: &Part, budget: &Budget) -> Result<Option<Tables>, Error> {
        if allowed >= budget.limit().saturating_sub(budget.spent()) {
            return self.listed(part, budget).map(Some);
        }
        let share = with_same_tables(budget, allowed);
        match self.listed(part, &share) {
            Err(Error::Limit(_)) => Ok(None),
            outcome => spend(budget, share.spent(), 1, TASK).and(outcome.map(Some)),
        }
    }

    fn listed(self, part: &Part, budget: &Budget) -> Result<Tables, Error> {
        let tally: Tally<Degree> = search::tally(part, self.grading, (self.grading, self.cut), budget)?;
        let table = |field: Characteristic| {
            spend(budget, hold(budget, tally.len(), ENTRY_BYTES, TASK)?, cost::STORE, TASK)?;
            let entries = tally.entries(field).map(|(i, &degree, count)| (i, degree, count.into()));
            Ok((field, self.cut.of(table_of(entries.chain([(0, 0, 1_u8.into())])))))
        };
        self.field
            .map_or_else(|| characteristics(std::slice::from_ref(&tally)), |field| Ok(vec![field]))?
            .into_iter()
            .map(table)
            .collect()
    }
}

/// About the logarithm of the number of multidegrees that the levels allow.
fn lattice_bits(part: &Part) -> usize {
    part.variables.iter().map(|variable| (variable.exponents.len() as u128).pow(8).ilog2() as usize).sum::<usize>() / 8
}
