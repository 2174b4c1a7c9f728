//! Sparse rows to reduce, and the pivots to reduce them by.

use wstable_core::internal::exceeded;
use wstable_core::{Error, Limit};

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub(crate) lead: u32,
    /// Which of the matrix's lists has the other columns. In a pivot they all come after the lead.
    pub(crate) tail: u32,
    /// That of the lead first.
    pub(crate) coefficients: &'a [u64],
}

pub(crate) struct Matrix<'a> {
    pub(crate) tails: Vec<Vec<u32>>,
    /// For each column, any monic row that leads there.
    pub(crate) pivots: Vec<Option<Row<'a>>>,
    pub(crate) rows: Vec<Row<'a>>,
    /// What a refusal calls the work.
    pub(crate) task: &'static str,
}

impl Matrix<'_> {
    pub(crate) fn new(task: &'static str) -> Self {
        Self { tails: Vec::new(), pivots: Vec::new(), rows: Vec::new(), task }
    }

    /// `count` as the number of a row or a column.
    pub(crate) fn narrow(count: usize) -> Result<u32, Error> {
        let too_many = || exceeded(Limit::Size, i32::MAX as u64, "the side of a matrix");
        u32::try_from(count).ok().filter(|&count| count <= i32::MAX as u32).ok_or_else(too_many)
    }
}
