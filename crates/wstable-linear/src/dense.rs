//! Dense elimination modulo a small prime, with nearly all the work in products of matrices.
//!
//! Residues are held in doubles, between about `-p/2` and `p/2`. They are integers throughout: a product is taken over
//! so few terms at a time that no sum can pass `2^50`, and below that a double is exact.
//!
//! It stands beside `eliminate` because it pays: the Betti table of 11 quadrics in 9 variables takes three times as long
//! modulo a prime that is just too large for it.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis};
use polycore::modp;
use wstable_core::internal::{cost, side_by_side, spend};
use wstable_core::{Budget, Error};

const LARGEST_SUM: u64 = 1 << 50;

/// With fewer terms between two reductions, a product of matrices gains nothing.
const FEWEST_TERMS: u64 = 64;

/// The rows of a product are cut into so many shares, if each has enough.
const SHARES: usize = 4;

/// So many rows are eliminated one by one.
const LEAF_ROWS: usize = 8;

/// So many rows go to a core at a time, and so many terms between two charges.
const SHARED_ROWS: usize = 128;
const CHARGED_TERMS: u64 = 1024;

/// In a product of matrices, so many products of entries take one step.
const PRODUCTS_IN_A_STEP: u128 = 16;

/// Adding this to a double below `2^51`, and taking it off again, gives the nearest integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// A reduced echelon form, without the columns of its identity matrix.
#[derive(Default)]
pub(crate) struct Reduced {
    /// The column in which each row leads.
    pub(crate) pivots: Vec<usize>,
    /// The other columns, and the entries in them. Those in the last may be left out, if they are 0.
    free: Vec<usize>,
    entries: Array2<f64>,
}

impl Reduced {
    pub(crate) fn width(&self) -> usize {
        self.pivots.len() + self.free.len()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Dense<'a> {
    prime: u64,
    reciprocal: f64,
    /// How many products may be added before a reduction.
    terms: usize,
    budget: &'a Budget,
    task: &'static str,
}

impl<'a> Dense<'a> {
    /// `None` if the prime is too large for doubles.
    pub(crate) fn new(prime: u64, budget: &'a Budget, task: &'static str) -> Option<Self> {
        let largest = prime / 2 + 1;
        let terms = (LARGEST_SUM / largest.checked_pow(2)?).checked_sub(1).filter(|&terms| terms >= FEWEST_TERMS)?;
        Some(Self {
            prime,
            reciprocal: 1.0 / prime as f64,
            terms: terms.min(CHARGED_TERMS).try_into().ok()?,
            budget,
            task,
        })
    }

    #[inline]
    pub(crate) fn entry(&self, residue: u64) -> f64 {
        self.reduce(residue as f64)
    }

    /// A congruent integer of size at most `p/2 + 1`, and 0 for a multiple of `p`. The quotient is only estimated, to
    /// within `1/2 + 1/(4p)`, but whatever it is, a multiple of `p` is taken off exactly.
    #[inline]
    fn reduce(&self, sum: f64) -> f64 {
        sum - self.prime as f64 * (sum * self.reciprocal + ROUNDER - ROUNDER)
    }

    /// The echelon form of the rows of `known` and `rows`, which may have more columns. If its rank `is_last`, only its pivots are kept.
    pub(crate) fn extended(
        &self,
        mut known: Reduced,
        rows: ArrayView2<'_, f64>,
        is_last: impl Fn(usize) -> bool,
    ) -> Result<Reduced, Error> {
        known.free.extend(known.width()..rows.ncols());
        let new = self.echelon_form(self.remainders(rows, &known, 0)?.view())?;
        if new.pivots.is_empty() {
            return Ok(known);
        }
        let pivots: Vec<usize> =
            known.pivots.iter().copied().chain(new.pivots.iter().map(|&k| known.free[k])).collect();
        if is_last(pivots.len()) {
            return Ok(Reduced { pivots, ..Reduced::default() });
        }
        let mut entries = self.remainders(known.entries.view(), &new, new.pivots.len())?;
        entries.view_mut().split_at(Axis(0), known.pivots.len()).1.assign(&new.entries);
        Ok(Reduced { pivots, free: new.free.iter().map(|&k| known.free[k]).collect(), entries })
    }

    fn echelon_form(&self, rows: ArrayView2<'_, f64>) -> Result<Reduced, Error> {
        if rows.nrows() <= LEAF_ROWS || rows.ncols() <= LEAF_ROWS {
            return self.by_rows(rows);
        }
        let (upper, lower) = rows.split_at(Axis(0), (rows.nrows() / 2).next_multiple_of(LEAF_ROWS));
        self.extended(self.echelon_form(upper)?, lower, |_| false)
    }

