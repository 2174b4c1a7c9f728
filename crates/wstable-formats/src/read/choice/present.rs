//! The ideal of a document in a settled ring, with its degrees, its field and its order.

use num_bigint::BigInt;
use num_traits::One;
use wstable_core::internal::{check_cancelled, ideal_within};
use wstable_core::{Budget, Grading, Monomial, MonomialList, Remedy, Variables, Weights};
use wstable_groebner::PolynomialIdeal;
use wstable_ring::internal::with_coefficients;
use wstable_ring::{Multigrading, Ring, TermOrder};

use super::document::{Content, Document, Reading, second_ideal};
use super::resolve::Resolver;
use crate::read::algebra::{Field, Ordering, Part, Polynomial, Ties};
use crate::read::error::ReadError;
use crate::read::input::{Generators, Presentation};
use crate::read::limits::check_list_size;
use crate::read::scope::Role;
use crate::read::text::Places;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Monomials,
    Any,
}

fn not_a_monomial(at: usize) -> ReadError {
    ReadError::invalid("a sum of terms is not a monomial").advise("give the generators of a monomial ideal").at(at)
}

pub(crate) fn present(
    document: &Document,
    places: &Places<'_>,
    variables: &Variables,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Presentation, ReadError> {
    let (resolver, ring) = (Resolver::new(document, variables, budget)?, &document.ring);
    let wanted = if document.role == Role::Generators { wanted } else { Wanted::Monomials };
    let read = |reading: &Reading| generators(&resolver, reading, ring.field, wanted);
    let first = read(&document.readings[0])?;
    for other in &document.readings[1..] {
        if !are_alike(&first, read(other)?, budget)? {
            return Err(second_ideal(&document.ideal_names).at(other.at));
        }
    }

    // Degrees and weights follow their variables into a ring that was given in another order.
    let arranged = |values: &Vec<u64>| -> Result<Vec<u64>, ReadError> {
        let mut arranged = vec![1; variables.count()];
        resolver.columns(values.len())?.into_iter().zip(values).for_each(|(column, &value)| arranged[column] = value);
        Ok(arranged)
    };
    let grading = |degrees: &Vec<u64>| Ok::<_, ReadError>(Grading::new(arranged(degrees)?)?);
    let order = |Ordering { weights, ties }: Ordering| {
        let ties = match &ties {
            Ties::Lex => TermOrder::lex(),
            Ties::Revlex(degrees) if degrees.iter().all(|&degree| degree == 1) => TermOrder::revlex(),
            Ties::Revlex(degrees) => TermOrder::revlex_in(grading(degrees)?),
        };
        weights.iter().rev().try_fold(ties, |order, weights| Ok(order.after_weights(grading(weights)?)))
    };
    let generators = match (first, document.role, &document.weights) {
        (Generators::Monomials(_), Role::Borel | Role::ClassicalBorel, _)
            if ring.known_variables().is_some_and(|declared| has_moved(declared, variables)) =>
        {
            return Err(ReadError::invalid("Borel generators mean another ideal in another order of the variables")
                .remedy(Remedy::OmitVariables));
        }
        (Generators::Monomials(list), Role::Borel, Some(weights)) => {
            Generators::Borel(list, Weights::new(arranged(weights)?)?)
        }
        (Generators::Monomials(list), Role::Borel | Role::ClassicalBorel, _) => {
            Generators::Borel(list, Weights::ones(variables.count())?)
        }
        (generators, ..) => generators,
    };
    let mut settled = Ring::new(variables.clone());
    if let Some(coefficients) = ring.field.coefficients() {
        settled = with_coefficients(settled, coefficients);
    }
    if let Some(degrees) = &ring.degrees {
        settled = settled.with_grading(grading(degrees)?)?;
    }
    if let Some(declared) = &ring.multigrading {
        let mut degrees = vec![None; variables.count()];
        let columns = resolver.columns(declared.degrees().len())?.into_iter();
        columns.zip(declared.degrees()).for_each(|(column, degree)| degrees[column] = Some(degree.clone()));
        // A variable that the ring lacks has no vector.
        if let Some(degrees) = degrees.into_iter().collect() {
            settled = settled.with_multigrading(Multigrading::new(degrees)?)?;
        }
    }
    let order = ring.order.clone().and_then(|declared| declared.map(order).transpose());
    Ok(Presentation::new(settled, order.map_err(|error| places.locate(error)), generators, document.choice.clone()))
}

/// Whether some declared variable is in another position.
fn has_moved(declared: &Variables, given: &Variables) -> bool {
    let mut names = declared.names().iter().enumerate();
    names.any(|(position, name)| given.position(name).is_some_and(|moved| moved != position))
}

fn are_alike(first: &Generators, second: Generators, budget: &Budget) -> Result<bool, ReadError> {
    Ok(match (first, second) {
        (Generators::Monomials(a), Generators::Monomials(b)) => {
            *a == b || ideal_within(a, budget)? == ideal_within(&b, budget)?
        }
        (first, second) => *first == second,
    })
}

fn generators(
    resolver: &Resolver<'_>,
    reading: &Reading,
    field: Field,
    wanted: Wanted,
) -> Result<Generators, ReadError> {
    let count = resolver.variables.count();
    let parts = match &reading.content {
        Content::Parts(parts) => parts,
        Content::Rows(rows) => {
            check_list_size(rows.count, rows.count.saturating_mul(count))?;
            let (columns, mut flat) =
                (resolver.columns(rows.width).map_err(|error| error.at(reading.at))?, vec![0; rows.count * count]);
            for (row, monomial) in rows.entries.chunks(rows.width.max(1)).zip(flat.chunks_mut(count.max(1))) {
                row.iter().zip(&columns).for_each(|(&exponent, &column)| monomial[column] = exponent);
            }
            return Ok(Generators::Monomials(MonomialList::from_flat(count, rows.count, flat)?));
        }
    };
    let length: usize = parts.iter().map(term_count).fold(0, usize::saturating_add);
    check_list_size(length, length.saturating_mul(count))?;
    let (mut flat, mut next) = (vec![0; length * count], 0);
    for part in parts {
        let rows = &mut flat[next * count..][..term_count(part) * count];
        match part {
            Part::Polynomial(polynomial) => {
                let mut terms = polynomial.terms.iter().enumerate();
                terms.try_for_each(|(index, term)| resolver.multiply(&mut rows[index * count..][..count], &term.0))?;
            }
            Part::Monomials(batch) => resolver.fill(rows, batch)?,
            Part::Ideal(_) => {}
        }
        next += term_count(part);
    }
    let monomials = MonomialList::from_flat(count, length, flat)?;

    let is_plain = |polynomial: &Polynomial| {
        matches!(&polynomial.terms[..], [] | [_])
            && polynomial.terms.iter().all(|term| term.1.is_one() || field.inverts(&term.1))
    };
    let Some(awkward) = polynomials(parts).find(|polynomial| !is_plain(polynomial)) else {
        return Ok(Generators::Monomials(monomials));
    };
    let Some(characteristic) = field.characteristic() else {
        let problem =
            if awkward.terms.len() > 1 { "this is not a monomial" } else { "this coefficient may be no unit" };
        let message = format!("{problem}, and the coefficients are not known to be a field");
        return Err(ReadError::invalid(message).remedy(Remedy::ChooseCharacteristic).at(awkward.at));
    };
    let (mut rows, mut all) = (monomials.iter().map(Monomial::from), Vec::<Vec<(BigInt, Monomial)>>::new());
    for part in parts {
        check_cancelled(resolver.budget)?;
        match part {
            Part::Polynomial(polynomial) => {
                all.push(polynomial.terms.iter().map(|term| term.1.clone()).zip(rows.by_ref()).collect());
            }
            _ => all.extend(rows.by_ref().take(term_count(part)).map(|u| vec![(BigInt::one(), u)])),
        }
    }
    let wanted_still = all.into_iter().take_while(|_| check_cancelled(resolver.budget).is_ok());
    let ideal = PolynomialIdeal::new(count, characteristic, wanted_still)?;
    check_cancelled(resolver.budget)?;
    match wanted {
        _ if ideal.generators().all(|terms| terms.len() == 1) => {
            Ok(Generators::Monomials(MonomialList::from_rows(count, ideal.generators().map(|terms| &terms[0].1))?))
        }
        Wanted::Any => Ok(Generators::Polynomials(ideal)),
        Wanted::Monomials => {
            Err(not_a_monomial(polynomials(parts).find(|sum| sum.terms.len() > 1).unwrap_or(awkward).at))
        }
    }
}

fn polynomials(parts: &[Part]) -> impl Iterator<Item = &Polynomial> {
    parts.iter().filter_map(|part| if let Part::Polynomial(polynomial) = part { Some(&**polynomial) } else { None })
}

fn term_count(part: &Part) -> usize {
    match part {
        Part::Polynomial(polynomial) => polynomial.terms.len(),
        Part::Monomials(batch) => batch.list.blocks.iter().map(|block| block.ends.len()).sum(),
        Part::Ideal(_) => 0,
    }
}
