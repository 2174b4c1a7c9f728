//! Degrees for the coordinates in which some points are nearly homogeneous.
//!
//! They are fitted by least squares, in floating point. They only steer a search, whose answer is the same for any.

use crate::Degree;

/// Fewer points are searched faster than they are fitted, and more coordinates take too long to fit.
const FEWEST_POINTS: usize = 2000;
const MOST_COORDINATES: usize = 32;
const SAMPLES: usize = 1000;

/// A positive degree for each coordinate of the `len` points in `flat`.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the cast saturates, as is wanted")]
pub(crate) fn fitted_degrees<T: Copy + Into<Degree>>(dimension: usize, len: usize, flat: &[T]) -> Vec<u8> {
    if len < FEWEST_POINTS || !(1..=MOST_COORDINATES).contains(&dimension) {
        return vec![1; dimension];
    }
    // The normal equations for `degrees . point = 1`, with the right side as a last column. The 1 on the diagonal
    // keeps them solvable.
    let mut rows: Vec<Vec<f64>> =
        (0..dimension).map(|j| (0..=dimension).map(|k| f64::from(j == k)).collect()).collect();
    for point in flat.chunks_exact(dimension).step_by(len / SAMPLES) {
        let point: Vec<f64> = point.iter().map(|&value| value.into() as f64).chain([1.0]).collect();
        for (row, factor) in rows.iter_mut().zip(&point) {
            row.iter_mut().zip(&point).for_each(|(entry, other)| *entry += factor * other);
        }
    }
    for k in 0..dimension {
        let pivot: Vec<f64> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
        for row in &mut rows {
            let factor = row[k];
            row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry -= factor * other);
        }
        rows[k] = pivot;
    }
    let largest = rows.iter().map(|row| row[dimension]).fold(0.0, f64::max);
    rows.iter().map(|row| ((255.0 * row[dimension] / largest).round() as u8).max(1)).collect()
}
