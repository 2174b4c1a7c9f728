//! The table, one degree after another: which numbers need any work, and in which coordinates.
//!
//! A Betti number is 0 if either set of coordinates has no cell there, or if the step before has none of lower degree.
//! When one number of a degree is left, the Hilbert series gives it. The table of a Gorenstein ideal is its own mirror
//! image, so half of it is enough.

use std::collections::BTreeMap;

use itertools::Itertools;
use wstable_bases::internal::Sections;
use wstable_core::internal::{spend, unless_failed, with_same_tables};
use wstable_core::{Budget, Degree, Error, Limit};

use crate::TASK;
use crate::chain::{Question, Steps};
use crate::coordinates::Coordinates;

/// The given coordinates get so many steps before a section is sought, and then so many times all they have had.
const FIRST_STEPS: u64 = 20_000_000;
const GROWTH: u64 = 8;

/// So many steps may go into proving, by its initial ideal, that an ideal is Cohen-Macaulay.
const PROOF_STEPS: u64 = 1_000_000_000;

/// The search for a section may take one part in so many of that.
const SEARCH_SHARE: u64 = 4;

/// The steps for an entry of a dense matrix, and the products in its elimination that take one.
const DENSE_ENTRY_STEPS: u128 = 12;
const PRODUCTS_IN_A_STEP: u128 = 128;

/// The coordinates in which a Betti table is computed. Tests hold each to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// For each degree, whichever takes fewer steps.
    Cheaper,
    /// Those that were given.
    Given,
    /// Those of a section, if there is one.
    Section,
}

/// The Betti numbers, by degree and step.
pub(crate) type Numbers = BTreeMap<(Degree, usize), u64>;

pub(crate) struct Table<'a> {
    given: Coordinates,
    section: Option<Coordinates>,
    /// `None` once it has ended, or if a section would not serve.
    search: Option<Sections<'a>>,
    codimension: usize,
    /// A bound on the projective dimension.
    length: usize,
    /// The steps that the given coordinates have taken, and those that the last search was allowed.
    given_steps: u64,
    search_steps: u64,
    /// What the given coordinates last took for a cell, or at least would have.
    cell_steps: u128,
    budget: &'a Budget,
}

impl<'a> Table<'a> {
    pub(crate) fn new(
        given: Coordinates,
        search: Option<Sections<'a>>,
        codimension: usize,
        choice: Choice,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        let search = search.filter(|_| choice != Choice::Given);
        // No section can have smaller matrices than the Hilbert series shows. Until the given coordinates have taken some
        // of what those would, it is not sought.
        let widest =
            given.frame.counts().iter().map(|count| alternating_sum(&given, count.0).unsigned_abs()).max().unwrap_or(0);
        let search_steps = (dense_steps(widest, widest) / u128::from(2 * SEARCH_SHARE)).try_into().unwrap_or(u64::MAX);
        let length = given.frame.length();
        let mut table = Self {
            given,
            section: None,
            search,
            codimension,
            length,
            given_steps: 0,
            search_steps,
            cell_steps: 0,
            budget,
        };
        if choice == Choice::Section {
            table.cell_steps = u128::MAX;
            table.seek_section(u64::MAX)?;
        }
        Ok(table)
    }

    pub(crate) fn numbers(mut self) -> Result<Numbers, Error> {
        let degrees: Vec<Degree> = self.given.frame.counts().iter().map(|count| count.0).dedup().collect();
        let numerator: BTreeMap<Degree, i128> =
            degrees.iter().map(|&d| (d, alternating_sum(&self.given, d))).filter(|term| term.1 != 0).collect();
        let top = numerator.keys().last().copied().unwrap_or(0);
        let sign = if self.codimension.is_multiple_of(2) { 1 } else { -1 };
        let mut may_be_gorenstein =
            numerator.iter().all(|(degree, sum)| numerator.get(&(top - degree)) == Some(&(sign * sum)));
        if may_be_gorenstein && self.length > self.codimension {
            let attempt = self.attempt(PROOF_STEPS, |budget| self.given.initial_length(budget));
            self.length = unless_failed(attempt)?
                .and_then(|(length, _)| length)
                .map_or(self.length, |length| length.min(self.length));
        }
        let (mut numbers, mut reach, mut is_gorenstein) = (Numbers::new(), 0, false);
        for &degree in &degrees {
            let possible = self.possible_steps(degree) & Steps::MAX >> (Steps::BITS as usize - 1 - reach);
            if may_be_gorenstein && possible.count_ones() > 1 && self.length == self.codimension {
                (is_gorenstein, may_be_gorenstein) = (self.ends_in_one_degree(top, &degrees)?, false);
            }
            if is_gorenstein && 2 * degree > top {
                numbers.retain(|&(degree, _), _| 2 * degree <= top);
                let mirrored: Numbers =
                    numbers.iter().map(|(&(d, step), &count)| ((top - d, self.codimension - step), count)).collect();
                numbers.extend(mirrored);
                break;
            }
            let counts = self.answer(Question { degree, possible, wanted: possible })?;
            for (step, count) in counts.into_iter().enumerate().filter(|(_, count)| *count > 0) {
                numbers.insert((degree, step), count);
                reach = reach.max(step + 1);
            }
        }
        Ok(numbers)
    }

    fn all_coordinates(&self) -> impl Iterator<Item = &Coordinates> {
        [&self.given].into_iter().chain(&self.section)
    }

    fn possible_steps(&self, degree: Degree) -> Steps {
        let steps =
            |coordinates: &Coordinates| coordinates.frame.counts_of(degree).map(|(step, _)| 1 << step).sum::<Steps>();
        self.all_coordinates()
            .map(steps)
            .fold(Steps::MAX >> (Steps::BITS as usize - 1 - self.length), |all, steps| all & steps)
    }

