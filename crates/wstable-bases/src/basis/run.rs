//! The main loop: from the generators and pairs of least degree to new members of the basis.

use fastrand::Rng;
use wstable_core::internal::{cost, hold, spend, unless_failed, with_same_tables};
use wstable_core::{Budget, Degree, Error, Grading, MonomialList};
use wstable_linear::internal::{Field, echelon_form};

use super::TASK;
use super::matrix::Shape;
use super::pairs::{Pair, Pairs};
use super::polynomial::{Modular, Polynomial, Setting};
use super::reducers::Reducers;
use super::single::Single;
use super::trace::Trace;

/// A matrix is too thin if it has so many columns for each row that it reduces, and for each term of the longest member.
const COLUMNS_FOR_A_ROW: usize = 1000;
const COLUMNS_FOR_A_TERM: usize = 12;

/// The first matrix fills the generators in if it doubles their terms, and adds so many more.
const FILL: usize = 200;

/// The rows of all such matrices may take so many steps, one at a time. After that, matrices take them too.
const SINGLE_ALLOWANCE: u64 = 1_000_000_000;

/// A minimal Gröbner basis.
#[derive(Clone, Debug)]
pub struct Basis {
    pub(crate) ring: Setting,
    /// Monic, and for a homogeneous ideal by rising degree.
    pub members: Vec<Polynomial>,
    /// The degree of each matrix that it took.
    pub(crate) degrees: Vec<Degree>,
    /// Whether no lead divides a monomial of a tail. For a homogeneous ideal that is usual.
    pub(crate) is_reduced: bool,
    /// Whether it is a basis in every degree, and not only up to the last that was wanted.
    pub is_complete: bool,
}

impl Basis {
    /// The basis of the ideal of `generators`. With `random`, dense matrices are sampled, which is faster, and misses
    /// a member with a chance below `2^-50` in each. All members lie in the ideal even then.
    pub(crate) fn new(
        ring: Setting,
        generators: Vec<Modular>,
        random: Option<&mut Rng>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        Ok(Self::traced(ring, generators, random, None, budget)?.0)
    }

    /// The same. If it comes out reduced, `trace` is filled and given back.
    pub(crate) fn traced(
        ring: Setting,
        generators: Vec<Modular>,
        random: Option<&mut Rng>,
        mut trace: Option<Trace>,
        budget: &Budget,
    ) -> Result<(Self, Option<Trace>), Error> {
        let is_reduced = generators.iter().all(|generator| generator.is_homogeneous(&ring.grading));
        let (sorted, orders) = ring.sorted(&generators, budget)?;
        drop(generators);
        trace.iter_mut().for_each(|trace| trace.orders.clone_from(&orders));
        let degree = |(source, generator): (usize, &Polynomial)| Ok((ring.grading.degree(&generator.lead)?, source));
        let mut waiting: Vec<(Degree, usize)> = sorted.iter().enumerate().map(degree).collect::<Result<_, Error>>()?;
        waiting.sort_by_key(|&(degree, _)| std::cmp::Reverse(degree));
        let generator_terms = orders.iter().map(Vec::len).sum();
        let single_steps = if ring.field.size() == ring.field.characteristic().into() { SINGLE_ALLOWANCE } else { 0 };
        let (reducers, pairs) = (Reducers::new(sorted, !is_reduced), Pairs::default());
        let basis = Self { ring, members: Vec::new(), degrees: Vec::new(), is_reduced, is_complete: true };
        Run { basis, reducers, pairs, random, trace, single_steps, generator_terms, longest: 0, bytes: 0, budget }
            .finish(waiting)
    }

    /// The field of its coefficients.
    pub fn field(&self) -> Field {
        self.ring.field
    }

    /// The degrees by which its pairs were taken.
    pub fn grading(&self) -> &Grading {
        &self.ring.grading
    }

    /// The leading monomials in the variables that the order looks at.
    pub fn leads(&self) -> Result<MonomialList, Error> {
        MonomialList::from_rows(self.ring.ordered, self.members.iter().map(|member| &member.lead[..self.ring.ordered]))
    }
}

struct Run<'a> {
    /// It gets its members at the end.
    basis: Basis,
    reducers: Reducers,
    pairs: Pairs,
    random: Option<&'a mut Rng>,
    trace: Option<Trace>,
    /// What is left of [`SINGLE_ALLOWANCE`].
    single_steps: u64,
    generator_terms: usize,
    /// The most terms in a member, and the memory of all.
    longest: usize,
    bytes: u128,
    budget: &'a Budget,
}

