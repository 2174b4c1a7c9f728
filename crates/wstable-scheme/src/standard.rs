//! The monomials outside a stable ideal, up to a degree, with their multiplication table.

use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::{has_member, meter_for};
use wstable_core::internal::{Cost, check_cancelled, cost, exceeded, hold, spend};
use wstable_core::{Budget, Error, Exponent, Exponents, Limit, Monomial};

const TASK: &str = "listing the monomials outside the ideal";

const MONOMIAL_BYTES: Cost = Cost::new(32, 40);

/// The monomials in the first `count` variables that are outside an ideal, numbered in ascending degree.
pub(crate) struct Standard {
    count: usize,
    exponents: Vec<Exponent>,
    /// Where each degree begins, and where the last ends.
    starts: Vec<usize>,
    /// For each monomial below the last degree, its product with each variable, unless that is in the ideal.
    products: Vec<Option<u32>>,
}

impl Standard {
    /// Those of degree up to `degree`. The ideal is not the unit ideal, and `count` is positive.
    pub(crate) fn new(ideal: &StableIdeal, count: usize, degree: Exponent, budget: &Budget) -> Result<Self, Error> {
        hold(budget, degree, size_of::<usize>(), TASK)?;
        let mut standard = Self { count, exponents: vec![0; count], starts: vec![0, 1], products: Vec::new() };
        // For each monomial but 1, its quotient by its last variable.
        let (mut parents, mut u): (Vec<usize>, Monomial) = (vec![0], Monomial::one(ideal.variable_count()));
        let mut searches = meter_for(ideal, budget, TASK);
        for degree in 0..degree as usize {
            let layer = standard.starts[degree]..standard.starts[degree + 1];
            spend(budget, layer.len() * count, cost::NODE, TASK)?;
            standard.products.resize(layer.end * count, None);
            for m in layer.clone() {
                let next = hold(budget, parents.len() + count, MONOMIAL_BYTES.of(count), TASK)?;
                u32::try_from(next).map_err(|_| exceeded(Limit::Size, u32::MAX.into(), TASK))?;
                u[..count].copy_from_slice(standard.exponents(m));
                for variable in u.last_variable().unwrap_or(0)..count {
                    u[variable] += 1;
                    if !has_member(ideal, &u, &mut searches)? {
                        standard.products[m * count + variable] = u32::try_from(parents.len()).ok();
                        standard.exponents.extend_from_slice(&u[..count]);
                        parents.push(m);
                    }
                    u[variable] -= 1;
                }
            }
            for m in layer {
                check_cancelled(budget)?;
                let last = standard.exponents(m).last_variable().unwrap_or(0);
                for variable in 0..last {
                    let other = standard.times(parents[m], variable);
                    standard.products[m * count + variable] = other.and_then(|v| standard.products[v * count + last]);
                }
            }
            standard.starts.push(parents.len());
        }
        Ok(standard)
    }

    pub(crate) fn len(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// How many have a lower degree than `degree`.
    pub(crate) fn below(&self, degree: usize) -> usize {
        self.starts[degree]
    }

    #[inline]
    pub(crate) fn exponents(&self, m: usize) -> &[Exponent] {
        &self.exponents[m * self.count..][..self.count]
    }

    /// The product with a variable, unless it is in the ideal. `m` is not of the last degree.
    #[inline]
    pub(crate) fn times(&self, m: usize, variable: usize) -> Option<usize> {
        self.products[m * self.count + variable].map(|product| product as usize)
    }
}
