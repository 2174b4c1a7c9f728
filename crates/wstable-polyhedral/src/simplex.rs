//! The exact method: the dual simplex method, in integers.
//!
//! It finds the solution that is least in the order of `(w_1 + ... + w_n, w_1, ..., w_n)`. That order is total, so
//! every pivot makes strict progress and none can cycle. A vertex stays a valid start when rows are added.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use wstable_combinatorics::internal::words;
use wstable_core::internal::{check_cancelled, cost, spend};
use wstable_core::{Budget, Error};

use crate::point::{Point, dot};
use crate::system::{Reading, System, TASK};

/// Rows with positive multipliers, under which their normals sum to 0 and their bounds to more.
pub(crate) type Farkas = Vec<(usize, BigInt)>;

/// The least point of the simplicial cone that `n` of the rows cut out.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    point: Point,
    /// Edge `k` has product `scale` with row `basis[k]`, and 0 with the others. Each points upward in the order.
    edges: Vec<Vec<BigInt>>,
    basis: Vec<usize>,
}

/// The order of the objective, on `a / a_scale` and `b / b_scale`.
pub(crate) fn compare_objective(a: &[BigInt], a_scale: &BigInt, b: &[BigInt], b_scale: &BigInt) -> Ordering {
    let compare = |x: &BigInt, y: &BigInt| (x * b_scale).cmp(&(y * a_scale));
    let by_sum = compare(&a.iter().sum(), &b.iter().sum());
    by_sum.then_with(|| a.iter().zip(b).map(|(x, y)| compare(x, y)).find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
}

impl Vertex {
    /// The corner of the base of `system`.
    pub(crate) fn corner(system: &System, reading: Reading) -> Self {
        let (edges, count) = (system.base_edges(), system.dimension());
        let coordinate = |j: usize| (0..count).map(|k| &edges[k][j] * system.bound(k, reading)).sum();
        Self { point: Point::integer((0..count).map(coordinate).collect()), edges, basis: (0..count).collect() }
    }

    pub(crate) fn point(&self) -> &Point {
        &self.point
    }

    pub(crate) fn edges(&self) -> &[Vec<BigInt>] {
        &self.edges
    }

    /// Moves to the least solution of `system`, or proves that there is none.
    ///
    /// The rows in `working` are tried first, and it gains each other row that had to be used.
    pub(crate) fn settle(
        &mut self,
        system: &System,
        reading: Reading,
        working: &mut Vec<usize>,
        budget: &Budget,
    ) -> Result<Option<Farkas>, Error> {
        let bound = |row: usize| system.bound(row, reading);
        loop {
            let mut violated = system.most_violated(working.iter().copied(), &self.point, bound, budget)?;
            if violated.is_none() {
                violated = system.most_violated(0..system.len(), &self.point, bound, budget)?;
                working.extend(violated);
            }
            let Some(row) = violated else { return Ok(None) };
            if let Some(proof) = self.pivot(row, system.normal(row), bound(row), budget)? {
                return Ok(Some(proof));
            }
        }
    }

    /// Brings the violated row `normal . w >= bound` into the basis, or proves that it contradicts the basis.
    pub(crate) fn pivot(
        &mut self,
        row: usize,
        normal: &[i64],
        bound: i64,
        budget: &Budget,
    ) -> Result<Option<Farkas>, Error> {
        let scale = self.point.scale().clone();
        let (entries, size) = (normal.len() * (normal.len() + 4), words(2 * scale.bits()) as u128);
        spend(budget, entries as u128 * size * size, cost::BIG_DIVISION, TASK)?;
        let rates: Vec<BigInt> = self.edges.iter().map(|edge| dot(normal, edge)).collect();
        let rising = (0..rates.len()).filter(|&k| rates[k].is_positive());
        let Some(leaving) =
            rising.min_by(|&a, &b| compare_objective(&self.edges[a], &rates[a], &self.edges[b], &rates[b]))
        else {
            let divisor = rates.iter().fold(scale.clone(), |divisor, rate| divisor.gcd(rate));
            let used = self.basis.iter().zip(&rates).filter(|(_, rate)| !rate.is_zero());
            let multipliers = used.map(|(&row, rate)| (row, -rate / &divisor));
            return Ok(Some(multipliers.chain([(row, scale / &divisor)]).collect()));
        };
        // The entries are minors of the rows, so these divisions are exact.
        let (along, rate) = (self.edges[leaving].clone(), &rates[leaving]);
        let eliminate = |vector: &[BigInt], excess: &BigInt| -> Vec<BigInt> {
            vector.iter().zip(&along).map(|(x, e)| (x * rate - excess * e) / &scale).collect()
        };
        for k in (0..rates.len()).filter(|&k| k != leaving) {
            check_cancelled(budget)?;
            self.edges[k] = eliminate(&self.edges[k], &rates[k]);
        }
        self.point = Point::new(eliminate(self.point.numerators(), &self.point.slack(normal, bound)), rate.clone());
        self.basis[leaving] = row;
        Ok(None)
    }
}
