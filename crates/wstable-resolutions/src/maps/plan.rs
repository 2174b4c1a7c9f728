//! From an ideal to its resolution. Generators that share no variable are resolved apart, and a regular sequence keeps
//! its own generators, in the Koszul complex.

use wstable_bases::internal::{Claim, KeptBasis, Means, Study, has_coprime_leads, is_dense_and_regular};
use wstable_core::{Budget, Error, Exponents, Grading, Monomial, MonomialList};
use wstable_homology::HilbertSeries;
use wstable_ring::FreeResolution;
use wstable_ring::internal::{Argument, Complex, Polynomials, Support, Term};

use super::lifting::resolve_basis;
use super::tensor::{principal, product, ring};
use crate::groups::{check_homogeneous, groups};

/// The first `length` maps of the minimal resolution of the quotient. It is always proved.
pub fn resolution(
    ideal: &Polynomials,
    grading: &Grading,
    length: usize,
    (means, kept): (&Means, &KeptBasis),
    budget: &Budget,
) -> Result<(FreeResolution, Support), Error> {
    check_homogeneous(ideal, grading)?;
    let is_zero = ideal.generators().any(|terms| terms[0].1.total_degree() == 0);
    if is_zero || length == 0 || ideal.generators().len() == 0 {
        return Ok((Complex { is_zero, ..ring(ideal.variable_count())? }.into(), Support::EXACT));
    }
    let (groups, mut factors, mut support) = (groups(ideal)?, Vec::new(), Support::EXACT);
    for group in &groups {
        let (order, fresh) = (group.cheapest_order(grading), KeptBasis::default());
        let kept = if groups.len() == 1 { kept } else { &fresh };
        let study = Study { ideal: group, order: &order, means: &means.insisting(), kept };
        if let Some(argument) = regular_sequence(&study, grading, budget)? {
            factors.extend(group.generators().map(|terms| principal(terms, grading)).collect::<Result<Vec<_>, _>>()?);
            support = support.and(argument);
        } else {
            let (complex, basis) = by_basis(&study, grading, length, budget)?;
            factors.push(complex);
            support = support.and(basis).and(Argument::LiftedMaps);
        }
    }
    let support = if ideal.characteristic().prime().is_some() { Support::EXACT } else { support };
    Ok((product(factors, length, ideal.characteristic(), budget)?.into(), support))
}

/// Why the generators are a regular sequence, if they are.
fn regular_sequence(study: &Study<'_>, grading: &Grading, budget: &Budget) -> Result<Option<Argument>, Error> {
    let (ideal, count) = (study.ideal, study.ideal.generators().len());
    if has_coprime_leads(ideal, study.order) {
        return Ok(Some(Argument::CoprimeLeads));
    } else if count > ideal.used_variables().len() || ideal.generators().all(|terms| terms.len() == 1) {
        return Ok(None);
    }
    let has_codimension = || {
        let series = HilbertSeries::of_monomial_ideal(&study.initial_ideal(Claim::Series, budget)?.0, grading, budget)?;
        Ok::<_, Error>(series.dimension() == Some(ideal.variable_count() - count))
    };
    Ok((is_dense_and_regular(ideal, study.means, budget)? || has_codimension()?).then_some(Argument::RegularSequence))
}

/// The resolution from the reduced Gröbner basis, which is found in the used variables.
fn by_basis(study: &Study<'_>, grading: &Grading, length: usize, budget: &Budget) -> Result<(Complex, Support), Error> {
    let ((members, support), used) = (study.reduced_basis(budget)?, study.ideal.used_variables());
    let short = |(value, u): Term| (value, used.iter().map(|&k| u[k]).collect());
    let members = Vec::from_iter(members.into_iter().map(|terms| terms.into_iter().map(short).collect()));
    let degrees = Grading::new(Vec::from_iter(used.iter().map(|&k| grading.as_slice()[k])))?;
    let field = (study.ideal.characteristic(), &study.means.first_primes[..]);
    let complex = resolve_basis(&members, &degrees, field, length, budget)?;
    let long = |u: &[u32]| {
        let mut placed = Monomial::one(grading.variable_count());
        used.iter().zip(u).for_each(|(&k, &exponent)| placed[k] = exponent);
        placed
    };
    let monomials = MonomialList::from_rows(grading.variable_count(), complex.monomials.iter().map(long))?;
    Ok((Complex { monomials, ..complex }, support))
}
