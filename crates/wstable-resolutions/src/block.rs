//! The map from some cells to those one homological degree lower, in one fine degree.
//!
//! The boundary of a cell is a sum of terms. An upper term counts as 0, and a lower one is replaced by the rest of the
//! boundary of its partner, until only cells are left. A search finds the lower terms that lead to any cell. Their
//! relations are the pivots of a matrix, whose rows are the boundaries.

use hashbrown::{HashMap, HashSet};
use wstable_bases::internal::{Quotient, Scalars};
use wstable_core::internal::{Bits, Meter, cost, hold};
use wstable_core::{Budget, Error, Exponent};
use wstable_linear::internal::{Field, Matrix, Row, has_rank_at_most, independent_columns};

use crate::TASK;
use crate::matching::{Fate, Matching};

const UNKNOWN: u32 = u32::MAX;

const TERM_BYTES: usize = 100;

/// A set of variables, and the number of a standard monomial.
pub(crate) type KoszulTerm<const WORDS: usize> = ([u64; WORDS], u32);

/// The columns of a sparse row, and its values in them.
type Entries = (Vec<u32>, Vec<u64>);

/// Some cells of one homological degree: their sets, and the exponents of their monomials, one after another.
#[derive(Default)]
pub(crate) struct Cells<const WORDS: usize> {
    pub(crate) sets: Vec<[u64; WORDS]>,
    pub(crate) exponents: Vec<Exponent>,
}

impl<const WORDS: usize> Cells<WORDS> {
    fn iter(&self, count: usize) -> impl Iterator<Item = ([u64; WORDS], &[Exponent])> {
        self.sets.iter().copied().zip(self.exponents.chunks_exact(count))
    }
}

/// The exponents of the last variables as one number, the last of them highest. It is additive, and a boundary in revlex
/// has no term whose product has a smaller number than its own.
#[derive(Clone, Copy)]
pub(crate) struct Lateness {
    count: usize,
    /// The bits for one exponent, which must hold those of any term.
    bits: usize,
}

impl Lateness {
    pub(crate) fn new(count: usize, largest_exponent: u128) -> Self {
        Self { count, bits: largest_exponent.max(1).ilog2() as usize + 1 }
    }

    #[inline]
    fn of_variable(self, variable: usize) -> u128 {
        128_usize.checked_sub((self.count - variable) * self.bits).map_or(0, |place| 1 << place)
    }

    fn of(self, u: &[Exponent]) -> u128 {
        u.iter().enumerate().map(|(variable, &exponent)| self.of_variable(variable) * u128::from(exponent)).sum()
    }

    #[inline]
    fn of_set<const WORDS: usize>(self, set: [u64; WORDS]) -> u128 {
        set.descending().map(|variable| self.of_variable(variable)).sum()
    }
}

/// What has been learned of the ideal from some blocks, and is kept for later ones.
pub(crate) struct Worker {
    quotient: Quotient,
    matching: Matching,
    /// For each standard monomial that has been met, its state and its lateness.
    starts: Vec<(u32, u128)>,
    lateness: Lateness,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Node {
    Unvisited(usize),
    /// A lower term that leads to no cell.
    Idle,
    /// A lower term, with the number of its relation.
    Related(u32),
    /// A cell, with its number.
    Target(u32),
}

/// The terms that the boundaries lead to.
#[derive(Default)]
struct Search<const WORDS: usize> {
    numbers: HashMap<KoszulTerm<WORDS>, u32>,
    nodes: Vec<(KoszulTerm<WORDS>, Node)>,
    /// The boundaries that are being followed, one after another.
    pending: Vec<(u32, u64)>,
    /// Each relation comes after all that it uses. Its coefficients begin with the 1 of its own term.
    relations: Vec<(Vec<u32>, Vec<u64>)>,
    targets: Vec<KoszulTerm<WORDS>>,
    /// No target is later.
    latest: u128,
    entries: u128,
}

impl<const WORDS: usize> Search<WORDS> {
    /// The boundaries as rows and the relations as pivots. The targets have the last columns.
    fn matrix<'a>(&'a self, boundaries: &'a [Entries]) -> Result<Matrix<'a>, Error> {
        let Self { nodes, relations, targets, .. } = self;
        let (related, mut matrix) = (Matrix::narrow(relations.len())?, Matrix::new(TASK));
        let column = |node: &u32| match nodes[*node as usize].1 {
            Node::Related(number) => related - 1 - number,
            Node::Target(number) => related + number,
            Node::Unvisited(_) | Node::Idle => unreachable!("only terms that lead to a cell are kept"),
        };
        for (lead, (terms, coefficients)) in (0..).zip(relations.iter().rev()) {
            matrix.pivots.push(Some(Row { lead, tail: lead, coefficients }));
            matrix.tails.to_mut().push(terms.iter().map(column).collect());
        }
        for (tail, (terms, coefficients)) in (related..).zip(boundaries) {
            matrix.rows.push(Row { lead: column(&terms[0]), tail, coefficients: &coefficients[1..] });
            matrix.tails.to_mut().push(terms[1..].iter().map(column).collect());
        }
        matrix.pivots.resize(relations.len() + targets.len(), None);
        Ok(matrix)
    }
}

impl Worker {
    pub(crate) fn new(quotient: Quotient, matching: Matching, lateness: Lateness) -> Self {
        Self { quotient, matching, starts: Vec::new(), lateness }
    }

