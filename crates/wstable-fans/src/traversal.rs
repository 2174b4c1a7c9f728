//! The walk through the chamber, from cone to cone across their facets.

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
use wstable_core::internal::{exceeded, side_by_side, spend};
use wstable_core::{Budget, Error, Limit, Monomial, MonomialList};
use wstable_polyhedral::internal::OpenCone;
use wstable_polyhedral::{BigInt, Cone, Inequality};

use crate::algebra::Algebra;
use crate::analysis::FanCone;
use crate::fglm::{Basis, Order};
use crate::generic::{TASK, basis_steps};
use crate::tiling::inner_facets;

/// At most so many facets are crossed at once. The number is fixed, so that the cost is the same on any machine.
const BATCH: usize = 64;

/// The cones of `algebra`, or `None` if `confirmation` differs from it on one, so that a draw was degenerate.
pub(crate) fn traverse(
    algebra: &Algebra,
    confirmation: &Algebra,
    budget: &Budget,
    progress: &impl Fn(usize),
) -> Result<Option<Vec<FanCone>>, Error> {
    let (count, dimension) = (algebra.variable_count(), algebra.one.len() as u64);
    // In many variables, the linear algebra costs less than trying each leading monomial as a divisor.
    let steps = basis_steps(dimension).saturating_add(dimension.saturating_mul((count as u64).pow(3) / 4));
    let mut queue = VecDeque::from([Order { first: vec![1; count], second: vec![0; count] }]);
    // How many cones have been found at each inner facet, which is known by the sum of its rays.
    let mut sides: HashMap<Vec<i64>, u8> = HashMap::new();
    let mut seen: HashSet<Vec<Monomial>> = HashSet::new();
    let mut cones = Vec::new();
    while !queue.is_empty() {
        let open = std::iter::from_fn(|| queue.pop_front()).filter(|order| sides.get(&order.first) != Some(&2));
        let batch: Vec<Order> = open.take(BATCH).collect();
        spend(budget, (batch.len() as u64).saturating_mul(steps), 1, TASK)?;
        let find = |order: Order, lane: &Budget| Ok(Basis::new(algebra, &order, lane)?.map(|basis| (basis, order)));
        let bases: Option<Vec<_>> = side_by_side(batch, budget, TASK, find)?.into_iter().collect();
        let Some(mut bases) = bases else { return Ok(None) };
        bases.retain(|(basis, _)| seen.insert(basis.leading().cloned().collect()));
        spend(budget, (bases.len() as u64).saturating_mul(steps), 1, TASK)?;

        let analyse = |(basis, order): (Basis, Order), lane: &Budget| {
            (Basis::new(confirmation, &order, lane)?.as_ref() == Some(&basis))
                .then(|| cone_of(&basis, count, lane))
                .transpose()
        };
        for cone in side_by_side(bases, budget, TASK, analyse)? {
            let Some(cone) = cone else { return Ok(None) };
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

fn cone_of(basis: &Basis, variable_count: usize, budget: &Budget) -> Result<FanCone, Error> {
    paid_afterwards(budget, |own| {
        let open = OpenCone::new(variable_count, basis.pairs(), own)?.expect("its term order lies in the chamber");
        FanCone::new(MonomialList::from_rows(variable_count, basis.leading())?, &open, own)
    })
}

/// The searches for small weights stop when their budget does, so a cone has its own, and is paid for afterwards.
pub(crate) fn paid_afterwards<T>(budget: &Budget, work: impl FnOnce(&Budget) -> Result<T, Error>) -> Result<T, Error> {
    let own = budget.derive(budget.limit());
    let result = work(&own);
    spend(budget, own.spent(), 1, TASK).and(result)
}

/// For each inner facet, the term order just beyond its middle.
fn crossings(cone: &Cone) -> Result<Vec<Order>, Error> {
    let beyond = |(facet, middle): (&Inequality, Vec<BigInt>)| {
        let too_large = |_| exceeded(Limit::Weight, i64::MAX.unsigned_abs(), "a point on a facet");
        let first = middle.iter().map(i64::try_from).collect::<Result<_, _>>().map_err(too_large)?;
        Ok(Order { first, second: facet.normal().iter().map(|entry| -entry).collect() })
    };
    inner_facets(cone).map(beyond).collect()
}
