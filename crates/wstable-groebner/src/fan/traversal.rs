//! The walk through the chamber, from cone to cone across their facets.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use rayon::prelude::*;
use wstable_core::internal::exceeded;
use wstable_core::{Budget, Error, Limit, Monomial, MonomialList};
use wstable_polyhedral::internal::OpenCone;
use wstable_polyhedral::{BigInt, Cone};

use super::algebra::Algebra;
use super::analysis::FanCone;
use super::fglm::{Basis, Order};

/// Facets crossed at once, for each thread. Fewer would leave threads idle; more would find more cones twice.
const BATCH_PER_THREAD: usize = 16;

/// The cones of `algebra`, or `None` if `confirmation` differs from it on one, so that a draw was degenerate.
pub(crate) fn traverse(
    algebra: &Algebra,
    confirmation: &Algebra,
    progress: &impl Fn(usize),
) -> Result<Option<Vec<FanCone>>, Error> {
    let count = algebra.variable_count();
    let mut queue = VecDeque::from([Order { first: vec![1; count], second: vec![0; count] }]);
    // How many cones have been found at each inner facet, which is known by the sum of its rays.
    let mut sides: HashMap<Vec<i64>, u8> = HashMap::new();
    let mut seen: HashSet<Vec<Monomial>> = HashSet::new();
    let mut cones = Vec::new();
    while !queue.is_empty() {
        let open = std::iter::from_fn(|| queue.pop_front()).filter(|order| sides.get(&order.first) != Some(&2));
        let batch: Vec<Order> = open.take(BATCH_PER_THREAD * rayon::current_num_threads()).collect();
        let bases = batch.into_par_iter().map(|order| Some((Basis::new(algebra, &order)?, order)));
        let Some(mut bases) = bases.collect::<Option<Vec<_>>>() else { return Ok(None) };
        bases.retain(|(basis, _)| seen.insert(basis.leading().cloned().collect()));

        let analyse = |(basis, order): (Basis, Order)| {
            (Basis::new(confirmation, &order).as_ref() == Some(&basis)).then(|| cone_of(&basis, count))
        };
        for cone in bases.into_par_iter().map(analyse).collect::<Vec<_>>() {
            let Some(cone) = cone.transpose()? else { return Ok(None) };
            for order in crossings(cone.cone())? {
                *sides.entry(order.first.clone()).or_default() += 1;
                queue.push_back(order);
            }
            cones.push(cone);
        }
        progress(cones.len());
    }
    Ok(Some(cones))
}

fn cone_of(basis: &Basis, variable_count: usize) -> Result<FanCone, Error> {
    let budget = Budget::default();
    let open = OpenCone::new(variable_count, basis.pairs(), &budget)?.expect("its term order lies in the chamber");
    FanCone::new(MonomialList::from_rows(variable_count, basis.leading())?, &open, &budget)
}

/// For each inner facet, the term order just beyond its middle.
fn crossings(cone: &Cone) -> Result<Vec<Order>, Error> {
    let inner = cone.facets().iter().filter(|facet| facet.is_strict());
    inner
        .map(|facet| {
            let normal = facet.normal();
            let is_on =
                |ray: &&Vec<BigInt>| ray.iter().zip(normal).map(|(x, &a)| x * a).sum::<BigInt>() == BigInt::ZERO;
            let rays: Vec<&Vec<BigInt>> = cone.rays().iter().filter(is_on).collect();
            let middle = (0..normal.len()).map(|k| i64::try_from(rays.iter().map(|ray| &ray[k]).sum::<BigInt>()));
            let too_large = |_| exceeded(Limit::Weight, i64::MAX.unsigned_abs(), "a point on a facet");
            let first = middle.collect::<Result<_, _>>().map_err(too_large)?;
            Ok(Order { first, second: normal.iter().map(|entry| -entry).collect() })
        })
        .collect()
}
