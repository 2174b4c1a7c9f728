//! The fixed bounds on the size of an input.

use wstable_core::Limit;
use wstable_core::internal::exceeded;

use super::error::ReadError;

/// The most bytes that one input may have: 256 MiB.
pub const MAX_INPUT_BYTES: usize = 1 << 28;

/// The most monomials in one input.
const MAX_MONOMIALS: usize = 10_000_000;

/// The most exponents in one input: monomials times variables.
const MAX_EXPONENTS: usize = 64_000_000;

/// The most names, numbers and brackets in one statement, apart from plain lists of monomials or of rows.
const MAX_OPERANDS: usize = 10_000_000;

const MAX_NESTING: usize = 64;

/// More candidates than this are not compared to see whether they are all one ideal.
pub(super) const MOST_COMPARED: usize = 64;

#[inline]
fn check(size: usize, most: usize, subject: &'static str) -> Result<(), ReadError> {
    if size > most { Err(exceeded(Limit::Size, most as u64, subject).into()) } else { Ok(()) }
}

pub(super) fn check_bytes(bytes: usize) -> Result<(), ReadError> {
    check(bytes, MAX_INPUT_BYTES, "the size of the input, in bytes,")
}

#[inline]
pub(super) fn check_list_size(monomials: usize, exponents: usize) -> Result<(), ReadError> {
    check(monomials, MAX_MONOMIALS, "the number of monomials")?;
    check(exponents, MAX_EXPONENTS, "the number of monomials times variables")
}

#[inline]
pub(super) fn check_operands(count: usize) -> Result<(), ReadError> {
    check(count, MAX_OPERANDS, "the number of names and numbers in one statement")
}

#[inline]
pub(super) fn check_nesting(depth: usize) -> Result<(), ReadError> {
    check(depth, MAX_NESTING, "the nesting of brackets")
}