    /// The number of monomials that it has met.
    pub(crate) fn learned(&self) -> usize {
        self.quotient.monomial_count()
    }

    /// As many targets as the rank of the map between `ends`, and independent in its image. The sources that
    /// are `redundant` add nothing to the rank, which is at most `ceiling`.
    pub(crate) fn independent_targets<const WORDS: usize>(
        &mut self,
        ends: (&Cells<WORDS>, &Cells<WORDS>),
        redundant: &HashSet<KoszulTerm<WORDS>>,
        (field, ceiling): (Field, usize),
        budget: &Budget,
    ) -> Result<HashSet<KoszulTerm<WORDS>>, Error> {
        let (search, boundaries) = self.search(ends, redundant, budget)?;
        if boundaries.is_empty() || (ceiling == 1 && search.relations.is_empty()) {
            return Ok(search.targets.into_iter().take(boundaries.len().min(1)).collect());
        }

        let columns = independent_columns(&search.matrix(&boundaries)?, field, ceiling, budget)?;
        Ok(columns.into_iter().map(|number| search.targets[number]).collect())
    }

    /// Whether the map has at most this rank over the rationals, which are its scalars.
    pub(crate) fn has_rank_at_most<const WORDS: usize>(
        &mut self,
        ends: (&Cells<WORDS>, &Cells<WORDS>),
        rank: usize,
        budget: &Budget,
    ) -> Result<bool, Error> {
        let (search, boundaries) = self.search(ends, &HashSet::new(), budget)?;
        let Scalars::Rationals(table) = self.quotient.scalars() else { unreachable!("only an exact worker is asked") };
        Ok(boundaries.len().min(search.targets.len()) <= rank
            || has_rank_at_most(&search.matrix(&boundaries)?, table, rank, budget)?)
    }

    /// The terms that the boundaries of the sources lead to, and those boundaries that lead to any target.
    fn search<const WORDS: usize>(
        &mut self,
        (sources, targets): (&Cells<WORDS>, &Cells<WORDS>),
        redundant: &HashSet<KoszulTerm<WORDS>>,
        budget: &Budget,
    ) -> Result<(Search<WORDS>, Vec<Entries>), Error> {
        let (mut meter, count) = (Meter::new(budget, 0, TASK), self.lateness.count);
        meter.charge_each(sources.sets.len() + targets.sets.len(), 2 * cost::HASH + count)?;
        let lateness = targets.iter(count).map(|(s, u)| self.lateness.of_set(s) + self.lateness.of(u));
        let mut search = Search { latest: lateness.max().unwrap_or(0), ..Search::default() };
        let mut boundaries: Vec<(Vec<u32>, Vec<u64>)> = Vec::new();
        // A boundary seldom gains one of the first variables, so in this order new cells are met as late as can be.
        let mut sorted: Vec<([u64; WORDS], &[Exponent])> = sources.iter(count).collect();
        sorted.sort_by_key(|(set, _)| set.map(u64::reverse_bits));
        for (set, u) in sorted {
            let source = (set, self.quotient.number(u)?);
            if !redundant.contains(&source) {
                boundaries.extend(self.follow(source, &mut search, &mut meter)?);
            }
        }
        self.settle(&search, &mut meter)?;
        Ok((search, boundaries))
    }

