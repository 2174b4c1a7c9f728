//! The finest grading in which a Gröbner basis is homogeneous, as one residue for each variable.
//!
//! The residues are a random solution of the equations that homogeneity asks for. Two fine degrees that happen to get
//! the same residue only make one block of two, so no answer rests on the draw.

use fastrand::Rng;
use polycore::Lead;
use polycore::modp;
use polycore::modp_echelon::Echelon;
use wstable_bases::internal::Polynomial;
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error, Exponent};

use crate::TASK;

const MODULUS: u64 = (1 << 61) - 1;

pub(crate) struct FineGrading(Vec<u64>);

/// The fine degree of a product.
#[inline]
pub(crate) fn sum(a: u64, b: u64) -> u64 {
    modp::add(a, b, MODULUS)
}

impl FineGrading {
    pub(crate) fn of(members: &[Polynomial], count: usize, budget: &Budget) -> Result<Self, Error> {
        let (mut equations, mut random) = (Echelon::new(Lead::Low, MODULUS), Rng::with_seed(0));
        loop {
            spend(budget, count * (equations.rank() + 1), cost::INDEX, TASK)?;
            let mut grading = Self(vec![0; count]);
            for solution in equations.nullspace(count) {
                let factor = random.u64(..MODULUS);
                solution
                    .iter()
                    .for_each(|&(k, entry)| grading.0[k] = sum(grading.0[k], modp::mul(factor, entry, MODULUS)));
            }
            let mut broken = 0;
            for member in members {
                spend(budget, member.tail.len(), count + cost::INDEX, TASK)?;
                let degree = grading.degree(&member.lead);
                // A few equations are enough to change the solution, and a dense polynomial has thousands.
                for u in
                    member.tail.iter().filter(|u| grading.degree(u) != degree).take((2 * count).saturating_sub(broken))
                {
                    spend(budget, count * (equations.rank() + 1), 1, TASK)?;
                    let entry = |(&a, &b): (&Exponent, &Exponent)| modp::sub(a.into(), b.into(), MODULUS);
                    let row: Vec<(usize, u64)> =
                        member.lead.iter().zip(u).map(entry).enumerate().filter(|e| e.1 != 0).collect();
                    equations.insert(&row);
                    broken += 1;
                }
            }
            if broken == 0 {
                return Ok(grading);
            }
        }
    }

    pub(crate) fn degree(&self, u: &[Exponent]) -> u64 {
        let total: u128 =
            self.0.iter().zip(u).map(|(&residue, &exponent)| u128::from(residue) * u128::from(exponent)).sum();
        u64::try_from(total % u128::from(MODULUS)).unwrap_or(0)
    }
}
