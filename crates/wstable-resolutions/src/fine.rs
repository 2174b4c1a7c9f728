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

pub(crate) struct FineGrading {
    residues: Vec<u64>,
    codes: Vec<u64>,
}

/// A fine degree.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Fine {
    /// The exact code of a degree that may be coarser, or 0.
    pub(crate) code: u64,
    residue: u64,
}

impl Fine {
    /// The key of all that have this code.
    pub(crate) fn of_code(code: u64) -> Self {
        Self { code, residue: 0 }
    }
}

/// The fine degree of a product.
#[inline]
pub(crate) fn sum(a: Fine, b: Fine) -> Fine {
    Fine { code: a.code + b.code, residue: modp::add(a.residue, b.residue, MODULUS) }
}

impl FineGrading {
    pub(crate) fn of(members: &[Polynomial], count: usize, budget: &Budget) -> Result<Self, Error> {
        let (mut equations, mut random) = (Echelon::new(Lead::Low, MODULUS), Rng::with_seed(0));
        loop {
            spend(budget, count * (equations.rank() + 1), cost::INDEX, TASK)?;
            let mut grading = Self { residues: vec![0; count], codes: Vec::new() };
            for solution in equations.nullspace(count) {
                let factor = random.u64(..MODULUS);
                for (k, entry) in solution {
                    grading.residues[k] = modp::add(grading.residues[k], modp::mul(factor, entry, MODULUS), MODULUS);
                }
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

    /// The same grading, in which the variables have these codes too.
    pub(crate) fn with_codes(self, codes: Vec<u64>) -> Self {
        Self { codes, ..self }
    }

    pub(crate) fn degree(&self, u: &[Exponent]) -> Fine {
        let total =
            |values: &[u64]| values.iter().zip(u).map(|(&own, &e)| u128::from(own) * u128::from(e)).sum::<u128>();
        let residue = u64::try_from(total(&self.residues) % u128::from(MODULUS)).unwrap_or(0);
        Fine { code: u64::try_from(total(&self.codes)).expect("the codes were chosen to fit"), residue }
    }
}
