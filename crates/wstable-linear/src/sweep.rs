//! Rows that are reduced by the pivots of their matrix, and by nothing else.
//!
//! A batch shares the work on a pivot only if its rows meet the same ones. Where one row shows that they do not, each is
//! reduced alone.

use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error};

use crate::eliminate::{Echelon, Sparse};
use crate::field::Field;
use crate::matrix::{Matrix, Row};
use crate::sums::Layout;

/// What is left of each row when no pivot leads in any of its columns.
pub fn remainders(matrix: &Matrix<'_>, field: Field, budget: &Budget) -> Result<Vec<Sparse>, Error> {
    sweep(matrix, field, false, budget)
}

/// For each row, the multiple of each pivot that must be added to clear it. Every column must have a pivot.
pub fn cofactors(matrix: &Matrix<'_>, field: Field, budget: &Budget) -> Result<Vec<Sparse>, Error> {
    sweep(matrix, field, true, budget)
}

fn sweep(matrix: &Matrix<'_>, field: Field, gives_cofactors: bool, budget: &Budget) -> Result<Vec<Sparse>, Error> {
    let (layout, width) = (Layout::of(field), matrix.pivots.len());
    if let Some(probe) = matrix.rows.get(matrix.rows.len() / 2).filter(|_| field.degree == 1 && field.prime < 1 << 31) {
        let mut alone = Alone {
            matrix,
            prime: field.prime,
            reciprocal: u64::MAX / field.prime,
            gives_cofactors,
            sums: vec![0; width],
            touched: vec![0; width.div_ceil(64)],
            found: Sparse::default(),
            met: [0; 2],
            meter: Meter::new(budget, 0, matrix.task),
        };
        alone.reduce(probe)?;
        let ([columns, entries], rows) =
            (alone.met.map(|count| count as u128), layout.rows.min(matrix.rows.len()) as u128);
        let shared = (width as u128).min(rows * columns) * (layout.column_steps as u128 + entries / columns);
        if rows * (columns * COLUMN_STEPS as u128 + entries * cost::SCAN as u128) <= shared {
            let rows = matrix.rows.iter().map(|row| alone.reduce(row)).collect();
            return alone.meter.settle().and(rows);
        }
    }
    Echelon::new(matrix, field, budget)?.giving_cofactors(gives_cofactors).remainders_of(&matrix.rows)
}

const COLUMN_STEPS: usize = cost::INDEX;

/// One dense row modulo a prime below `2^31`.
struct Alone<'a> {
    matrix: &'a Matrix<'a>,
    prime: u64,
    /// `2^64` over the prime, to reduce without dividing.
    reciprocal: u64,
    gives_cofactors: bool,
    /// Each is below the square of the prime.
    sums: Vec<u64>,
    /// A bit for each column that may not be 0.
    touched: Vec<u64>,
    found: Sparse,
    /// The columns and the entries that the last row met.
    met: [usize; 2],
    meter: Meter<'a>,
}

impl Alone<'_> {
    #[inline]
    fn add(&mut self, factor: u64, columns: &[u32], coefficients: &[u64]) {
        let square = self.prime * self.prime;
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            let sum = self.sums[column as usize].wrapping_add(factor.wrapping_mul(coefficient));
            self.sums[column as usize] = sum.min(sum.wrapping_sub(square));
            self.touched[column as usize / 64] |= 1 << (column % 64);
        }
        self.met[1] += columns.len();
    }

    fn reduce(&mut self, row: &Row<'_>) -> Result<Sparse, Error> {
        let (matrix, prime) = (self.matrix, self.prime);
        self.met = [0; 2];
        self.found.columns.clear();
        self.found.coefficients.clear();
        self.add(1, &[row.lead], row.coefficients);
        self.add(1, &matrix.tails[row.tail as usize], &row.coefficients[1..]);
        for (word, start) in (0..self.touched.len()).zip((0..).step_by(64)) {
            while self.touched[word] != 0 {
                let column: u32 = start + self.touched[word].trailing_zeros();
                self.touched[word] &= self.touched[word] - 1;
                self.met[0] += 1;
                // Barrett's estimate of the quotient is short by at most 1.
                let sum = std::mem::take(&mut self.sums[column as usize]);
                let rest = sum - ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64 * prime;
                let mut entry = rest.min(rest.wrapping_sub(prime));
                let pivot = matrix.pivots[column as usize].filter(|_| entry != 0);
                if let Some(pivot) = pivot {
                    entry = prime - entry;
                    self.add(entry, &matrix.tails[pivot.tail as usize], &pivot.coefficients[1..]);
                }
                if entry != 0 && pivot.is_some() == self.gives_cofactors {
                    self.found.columns.push(column);
                    self.found.coefficients.push(entry);
                }
            }
        }
        self.meter
            .charge(cost::ALLOCATE + self.touched.len() + COLUMN_STEPS * self.met[0] + cost::SCAN * self.met[1])?;
        Ok(self.found.clone())
    }
}
