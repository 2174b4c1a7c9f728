//! Sparse rows to reduce, and the pivots to reduce them by.

use std::borrow::Cow;

use wstable_core::internal::exceeded;
use wstable_core::{Error, Limit};

/// A sparse row. Rows with the same columns may share them.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// The column of its first coefficient.
    pub lead: u32,
    /// Which of the matrix's lists has the other columns. In a pivot they all come after the lead.
    pub tail: u32,
    /// That of the lead first.
    pub coefficients: &'a [u64],
}

/// Rows and pivots, whose coefficients are borrowed.
pub struct Matrix<'a> {
    /// Lists of columns.
    pub tails: Cow<'a, [Vec<u32>]>,
    /// For each column, any monic row that leads there.
    pub pivots: Vec<Option<Row<'a>>>,
    /// Those that are to be reduced.
    pub rows: Vec<Row<'a>>,
    /// What a refusal calls the work.
    pub task: &'static str,
}

impl Matrix<'_> {
    /// The matrix with no columns.
    pub fn new(task: &'static str) -> Self {
        Self { tails: Cow::default(), pivots: Vec::new(), rows: Vec::new(), task }
    }

    /// `count` as the number of a row or a column.
    #[inline]
    pub fn narrow(count: usize) -> Result<u32, Error> {
        let too_many = || exceeded(Limit::Size, i32::MAX as u64, "the side of a matrix");
        u32::try_from(count).ok().filter(|&count| count <= i32::MAX as u32).ok_or_else(too_many)
    }
}
