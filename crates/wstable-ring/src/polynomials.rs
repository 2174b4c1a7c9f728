//! Ideals that are given by polynomials.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use wstable_core::internal::{check_variable_count, same_variable_count};
use wstable_core::{Characteristic, Error, Exponents, Grading, Monomial, MonomialList, Variables};

use crate::TermOrder;

/// A coefficient and a monomial.
pub type Term = (BigInt, Monomial);

/// The generators of an ideal over a prime field, with integer coefficients. None is 0.
///
/// Users have it as the `PolynomialIdeal` of `wstable-groebner`, whose methods need the crates that are built on this one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomials {
    variable_count: usize,
    characteristic: Characteristic,
    generators: Vec<Vec<Term>>,
}

impl Polynomials {
    /// The ideal with these generators. Like terms are added, and a generator that comes to 0 is left out.
    pub fn new(
        variable_count: usize,
        characteristic: Characteristic,
        generators: impl IntoIterator<Item = Vec<Term>>,
    ) -> Result<Self, Error> {
        check_variable_count(variable_count)?;
        let mut ideal = Self { variable_count, characteristic, generators: Vec::new() };
        for mut terms in generators {
            terms.iter().try_for_each(|(_, u)| same_variable_count(variable_count, u.len()))?;
            terms.sort_unstable_by(|a, b| b.1.cmp(&a.1));
            terms.dedup_by(|later, kept| {
                let are_like = later.1 == kept.1;
                if are_like {
                    kept.0 += &later.0;
                }
                are_like
            });
            if let Some(prime) = characteristic.prime() {
                terms.iter_mut().for_each(|term| term.0 = least_in_size(residue(&term.0, prime), prime));
            }
            terms.retain(|term| !term.0.is_zero());
            ideal.generators.extend((!terms.is_empty()).then_some(terms));
        }
        Ok(ideal)
    }

    /// The ideal that `monomials` generate.
    pub fn of_monomials(characteristic: Characteristic, monomials: &MonomialList) -> Self {
        let generators = monomials.iter().map(|u| vec![(BigInt::one(), u.into())]).collect();
        Self { variable_count: monomials.variable_count(), characteristic, generators }
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    /// The generators in the order given, each with its nonzero terms in descending lex order.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = &[Term]> + Clone {
        self.generators.iter().map(Vec::as_slice)
    }

    /// The position of the first generator whose terms differ in degree under `grading`.
    pub fn inhomogeneous_generator(&self, grading: &Grading) -> Result<Option<usize>, Error> {
        same_variable_count(self.variable_count, grading.variable_count())?;
        let is_mixed = |terms: &[Term]| terms.windows(2).any(|t| grading.degree(&t[0].1) != grading.degree(&t[1].1));
        Ok(self.generators().position(is_mixed))
    }

    /// Whether the terms of each generator have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.generators().all(|terms| terms.windows(2).all(|t| t[0].1.total_degree() == t[1].1.total_degree()))
    }

    /// Revlex in the total degree if that grades the ideal, and else in `grading`, which does. The series, the table and
    /// the depth all take this order, and so share one Gröbner basis.
    pub fn cheapest_order(&self, grading: &Grading) -> TermOrder {
        if self.is_homogeneous() { TermOrder::revlex() } else { TermOrder::revlex_in(grading.clone()) }
    }

    /// The positions of the variables that occur in some generator.
    pub fn used_variables(&self) -> Vec<usize> {
        let mut is_used = vec![false; self.variable_count];
        for (_, u) in self.generators().flatten() {
            is_used.iter_mut().zip(u.iter()).for_each(|(is_used, &exponent)| *is_used |= exponent > 0);
        }
        (0..self.variable_count).filter(|&position| is_used[position]).collect()
    }
}

/// The integer of least size that is congruent to `residue`.
pub fn least_in_size(residue: u64, prime: u64) -> BigInt {
    if residue > prime / 2 { -BigInt::from(prime - residue) } else { residue.into() }
}

/// Shows a generator as `x^2 - 3*y`.
pub fn display_polynomial<'a>(variables: &'a Variables, terms: &'a [Term]) -> impl fmt::Display + 'a {
    fmt::from_fn(move |f| {
        let mut terms: Vec<&Term> = terms.iter().collect();
        terms.sort_by_key(|(_, u)| std::cmp::Reverse(u.total_degree()));
        terms.into_iter().enumerate().try_for_each(|(index, (coefficient, u))| {
            let sign = [["", "-"], [" + ", " - "]][usize::from(index > 0)][usize::from(coefficient.is_negative())];
            match (coefficient.magnitude(), u.first_variable()) {
                (size, None) => write!(f, "{sign}{size}"),
                (size, Some(_)) if size.is_one() => write!(f, "{sign}{}", variables.display(u)),
                (size, Some(_)) => write!(f, "{sign}{size}*{}", variables.display(u)),
            }
        })
    })
}

/// The least natural number that is congruent to `integer` modulo `prime`.
pub fn residue(integer: &BigInt, prime: u64) -> u64 {
    let magnitude = (integer.magnitude() % prime).iter_u64_digits().next().unwrap_or(0);
    if integer.is_negative() && magnitude > 0 { prime - magnitude } else { magnitude }
}
