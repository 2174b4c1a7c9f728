//! The first-line solver: `good_lp` proposes a point, and integer arithmetic accepts or rejects it.
//!
//! It works in floating point, and on thin cones it can deny a solution that exists or never finish. So it sees only
//! the rows that earlier proposals broke, it has a time limit, and its "infeasible" is never believed.

use std::panic::catch_unwind;

use good_lp::solvers::WithTimeLimit;
use good_lp::{Expression, ProblemVariables, Solution, SolverModel, microlp, variable};
use num_bigint::BigInt;
use num_traits::FromPrimitive;
use wstable_core::{Budget, Error};

use crate::point::Point;
use crate::simplex::{Farkas, Vertex};
use crate::system::{Reading, System};

/// The time for one call. The exact method needs about as long for the problems that take the solver longer.
const SECONDS: f64 = 0.02;

/// Each round adds one row and starts afresh, so past this many the exact method, which resumes, is quicker.
const MAX_ROUNDS: usize = 40;

/// An integer point in the interior of a system, or the proof that it has none.
#[derive(Debug)]
pub(crate) enum Interior {
    Point(Point),
    Empty(Farkas),
}

/// Decides whether some point makes every row positive.
pub(crate) fn find_interior(system: &System, budget: &Budget) -> Result<Interior, Error> {
    let mut working: Vec<usize> = (0..system.dimension()).collect();
    if let Some(point) = propose(system, Reading::Interior, Domain::Real, &mut working, budget)? {
        return Ok(Interior::Point(point));
    }
    let mut vertex = Vertex::corner(system, Reading::Interior);
    Ok(match vertex.settle(system, Reading::Interior, &mut working, budget)? {
        Some(proof) => Interior::Empty(proof),
        None => Interior::Point(vertex.point().primitive()),
    })
}

/// Where the solver looks. A real point is scaled up until rounding it keeps every row positive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Domain {
    Real,
    Integer,
}

/// An integer solution that the solver found and that was checked against every row. `None` decides nothing.
pub(crate) fn propose(
    system: &System,
    reading: Reading,
    domain: Domain,
    working: &mut Vec<usize>,
    budget: &Budget,
) -> Result<Option<Point>, Error> {
    for _ in 0..MAX_ROUNDS {
        let rows = &working[..];
        // The solver asserts things about its own rounding, and a failure there is only a lost proposal.
        let Ok(Some(point)) = catch_unwind(|| solve(system, reading, domain, rows)) else { break };
        match system.most_violated(0..system.len(), &point, |row| system.bound(row, reading), budget)? {
            None => return Ok(Some(point)),
            Some(row) if working.contains(&row) => break,
            Some(row) => working.push(row),
        }
    }
    Ok(None)
}

fn solve(system: &System, reading: Reading, domain: Domain, rows: &[usize]) -> Option<Point> {
    let mut problem = ProblemVariables::new();
    let kind = if domain == Domain::Integer { variable().integer().min(0) } else { variable().min(0) };
    let unknowns = problem.add_vector(kind, system.dimension());
    let mut model = problem.minimise(unknowns.iter().sum::<Expression>()).using(microlp).with_time_limit(SECONDS);
    let mut longest: f64 = 1.0;
    for &row in rows {
        let terms = system.normal(row).iter().zip(&unknowns).filter(|&(&entry, _)| entry != 0);
        longest = longest.max(terms.clone().map(|(entry, _)| entry.abs() as f64).sum());
        let product: Expression = terms.map(|(&entry, &unknown)| entry as f64 * unknown).sum();
        model.add_constraint(product.geq(system.bound(row, reading) as f64));
    }
    let solution = model.solve().ok()?;
    let scale = if domain == Domain::Integer { 1.0 } else { longest };
    let rounded = unknowns.iter().map(|&unknown| BigInt::from_f64((scale * solution.value(unknown)).round()));
    rounded.collect::<Option<_>>().map(Point::integer)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integer::least_integer_point;
    use crate::system::Base;

    fn wedge(base: Base, n: i64) -> System {
        let mut system = System::new(base, 2, &Budget::default()).unwrap();
        system.push([n + 2, -(n + 3)], true);
        system.push([-(n + 1), n + 2], true);
        system
    }

    fn proposal(system: &System) -> Option<Point> {
        propose(system, Reading::Interior, Domain::Real, &mut vec![0, 1], &Budget::default()).unwrap()
    }

    #[test]
    fn a_wide_cone_is_settled_by_the_proposal() {
        // The solver has a time limit, which a stalled machine can make it miss.
        let point = (0..20).find_map(|_| proposal(&wedge(Base::Chamber, 3))).unwrap();
        assert!(wedge(Base::Chamber, 3).holds_at(&point, Reading::Interior));
    }

    #[test]
    fn a_thin_cone_reaches_the_exact_fallback_and_comes_out_right() {
        for (base, n) in [(Base::Orthant, 1_000_000), (Base::Chamber, 1_000_000_000)] {
            let (system, budget) = (wedge(base, n), Budget::default());
            assert!(proposal(&system).is_none());
            let Interior::Point(point) = find_interior(&system, &budget).unwrap() else { panic!("it has an interior") };
            assert!(system.holds_at(&point, Reading::Interior));
            // The walls have neighbouring slopes, so the least point between them is their mediant.
            let least = least_integer_point(&system, Reading::Interior, point, &budget);
            assert_eq!((least.point.numerators(), least.proved), (&[(2 * n + 5).into(), (2 * n + 3).into()][..], true));
        }
    }
}
