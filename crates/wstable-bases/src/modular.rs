//! An ideal over a finite field, in some of the variables of its ring, and its Gröbner basis there.

use fastrand::Rng;
use wstable_combinatorics::internal::words;
use wstable_core::internal::{cost, hold, ideal_within, spend, to_exponent};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Monomial, MonomialIdeal, MonomialList};
use wstable_linear::internal::Field;
use wstable_ring::TermOrder;
use wstable_ring::internal::{OrderRules, Polynomials, Term, residue};

use crate::basis::{Basis, Modular, Setting, TASK};

/// The generators over `field`, in the variables at the positions `kept`.
pub(crate) fn reduce(
    ideal: &Polynomials,
    field: Field,
    kept: &[usize],
    budget: &Budget,
) -> Result<Vec<Modular>, Error> {
    hold(
        budget,
        ideal.generators().flatten().count(),
        2 * (size_of::<u64>() + size_of::<Exponent>() * kept.len()),
        TASK,
    )?;
    let generator = |terms: &[Term]| {
        spend(
            budget,
            terms.iter().map(|term| kept.len() + cost::BIG_INTEGER.of(words(term.0.bits()))).sum::<usize>(),
            1,
            TASK,
        )?;
        let flat = terms.iter().flat_map(|(_, u)| kept.iter().map(|&position| u[position])).collect();
        Ok(Modular {
            coefficients: terms.iter().map(|(coefficient, _)| residue(coefficient, field.characteristic())).collect(),
            monomials: MonomialList::from_flat(kept.len(), terms.len(), flat)?,
        })
    };
    ideal.generators().map(generator).collect()
}

/// A Gröbner basis for `order`, in `count` variables. See [`Basis::new`] for `random`, and [`Setting`] for `top`.
///
/// Pairs are taken by degree, which goes badly when neither the ideal nor the order respects it. Then a revlex basis
/// is made homogeneous with one more variable, which the order does not look at.
pub(crate) fn basis(
    mut generators: Vec<Modular>,
    count: usize,
    field: Field,
    (order, top): (&TermOrder, Degree),
    mut random: Option<&mut Rng>,
    budget: &Budget,
) -> Result<Basis, Error> {
    let standard = Grading::standard(count)?;
    let is_homogeneous = |grading: &&Grading| generators.iter().all(|terms| terms.is_homogeneous(grading));
    let ring = |grading: Grading, order: TermOrder| Setting { field, grading, order, ordered: count, top };
    let fitting = [&standard].into_iter().chain(order.weights()).find(is_homogeneous).cloned();
    let grading = match fitting {
        Some(grading) => grading,
        None if order.is_graded() => standard,
        None => {
            let revlex = Basis::new(ring(standard, TermOrder::revlex()), generators, random.as_deref_mut(), budget)?;
            generators = homogenized(&revlex, budget)?;
            Grading::standard(count + 1)?
        }
    };
    Basis::new(ring(grading, order.clone()), generators, random, budget)
}

/// The members with a last variable that brings each term up to the degree of the leading one.
fn homogenized(basis: &Basis, budget: &Budget) -> Result<Vec<Modular>, Error> {
    let (count, mut generators, mut terms) = (basis.ring.variable_count() + 1, Vec::new(), 0);
    for member in &basis.members {
        let (degree, mut flat) = (member.lead.total_degree(), Vec::new());
        terms = hold(budget, terms + member.coefficients.len(), 2 * size_of::<Exponent>() * count, TASK)?;
        spend(budget, member.coefficients.len(), cost::COPY_MONOMIAL.of(count), TASK)?;
        for (_, u) in member.terms() {
            flat.extend_from_slice(u);
            flat.push(to_exponent(degree - u.total_degree(), "a degree in the Gröbner basis")?);
        }
        let monomials = MonomialList::from_flat(count, member.coefficients.len(), flat)?;
        generators.push(Modular { coefficients: member.coefficients.clone(), monomials });
    }
    Ok(generators)
}

/// The ideal of `monomials`, whose variables are those at the positions `kept` among `count`.
pub(crate) fn extend(
    monomials: &MonomialList,
    kept: &[usize],
    count: usize,
    budget: &Budget,
) -> Result<MonomialIdeal, Error> {
    hold(budget, monomials.len(), 3 * size_of::<Exponent>() * count, TASK)?;
    spend(budget, monomials.len(), cost::TEST * count, TASK)?;
    let place = |u: &[Exponent]| {
        let mut placed = Monomial::one(count);
        kept.iter().zip(u).for_each(|(&position, &exponent)| placed[position] = exponent);
        placed
    };
    ideal_within(&MonomialList::from_rows(count, monomials.iter().map(place))?, budget)
}
