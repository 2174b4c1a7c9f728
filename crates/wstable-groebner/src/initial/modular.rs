//! Polynomials modulo a prime, in some of the variables of a ring: what one run of F4 takes.

use wstable_core::internal::{exceeded, hold};
use wstable_core::{Budget, Error, Exponent, Exponents, Limit, Monomial, MonomialIdeal, MonomialList};

use crate::polynomial::{PolynomialIdeal, Term, residue};

/// F4 keeps a counter for every degree up to the largest, and adds degrees in 32 bits.
const MAX_DEGREE: u64 = 1 << 20;

/// What F4 keeps for a term, beside its exponents.
pub(super) const TERM_BYTES: usize = 160;

/// Nonzero residues with their monomials, which differ, in any order.
pub(super) type Modular = Vec<(u64, Monomial)>;

/// Refuses an ideal whose degrees or size are beyond F4.
pub(super) fn check_size(ideal: &PolynomialIdeal, budget: &Budget) -> Result<(), Error> {
    if ideal.generators().flatten().any(|(_, u)| u.total_degree() > MAX_DEGREE.into()) {
        return Err(exceeded(Limit::Size, MAX_DEGREE, "for a Gröbner basis, the degree of a generator"));
    }
    let bytes = TERM_BYTES + 3 * size_of::<Exponent>() * ideal.variable_count();
    hold(budget, ideal.generators().flatten().count(), bytes, "the Gröbner basis").map(drop)
}

/// The generators modulo `prime`, which divides no coefficient, in the variables at the positions `kept`.
pub(super) fn reduce(ideal: &PolynomialIdeal, prime: u64, kept: &[usize]) -> Vec<Modular> {
    let term = |(coefficient, u): &Term| (residue(coefficient, prime), kept.iter().map(|&k| u[k]).collect());
    ideal.generators().map(|terms| terms.iter().map(term).collect()).collect()
}

/// The ideal of `monomials`, whose variables are those at the positions `kept` among `variable_count`.
pub(super) fn extend(monomials: &[Monomial], kept: &[usize], variable_count: usize) -> Result<MonomialIdeal, Error> {
    let place = |u: &Monomial| {
        let mut placed = Monomial::one(variable_count);
        kept.iter().zip(u.iter()).for_each(|(&position, &exponent)| placed[position] = exponent);
        placed
    };
    MonomialList::from_rows(variable_count, monomials.iter().map(place)).map(MonomialIdeal::new)
}