impl Run<'_> {
    /// `waiting` has the degrees and the sources of the generators, the least degree last.
    fn finish(mut self, mut waiting: Vec<(Degree, usize)>) -> Result<(Basis, Option<Trace>), Error> {
        while let Some(degree) = self.pairs.least_degree().into_iter().chain(waiting.last().map(|next| next.0)).min() {
            if degree > self.basis.ring.top {
                self.basis.is_complete = false;
                break;
            }
            let (due, mut pairs) = (waiting.partition_point(|next| next.0 > degree), self.pairs.take(degree));
            let mut generators: Vec<usize> = waiting.drain(due..).map(|next| next.1).collect();
            spend(self.budget, 3 * cost::SET_UP + cost::TEST * self.pairs.len(), 1, TASK)?;
            while !(pairs.is_empty() && generators.is_empty() || self.reduce_together(&pairs, &generators)?) {
                self.reduce_singly(&mut pairs, &mut generators)?;
            }
            self.basis.degrees.push(degree);
        }
        let Self { mut basis, mut reducers, pairs, trace, .. } = self;
        let is_minimal = |(number, _): &(usize, Polynomial)| pairs.minimal().binary_search(number).is_ok();
        basis.members = reducers.sources.drain(reducers.first..).enumerate().filter(is_minimal).map(|m| m.1).collect();
        let trace = trace.filter(|_| basis.is_reduced);
        Ok((basis, trace))
    }

    /// Reduces the rows in one matrix, unless that is too thin or fills the generators in. Says whether it did.
    fn reduce_together(&mut self, pairs: &[Pair], generators: &[usize]) -> Result<bool, Error> {
        let thin = (COLUMNS_FOR_A_ROW * (pairs.len() + generators.len())).max(COLUMNS_FOR_A_TERM * self.longest);
        let (widest, ring) = (if self.single_steps > 0 { thin } else { usize::MAX }, &self.basis.ring);
        let shape = Shape::within(
            widest.max(self.generator_terms),
            &mut self.reducers,
            (pairs, generators),
            ring,
            self.budget,
        )?;
        let (Some((shape, columns)), sources) = (shape, &self.reducers.sources) else { return Ok(false) };
        let matrix = shape.matrix(|source| &sources[source].coefficients);
        let rows = echelon_form(&matrix, ring.field, self.random.as_deref_mut(), usize::MAX, self.budget)?;
        let terms: usize = rows.iter().map(|row| row.columns.len()).sum();
        if self.single_steps > 0 && self.basis.degrees.is_empty() && terms > FILL + 2 * self.generator_terms {
            return Ok(false);
        }
        if let Some(trace) = &mut self.trace {
            trace.record(shape, &rows, self.budget)?;
        }
        let start = sources.len();
        for row in rows {
            spend(self.budget, row.columns.len(), cost::COPY_MONOMIAL.of(columns.monomials.variable_count()), TASK)?;
            let positions: Vec<u32> = row.columns.iter().map(|&column| columns.positions[column as usize]).collect();
            let neighbour = self.reducers.sources[start..].last();
            self.admit(Polynomial::new(&columns.monomials, &positions, row.coefficients, neighbour)?)?;
        }
        Ok(true)
    }

    /// Takes the rows one by one, until they end or the allowance does.
    fn reduce_singly(&mut self, pairs: &mut Vec<Pair>, generators: &mut Vec<usize>) -> Result<(), Error> {
        (self.basis.is_reduced, self.reducers.takes_shortest) = (false, true);
        while self.single_steps > 0 && !(pairs.is_empty() && generators.is_empty()) {
            let left = self.budget.limit().saturating_sub(self.budget.spent());
            let (share, ring) = (with_same_tables(self.budget, self.single_steps.min(left / 2)), &self.basis.ring);
            let (mut row, Reducers { sources, first, .. }) = (Single::zero(ring, &share)?, &self.reducers);
            let loaded = match (generators.last(), pairs.last()) {
                (Some(&source), _) => row.add(1, &sources[source], &sources[source].lead),
                (None, pair) => pair.into_iter().try_for_each(|Pair { members: [older, newer], lcm, .. }| {
                    row.add(1, &sources[first + older], lcm)?;
                    row.add(ring.field.characteristic() - 1, &sources[first + newer], lcm)
                }),
            };
            let outcome = unless_failed(loaded.and_then(|()| row.reduced(&mut self.reducers)))?;
            spend(self.budget, share.spent(), 1, TASK)?;
            self.single_steps = if outcome.is_some() { self.single_steps - share.spent() } else { 0 };
            if let Some(member) = outcome {
                generators.pop().map(drop).or_else(|| pairs.pop().map(drop));
                member.map(|member| self.admit(member)).transpose()?;
            }
        }
        Ok(())
    }

    fn admit(&mut self, member: Polynomial) -> Result<(), Error> {
        (self.longest, self.bytes) = (self.longest.max(member.tail.len()), self.bytes + member.bytes() as u128);
        hold(self.budget, self.bytes + self.reducers.bytes() as u128, 1, TASK)?;
        self.pairs.insert(&member.lead, &self.basis.ring.grading, self.budget)?;
        self.reducers.push(member);
        Ok(())
    }
}
