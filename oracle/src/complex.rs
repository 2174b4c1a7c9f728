//! The product of two matrices of polynomials, term by term.

use std::collections::HashMap;

use num_bigint::BigInt;

/// A row, a column, a coefficient and a monomial.
type Term<'a> = (usize, usize, &'a BigInt, &'a [u32]);

/// Whether the product is 0, modulo any `prime`.
pub fn composes_to_zero(left: &[Term<'_>], right: &[Term<'_>], prime: Option<u64>) -> bool {
    let (mut columns, mut sums) = (HashMap::<usize, Vec<Term<'_>>>::new(), HashMap::<_, BigInt>::new());
    left.iter().for_each(|&term| columns.entry(term.1).or_default().push(term));
    for &(inner, column, b, v) in right {
        for &(row, _, a, u) in columns.get(&inner).into_iter().flatten() {
            let product = Vec::from_iter(u.iter().zip(v).map(|(e, f)| e + f));
            *sums.entry((row, column, product)).or_default() += a * b;
        }
    }
    sums.into_values().all(|sum| prime.map_or(sum.clone(), |prime| sum % prime) == BigInt::ZERO)
}
