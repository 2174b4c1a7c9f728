//! Schreyer's resolution over a prime field, one module after another.
//!
//! A cell is a shorter one `e` with a generator `m` of its colon ideal. Its boundary is `m e`, less the multiples of other
//! cells whose boundaries reduce that of `m e` to 0. Terms that no leading term divides must cancel in the end, so they
//! are dropped at once (Eröcal, Motsak, Schreyer and Steenpaß).

use hashbrown::HashMap;
use itertools::Itertools;
use wstable_bases::internal::Polynomial;
use wstable_core::internal::{Meter, Packing, cost, foresee, hold, side_by_side, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading};
use wstable_linear::internal::{Field, Matrix, cofactors};

use super::TASK;
use super::reduction::{Reduction, Role, Roles};
use super::vector::{Vector, component};
use crate::fine::{self, Fine};
use crate::frame::{Frame, Generator};

/// Small blocks share a matrix, until it has so many rows.
const FEWEST_ROWS: usize = 48;

/// The basis of one module, and the map on it.
#[derive(Default)]
pub(super) struct Level<'a> {
    pub(super) cells: Vec<Cell<'a>>,
    pub(super) boundaries: Vec<Vector>,
    /// For each cell of the module before, where those that continue it begin; and where the last end.
    starts: Vec<usize>,
    /// The words of the last generator of each cell, which with its parent is the leading term of its boundary.
    leads: Vec<u64>,
    /// For each cell of the module before, the fields of the last variables of those.
    masks: Vec<u64>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub(super) parent: usize,
    pub(super) generator: &'a Generator,
    pub(super) degree: Degree,
    pub(super) fine: Fine,
}

pub(crate) struct Schreyer<'a> {
    pub(super) frame: &'a Frame,
    pub(super) packing: Packing,
    pub(super) field: Field,
    /// The largest exponent that a field holds.
    highest: Exponent,
    members: &'a [Polynomial],
}

impl Level<'_> {
    /// The positions of the cells that are `wanted`, in groups that have whole fine degrees.
    pub(super) fn jobs(&self, wanted: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let block = |&position: &usize| (self.cells[position].degree, self.cells[position].fine);
        let sorted = (0..self.cells.len()).filter(|&position| wanted(position)).sorted_by_key(block).collect_vec();
        let mut jobs: Vec<Vec<usize>> = Vec::new();
        for cells in sorted.chunk_by(|a, b| block(a) == block(b)) {
            match jobs.last_mut().filter(|job| job.len() < FEWEST_ROWS) {
                Some(job) => job.extend(cells),
                None => jobs.push(cells.into()),
            }
        }
        jobs
    }
}

impl Roles for (&Level<'_>, Packing) {
    #[inline(always)]
    fn is_plainly_dropped(&self, key: &[u64]) -> bool {
        let mask = &self.0.masks[component(key) * (key.len() - 1)..];
        key[1..].iter().zip(mask).fold(0, |common, (word, mask)| common | word & mask) == 0
    }

    fn of(&self, key: &[u64], meter: &mut Meter<'_>) -> Role {
        let ((level, packing), words) = (self, key.len() - 1);
        let (start, end) = (level.starts[component(key)], level.starts[component(key) + 1]);
        let mut leads = level.leads[start * words..end * words].chunks_exact(words);
        let first = leads.position(|lead| packing.words_divide(lead, &key[1..]));
        meter.count(cost::SCAN * first.unwrap_or(end - start));
        first.map_or(Role::Dropped, |position| Role::Reduced(start + position))
    }
}

impl<'a> Schreyer<'a> {
    /// The resolution of a minimal Gröbner basis with this frame, whose rows are not cut. Coefficients may be 0.
    pub(crate) fn new(members: &'a [Polynomial], frame: &'a Frame, grading: &Grading, field: Field) -> Self {
        // No monomial has a larger degree than lies between a cell and one that is two shorter.
        let last_row = frame.counts().iter().map(|&(degree, i, _)| degree - i as Degree).max().unwrap_or(0);
        let lightest = grading.as_slice().iter().copied().min().unwrap_or(1);
        let bound = Exponent::try_from((last_row + 2) / Degree::from(lightest)).unwrap_or(Exponent::MAX);
        let highest = Exponent::MAX >> bound.max(1).leading_zeros();
        Self { frame, packing: Packing::new(grading.variable_count(), highest), field, highest, members }
    }

