//! The rank of the rows of a matrix, modulo its pivots.

use std::cmp::Reverse;

use itertools::Itertools;
use ndarray::Array2;
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error};

use crate::dense::{Dense, Reduced};
use crate::eliminate::{Echelon, Sparse};
use crate::field::Field;
use crate::markowitz::sparse_pivots;
use crate::matrix::Matrix;
use crate::sweep::remainders;

/// So many rows are made dense at a time. Each panel passes over all that is known, so a large rank takes tall ones.
fn panel_rows(rank: usize) -> usize {
    (rank / 6).next_multiple_of(256).clamp(256, 1024).min(2 * rank + 1)
}

/// Sparse pivots come first if there are so many columns, and a sample of so many rows has an entry in one of so many.
const NARROWEST_SPARSE: usize = 128;
const SAMPLE_ROWS: usize = 16;
const DENSEST_SPARSE: usize = 12;

/// As many columns as the rank, on which the reduced rows have that rank. It is known to be at most `ceiling`.
///
/// The columns without a pivot must come last, and are numbered from the first of them. The later the rows first use
/// a column, the less is spent on it.
pub fn independent_columns(
    matrix: &Matrix<'_>,
    field: Field,
    ceiling: usize,
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    let first = matrix.pivots.partition_point(Option::is_some);
    let (ceiling, mut echelon) = (ceiling.min(matrix.pivots.len() - first), Echelon::new(matrix, field, budget)?);
    let Some(dense) = Dense::new(field.characteristic(), budget, matrix.task) else {
        echelon.reduce_all(ceiling)?;
        return Ok(echelon.leads().map(|column| column as usize - first).collect());
    };
    let free = matrix.pivots.len() - first;
    if free < NARROWEST_SPARSE || !is_sparse(matrix, &echelon, free)? {
        let panels = matrix.rows.chunks(panel_rows(ceiling)).map(|rows| echelon.remainders_of(rows));
        return dense_pivots(dense, panels, |column| column as usize - first, ceiling, (budget, matrix.task));
    }
    let (rows, width) = (remainders(matrix, field, budget)?, matrix.pivots.len());
    let (pivots, mut rest) = sparse_pivots(rows, width, field.characteristic(), (budget, matrix.task))?;
    let columns = Vec::from_iter(rest.iter().flat_map(|row| &row.columns).copied().unique().sorted());
    let mut places = vec![0; width];
    columns.iter().enumerate().for_each(|(place, &column)| places[column as usize] = place);
    // The longest rows are the likeliest to be independent.
    rest.sort_by_key(|row| Reverse(row.columns.len()));
    let (panels, ceiling) = (rest.chunks(panel_rows(columns.len())).map(Ok), columns.len().min(ceiling - pivots.len()));
    let others = dense_pivots(dense, panels, |column| places[column as usize], ceiling, (budget, matrix.task))?;
    Ok(pivots.into_iter().chain(others.into_iter().map(|place| columns[place])).map(|at| at as usize - first).collect())
}

/// Whether a sample of the reduced rows is.
fn is_sparse(matrix: &Matrix<'_>, echelon: &Echelon<'_>, free: usize) -> Result<bool, Error> {
    let sample = Vec::from_iter(matrix.rows.iter().copied().step_by(matrix.rows.len().div_ceil(SAMPLE_ROWS).max(1)));
    let entries: usize = echelon.remainders_of(&sample)?.iter().map(|row| row.columns.len()).sum();
    Ok(entries * DENSEST_SPARSE < sample.len() * free)
}

