//! The reduced echelon form of the rows of a matrix, modulo its pivots.
//!
//! Rows are reduced in batches, as many as the field takes at once. The batches of a round run on all cores, and then
//! their remainders become pivots one by one. The size of a round depends on the matrix alone.

use std::sync::{Mutex, PoisonError};

use fastrand::Rng;
use rayon::prelude::*;
use wstable_core::internal::{Meter, hold, side_by_side, spend};
use wstable_core::{Budget, Error};

use crate::field::Field;
use crate::matrix::{Matrix, Row};
use crate::sums::{Layout, Sums};

/// Enough batches for a workstation. More would leave more work to the one core that finishes the round.
const LONGEST_ROUND: usize = 32;

/// Random combinations of the rows stand for all of them once the chance of a missed row is below 2 to minus this.
const SAMPLING_BITS: u32 = 56;

/// Most rows reduce to 0, so the first batches combine so many for each pivot that they hope to find.
const ROWS_PER_COMBINATION: usize = 4;

/// Combinations are dense, so they pay only if a row has an entry in one of so many columns that have no pivot.
const SPARSEST_SAMPLED: usize = 16;

/// Columns in ascending order, with their coefficients, which are not 0.
#[derive(Clone, Default)]
pub struct Sparse {
    /// The columns.
    pub columns: Vec<u32>,
    /// The coefficient in each.
    pub coefficients: Vec<u64>,
}

/// The new monic rows, from the largest leading monomial. With `random`, a dense matrix is only sampled. It stops
/// once it has `ceiling` of them.
pub fn echelon_form(
    matrix: &Matrix<'_>,
    field: Field,
    random: Option<&mut Rng>,
    ceiling: usize,
    budget: &Budget,
) -> Result<Vec<Sparse>, Error> {
    let free = matrix.pivots.iter().filter(|pivot| pivot.is_none()).count();
    if free == 0 {
        return Ok(Vec::new());
    }
    let mut echelon = Echelon::new(matrix, field, budget)?;
    let entries: u64 = matrix.rows.iter().map(|row| row.coefficients.len() as u64).sum();
    let is_dense = entries / matrix.rows.len().max(1) as u64 >= (free / SPARSEST_SAMPLED) as u64;
    match random.filter(|_| is_dense && matrix.rows.len() > 2 * echelon.layout.rows) {
        Some(random) => echelon.sample(free.min(ceiling), random)?,
        None => echelon.reduce_all(free.min(ceiling))?,
    }
    echelon.reduced()
}

pub(crate) struct Echelon<'a> {
    /// Whether a reduction gives the multiples of the pivots, and not what is left.
    gives_cofactors: bool,
    matrix: &'a Matrix<'a>,
    field: Field,
    layout: Layout,
    /// The new pivots, and which of them leads in each column.
    found: Vec<Sparse>,
    found_at: Vec<Option<u32>>,
    entries: usize,
    idle: Mutex<Vec<Sweep<'a>>>,
    budget: &'a Budget,
}

/// A batch of dense rows.
struct Sweep<'a> {
    sums: Box<dyn Sums>,
    /// A bit for each column that may not be 0, and the words that may have one.
    touched: Vec<u64>,
    span: std::ops::Range<usize>,
    /// For each tail of the matrix, the last batch that touched its columns.
    marks: Vec<u64>,
    batch: u64,
    meter: Meter<'a>,
}

impl Sweep<'_> {
    fn touch(&mut self, columns: &[u32]) {
        let (mut start, mut end) =
            if self.span.is_empty() { (usize::MAX, 0) } else { (self.span.start, self.span.end) };
        for &column in columns {
            let word = column as usize / 64;
            self.touched[word] |= 1 << (column % 64);
            (start, end) = (start.min(word), end.max(word + 1));
        }
        self.span = start.min(end)..end;
        self.meter.count(columns.len());
    }

    /// The first column that is touched, which no longer is.
    fn next_column(&mut self) -> Option<u32> {
        while !self.span.is_empty() && self.touched[self.span.start] == 0 {
            self.span.start += 1;
            self.meter.count(1);
        }
        let word = self.touched[self.span.clone()].first_mut()?;
        let bit = word.trailing_zeros();
        *word &= *word - 1;
        u32::try_from(64 * self.span.start).ok().map(|start| start + bit)
    }
}

impl<'a> Echelon<'a> {
    pub(crate) fn new(matrix: &'a Matrix<'a>, field: Field, budget: &'a Budget) -> Result<Self, Error> {
        let (layout, columns) = (Layout::of(field), matrix.pivots.len());
        hold(budget, columns, 2 * layout.column_bytes, matrix.task)?;
        spend(budget, columns, layout.column_bytes, matrix.task)?;
        let (found, found_at, idle) = (Vec::new(), vec![None; columns], Mutex::default());
        Ok(Self { gives_cofactors: false, matrix, field, layout, found, found_at, entries: 0, idle, budget })
    }