    /// Gauss and Jordan's elimination. A row takes fewer products than `FEWEST_TERMS` before it is reduced.
    fn by_rows(&self, rows: ArrayView2<'_, f64>) -> Result<Reduced, Error> {
        let width = rows.ncols();
        spend(self.budget, rows.len(), LEAF_ROWS, self.task)?;
        let subtract = |row: &mut [f64], column: usize, pivot: &[f64]| {
            let factor = self.reduce(row[column]);
            if factor != 0.0 {
                row.iter_mut().zip(pivot).for_each(|(entry, other)| *entry -= factor * other);
            }
        };
        let mut found: Vec<(usize, Vec<f64>)> = Vec::new();
        for row in rows.outer_iter() {
            let mut row = row.to_vec();
            found.iter().for_each(|(column, pivot)| subtract(&mut row, *column, pivot));
            if let Some(column) = row.iter().position(|&entry| self.reduce(entry) != 0.0) {
                let inverse = self.inverse(self.reduce(row[column]));
                row.iter_mut().for_each(|entry| *entry = self.reduce(self.reduce(*entry) * inverse));
                found.push((column, row));
            }
        }
        for last in (0..found.len()).rev() {
            let (earlier, [(column, pivot), ..]) = found.split_at_mut(last) else { continue };
            pivot.iter_mut().for_each(|entry| *entry = self.reduce(*entry));
            earlier.iter_mut().for_each(|(_, row)| subtract(row, *column, pivot));
        }
        let pivots: Vec<usize> = found.iter().map(|(column, _)| *column).collect();
        let free: Vec<usize> = (0..width).filter(|column| !pivots.contains(column)).collect();
        let mut entries = Array2::zeros((found.len(), free.len()));
        entries.outer_iter_mut().zip(&found).for_each(|(mut entries, (_, row))| {
            entries.iter_mut().zip(&free).for_each(|(entry, &column)| *entry = row[column]);
        });
        Ok(Reduced { pivots, free, entries })
    }

    #[expect(clippy::cast_possible_truncation, reason = "an entry is a small integer")]
    fn inverse(&self, entry: f64) -> f64 {
        self.entry(modp::inv(modp::from_signed(entry as i64, self.prime), self.prime))
    }

    /// What is left of `rows` in the free columns of `known`, once its rows have cleared the others. Below them come
    /// `spare` rows of zeros.
    fn remainders(&self, rows: ArrayView2<'_, f64>, known: &Reduced, spare: usize) -> Result<Array2<f64>, Error> {
        let mut left = Array2::zeros((rows.nrows() + spare, known.free.len()));
        let mut wanted = left.view_mut().split_at(Axis(0), rows.nrows()).0;
        // Each share packs all of `known` for its product, so there are few.
        let share = (rows.nrows() / SHARES).max(SHARED_ROWS);
        let shares: Vec<_> =
            rows.axis_chunks_iter(Axis(0), share).zip(wanted.axis_chunks_iter_mut(Axis(0), share)).collect();
        side_by_side(shares, self.budget, self.task, |(rows, mut left), lane| {
            let mut factors = Array2::zeros((rows.nrows(), known.pivots.len()));
            gather(rows, &known.pivots, factors.view_mut());
            gather(rows, &known.free, left.view_mut());
            let mut left = left.split_at(Axis(1), known.entries.ncols()).0;
            let parts =
                factors.axis_chunks_iter(Axis(1), self.terms).zip(known.entries.axis_chunks_iter(Axis(0), self.terms));
            for (factors, entries) in parts {
                let steps = left.len() as u128 * (cost::SCAN as u128 + entries.nrows() as u128 / PRODUCTS_IN_A_STEP);
                spend(lane, steps, 1, self.task)?;
                general_mat_mul(-1.0, &factors, &entries, 1.0, &mut left);
                left.map_inplace(|entry| *entry = self.reduce(*entry));
            }
            Ok(())
        })?;
        Ok(left)
    }
}

/// Copies these columns of `rows`, which are 0 past their end.
fn gather(rows: ArrayView2<'_, f64>, columns: &[usize], mut into: ArrayViewMut2<'_, f64>) {
    for (row, mut entries) in rows.outer_iter().zip(into.outer_iter_mut()) {
        let (row, entries) = row.as_slice().zip(entries.as_slice_mut()).expect("a row is contiguous");
        entries.iter_mut().zip(columns).for_each(|(entry, &column)| *entry = row.get(column).copied().unwrap_or(0.0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_rank_is_found() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new(u64::MAX));
        for prime in [2, 3, 32003, 4_194_301, 8_323_069] {
            let dense = Dense::new(prime, &budget, "a test").unwrap();
            for (height, width, rank) in [(1, 1, 1), (9, 3, 2), (30, 70, 0), (70, 30, 30), (350, 330, 290)] {
                // Both factors are triangular with ones on the diagonal, and so have full rank.
                let mut triangle = |size: usize| -> Vec<Vec<u64>> {
                    let mut entry = |i: usize, k: usize| if i > k { random.u64(..prime) } else { u64::from(i == k) };
                    let mut rows: Vec<Vec<u64>> = (0..size).map(|i| (0..rank).map(|k| entry(i, k)).collect()).collect();
                    random.shuffle(&mut rows);
                    rows
                };
                let (left, right) = (triangle(height), triangle(width));
                let product = |(i, j): (usize, usize)| left[i].iter().zip(&right[j]).map(|(a, b)| a * b).sum::<u64>();
                let matrix = Array2::from_shape_fn((height, width), |place| dense.entry(product(place) % prime));
                assert_eq!(dense.echelon_form(matrix.view()).unwrap().pivots.len(), rank, "{prime} {height} {width}");
            }
        }
        assert!(
            Dense::new(1 << 24, &budget, "a test").is_none() && Dense::new(u64::MAX - 58, &budget, "a test").is_none()
        );
    }
}
