//! The choice of coordinates for each question.
//!
//! The given coordinates have many cells and sparse maps, whose cost is known only by trying. A section has few cells and
//! dense maps, whose cost is foreseen, but it must be found first.
//!
//! - **While there is no section,** the given coordinates and the search take turns, with growing allowances. The search
//!   is allowed a fixed share of what the given coordinates have taken, so little is lost if it fails.
//! - **Once there is one,** the given coordinates are tried if their last cost for a cell promises less than the section
//!   will take, and are stopped when they have taken that much.

use itertools::Itertools;
use wstable_bases::internal::Sections;
use wstable_core::internal::{attempt, unless_failed};
use wstable_core::{Budget, Error};
use wstable_homology::internal::Cut;

use crate::TASK;
use crate::coordinates::Coordinates;
use crate::question::Question;

/// The given coordinates are first allowed so many steps, and then so many times all that they have taken.
const FIRST_ALLOWANCE: u64 = 20_000_000;
const GROWTH: u64 = 8;

/// The search is allowed one part in so many of what they have taken. It runs whenever that has doubled.
const SEARCH_SHARE: u64 = 4;

/// The coordinates in which a Betti table is computed. Tests hold each to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// For each degree, whichever takes fewer steps.
    Cheaper,
    /// Those that were given.
    Given,
    /// Those of a section, if there is one.
    Section,
    /// The given ones, with Schreyer's resolution in the place of the Koszul complex, unless rows are cut off.
    Syzygies,
}

pub(crate) struct Routes<'a> {
    given: &'a Coordinates,
    section: Option<Coordinates>,
    /// `None` once it has ended, or if a section would not serve.
    search: Option<Sections<'a>>,
    /// What the given coordinates have taken while the search was open.
    given_steps: u64,
    /// When that passes this number, it is the search's turn.
    next_search: u64,
    /// What the given coordinates last took for a cell, or at least would have.
    cell_steps: u128,
    pub(crate) budget: &'a Budget,
}

impl<'a> Routes<'a> {
    pub(crate) fn new(
        given: &'a Coordinates,
        search: Option<Sections<'a>>,
        choice: Choice,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        // No section has smaller matrices than the Hilbert numerator shows, so none pays before this much is taken.
        let shown = given.frame.numerator().into_iter().filter(|&(degree, _)| degree < given.frame.whole_below);
        let widest = shown.map(|(_, coefficient)| coefficient.unsigned_abs()).max().unwrap_or(0);
        let next_search = dense_steps(widest, widest).try_into().unwrap_or(u64::MAX);
        let mut routes = Self { given, section: None, search, given_steps: 0, next_search, cell_steps: 0, budget };
        match choice {
            Choice::Cheaper => {}
            Choice::Given | Choice::Syzygies => routes.search = None,
            Choice::Section => routes.leave_given_coordinates()?,
        }
        Ok(routes)
    }

    pub(crate) fn given(&self) -> &'a Coordinates {
        self.given
    }

    pub(crate) fn cut(&self) -> Cut {
        self.given.frame.cut
    }

    /// The given coordinates, and the section if it has been found.
    pub(crate) fn known(&self) -> impl Iterator<Item = &Coordinates> {
        [self.given].into_iter().chain(&self.section)
    }

    /// The wanted numbers, by homological degree. `None` if this turn did not give them, and they must be asked again.
    pub(crate) fn try_to_answer(&mut self, question: Question) -> Result<Option<Vec<u64>>, Error> {
        match (&self.section, &self.search) {
            // The blocks of a store must not depend on what an earlier run took.
            _ if self.given.shelf.is_some() && self.given.lattice.is_some() => {
                self.given.betti_numbers(question, self.budget).map(Some)
            }
            (Some(section), _) => self.by_the_cheaper(question, section_steps(section, question)).map(Some),
            (None, None) => self.given.betti_numbers(question, self.budget).map(Some),
            (None, Some(_)) if self.given_steps > self.next_search => {
                self.next_search = self.given_steps.saturating_mul(2);
                self.seek_section(self.given_steps / SEARCH_SHARE).map(|()| None)
            }
            (None, Some(_)) => self.turn_of_given_coordinates(question),
        }
    }

    fn by_the_cheaper(&mut self, question: Question, section_steps: u128) -> Result<Vec<u64>, Error> {
        if self.given.cell_count(question.degree).saturating_mul(self.cell_steps) < section_steps {
            let allowed = section_steps.try_into().unwrap_or(u64::MAX);
            if let Some(counts) = unless_failed(self.attempt_given(question, allowed))?.flatten() {
                return Ok(counts);
            }
            self.cell_steps = (section_steps / self.given.cell_count(question.degree)).saturating_mul(GROWTH.into());
        }
        self.section.as_ref().expect("it has been found").betti_numbers(question, self.budget)
    }

    fn turn_of_given_coordinates(&mut self, question: Question) -> Result<Option<Vec<u64>>, Error> {
        let allowed = FIRST_ALLOWANCE.max(self.given_steps.saturating_mul(GROWTH)).max(self.next_search);
        match self.attempt_given(question, allowed) {
            // A table that is too large for the given coordinates may fit on a section.
            Err(error @ Error::Limit(_)) => {
                self.leave_given_coordinates()?;
                if self.section.is_some() { Ok(None) } else { Err(error) }
            }
            outcome => outcome,
        }
    }

    fn attempt_given(&mut self, question: Question, allowed: u64) -> Result<Option<Vec<u64>>, Error> {
        let before = self.budget.spent();
        let counts = attempt(self.budget, allowed, TASK, |budget| self.given.betti_numbers(question, budget))?;
        let steps = self.budget.spent() - before;
        self.given_steps = self.given_steps.saturating_add(steps);
        self.cell_steps = u128::from(steps) / self.given.cell_count(question.degree);
        Ok(counts)
    }

    /// Seeks a section with all the steps that are left, to use it for every question.
    fn leave_given_coordinates(&mut self) -> Result<(), Error> {
        self.cell_steps = u128::MAX;
        self.seek_section(u64::MAX)
    }

    /// Goes on with the search. It stays open only if it needs more than `allowed` steps.
    pub(crate) fn seek_section(&mut self, allowed: u64) -> Result<(), Error> {
        let Some(mut search) = self.search.take() else { return Ok(()) };
        let find = |budget: &Budget| {
            search
                .search(budget)?
                .map(|basis| Coordinates::new(&basis, basis.grading(), self.cut(), None, budget))
                .transpose()
        };
        match attempt(self.budget, allowed, TASK, find) {
            Ok(Some(section)) => self.section = section.map(|own: Coordinates| own.kept_on(self.given.shelf.clone())),
            Ok(None) => self.search = Some(search),
            Err(Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

/// What the ranks that `question` needs will take on `section`.
fn section_steps(section: &Coordinates, question: Question) -> u128 {
    let counts = section.frame.counts_of(question.degree).filter(|&(i, _)| i <= question.possible.ilog2() as usize);
    let needed = counts.tuple_windows().filter(|&((i, _), _)| question.needs_map_to(i));
    needed.map(|((_, targets), (_, sources))| dense_steps(sources.into(), targets.into())).fold(0, u128::saturating_add)
}

/// The steps to make a dense matrix and take its rank.
fn dense_steps(height: u128, width: u128) -> u128 {
    const FOR_AN_ENTRY: u128 = 12;
    const PRODUCTS_IN_A_STEP: u128 = 128;
    height.saturating_mul(width).saturating_mul(FOR_AN_ENTRY + height.min(width) / PRODUCTS_IN_A_STEP)
}
