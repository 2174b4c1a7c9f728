//! The rank of the rows of a matrix, modulo its pivots.

use ndarray::Array2;
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error};

use crate::dense::{Dense, Reduced};
use crate::eliminate::Echelon;
use crate::field::Field;
use crate::matrix::Matrix;

/// So many rows are made dense at a time.
const PANEL_ROWS: usize = 256;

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
    let mut reduced = Reduced::default();
    let mut panels = matrix.rows.chunks(PANEL_ROWS.min(2 * ceiling + 1));
    while let Some(rows) = panels.next().filter(|_| reduced.pivots.len() < ceiling) {
        let remainders = echelon.remainders_of(rows)?;
        let ends = remainders.iter().filter_map(|row| row.columns.last()).map(|&last| last as usize + 1 - first);
        let (rank, width) = (reduced.pivots.len(), ends.fold(reduced.width(), usize::max));
        hold(
            budget,
            2 * rank as u128 * (width - rank) as u128 + 4 * rows.len() as u128 * width as u128,
            size_of::<f64>(),
            matrix.task,
        )?;
        spend(budget, rows.len(), 2 * width, matrix.task)?;
        let mut panel: Array2<f64> = Array2::zeros((rows.len(), width));
        for (mut entries, row) in panel.outer_iter_mut().zip(remainders) {
            for (&column, &coefficient) in row.columns.iter().zip(&row.coefficients) {
                entries[column as usize - first] = dense.entry(coefficient);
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