    pub(crate) fn giving_cofactors(self, gives_cofactors: bool) -> Self {
        Self { gives_cofactors, ..self }
    }

    /// The columns in which the new pivots lead.
    pub(crate) fn leads(&self) -> impl Iterator<Item = u32> {
        self.found.iter().map(|row| row.columns[0])
    }

    /// What is left of each of `rows`, on all cores.
    pub(crate) fn remainders_of(&self, rows: &[Row<'_>]) -> Result<Vec<Sparse>, Error> {
        let load = |rows: &[Row<'_>], sweep: &mut Sweep<'_>| {
            rows.iter().enumerate().try_for_each(|(lane, row)| self.add_row(sweep, &unit(lane), row))
        };
        self.in_batches(rows.par_chunks(self.layout.rows), |rows| {
            self.remainders(rows.len(), |sweep| load(rows, sweep))
        })
    }

    /// The rows that `reduce` gives for each of `batches`, in order.
    fn in_batches<B: IntoParallelIterator>(
        &self,
        batches: B,
        reduce: impl Fn(B::Item) -> Result<Vec<Sparse>, Error> + Sync,
    ) -> Result<Vec<Sparse>, Error> {
        let batches = side_by_side(batches, self.budget, self.matrix.task, |batch, _| reduce(batch))?;
        Ok(batches.into_iter().flatten().collect())
    }

    /// Reduces the rows, until they end or there are `most` new pivots.
    pub(crate) fn reduce_all(&mut self, most: usize) -> Result<(), Error> {
        for round in self.matrix.rows.chunks(LONGEST_ROUND * self.layout.rows) {
            self.absorb(self.remainders_of(round)?)?;
            if self.found.len() >= most {
                break;
            }
        }
        Ok(())
    }

    /// Reduces random combinations of the rows: of a few at a time while that gives a pivot for each, and then of all,
    /// until enough of those have given nothing new.
    fn sample(&mut self, free: usize, random: &mut Rng) -> Result<(), Error> {
        let (mut rows, batch) = (self.matrix.rows.clone(), self.layout.rows);
        // `Rng::shuffle` draws a `usize`, which would make the order depend on the machine.
        for last in 1..rows.len() {
            rows.swap(last, random.u64(..=last as u64).try_into().unwrap_or(last));
        }
        let (mut parts, mut tried) = (rows.chunks(ROWS_PER_COMBINATION * batch), 0);
        while self.found.len() == tried && tried < free && parts.len() > 0 {
            let round: Vec<&[Row<'_>]> = parts.by_ref().take(round_length(tried / batch)).collect();
            tried += round.len() * batch;
            self.combine(&round, random)?;
        }
        let (spare, before) = (SAMPLING_BITS.div_ceil(self.field.size().ilog2()) as usize, self.found.len());
        tried = 0;
        while self.found.len() < free && tried < self.found.len() - before + spare {
            let round = vec![&rows[..]; round_length(tried / batch)];
            tried += round.len() * batch;
            self.combine(&round, random)?;
        }
        Ok(())
    }

    /// Takes in one batch of random combinations of each list of rows.
    fn combine(&mut self, round: &[&[Row<'_>]], random: &mut Rng) -> Result<(), Error> {
        let load = |rows: &[Row<'_>], mut random: Rng, sweep: &mut Sweep<'_>| {
            let mut factors = vec![0; self.layout.rows];
            rows.iter().try_for_each(|row| {
                factors.fill_with(|| self.field.random(&mut random));
                self.add_row(sweep, &factors, row)
            })
        };
        let forks: Vec<Rng> = round.iter().map(|_| random.fork()).collect();
        self.absorb(self.in_batches(round.par_iter().zip(forks), |(rows, fork)| {
            self.remainders(self.layout.rows, |sweep| load(rows, fork, sweep))
        })?)
    }

    /// Makes pivots of some remainders.
    fn absorb(&mut self, mut waiting: Vec<Sparse>) -> Result<(), Error> {
        waiting.retain(|row| !row.columns.is_empty());
        while let Some(row) = waiting.pop() {
            if row.columns.iter().any(|&column| self.found_at[column as usize].is_some()) {
                let mut batch = waiting.split_off(waiting.len().saturating_sub(self.layout.rows - 1));
                batch.push(row);
                let reduced = self.remainders(batch.len(), |sweep| self.add_each(sweep, &batch, 0))?;
                waiting.extend(reduced.into_iter().filter(|row| !row.columns.is_empty()));
                continue;
            }
            let factor = self.field.inverse(row.coefficients[0]);
            let monic = self.remainders(1, |sweep| self.add(sweep, &[factor], &row.columns, &row.coefficients))?;
            self.entries += row.columns.len();
            hold(self.budget, self.entries, 2 * size_of::<(u32, u64)>(), self.matrix.task)?;
            self.found_at[row.columns[0] as usize] = self.found.len().try_into().ok();
            self.found.extend(monic.into_iter().next());
        }
        Ok(())
    }

    /// The new pivots, each with its tail reduced by the others.
    fn reduced(self) -> Result<Vec<Sparse>, Error> {
        let batch = |rows: &[Sparse]| {
            let tails = self.remainders(rows.len(), |sweep| self.add_each(sweep, rows, 1))?;
            let whole = |(row, tail): (&Sparse, Sparse)| Sparse {
                columns: [&row.columns[..1], &tail.columns].concat(),
                coefficients: [&[1], &tail.coefficients[..]].concat(),
            };
            Ok(rows.iter().zip(tails).map(whole).collect())
        };
        let mut rows = self.in_batches(self.found.par_chunks(self.layout.rows), batch)?;
        rows.sort_unstable_by_key(|row| row.columns[0]);
        Ok(rows)
    }

    /// What is left of the first `count` rows of the batch that `load` makes, when no pivot leads in any of its columns.
    fn remainders(
        &self,
        count: usize,
        load: impl FnOnce(&mut Sweep<'_>) -> Result<(), Error>,
    ) -> Result<Vec<Sparse>, Error> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let (spare, columns) = (idle().pop(), self.found_at.len());
        let mut sweep = spare.unwrap_or_else(|| Sweep {
            sums: self.layout.sums(columns),
            touched: vec![0; columns.div_ceil(64)],
            span: 0..0,
            marks: vec![0; self.matrix.tails.len()],
            batch: 0,
            meter: Meter::new(self.budget, 0, self.matrix.task),
        });
        sweep.batch += 1;
        load(&mut sweep)?;
        let (mut entries, mut rows) = (vec![0; count], vec![Sparse::default(); count]);
        while let Some(column) = sweep.next_column() {
            sweep.sums.take(column as usize, &mut entries);
            sweep.meter.charge(self.layout.column_steps)?;
            let (pivot, found) = (&self.matrix.pivots[column as usize], self.found_at[column as usize]);
            let is_free = pivot.is_none() && found.is_none();
            if !is_free && entries.iter().any(|&entry| entry != 0) {
                entries.iter_mut().for_each(|entry| *entry = self.field.negative(*entry));
                if let Some(row) = found.map(|number| &self.found[number as usize]) {
                    self.add(&mut sweep, &entries, &row.columns[1..], &row.coefficients[1..])?;
                } else if let Some(row) = pivot {
                    sweep.sums.set_factors(&entries);
                    self.add_tail(&mut sweep, row)?;
                }
            }
            if is_free || self.gives_cofactors {
                for (row, &entry) in rows.iter_mut().zip(&entries).filter(|(_, entry)| **entry != 0) {
                    row.columns.push(column);
                    row.coefficients.push(entry);
                }
            }
        }
        sweep.meter.settle()?;
        idle().push(sweep);
        Ok(rows)
    }

    fn add(&self, sweep: &mut Sweep<'_>, factors: &[u64], columns: &[u32], coefficients: &[u64]) -> Result<(), Error> {
        sweep.sums.set_factors(factors);
        sweep.sums.add(columns, coefficients);
        sweep.touch(columns);
        sweep.meter.charge(self.layout.column_steps + columns.len() * self.layout.entry_steps)
    }

    /// Puts each of `rows`, without its first `skipped` entries, in a row of the batch.
    fn add_each(&self, sweep: &mut Sweep<'_>, rows: &[Sparse], skipped: usize) -> Result<(), Error> {
        rows.iter().enumerate().try_for_each(|(lane, row)| {
            self.add(sweep, &unit(lane), &row.columns[skipped..], &row.coefficients[skipped..])
        })
    }

    fn add_row(&self, sweep: &mut Sweep<'_>, factors: &[u64], row: &Row<'_>) -> Result<(), Error> {
        self.add(sweep, factors, &[row.lead], &row.coefficients[..1])?;
        self.add_tail(sweep, row)
    }

    /// Adds all but the leading term of `row`, times the factors that are set.
    fn add_tail(&self, sweep: &mut Sweep<'_>, row: &Row<'_>) -> Result<(), Error> {
        let columns = &self.matrix.tails[row.tail as usize];
        sweep.sums.add(columns, &row.coefficients[1..]);
        // The sweep has not passed these columns, so they are still touched if they once were.
        if std::mem::replace(&mut sweep.marks[row.tail as usize], sweep.batch) != sweep.batch {
            sweep.touch(columns);
        }
        sweep.meter.charge(columns.len() * self.layout.entry_steps)
    }
}

/// How many batches to try next. The last round is mostly wasted, so it is short beside those before.
fn round_length(batches: usize) -> usize {
    (1 + batches / 8).min(LONGEST_ROUND)
}

/// The factors that give one row 1, and the others 0.
fn unit(lane: usize) -> Vec<u64> {
    (0..=lane).map(|row| u64::from(row == lane)).collect()
}
