//! Intersections and radicals of monomial ideals. These need the variables that each word is made of.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;
use wstable_core::internal::{ideal_within, to_exponent};
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList, Remedy, Variables};

use super::cost::{NAME_STEPS, TERM_STEPS};
use super::declaration::RingId;
use super::operators::Algebra;
use super::polynomial::{Polynomial, Powers};
use super::rings::Rings;
use super::value::{Known, Unknown};
use super::words::Splitter;
use crate::read::error::ReadError;
use crate::read::limits::check_list_size;

pub(crate) fn intersection(algebra: &mut Algebra<'_>, ideals: &[usize], at: usize) -> Known<usize> {
    computed(algebra, ideals, "intersection", at, |first, rest, budget| {
        rest.iter().try_fold(first.clone(), |all, next| all.intersection(next, budget))
    })
}

pub(crate) fn radical(algebra: &mut Algebra<'_>, ideal: usize, at: usize) -> Known<usize> {
    computed(algebra, &[ideal], "radical", at, |only, _, budget| only.radical(budget))
}

/// The ideal that `operation` makes of the first of `ideals` and the rest.
fn computed(
    Algebra { rings, ideals: all }: &mut Algebra<'_>,
    ideals: &[usize],
    noun: &str,
    at: usize,
    operation: impl FnOnce(&MonomialIdeal, &[MonomialIdeal], &Budget) -> Result<MonomialIdeal, Error>,
) -> Known<usize> {
    let ring = all[ideals[0]].ring;
    if ideals.iter().any(|&ideal| all[ideal].ring != ring) {
        return Err(Unknown::new(at, "this mixes the variables of two rings"));
    }
    rings[ring].variables.as_ref().map_err(Clone::clone)?;
    let not_monomial = || Unknown::new(at, format!("the {noun} is computed only for monomial ideals"));
    let mut lists: Vec<Vec<Powers>> = Vec::new();
    for &ideal in ideals {
        lists.push(monomials(rings, all.generators(rings, ideal)?, ring).ok_or_else(not_monomial)?);
    }
    let variables = variables(rings, ring, lists.iter().flatten(), at)?;
    let listed: Vec<MonomialIdeal> = lists.iter().map(|list| listed(rings, &variables, list)).collect::<Known<_>>()?;
    let result = operation(&listed[0], &listed[1..], rings.account.budget)?;
    check_list_size(result.generators().len(), result.generators().as_flat().len())?;
    rings.account.charge(result.generators().len(), TERM_STEPS + variables.count())?;

    let words: Vec<u32> =
        variables.names().iter().map(|name| rings.words.intern(name, None, at)).collect::<Result<_, _>>()?;
    let generator = |u: &[u32]| {
        let mut powers: Powers = words.iter().copied().zip(u.iter().copied()).filter(|power| power.1 > 0).collect();
        powers.sort_unstable();
        Rc::new(Polynomial::term(ring, powers, BigInt::one(), at))
    };
    all.computed(rings, ring, result.generators().iter().map(generator).collect())
}

/// The words of each generator that is not 0, if each is a unit times a monomial.
fn monomials(rings: &Rings<'_>, generators: Vec<Rc<Polynomial>>, ring: RingId) -> Option<Vec<Powers>> {
    let (field, mut monomials) = (rings.field(ring), Vec::new());
    for generator in generators {
        match &Rc::unwrap_or_clone(generator).merged(field.modulus()).terms[..] {
            [] => {}
            [(powers, coefficient)] if field.inverts(coefficient) => monomials.push(powers.clone()),
            _ => return None,
        }
    }
    Some(monomials)
}

/// The variables of `ring`. If it declares none, those that the words are made of in any ring that they may imply.
fn variables<'p>(
    rings: &Rings<'_>,
    ring: RingId,
    monomials: impl Iterator<Item = &'p Powers>,
    at: usize,
) -> Known<Variables> {
    if let Some(known) = rings.known_variables(ring) {
        rings.account.charge(known.count(), NAME_STEPS)?;
        return Ok(known.clone());
    }
    let mut names = BTreeSet::new();
    for word in monomials.flatten().map(|power| &*rings.words.all[power.0 as usize].text) {
        if word.contains('_') || word.chars().count() == 1 {
            names.insert(word);
        } else if word.chars().all(|letter| "xyz".contains(letter)) {
            names.extend(word.split_inclusive(|_| true));
        } else {
            let problem = "this needs the variables, and no ring is declared before it";
            return Err(ReadError::invalid(problem).remedy(Remedy::NameVariables).at(at).into());
        }
    }
    Ok(Variables::new(names)?)
}

fn listed(rings: &Rings<'_>, variables: &Variables, monomials: &[Powers]) -> Known<MonomialIdeal> {
    check_list_size(monomials.len(), monomials.len().saturating_mul(variables.count()))?;
    rings.account.charge(monomials.len() + 1, TERM_STEPS + variables.count())?;
    let (splitter, mut list) = (Splitter::new(variables), MonomialList::new(variables.count())?);
    for powers in monomials {
        let mut u = Monomial::one(variables.count());
        for &(word, outer) in powers {
            let word = &rings.words.all[word as usize];
            for (variable, inner) in splitter.factors(word).map_err(|error| error.at(word.at))? {
                u[variable] =
                    to_exponent(inner.saturating_mul(outer.into()).saturating_add(u[variable].into()), "an exponent")?;
            }
        }
        list.push(&u)?;
    }
    Ok(ideal_within(&list, rings.account.budget)?)
}
