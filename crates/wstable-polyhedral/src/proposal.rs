//! The first-line solver: `good_lp` proposes a point, and integer arithmetic accepts or rejects it.
//!
//! It works in floating point, and on thin cones it can deny a solution that exists or never finish. So it sees only
//! small problems, made of the rows that earlier proposals broke, and its "infeasible" is never believed. It has no
//! time limit, because a clock must not decide which path is taken and charged.

use std::panic::catch_unwind;

use wstable_core::{Budget, Error};

#[cfg(not(target_family = "wasm"))]
use crate::floating::solve;
use crate::point::Point;
use crate::simplex::{Farkas, Vertex};
use crate::system::{Reading, System};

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
    if let Some(point) = propose(system, &mut working, budget)? {
        return Ok(Interior::Point(point));
    }
    let mut vertex = Vertex::corner(system, Reading::Interior);
    Ok(match vertex.settle(system, Reading::Interior, &mut working, budget)? {
        Some(proof) => Interior::Empty(proof),
        None => Interior::Point(vertex.point().primitive()),
    })
}

/// An interior point that the solver found and that was checked against every row. `None` decides nothing.
fn propose(system: &System, working: &mut Vec<usize>, budget: &Budget) -> Result<Option<Point>, Error> {
    for _ in 0..MAX_ROUNDS {
        let rows = &working[..];
        // The solver asserts things about its own rounding, and a failure there is only a lost proposal.
        let Ok(Some(point)) = catch_unwind(|| solve(system, rows)) else { break };
        match system.most_violated(0..system.len(), &point, |_| 1, budget)? {
            None => return Ok(Some(point)),
            Some(row) if working.contains(&row) => break,
            Some(row) => working.push(row),
        }
    }
    Ok(None)
}

/// `microlp` reads a clock for its statistics, and its panics could not be caught here. The exact method does it all.
#[cfg(target_family = "wasm")]
fn solve(_: &System, _: &[usize]) -> Option<Point> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floating::MOST_PROPOSED_UNKNOWNS;
    use crate::integer::least_integer_point;
    use crate::system::Base;

    fn wedge(base: Base, n: i64) -> System {
        let mut system = System::new(base, 2, &Budget::default()).unwrap();
        system.push([n + 2, -(n + 3)], true);
        system.push([-(n + 1), n + 2], true);
        system
    }

    fn proposal(system: &System) -> Option<Point> {
        propose(system, &mut vec![0, 1], &Budget::default()).unwrap()
    }

    #[test]
    fn a_wide_cone_is_settled_by_the_proposal() {
        let point = proposal(&wedge(Base::Chamber, 3)).unwrap();
        assert!(wedge(Base::Chamber, 3).holds_at(&point, Reading::Interior));
    }

    #[test]
    fn the_solver_ends_on_thin_and_degenerate_systems_and_agrees_with_the_exact_method() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new(u64::MAX));
        for case in 0..200 {
            let (count, size) = (random.usize(2..=MOST_PROPOSED_UNKNOWNS), [1, 3, 30, 1000][case % 4]);
            let inside: Vec<i64> =
                (0..count).map(|k| 20 * i64::try_from(count - k).unwrap() + random.i64(0..20)).collect();
            let mut system = System::new(Base::Chamber, count, &budget).unwrap();
            for _ in 0..random.usize(1..60) {
                let row = || (0..count).map(|_| random.i64(-size..=size)).collect::<Vec<_>>();
                let value = |row: &Vec<i64>| row.iter().zip(&inside).map(|(a, b)| a * b).sum::<i64>();
                let row = std::iter::repeat_with(row).take(50).min_by_key(|row| value(row).abs()).unwrap();
                let sign = if value(&row) < 0 { -1 } else { 1 };
                system.push(row.iter().map(|entry| sign * entry), true);
            }
            let proof =
                Vertex::corner(&system, Reading::Interior).settle(&system, Reading::Interior, &mut vec![], &budget);
            assert_eq!(
                matches!(find_interior(&system, &budget).unwrap(), Interior::Empty(_)),
                proof.unwrap().is_some()
            );
        }
    }

    #[test]
    fn a_thin_cone_reaches_the_exact_fallback_and_comes_out_right() {
        for (base, n) in [(Base::Orthant, 1_000_000), (Base::Chamber, 1_000_000_000)] {
            let (system, budget) = (wedge(base, n), Budget::default());
            assert!(proposal(&system).is_none());
            let Interior::Point(point) = find_interior(&system, &budget).unwrap() else { panic!("it has an interior") };
            assert!(system.holds_at(&point, Reading::Interior));
            // The walls have neighbouring slopes, so the least point between them is their mediant.
            let least = least_integer_point(&system, Reading::Interior, point, &budget).unwrap();
            assert_eq!((least.point.numerators(), least.proved), (&[(2 * n + 5).into(), (2 * n + 3).into()][..], true));
        }
    }
}
