//! Strictly decreasing weights at which some rows are all positive, or the proof that there are none.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use wstable_core::{Budget, Error, Weights};

use crate::cone::Inequality;
use crate::integer::least_integer_point;
use crate::simplex::Vertex;
use crate::system::{Base, Reading, System};

/// The steps that go into making the weights small, whatever the budget, so that it does not change them.
pub(crate) const POLISH_ALLOWANCE: u64 = 100_000_000;

/// A row of a proof, with its positive multiplier. The first `n` positions stand for `w_1 > ... > w_n > 0`, and the
/// rows that were given follow them.
type ProofRow = (usize, Inequality, BigInt);

/// Weights `w_1 > ... > w_n > 0` with `row . w > 0` for every row, or rows that add up to `0 > 0`. Either is checked.
///
/// The entries of the rows are differences of exponents.
pub fn strict_weights<R: IntoIterator<Item = i64>>(
    count: usize,
    rows: impl Iterator<Item = R>,
    budget: &Budget,
) -> Result<Result<Weights, Vec<ProofRow>>, Error> {
    let mut system = System::new(Base::Chamber, count, budget)?;
    rows.for_each(|row| system.push(row, true));
    let mut vertex = Vertex::corner(&system, Reading::Interior);
    let Some(mut proof) = vertex.settle(&system, Reading::Interior, &mut (0..count).collect(), budget)? else {
        let mut point = vertex.point().primitive();
        if point.numerators().iter().zip(vertex.point().numerators()).any(|(a, b)| a * vertex.point().scale() != *b) {
            point = least_integer_point(&system, Reading::Interior, point, &budget.derive(POLISH_ALLOWANCE))?.point;
        }
        assert!(system.holds_at(&point, Reading::Interior), "the weights satisfy every row");
        return Ok(Ok(Weights::new(point.to_weights(count)?)?));
    };
    let cancels = |k: usize| proof.iter().map(|(row, times)| times * system.normal(*row)[k]).sum::<BigInt>().is_zero();
    assert!((0..count).all(cancels) && proof.iter().all(|(_, times)| times.is_positive()), "the rows add up to 0 > 0");
    proof.sort_by_key(|&(row, _)| (row < count, row));
    let written = |(row, times)| (row, Inequality { normal: system.normal(row).to_vec(), strict: true }, times);
    Ok(Err(proof.into_iter().map(written).collect()))
}
