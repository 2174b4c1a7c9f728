//! The proof of a lifted basis `G` of a homogeneous ideal `I`.
//!
//! `G` has the leading monomials of some members of `I` modulo a prime. So the Hilbert function of `S/I` is at most that of
//! those monomials, and either of two checks does the rest:
//!
//! - If `G` is a Gröbner basis and reduces the generators of `I` to 0, the function is at least that, so `G` generates `I`
//!   (Arnold).
//! - If no generators of these degrees have a smaller function, it is enough that `G` lies in `I`. Suppose that its members
//!   of lower degree do, and that `k` have the degree `d`. Take `k` rows of degree `d` whose remainders by the lower members
//!   are independent, as they are if they are modulo the prime. If `G` reduces those rows to 0, they span the `k` members.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use polycore::Lead;
use polycore::modp_echelon::Echelon;
use wstable_core::internal::{cost, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, MonomialList};
use wstable_homology::HilbertSeries;
use wstable_linear::internal::{Field, remainders};
use wstable_ring::internal::Term;

use crate::basis::{Multiple, Pairs, Reducers, Shape};
use crate::bounds::is_least;
use crate::integers::{Reduction, TASK};
use crate::lifting::{Lifted, System};

/// Whether `guess` is proved to be the reduced basis of the ideal of `system`, up to the last degree that is wanted.
pub(crate) fn holds(guess: &Lifted, system: &System, budget: &Budget) -> Result<bool, Error> {
    let (ring, members) = (&guess.image.ring, &guess.image.members);
    let (generators, orders) = ring.sorted(&system.generators_over(ring.field, budget)?, budget)?;
    let sorted =
        |(terms, order): (&[Term], &Vec<u32>)| Vec::from_iter(order.iter().map(|&k| terms[k as usize].0.clone()));
    let own: Vec<Vec<BigInt>> = system.ideal.generators().zip(&orders).map(sorted).collect();
    let sources = Vec::from_iter(own.iter().chain(&guess.coefficients).map(Vec::as_slice));
    let mut reducers = Reducers::new(generators, false);
    let mut pairs = Pairs::default();
    for member in members {
        pairs.insert(&member.lead, &ring.grading, budget)?;
        reducers.push(member.clone());
    }
    let degrees: Vec<Degree> =
        reducers.sources.iter().map(|f| ring.grading.degree(&f.lead)).collect::<Result<_, _>>()?;
    // The generators and the members of each degree, by their sources.
    let mut due: BTreeMap<Degree, [Vec<usize>; 2]> = BTreeMap::new();
    (0..degrees.len())
        .for_each(|source| due.entry(degrees[source]).or_default()[usize::from(source >= own.len())].push(source));

    let leads = MonomialList::from_rows(ring.variable_count(), members.iter().map(|member| &member.lead))?;
    let series = HilbertSeries::of_monomial_ideal(&ideal_within(&leads, budget)?, &ring.grading, budget)?;
    let is_least =
        is_least(&series, &degrees[..own.len()], budget)?.is_some() && guess.reduces_to(&guess.image, budget)?;
    while let Some(degree) = pairs.least_degree().into_iter().chain(due.keys().next().copied()).min() {
        if degree > system.top {
            break;
        }
        let (pairs, [generators, new]) = (pairs.take(degree), due.remove(&degree).unwrap_or_default());
        if is_least && new.is_empty() {
            continue;
        }
        let (shape, _) = Shape::new(&mut reducers, (&pairs, &generators), ring, budget)?;
        let rows =
            if is_least { spanning_rows(&shape, &reducers, &new, ring.field, budget)? } else { shape.rows.clone() };
        if (is_least && rows.len() < new.len())
            || !(Reduction { shape: &shape, sources: &sources }).leaves_nothing(&rows, budget)?
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Rows whose remainders over `field`, by the members that are not `new`, are independent at the leads of those that are.
fn spanning_rows(
    shape: &Shape,
    reducers: &Reducers,
    new: &[usize],
    field: Field,
    budget: &Budget,
) -> Result<Vec<Multiple>, Error> {
    let mut matrix = shape.matrix(|source| &reducers.sources[source].coefficients);
    let is_new = |column: usize| shape.pivots[column].is_some_and(|pivot| new.binary_search(&pivot.source).is_ok());
    matrix.pivots.iter_mut().enumerate().filter(|(column, _)| is_new(*column)).for_each(|(_, pivot)| *pivot = None);
    let (mut span, mut rows) = (Echelon::new(Lead::Low, field.characteristic()), Vec::new());
    for (&row, left) in shape.rows.iter().zip(remainders(&matrix, field, budget)?) {
        let entries = left.columns.iter().map(|&column| column as usize).zip(left.coefficients);
        let entries = Vec::from_iter(entries.filter(|entry| is_new(entry.0)));
        spend(budget, entries.len() * (1 + rows.len()), cost::TEST, TASK)?;
        span.insert(&entries);
        rows.extend((span.rank() > rows.len()).then_some(row));
        if rows.len() == new.len() {
            break;
        }
    }
    Ok(rows)
}
