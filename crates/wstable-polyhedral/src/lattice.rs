//! Integer directions in which a cone is thin, by the lattice reduction of Lenstra, Lenstra and Lovász.
//!
//! Branching on coordinates crosses a thin cone in about as many steps as its least point is large. Branching across
//! it takes a few. The directions only guide the search: any basis of the integers would give the same answer.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use wstable_combinatorics::internal::words;
use wstable_core::internal::{check_cancelled, cost, spend};
use wstable_core::{Budget, Error};

use crate::system::TASK;

/// A basis of the integer vectors whose early members have small products with the `edges`, scaled to one length.
pub(crate) fn thin_directions(edges: &[Vec<BigInt>], budget: &Budget) -> Result<Vec<Vec<BigInt>>, Error> {
    let count = edges.len();
    let lengths: Vec<BigInt> = edges.iter().map(|edge| edge.iter().map(Signed::abs).sum()).collect();
    let longest: BigInt = lengths.iter().max().cloned().unwrap_or_default() * 4;
    let scaled = |(edge, length): (&Vec<BigInt>, &BigInt)| edge.iter().map(|e| e * (&longest / length)).collect();
    let edges: Vec<Vec<BigInt>> = edges.iter().zip(&lengths).map(scaled).collect();
    let size = words(longest.bits() * count as u64);
    short_basis(count, |i, j| edges.iter().map(|edge| &edge[i] * &edge[j]).sum(), size, budget)
}

/// A reduced basis of the integer vectors of length `count`, under a positive definite inner product whose determinant has
/// about `size` words.
pub fn short_basis(
    count: usize,
    inner_product: impl Fn(usize, usize) -> BigInt,
    size: usize,
    budget: &Budget,
) -> Result<Vec<Vec<BigInt>>, Error> {
    spend(budget, (count as u64).pow(3), 3 * cost::INDEX * size, TASK)?;
    let mut lattice = Lattice::new(count, inner_product, budget)?;
    let mut k = 1;
    while k < count {
        spend(budget, count, 3 * cost::BIG_DIVISION * size, TASK)?;
        lattice.shorten(k, k - 1);
        if lattice.swap_if_shorter(k) {
            k = (k - 1).max(1);
        } else {
            (0..k - 1).rev().for_each(|earlier| lattice.shorten(k, earlier));
            k += 1;
        }
    }
    Ok(lattice.basis)
}

/// A basis with its Gram–Schmidt data, scaled to integers.
struct Lattice {
    basis: Vec<Vec<BigInt>>,
    /// `volumes[k]` is the Gram determinant of the first `k` vectors.
    volumes: Vec<BigInt>,
    /// `projections[k][j]`, for `j < k`, is `volumes[j + 1]` times the coefficient of vector `k` on direction `j`.
    projections: Vec<Vec<BigInt>>,
}

impl Lattice {
    /// The standard basis, under a positive definite inner product.
    fn new(count: usize, inner_product: impl Fn(usize, usize) -> BigInt, budget: &Budget) -> Result<Self, Error> {
        let (mut volumes, mut projections) = (vec![BigInt::one()], Vec::<Vec<BigInt>>::new());
        for k in 0..count {
            let mut row: Vec<BigInt> = Vec::new();
            for j in 0..=k {
                check_cancelled(budget)?;
                let other = projections.get(j).unwrap_or(&row);
                let project = |value: BigInt, i: usize| (value * &volumes[i + 1] - &row[i] * &other[i]) / &volumes[i];
                row.push((0..j).fold(inner_product(k, j), project));
            }
            volumes.extend(row.pop());
            projections.push(row);
        }
        let basis = (0..count).map(|k| (0..count).map(|j| BigInt::from(j == k)).collect()).collect();
        Ok(Self { basis, volumes, projections })
    }

    /// Subtracts from vector `k` the multiple of an earlier one that makes it shortest.
    fn shorten(&mut self, k: usize, earlier: usize) {
        let volume = &self.volumes[earlier + 1];
        let times = (&self.projections[k][earlier] * 2u8 + volume).div_floor(&(volume * 2u8));
        if times.is_zero() {
            return;
        }
        self.projections[k][earlier] -= &times * volume;
        for table in [&mut self.basis, &mut self.projections] {
            let (before, from_k) = table.split_at_mut(k);
            from_k[0].iter_mut().zip(&before[earlier]).for_each(|(entry, other)| *entry -= &times * other);
        }
    }

    /// Swaps vectors `k - 1` and `k` if that shrinks the volume before `k` by a quarter.
    fn swap_if_shorter(&mut self, k: usize) -> bool {
        let between = self.projections[k][k - 1].clone();
        let volume = (&self.volumes[k - 1] * &self.volumes[k + 1] + &between * &between) / &self.volumes[k];
        if &volume * 4u8 >= &self.volumes[k] * 3u8 {
            return false;
        }
        self.basis.swap(k - 1, k);
        let (before, from_k) = self.projections.split_at_mut(k);
        before[k - 1].swap_with_slice(&mut from_k[0][..k - 1]);
        for later in &mut from_k[1..] {
            let second = (&self.volumes[k + 1] * &later[k - 1] - &between * &later[k]) / &self.volumes[k];
            later[k - 1] = (&volume * &later[k] + &between * &second) / &self.volumes[k + 1];
            later[k] = second;
        }
        self.volumes[k] = volume;
        true
    }
}
