//! Systems of homogeneous linear inequalities with integer normals.
//!
//! At integer points `a . w > 0` means `a . w >= 1`, and a system with every row read so is solvable over the
//! rationals exactly when its cone has an interior. So a row is handed to the solvers with the bound 1 or 0.

use num_bigint::BigInt;
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Error};

use crate::point::{MAX_ENTRY, Point};

pub(crate) const TASK: &str = "solving the inequalities";

/// The simplicial cone that the first rows of a system cut out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    /// `w_1 >= ... >= w_n > 0`.
    Chamber,
    /// Every `w_k > 0`.
    Orthant,
}

/// Whether to read the rows as they are marked, or all as strict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Marked,
    Interior,
}

#[derive(Clone, Debug)]
pub(crate) struct System {
    base: Base,
    dimension: usize,
    normals: Vec<i64>,
    strict: Vec<bool>,
}

impl System {
    /// The rows of the base alone. The budget must allow the square tables that every solver starts with.
    pub(crate) fn new(base: Base, dimension: usize, budget: &Budget) -> Result<Self, Error> {
        hold(budget, dimension * dimension, 4 * size_of::<BigInt>(), TASK)?;
        let mut system = Self { base, dimension, normals: Vec::new(), strict: Vec::new() };
        for k in 0..dimension {
            let steps_down = base == Base::Chamber && k + 1 < dimension;
            let entry = |j: usize| i64::from(j == k) - i64::from(steps_down && j == k + 1);
            system.push((0..dimension).map(entry), !steps_down);
        }
        Ok(system)
    }

    /// Adds a row. A short one is padded with zeros.
    pub(crate) fn push(&mut self, normal: impl IntoIterator<Item = i64>, strict: bool) {
        self.normals.extend(normal.into_iter().inspect(|entry| debug_assert!(entry.abs() <= MAX_ENTRY)));
        self.strict.push(strict);
        self.normals.resize(self.strict.len() * self.dimension, 0);
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.strict.truncate(len);
        self.normals.truncate(len * self.dimension);
    }

    pub(crate) fn base_only(&self) -> Self {
        let Self { base, dimension, .. } = *self;
        Self {
            base,
            dimension,
            normals: self.normals[..dimension * dimension].to_vec(),
            strict: self.strict[..dimension].to_vec(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn len(&self) -> usize {
        self.strict.len()
    }

    #[inline]
    pub(crate) fn normal(&self, row: usize) -> &[i64] {
        &self.normals[row * self.dimension..][..self.dimension]
    }

    #[inline]
    pub(crate) fn bound(&self, row: usize, reading: Reading) -> i64 {
        i64::from(reading == Reading::Interior || self.strict[row])
    }

    /// The edges of the base: edge `k` has product 1 with row `k`, and 0 with its other rows.
    pub(crate) fn base_edges(&self) -> Vec<Vec<BigInt>> {
        let entry = |k: usize, j: usize| BigInt::from(j == k || (j < k && self.base == Base::Chamber));
        (0..self.dimension).map(|k| (0..self.dimension).map(|j| entry(k, j)).collect()).collect()
    }

    pub(crate) fn holds_at(&self, point: &Point, reading: Reading) -> bool {
        (0..self.len()).all(|row| point.compare(self.normal(row), self.bound(row, reading)).is_ge())
    }

    /// One of `rows` that falls below its bound at `point`, if any does.
    ///
    /// The test is exact. Floating point only picks the deepest of them, which keeps the solvers' paths short.
    pub(crate) fn most_violated(
        &self,
        rows: impl ExactSizeIterator<Item = usize>,
        point: &Point,
        bound: impl Fn(usize) -> i64,
        budget: &Budget,
    ) -> Result<Option<usize>, Error> {
        spend(budget, rows.len(), cost::SCAN + self.dimension, TASK)?;
        let depth = |row: usize| {
            let length: i64 = self.normal(row).iter().map(|entry| entry.abs()).sum();
            point.rough_slack(self.normal(row), bound(row)) / length as f64
        };
        let violated = rows.filter(|&row| point.compare(self.normal(row), bound(row)).is_lt());
        Ok(violated.map(|row| (depth(row), row)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| row))
    }
}

/// The normal of `w_k >= w_(k+1)` for the weight at `position`, or of `w_n >= 0` for the last.
pub(crate) fn chamber_wall(position: usize, count: usize) -> Vec<i64> {
    (0..count).map(|k| i64::from(k == position) - i64::from(k == position + 1)).collect()
}

/// Whether the first nonzero entry is negative.
///
/// Every row that compares monomials here is strict exactly then. Adding `(e, e^2, ..., e^n)` to a solution, for a
/// small `e > 0`, therefore makes all rows strict: such a system has a solution only if it has an interior.
pub(crate) fn starts_negative(normal: &[i64]) -> bool {
    normal.iter().find(|&&entry| entry != 0).is_some_and(|&entry| entry < 0)
}

/// Whether `w_1 >= ... >= w_n >= 0` implies `normal . w >= 0`.
pub(crate) fn holds_on_chamber(normal: &[i64]) -> bool {
    normal.iter().try_fold(0, |sum, entry| Some(sum + entry).filter(|&sum| sum >= 0)).is_some()
}
