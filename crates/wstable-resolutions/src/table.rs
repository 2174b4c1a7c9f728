//! The table, one degree `d` after another. Write `beta(i, d)` for the number in homological degree `i`.
//!
//! **Which ranks are needed.** None, where one of these rules gives the number:
//!
//! 1. `beta(i, d)` is 0 if some coordinates have no cell at `(i, d)`, or every `beta(i - 1, e)` with `e < d` is 0.
//! 2. If one number of a degree is left, it is the coefficient of the Hilbert numerator, up to sign.
//! 3. The table of a Gorenstein ideal is its own mirror image, so the lower degrees give the higher.
//! 4. The last row of a Cohen-Macaulay ideal is the linear strand of its canonical module, read from the right. So it is 0
//!    to the left of its first 0. For a Gorenstein ideal the same holds of the row before, which mirrors the first.
//!
//! For a part of the table, rules 2 to 4 hold only where no cell was cut off.
//!
//! The other numbers of a degree make one [`Question`], and each needs the ranks of the two maps beside it.
//!
//! **Which route takes them.** The given coordinates at first, and a section once one is found and promises to be
//! cheaper. [`Routes`] decides that for each question, by steps alone, so the choice is the same in every run.
//!
//! **In one of several parts,** most numbers are not known. It follows the same plan on guesses, which only decide what is
//! asked. No rank rests on them.
//!
//! **What is charged.** Everything, to the one budget. An attempt that is given up costs all that it was allowed.

use std::collections::BTreeMap;

use wstable_core::internal::{attempt, unless_failed};
use wstable_core::{Degree, Error};
use wstable_homology::internal::Cut;

use crate::TASK;
use crate::coordinates::Coordinates;
use crate::question::{HomologicalDegrees, Question, kept_by, up_to};
use crate::routes::Routes;
use crate::structure::Shortcuts;

/// So many steps may go into proving, by its initial ideal, that an ideal is Cohen-Macaulay.
const PROOF_ALLOWANCE: u64 = 1_000_000_000;

/// The nonzero Betti numbers, by degree and homological degree.
type Numbers = BTreeMap<(Degree, usize), u64>;

/// The table modulo a prime, and what a proof over the rationals needs of it.
pub(crate) struct Found {
    pub(crate) numbers: Numbers,
    /// The numbers of higher degrees are mirror images.
    pub(crate) last_computed: Degree,
    /// If they came from Schreyer's resolution: whether a fine degree may have numbers in neighbouring homological degrees.
    pub(crate) has_fine_neighbours: Option<bool>,
}

/// The table of an ideal of this codimension.
pub(crate) fn find(routes: Routes<'_>, codimension: usize, shortcuts: Shortcuts) -> Result<Found, Error> {
    let (numerator, length) = (routes.given().frame.numerator(), routes.given().length);
    let mut table = Table { routes, numerator, codimension, length, shortcuts, strand: None, early: BTreeMap::new() };
    let (numbers, last_computed) = table.fill()?;
    Ok(Found { numbers, last_computed, has_fine_neighbours: None })
}

struct Table<'a> {
    routes: Routes<'a>,
    /// The coefficient of the Hilbert numerator in each degree that has a cell.
    numerator: BTreeMap<Degree, i128>,
    codimension: usize,
    /// A bound on the projective dimension.
    length: usize,
    shortcuts: Shortcuts,
    /// A row, and a degree up to which it and any later rows are 0.
    strand: Option<(Degree, Degree)>,
    /// The numbers of the degrees that were asked along that row.
    early: BTreeMap<Degree, Vec<(usize, u64)>>,
}

