//! Points proposed by `good_lp`, in floating point.

use std::f64::consts::PI;

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, microlp, variable};
use num_bigint::BigInt;
use num_traits::FromPrimitive;

use crate::point::Point;
use crate::system::System;

/// The solver is given no larger entry and no more unknowns, which keeps its rounding far from its tolerances.
const MOST_PROPOSED_ENTRY: i64 = 1000;
pub(crate) const MOST_PROPOSED_UNKNOWNS: usize = 16;

/// A real solution of `rows`, scaled up until rounding it keeps each of them positive.
pub(crate) fn solve(system: &System, rows: &[usize]) -> Option<Point> {
    let is_small = |&row: &usize| system.normal(row).iter().all(|entry| entry.abs() <= MOST_PROPOSED_ENTRY);
    if system.dimension() > MOST_PROPOSED_UNKNOWNS || !rows.iter().all(is_small) {
        return None;
    }
    let mut problem = ProblemVariables::new();
    let unknowns = problem.add_vector(variable().min(0), system.dimension());
    // Costs with no small integer relation leave the dual simplex method no ties to cycle among.
    let cost: Expression = (0..).zip(&unknowns).map(|(k, &unknown)| (1.0 + 1.0 / (f64::from(k) + PI)) * unknown).sum();
    let mut model = problem.minimise(cost).using(microlp);
    let mut longest: f64 = 1.0;
    for &row in rows {
        let terms = system.normal(row).iter().zip(&unknowns).filter(|&(&entry, _)| entry != 0);
        longest = longest.max(terms.clone().map(|(entry, _)| entry.abs() as f64).sum());
        let product: Expression = terms.map(|(&entry, &unknown)| entry as f64 * unknown).sum();
        model.add_constraint(product.geq(1));
    }
    let solution = model.solve().ok()?;
    let rounded = unknowns.iter().map(|&unknown| BigInt::from_f64((longest * solution.value(unknown)).round()));
    rounded.collect::<Option<_>>().map(Point::integer)
}
