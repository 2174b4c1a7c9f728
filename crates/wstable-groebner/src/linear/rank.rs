//! The rank of the rows of a matrix, modulo its pivots.

use ndarray::Array2;
use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error};

use super::dense::{Dense, Reduced};
use super::eliminate::{Echelon, Sparse};
use super::matrix::Matrix;
use crate::field::Field;

/// So many rows are made dense at a time.
const PANEL_ROWS: usize = 256;

/// As many columns as the rank, on which the reduced rows have that rank. It is known to be at most `ceiling`.
///
/// The columns without a pivot must come last, and are numbered from the first of them. The later the rows first use
/// a column, the less is spent on it.
pub(crate) fn independent_columns(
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
        let remainders: Vec<Sparse> = echelon.remainders_of(rows)?.collect();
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
