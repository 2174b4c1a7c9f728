//! A whole fan from one Gröbner basis of each orbit, as `gfan_bases --symmetry` prints them.
//!
//! That output does not name the group. A permutation of the variables fixes the ideal exactly when it takes a basis
//! to polynomials that the same basis reduces to 0, so the group is found by exact division.

use std::collections::BTreeMap;

use hashbrown::HashSet;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use wstable_combinatorics::internal::words;
use wstable_core::internal::{Cost, cost, hold, spend, unless_failed};
use wstable_core::{Budget, Characteristic, Error, Exponent, Exponents, Monomial, MonomialList};
use wstable_ring::internal::Term;

use crate::cones::{Fan, cone_of_basis, cones_of};
use crate::tiling::{check_closed, check_disjoint, incomplete};
use crate::traversal::paid_afterwards;

const TASK: &str = "finding the symmetries of the ideal";

const PERMUTATION_BYTES: Cost = Cost::new(64, 16);

/// Past these steps it is quicker to run gfan again.
const SEARCH_ALLOWANCE: u64 = 10_000_000_000;

/// Polynomials with their leading terms first.
type Basis = Vec<Vec<Term>>;

/// The position that each variable goes to.
type Permutation = Vec<usize>;

/// The fan of an ideal from its reduced Gröbner bases, which may be given only up to symmetry.
///
/// All the bases share `budget`.
pub fn fan_of_orbits(count: usize, field: Characteristic, bases: &[Basis], budget: &Budget) -> Result<Fan, Error> {
    let under = |group: &[Permutation]| {
        let cone =
            |basis: &[MonomialList], lane: &Budget| paid_afterwards(lane, |own| cone_of_basis(count, basis, own));
        let cones = cones_of(&images(count, bases, group, budget)?, budget, cone)?;
        check_disjoint(&cones)?;
        let closed = if cones.is_empty() { Err(incomplete("among decreasing weights")) } else { check_closed(&cones) };
        Ok::<_, Error>(closed.map(|()| cones))
    };
    let cones = match (under(&[(0..count).collect()])?, bases.iter().min_by_key(|basis| basis.concat().len())) {
        (Err(hole), Some(basis)) => {
            let search = &budget.derive(budget.limit().min(SEARCH_ALLOWANCE));
            let group = Symmetries { basis, count, prime: field.prime().map(BigInt::from), budget: search }.all();
            let group = unless_failed(group)?.ok_or(hole)?;
            spend(budget, search.spent(), 1, TASK)?;
            under(&group)?
        }
        (cones, _) => cones,
    };
    cones.map(Fan::sorted)
}

fn permuted(u: &Monomial, permutation: &[usize]) -> Monomial {
    let mut image = Monomial::one(u.len());
    permutation.iter().zip(u.iter()).for_each(|(&position, &exponent)| image[position] = exponent);
    image
}

/// The monomials of the images of each basis, with those that differ only by a symmetry of one cone taken once.
fn images(
    count: usize,
    bases: &[Basis],
    group: &[Permutation],
    budget: &Budget,
) -> Result<Vec<Vec<MonomialList>>, Error> {
    let (mut images, mut seen, mut terms) = (Vec::new(), HashSet::new(), 0);
    for (basis, permutation) in bases.iter().flat_map(|basis| group.iter().map(move |each| (basis, each))) {
        spend(budget, basis.len(), cost::FIND_MONOMIAL.of(count), TASK)?;
        let mut leading: Vec<Monomial> =
            basis.iter().flat_map(|f| f.first()).map(|t| permuted(&t.1, permutation)).collect();
        leading.sort_unstable();
        if seen.insert(leading) {
            terms += basis.iter().map(|f| f.len() + 4).sum::<usize>();
            hold(budget, terms, size_of::<Exponent>() * count, TASK)?;
            let image = |f: &Vec<Term>| MonomialList::from_rows(count, f.iter().map(|t| permuted(&t.1, permutation)));
            images.push(basis.iter().map(image).collect::<Result<_, _>>()?);
        }
    }
    Ok(images)
}

struct Symmetries<'a> {
    basis: &'a Basis,
    count: usize,
    prime: Option<BigInt>,
    budget: &'a Budget,
}

impl Symmetries<'_> {
    /// Places one variable at a time, and tests each polynomial as soon as all of its own are placed.
    fn all(&self) -> Result<Vec<Permutation>, Error> {
        let mut partial: Vec<Permutation> = vec![Vec::new()];
        for variable in 0..self.count {
            let ends_here = |f: &&Vec<Term>| f.iter().filter_map(|term| term.1.last_variable()).max() == Some(variable);
            let (ready, mut longer): (Vec<&Vec<Term>>, Vec<Permutation>) =
                (self.basis.iter().filter(ends_here).collect(), Vec::new());
            for start in &partial {
                for position in (0..self.count).filter(|position| !start.contains(position)) {
                    spend(self.budget, 1, cost::FIND_MONOMIAL.of(self.count), TASK)?;
                    let placed = [start, &[position][..]].concat();
                    if ready.iter().try_fold(true, |all, f| Ok::<_, Error>(all && self.reduces_to_zero(f, &placed)?))? {
                        hold(self.budget, longer.len(), PERMUTATION_BYTES.of(self.count), TASK)?;
                        longer.push(placed);
                    }
                }
            }
            partial = longer;
        }
        Ok(partial)
    }

    fn reduces_to_zero(&self, polynomial: &[Term], permutation: &[usize]) -> Result<bool, Error> {
        let mut rest: BTreeMap<Monomial, BigInt> = BTreeMap::new();
        polynomial.iter().for_each(|(c, u)| *rest.entry(permuted(u, permutation)).or_default() += c);
        loop {
            self.prime.iter().for_each(|prime| rest.values_mut().for_each(|c| *c = c.mod_floor(prime)));
            rest.retain(|_, c| !c.is_zero());
            let size = words(rest.values().map(BigInt::bits).max().unwrap_or(0));
            spend(self.budget, rest.len() + 1, 4 * cost::BIG_DIVISION * size + self.count * self.basis.len(), TASK)?;
            let divisor_of = |u: &Monomial| self.basis.iter().find(|f| f.first().is_some_and(|lead| lead.1.divides(u)));
            let Some((u, c, divisor)) = rest.iter().rev().find_map(|(u, c)| Some((u, c.clone(), divisor_of(u)?)))
            else {
                return Ok(rest.is_empty());
            };
            let quotient: Monomial = u.iter().zip(divisor[0].1.iter()).map(|(a, b)| a - b).collect();
            rest.values_mut().for_each(|c| *c *= &divisor[0].0);
            for (coefficient, v) in divisor {
                *rest.entry(v.times(&quotient)?).or_default() -= coefficient * &c;
            }
        }
    }
}
