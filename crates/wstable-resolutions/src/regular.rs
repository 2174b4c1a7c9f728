//! Variables that are a regular sequence on the quotient. Setting them to 0 keeps the Betti numbers in every multidegree,
//! where a random section keeps only their sums.
//!
//! Variables are regular exactly when the numerator of the series stays the same without them. Only *corners* are tried:
//! those of which no power is a term of the basis, and which therefore no other variables can make nilpotent.

use itertools::Itertools;
use wstable_bases::internal::{Basis, Claim, KeptBasis, Means, Study};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Characteristic, Error, Exponents};
use wstable_homology::HilbertSeries;
use wstable_ring::TermOrder;
use wstable_ring::internal::{Polynomials, Term};

const TASK: &str = "finding regular variables";

pub(crate) fn corners(basis: &Basis) -> Vec<usize> {
    let mut is_corner = vec![true; basis.grading().variable_count()];
    for (_, u) in basis.members.iter().flat_map(|member| member.terms()) {
        u.first_variable().filter(|&k| u.last_variable() == Some(k)).into_iter().for_each(|k| is_corner[k] = false);
    }
    is_corner.into_iter().positions(|is_corner| is_corner).collect()
}

/// The ideal over `field` in the variables at the positions `kept`, in that order, when the others are 0.
pub(crate) fn in_variables(
    ideal: &Polynomials,
    kept: &[usize],
    field: Characteristic,
    budget: &Budget,
) -> Result<Polynomials, Error> {
    spend(budget, ideal.generators().flatten().count(), 2 * cost::FIND_MONOMIAL.of(ideal.variable_count()), TASK)?;
    let term = |(value, u): &Term| {
        let short: wstable_core::Monomial = kept.iter().map(|&k| u[k]).collect();
        (short.total_degree() == u.total_degree()).then(|| (value.clone(), short))
    };
    Polynomials::new(kept.len(), field, ideal.generators().map(|terms| terms.iter().filter_map(term).collect()))
}

/// Adds to `found` a regular sequence among the `corners`, by their positions among the used variables. The ideal has the
/// `series` modulo `prime`. What was found before a failure is regular all the same.
pub(crate) fn find(
    ideal: &Polynomials,
    (series, prime): (&HilbertSeries, u64),
    corners: &[usize],
    found: &mut Vec<usize>,
    budget: &Budget,
) -> Result<(), Error> {
    let (used, field) = (ideal.used_variables(), Characteristic::new(prime)?);
    for &corner in corners {
        if Some(found.len()) == series.dimension() {
            break;
        }
        let kept = Vec::from_iter((0..used.len()).filter(|k| *k != corner && !found.contains(k)));
        let grading = wstable_core::Grading::new(Vec::from_iter(kept.iter().map(|&k| series.grading().as_slice()[k])))?;
        let cut = in_variables(ideal, &Vec::from_iter(kept.iter().map(|&k| used[k])), field, budget)?;
        let (order, means, kept) = (&TermOrder::revlex_in(grading.clone()), &Means::default(), &KeptBasis::default());
        let (initial, _) = Study { ideal: &cut, order, means, kept }.initial_ideal(Claim::Series, budget)?;
        if HilbertSeries::of_monomial_ideal(&initial, &grading, budget)?.numerator() == series.numerator() {
            found.push(corner);
        }
    }
    Ok(())
}