/// The pivots of the rows in `panels`, as the `place` of their columns. It stops once it has `ceiling` of them.
fn dense_pivots<P: AsRef<[Sparse]>>(
    dense: Dense<'_>,
    mut panels: impl ExactSizeIterator<Item = Result<P, Error>>,
    place: impl Fn(u32) -> usize,
    ceiling: usize,
    (budget, task): (&Budget, &'static str),
) -> Result<Vec<usize>, Error> {
    let mut reduced = Reduced::default();
    while reduced.pivots.len() < ceiling
        && let Some(rows) = panels.next().transpose()?
    {
        let (rows, rank) = (rows.as_ref(), reduced.pivots.len());
        let ends = rows.iter().filter_map(|row| row.columns.last()).map(|&last| place(last) + 1);
        let width = ends.fold(reduced.width(), usize::max);
        let entries = 2 * rank as u128 * (width - rank) as u128 + 4 * rows.len() as u128 * width as u128;
        hold(budget, entries, size_of::<f64>(), task)?;
        spend(budget, rows.len(), 2 * width, task)?;
        let mut panel: Array2<f64> = Array2::zeros((rows.len(), width));
        for (mut entries, row) in panel.outer_iter_mut().zip(rows) {
            for (&column, &coefficient) in row.columns.iter().zip(&row.coefficients) {
                entries[place(column)] = dense.entry(coefficient);
            }
        }
        let is_last = |rank: usize| panels.len() == 0 || rank >= ceiling;
        reduced = dense.extended(reduced, panel.view(), is_last)?;
    }
    Ok(reduced.pivots)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use polycore::{Lead, modp, modp_echelon};

    use super::*;
    use crate::eliminate::echelon_form;
    use crate::matrix::Row;

    type Entries = Vec<(usize, u64)>;

    /// The first primes take dense ranks, in one product and in several, and the others take sparse ones.
    const PRIMES: [u64; 6] = [2, 3, 32003, 8_323_069, 2_147_483_647, u64::MAX - 58];

    /// Numbers of pivots, of other columns, of rows, and of the rows that they are combinations of.
    const SHAPES: [[usize; 4]; 6] =
        [[0, 1, 1, 1], [3, 9, 4, 4], [20, 5, 40, 9], [70, 40, 90, 25], [10, 30, 600, 22], [5, 150, 300, 140]];

    /// Monic pivots in the first columns, and rows that use later and later combinations of some others.
    fn planted([first, free, height, rank]: [usize; 4], prime: u64, random: &mut Rng) -> (Vec<Entries>, Vec<Entries>) {
        let mut monic = |lead: usize, end: usize| -> Entries {
            let tail = (lead + 1..end)
                .map(|k| (k, random.u64(1..prime) * u64::from(random.u8(..3) == 0)))
                .filter(|entry| entry.1 != 0);
            [(lead, 1)].into_iter().chain(tail).collect()
        };
        let pivots: Vec<Entries> = (0..first).map(|lead| monic(lead, first + free)).collect();
        let others: Vec<Entries> = (1..=rank).map(|k| monic(0, first + (k * free).div_ceil(rank))).collect();
        let combination = |index: usize| {
            let mut row = vec![0; first + free];
            for other in &others[..(index * rank).div_ceil(height)] {
                let factor = random.u64(..prime);
                other.iter().for_each(|&(k, entry)| row[k] = modp::add(row[k], modp::mul(factor, entry, prime), prime));
            }
            row.into_iter().enumerate().filter(|entry| entry.1 != 0).collect::<Entries>()
        };
        (pivots, (1..=height).map(combination).filter(|row| !row.is_empty()).collect())
    }

    /// The rank by another library's elimination.
    fn rank(rows: impl IntoIterator<Item = Entries>, prime: u64) -> usize {
        let mut span = modp_echelon::Echelon::new(Lead::Low, prime);
        rows.into_iter().for_each(|row| _ = span.insert(&row));
        span.rank()
    }

    /// Gives `test` each planted matrix, its prime, the number of its pivots, and those with its rows.
    fn for_each_matrix(test: impl Fn(&Matrix<'_>, u64, usize, &[Entries])) {
        let mut random = Rng::with_seed(1);
        for (shape, prime) in SHAPES.into_iter().flat_map(|shape| PRIMES.map(|prime| (shape, prime))) {
            let (pivots, rows) = planted(shape, prime, &mut random);
            let (all, mut matrix) = ([pivots, rows].concat(), Matrix::new("a test"));
            let values: Vec<Vec<u64>> = all.iter().map(|row| row.iter().map(|entry| entry.1).collect()).collect();
            for (tail, (row, coefficients)) in (0..).zip(all.iter().zip(&values)) {
                let mut columns = row.iter().map(|entry| Matrix::narrow(entry.0).unwrap());
                matrix.rows.push(Row { lead: columns.next().unwrap(), tail, coefficients });
                matrix.tails.to_mut().push(columns.collect());
            }
            matrix.pivots = matrix.rows.drain(..shape[0]).map(Some).chain(vec![None; shape[1]]).collect();
            test(&matrix, prime, shape[0], &all);
        }
    }

    #[test]
    fn the_columns_are_independent_and_as_many_as_the_rank() {
        for_each_matrix(|matrix, prime, first, all| {
            let whole = rank(all.to_vec(), prime);
            for ceiling in [(whole - first).max(1), whole - first + 1, 1000] {
                let columns = independent_columns(matrix, Field::prime(prime), ceiling, &Budget::default()).unwrap();
                let is_kept = |entry: &(usize, u64)| entry.0 < first || columns.contains(&(entry.0 - first));
                let kept = all.iter().map(|row| row.iter().copied().filter(is_kept).collect());
                assert_eq!([first + columns.len(), rank(kept, prime)], [whole; 2], "{prime} {first} {ceiling}");
            }
        });
    }

    #[test]
    fn sparse_pivots_keep_the_rank() {
        let mut random = Rng::with_seed(3);
        for (prime, height, length) in [(2, 300, 3), (3, 500, 4), (32003, 380, 5), (32003, 900, 2), (2, 420, 9)] {
            let mut row = || {
                let columns = (0..length).map(|_| random.u32(..400)).sorted().dedup().collect_vec();
                (columns.iter().map(|_| random.u64(1..prime)).collect_vec(), columns)
            };
            let (rows, mut matrix) = ((0..height).map(|_| row()).collect_vec(), Matrix::new("a test"));
            for (tail, (coefficients, columns)) in (0..).zip(&rows) {
                matrix.rows.push(Row { lead: columns[0], tail, coefficients });
                matrix.tails.to_mut().push(columns[1..].into());
            }
            matrix.pivots.resize(400, None);
            let found = independent_columns(&matrix, Field::prime(prime), 400, &Budget::default()).unwrap();
            let rank_on = |is_kept: &dyn Fn(usize) -> bool| {
                let entries = |(values, columns): &(Vec<u64>, Vec<u32>)| {
                    columns.iter().map(|&k| k as usize).zip(values.clone()).filter(|entry| is_kept(entry.0)).collect()
                };
                rank(rows.iter().map(entries), prime)
            };
            assert_eq!([rank_on(&|_| true), rank_on(&|k| found.contains(&k))], [found.len(); 2], "{prime} {height}");
        }
    }

    #[test]
    fn the_echelon_form_is_reduced_and_has_the_span_whether_or_not_it_is_sampled() {
        for_each_matrix(|matrix, prime, first, all| {
            for mut random in [None, Some(Rng::with_seed(2))] {
                let found =
                    echelon_form(matrix, Field::prime(prime), random.as_mut(), usize::MAX, &Budget::default()).unwrap();
                let leads: Vec<u32> = found.iter().map(|row| row.columns[0]).collect();
                assert!(leads.is_sorted_by(|a, b| a < b) && leads.iter().all(|&lead| lead as usize >= first));
                assert!(found.iter().all(|row| row.coefficients[0] == 1));
                assert!(found.iter().flat_map(|row| &row.columns[1..]).all(|column| !leads.contains(column)));
                let new = found
                    .into_iter()
                    .map(|row| row.columns.iter().map(|&k| k as usize).zip(row.coefficients).collect());
                let ranks = [rank(all.to_vec(), prime), rank(all.iter().cloned().chain(new), prime)];
                assert_eq!(ranks, [first + leads.len(); 2], "{prime} {first}");
            }
        });
    }
}