    /// The terms in the boundary of `source` that lead to a cell, if there are any, as in a relation.
    fn follow<const WORDS: usize>(
        &mut self,
        source: KoszulTerm<WORDS>,
        search: &mut Search<WORDS>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Entries>, Error> {
        // The lower terms on the way down, each with where its boundary begins, and where that of its parent goes on.
        let (mut path, mut next): (Vec<(usize, usize, usize)>, usize) = (Vec::new(), 0);
        self.push_boundary(source, None, search, meter)?;
        loop {
            if meter.is_due() {
                self.settle(search, meter)?;
            }
            if let Some(&(number, _)) = search.pending.get(next) {
                next += 1;
                if let ((set, monomial), Node::Unvisited(variable)) = search.nodes[number as usize] {
                    path.push((number as usize, search.pending.len(), next));
                    next = search.pending.len();
                    let partner = (set.toggled(variable), self.quotient.over(monomial, variable)?);
                    self.push_boundary(partner, Some(variable), search, meter)?;
                }
                continue;
            }
            let start = path.last().map_or(0, |lower| lower.1);
            let leading =
                || search.pending[start..].iter().filter(|term| search.nodes[term.0 as usize].1 != Node::Idle);
            let length = leading().count();
            let relation = (length > 0).then(|| {
                let (mut terms, mut coefficients) = (Vec::with_capacity(length), Vec::with_capacity(length + 1));
                coefficients.push(1);
                leading().for_each(|&(term, coefficient)| {
                    terms.push(term);
                    coefficients.push(coefficient);
                });
                (terms, coefficients)
            });
            search.pending.truncate(start);
            search.entries += length as u128;
            let Some((number, _, resumed)) = path.pop() else { return Ok(relation) };
            search.nodes[number].1 =
                if relation.is_some() { Node::Related(Matrix::narrow(search.relations.len())?) } else { Node::Idle };
            search.relations.extend(relation);
            next = resumed;
        }
    }

    /// Appends the terms of a boundary that may lead to a cell. With a `partner` variable, the term that lacks it is left
    /// out, and the signs are such that it would have had the coefficient 1.
    #[inline]
    fn push_boundary<const WORDS: usize>(
        &mut self,
        (set, monomial): KoszulTerm<WORDS>,
        partner: Option<usize>,
        search: &mut Search<WORDS>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let parity = set.descending().position(|variable| Some(variable) == partner).unwrap_or(0) % 2;
        let lateness = self.lateness.of_set(set);
        for (position, variable) in set.descending().enumerate().filter(|(_, variable)| Some(*variable) != partner) {
            let (rest, product) = (set.toggled(variable), self.quotient.times(monomial, variable)?);
            let (form, lateness) =
                (self.quotient.normal_form(product, meter.budget())?, lateness - self.lateness.of_variable(variable));
            meter.count(cost::NODE * (form.len() + 1));
            for place in form {
                let (standard, value) = self.quotient.term(place);
                let (state, own_lateness) = self.start(standard)?;
                if lateness + own_lateness > search.latest {
                    continue;
                }
                let node = match self.matching.fate(rest, state, meter)? {
                    Fate::Upper => continue,
                    Fate::Lower(variable) => Node::Unvisited(variable),
                    Fate::Cell => Node::Target(Matrix::narrow(search.targets.len())?),
                };
                let fresh = Matrix::narrow(search.nodes.len())?;
                let number = *search.numbers.entry((rest, standard)).or_insert(fresh);
                if number == fresh {
                    search.nodes.push(((rest, standard), node));
                    search.targets.extend(matches!(node, Node::Target(_)).then_some((rest, standard)));
                }
                meter.count(2 * cost::HASH);
                search.pending.push((
                    number,
                    if position % 2 == parity { value } else { self.quotient.scalars().negative(value) },
                ));
            }
        }
        Ok(())
    }

    #[inline]
    fn start(&mut self, standard: u32) -> Result<(u32, u128), Error> {
        if let Some(&known) = self.starts.get(standard as usize).filter(|known| known.0 != UNKNOWN) {
            return Ok(known);
        }
        let u = self.quotient.monomial(standard);
        self.starts.resize(self.starts.len().max(standard as usize + 1), (UNKNOWN, 0));
        self.starts[standard as usize] = (self.matching.start(u)?, self.lateness.of(u));
        Ok(self.starts[standard as usize])
    }

    fn settle<const WORDS: usize>(&self, search: &Search<WORDS>, meter: &mut Meter<'_>) -> Result<(), Error> {
        let term_bytes = (TERM_BYTES + 4 * size_of::<[u64; WORDS]>()) as u128;
        let search_bytes = search.nodes.len() as u128 * term_bytes + search.entries * size_of::<(u64, u64)>() as u128;
        hold(meter.budget(), search_bytes.max(self.quotient.bytes() + self.matching.bytes()), 1, TASK)?;
        meter.settle()
    }
}