    /// Whether the last step has nothing below the degree `top`.
    fn ends_in_one_degree(&mut self, top: Degree, degrees: &[Degree]) -> Result<bool, Error> {
        for &degree in degrees.iter().take_while(|&&degree| degree < top) {
            let question = Question { degree, possible: self.possible_steps(degree), wanted: 1 << self.codimension };
            if self.answer(question)?.iter().any(|&count| count > 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The wanted numbers, by their step.
    fn answer(&mut self, mut question: Question) -> Result<Vec<u64>, Error> {
        loop {
            question.possible &= self.possible_steps(question.degree);
            if question.possible & question.wanted == 0 {
                return Ok(Vec::new());
            }
            if question.possible.is_power_of_two() {
                let count = alternating_sum(&self.given, question.degree)
                    .unsigned_abs()
                    .try_into()
                    .expect("it is at most the cells");
                return Ok([vec![0; question.possible.ilog2() as usize], vec![count]].concat());
            }
            let cells: u128 = self.given.frame.counts_of(question.degree).map(|(_, count)| u128::from(count)).sum();
            if let Some(section) = &self.section {
                let expected = expected_steps(section, question);
                if cells.saturating_mul(self.cell_steps) < expected {
                    let attempt = self.attempt(expected.try_into().unwrap_or(u64::MAX), |budget| {
                        self.given.betti_numbers(question, budget)
                    });
                    if let Some((Some(counts), steps)) = unless_failed(attempt)? {
                        self.cell_steps = u128::from(steps) / cells;
                        return Ok(counts);
                    }
                    self.cell_steps = (expected / cells).saturating_mul(GROWTH.into());
                }
                return section.betti_numbers(question, self.budget);
            }
            if self.search.is_none() {
                return self.given.betti_numbers(question, self.budget);
            }
            if self.given_steps / SEARCH_SHARE / 2 > self.search_steps {
                self.seek_section(self.given_steps / SEARCH_SHARE)?;
                continue;
            }
            let allowed = FIRST_STEPS
                .max(self.given_steps.saturating_mul(GROWTH))
                .max(self.search_steps.saturating_mul(2 * SEARCH_SHARE));
            match self.attempt(allowed, |budget| self.given.betti_numbers(question, budget)) {
                Ok((counts, steps)) => {
                    (self.given_steps, self.cell_steps) =
                        (self.given_steps.saturating_add(steps), u128::from(steps) / cells);
                    if let Some(counts) = counts {
                        return Ok(counts);
                    }
                }
                // A table that is too large for the given coordinates may fit on a section.
                Err(error @ Error::Limit(_)) => {
                    self.cell_steps = u128::MAX;
                    self.seek_section(u64::MAX)?;
                    self.section.as_ref().ok_or(error)?;
                }
                Err(error) => return Err(error),
            }
        }
    }

    fn seek_section(&mut self, allowed: u64) -> Result<(), Error> {
        let Some(mut search) = self.search.take() else { return Ok(()) };
        let find = |budget: &Budget| {
            let basis = search.search(budget)?;
            basis.map(|basis| Coordinates::new(&basis, basis.grading(), budget)).transpose()
        };
        self.search_steps = allowed;
        match self.attempt(allowed, find) {
            Ok((Some(section), _)) => {
                self.length = section.as_ref().map_or(self.length, |section| section.frame.length().min(self.length));
                self.section = section;
            }
            Ok((None, _)) => self.search = Some(search),
            Err(Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Runs `work` with at most `allowed` steps. Gives `None` if it needs more, and the steps that it is charged.
    fn attempt<T>(
        &self,
        allowed: u64,
        work: impl FnOnce(&Budget) -> Result<T, Error>,
    ) -> Result<(Option<T>, u64), Error> {
        let before = self.budget.spent();
        if allowed >= self.budget.limit().saturating_sub(before) {
            return Ok((Some(work(self.budget)?), self.budget.spent() - before));
        }
        let share = with_same_tables(self.budget, allowed);
        let (outcome, steps) = match work(&share) {
            Err(Error::Limit(exceeded)) if exceeded.limit() == Limit::Work => (Ok(None), allowed),
            outcome => (outcome.map(Some), share.spent()),
        };
        spend(self.budget, steps, 1, TASK)?;
        Ok((outcome?, steps))
    }
}

/// The coefficient of the Hilbert numerator.
fn alternating_sum(coordinates: &Coordinates, degree: Degree) -> i128 {
    coordinates
        .frame
        .counts_of(degree)
        .map(|(step, count)| if step % 2 == 0 { count.into() } else { -i128::from(count) })
        .sum()
}

fn dense_steps(height: u128, width: u128) -> u128 {
    height.saturating_mul(width).saturating_mul(DENSE_ENTRY_STEPS + height.min(width) / PRODUCTS_IN_A_STEP)
}

/// What the dense matrices of a section will take.
fn expected_steps(section: &Coordinates, question: Question) -> u128 {
    let needed = question.possible & question.wanted;
    let map = |((step, targets), (_, sources)): ((usize, u64), (usize, u64))| {
        if needed >> step & 0b11 == 0 { 0 } else { dense_steps(sources.into(), targets.into()) }
    };
    let counts: Vec<(usize, u64)> = section
        .frame
        .counts_of(question.degree)
        .filter(|count| count.0 <= question.possible.ilog2() as usize)
        .collect();
    counts.into_iter().tuple_windows().map(map).fold(0, u128::saturating_add)
}