impl Table<'_> {
    fn fill(&mut self) -> Result<(Numbers, Degree), Error> {
        let (cut, frame) = (self.routes.cut(), &self.routes.given().frame);
        let is_whole = frame.whole_below == Degree::MAX && frame.counts().iter().all(|&(d, i, _)| cut.keeps(i, d));
        let mut untested_top = self.top_of_symmetric_numerator().filter(|_| is_whole);
        if untested_top.is_some() {
            self.shorten_by_initial_ideal()?;
        }
        let mut has_strand = is_whole && self.shortcuts.short_row && self.routes.given().grading.is_standard();
        let allowed = self.shortcuts.allowance_for(self.routes.given(), self.routes.budget);
        if has_strand && allowed > 0 && !self.is_seen_cohen_macaulay() {
            self.routes.seek_section(allowed)?;
        }
        let (mut numbers, mut reach, mut gorenstein_top) = (Numbers::new(), 0, None);
        for degree in self.degrees_below(Degree::MAX) {
            let kept = kept_by(cut, degree);
            let reached = |table: &Self| table.possible(degree) & table.past_strand(degree) & (up_to(reach) | !kept);
            // These take ranks, so they wait until they can save some.
            if reached(self).count_ones() > 1 && self.is_seen_cohen_macaulay() {
                if let Some(top) = untested_top.take() {
                    gorenstein_top = self.ends_in_one_degree(top)?.then_some(top);
                }
                if std::mem::take(&mut has_strand) {
                    self.follow_strand(degree, gorenstein_top.is_some())?;
                }
            }
            let possible = reached(self);
            if let Some(top) = gorenstein_top.filter(|&top| 2 * degree > top) {
                let lower = numbers.into_iter().filter(|&((degree, _), _)| 2 * degree <= top);
                let with_image = |((d, i), count)| [((d, i), count), ((top - d, self.codimension - i), count)];
                return Ok((lower.flat_map(with_image).collect(), top / 2));
            }
            let question = Question { degree, possible, wanted: possible & kept };
            for (i, count) in self.early.remove(&degree).map_or_else(|| self.answer(question), Ok)? {
                numbers.insert((degree, i), count);
                reach = reach.max(i + 1);
            }
        }
        Ok((numbers, Degree::MAX))
    }

    /// The degree of the numerator, which for a Cohen-Macaulay ideal is that of the last number in the last row.
    fn top(&self) -> Degree {
        self.numerator.iter().rfind(|(_, coefficient)| **coefficient != 0).map_or(0, |(&degree, _)| degree)
    }

    /// Goes left along the last row that is computed, until it ends or has reached the degree `first`.
    fn follow_strand(&mut self, first: Degree, is_gorenstein: bool) -> Result<(), Error> {
        let row = (self.top() - self.codimension as Degree).saturating_sub(is_gorenstein.into());
        let last = if is_gorenstein { self.top() / 2 } else { self.top() };
        for degree in (first.max(row + 1)..=last).rev().filter(|_| row > 1) {
            let (possible, i) = (self.possible(degree), usize::try_from(degree - row).unwrap_or(usize::MAX));
            if self.is_shown_by_series(degree, i, possible) {
                continue;
            }
            let has_cells = possible >> i & 1 == 1;
            let found =
                if has_cells { Some(self.answer(Question { degree, possible, wanted: possible })?) } else { None };
            let ends = found.iter().flatten().all(|number| number.0 != i);
            self.early.extend(found.map(|found| (degree, found)));
            if ends {
                self.strand = Some((row, degree));
                break;
            }
        }
        Ok(())
    }

    /// Whether `beta(i, degree)` is not 0, as the other cells of its parity are too few to give the numerator its coefficient.
    fn is_shown_by_series(&self, degree: Degree, i: usize, possible: HomologicalDegrees) -> bool {
        let is_alike = |&(other, _): &(usize, u64)| other != i && other % 2 == i % 2 && possible >> other & 1 == 1;
        let cells = |own: &Coordinates| own.frame.counts_of(degree).filter(is_alike).map(|own| i128::from(own.1)).sum();
        let coefficient = self.numerator.get(&degree).map_or(0, |own| own * [1, -1][i % 2]);
        self.routes.known().any(|own| coefficient > cells(own))
    }

    /// Where rule 4 leaves numbers of this degree.
    fn past_strand(&self, degree: Degree) -> HomologicalDegrees {
        let ended = self.strand.filter(|&(row, end)| row < degree && degree <= end);
        let later_rows = |(row, _): (Degree, Degree)| up_to(usize::try_from(degree - row).unwrap_or(0)) & !1;
        !ended.map_or(0, later_rows)
    }

    fn degrees_below(&self, end: Degree) -> Vec<Degree> {
        self.numerator.range(..end).map(|(&degree, _)| degree).collect()
    }

    /// Where all coordinates have cells of this degree, or may have.
    fn possible(&self, degree: Degree) -> HomologicalDegrees {
        let within_length = up_to(self.length) | self.routes.given().frame.unsure(degree);
        let occupied = self.routes.known().map(|known| known.frame.occupied(degree) | known.frame.unsure(degree));
        let all = occupied.fold(within_length, |all, own| all & own);
        let given = self.routes.given();
        if given.frame.whole_below < Degree::MAX || !given.grading.is_standard() || !self.is_seen_cohen_macaulay() {
            return all;
        }
        all & kept_by(Cut::new(Some(self.top() - self.codimension as Degree), None), degree)
    }

    /// The wanted numbers that are not 0, each after its homological degree.
    fn answer(&mut self, mut question: Question) -> Result<Vec<(usize, u64)>, Error> {
        let counts = loop {
            // A section that was found in the last round may leave less to ask.
            question.possible &= self.possible(question.degree);
            if question.needed() == 0 {
                break Vec::new();
            }
            if question.possible.is_power_of_two() && question.degree < self.routes.given().frame.whole_below {
                let count = self.numerator[&question.degree].unsigned_abs();
                break vec![(question.possible.ilog2() as usize, count.try_into().expect("it is at most the cells"))];
            }
            let is_guess = self.routes.given().shelf.as_ref().is_some_and(|shelf| shelf.is_part());
            let (possible, kept) = (self.possible(question.degree), kept_by(self.routes.cut(), question.degree));
            let asked = if is_guess { Question { possible, wanted: possible & kept, ..question } } else { question };
            if let Some(counts) = self.routes.try_to_answer(asked)? {
                break question.columns().map(|i| (i, counts[i])).collect();
            }
        };
        Ok(counts.into_iter().filter(|&(_, count)| count > 0).collect())
    }

    /// The degree of the numerator, if that has the symmetry that a Gorenstein ideal gives it.
    fn top_of_symmetric_numerator(&self) -> Option<Degree> {
        let mut terms = self.numerator.iter().filter(|(_, coefficient)| **coefficient != 0);
        let (&top, _) = terms.clone().next_back()?;
        let sign = if self.codimension.is_multiple_of(2) { 1 } else { -1 };
        terms.all(|(degree, own)| self.numerator.get(&(top - degree)) == Some(&(sign * own))).then_some(top)
    }

    /// Bounds the projective dimension by that of the initial ideal, unless that is dear to find.
    fn shorten_by_initial_ideal(&mut self) -> Result<(), Error> {
        if !self.is_seen_cohen_macaulay() {
            let found =
                attempt(self.routes.budget, PROOF_ALLOWANCE, TASK, |own| self.routes.given().initial_length(own));
            self.length = unless_failed(found)?.flatten().map_or(self.length, |length| length.min(self.length));
        }
        Ok(())
    }

    fn is_seen_cohen_macaulay(&self) -> bool {
        self.length == self.codimension || self.routes.known().any(|known| known.length == self.codimension)
    }

    /// Whether the last column has nothing below the degree `top`. A Cohen-Macaulay ideal is then Gorenstein.
    fn ends_in_one_degree(&mut self, top: Degree) -> Result<bool, Error> {
        for degree in self.degrees_below(top) {
            let question = Question { degree, possible: self.possible(degree), wanted: 1 << self.codimension };
            if !self.answer(question)?.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
