//! The ideals of graphs and simplicial complexes, whose `count` vertices are numbered from 0.

use wstable_combinatorics::alexander_dual;
use wstable_core::internal::{check_variable_count, exceeded, ideal_within};
use wstable_core::{Budget, Characteristic, Error, Limit, Monomial, MonomialIdeal, MonomialList};
use wstable_ring::internal::Polynomials;

/// As many as a text may spell.
const MOST_EXPONENTS: usize = 64_000_000;

fn check_size(monomials: usize, count: usize) -> Result<(), Error> {
    check_variable_count(count)?;
    if monomials.saturating_mul(count) > MOST_EXPONENTS {
        return Err(exceeded(Limit::Size, MOST_EXPONENTS as u64, "the number of monomials times variables"));
    }
    Ok(())
}

/// For each set, the product of the variables that are in it, or else of those that are not.
fn products(count: usize, sets: &[Vec<usize>], are_inside: bool) -> Result<MonomialList, Error> {
    check_size(sets.len(), count)?;
    let mut flat = vec![u32::from(!are_inside); sets.len() * count];
    for (number, set) in sets.iter().enumerate() {
        set.iter().for_each(|&vertex| flat[number * count + vertex] = are_inside.into());
    }
    MonomialList::from_flat(count, sets.len(), flat)
}

/// The generators of an edge ideal.
pub fn products_of_variables(count: usize, sets: &[Vec<usize>]) -> Result<MonomialList, Error> {
    products(count, sets, true)
}

/// The ideal of the sets that are in no facet. It is the intersection of the primes on the complements of the facets.
pub fn stanley_reisner_ideal(count: usize, facets: &[Vec<usize>], budget: &Budget) -> Result<MonomialIdeal, Error> {
    alexander_dual(&ideal_within(&products(count, facets, false)?, budget)?, Some(&vec![1; count]), budget)
}

/// The minors `x_i y_j - x_j y_i` on these edges, in a ring that has every `x` before every `y`.
pub fn binomial_edge_ideal(count: usize, edges: &[Vec<usize>], field: Characteristic) -> Result<Polynomials, Error> {
    check_size(2 * edges.len(), 2 * count)?;
    if let Some(other) = edges.iter().find(|edge| edge.len() != 2) {
        return Err(Error::Invalid(format!("a binomial edge has 2 vertices, but one list has {}", other.len())));
    }
    let term = |i: usize, j: usize| Monomial::from_iter((0..2 * count).map(|k| (k == i || k == count + j).into()));
    let minor = |edge: &Vec<usize>| vec![(1.into(), term(edge[0], edge[1])), ((-1).into(), term(edge[1], edge[0]))];
    Polynomials::new(2 * count, field, edges.iter().map(minor))
}