    /// The steps that it takes at least, for the cells up to this homological degree.
    pub(crate) fn least_steps(&self, length: usize) -> u128 {
        let cells = self.frame.counts().iter().filter(|count| count.1 <= length);
        cells.map(|&(_, i, count)| u128::from(count) * (i * cost::STORE) as u128).fold(0, u128::saturating_add)
    }

    fn packed(&self, u: &[Exponent]) -> Box<[u64]> {
        self.packing.pack(u)
    }

    /// The cells that continue `parents`, which are each a node, a degree and a fine degree. They have no boundaries yet.
    fn cells(&self, parents: impl Iterator<Item = (u32, Degree, Fine)>, budget: &Budget) -> Result<Level<'a>, Error> {
        let (mut level, mut packed, words) = (Level::default(), HashMap::new(), self.packing.words());
        let mut meter = Meter::new(budget, 0, TASK);
        for (parent, (node, degree, fine)) in parents.enumerate() {
            let generators = self.frame.generators(node);
            let (leads, mask) = packed.entry(node).or_insert_with(|| {
                let mut lasts = vec![0; self.packing.variable_count()];
                generators.iter().for_each(|generator| lasts[generator.last] = self.highest);
                (Vec::from_iter(generators.iter().flat_map(|own| self.packed(&own.monomial))), self.packed(&lasts))
            });
            level.starts.push(level.cells.len());
            level.leads.extend_from_slice(leads);
            level.masks.extend_from_slice(&mask[..words]);
            level.cells.extend(generators.iter().map(|generator| Cell {
                parent,
                generator,
                degree: degree + generator.degree,
                fine: fine::sum(fine, generator.fine),
            }));
            meter.charge_each(generators.len() + 1, cost::ALLOCATE + words)?;
            meter.hold(level.cells.len(), 4 * size_of::<Cell<'_>>() + 4 * words * cost::WORD_BYTES)?;
        }
        level.starts.push(Matrix::narrow(level.cells.len())? as usize);
        meter.settle().map(|()| level)
    }

    /// The module of the members.
    pub(super) fn first(&self, length: usize, budget: &Budget) -> Result<Level<'a>, Error> {
        foresee(budget, self.least_steps(length), 1, TASK)?;
        let mut level = self.cells([(self.frame.root(), 0, Fine::default())].into_iter(), budget)?;
        let members: HashMap<_, _> = self.members.iter().map(|member| (&member.lead, member)).collect();
        for cell in &level.cells {
            let (member, mut vector) = (members[&cell.generator.monomial], Vector::default());
            spend(budget, member.coefficients.len(), cost::MAKE_MONOMIAL.of(member.lead.len()), TASK)?;
            for (coefficient, u) in member.terms().filter(|term| term.0 != 0) {
                vector.keys.extend([0].into_iter().chain(self.packed(u)));
                vector.coefficients.push(coefficient);
            }
            level.boundaries.push(vector);
        }
        Ok(level)
    }

    /// The module after `level`.
    pub(super) fn next(&self, level: &Level<'a>, budget: &Budget) -> Result<Level<'a>, Error> {
        let parents = level.cells.iter().map(|cell| (cell.generator.colon, cell.degree, cell.fine));
        let (mut next, words) = (self.cells(parents, budget)?, self.packing.words());
        let (jobs, roles) = (next.jobs(|_| true), (level, self.packing));
        let found = side_by_side(&jobs, budget, TASK, |job, lane| {
            let lead = |&position: &usize| (&next.leads[position * words..][..words], next.cells[position].parent);
            let rows = job.iter().map(lead).map(|(multiplier, parent)| (multiplier, &level.boundaries[parent]));
            let reduction = Reduction::new(rows, (&roles, &level.boundaries), self.packing, lane)?;
            let boundary = |((multiplier, parent), row): ((&[u64], usize), _)| {
                let mut vector = Vector { keys: [&[parent as u64][..], multiplier].concat(), coefficients: vec![1] };
                reduction.extend(&mut vector, &row);
                vector
            };
            let rows = cofactors(&reduction.matrix(), self.field, lane)?;
            Ok(job.iter().map(lead).zip(rows).map(boundary).collect_vec())
        })?;
        next.boundaries.resize(next.cells.len(), Vector::default());
        jobs.iter().flatten().zip(found.into_iter().flatten()).for_each(|(&at, vector)| next.boundaries[at] = vector);
        hold(budget, next.boundaries.iter().chain(&level.boundaries).map(Vector::bytes).sum::<usize>(), 2, TASK)?;
        Ok(next)
    }
}
