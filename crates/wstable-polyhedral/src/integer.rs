//! The least integer solution of a system, by exact branch and bound.
//!
//! Branches are taken in the order of their least rational solutions, so the first that is integral is the answer.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use wstable_core::internal::{exceeded, hold, unless_failed};
use wstable_core::{Budget, Error, Limit};

use crate::lattice::thin_directions;
use crate::point::{MAX_ENTRY, Point};
use crate::simplex::{Vertex, compare_objective};
use crate::system::{Reading, System, TASK};

const EDGE_ENTRY_BYTES: usize = 64;
const CUT_ENTRY_BYTES: usize = 16;

/// An integer solution, and whether it is proved to have the least sum, and the least in lex order among those.
pub(crate) struct Least {
    pub(crate) point: Point,
    pub(crate) proved: bool,
}

/// Improves on the integer solution `known` for as long as the budget lasts. Only a cancellation is an error.
pub(crate) fn least_integer_point(
    system: &System,
    reading: Reading,
    known: Point,
    budget: &Budget,
) -> Result<Least, Error> {
    let mut search = Search { system, reading, budget, working: (0..system.dimension()).collect(), best: known };
    let proved = unless_failed(search.run())?.is_some();
    Ok(Least { point: search.best, proved })
}

fn compare(a: &Point, b: &Point) -> Ordering {
    compare_objective(a.numerators(), a.scale(), b.numerators(), b.scale())
}

/// The solutions that also satisfy `normal . w >= bound` for each cut.
#[derive(Clone)]
struct Branch {
    vertex: Vertex,
    cuts: Vec<(Vec<i64>, i64)>,
}

impl Ord for Branch {
    /// Reversed, so that a heap yields the least first.
    fn cmp(&self, other: &Self) -> Ordering {
        compare(other.vertex.point(), self.vertex.point())
    }
}

impl PartialOrd for Branch {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Branch {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Branch {}

struct Search<'a> {
    system: &'a System,
    reading: Reading,
    budget: &'a Budget,
    working: Vec<usize>,
    best: Point,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Error> {
        let root = Branch { vertex: Vertex::corner(self.system, self.reading), cuts: Vec::new() };
        let mut open: BinaryHeap<Branch> = self.settle(root)?.into_iter().collect();
        while let Some(branch) = open.pop().filter(|branch| compare(branch.vertex.point(), &self.best).is_lt()) {
            let count = self.system.dimension();
            hold(
                self.budget,
                open.len(),
                count * (EDGE_ENTRY_BYTES * count + CUT_ENTRY_BYTES * branch.cuts.len()),
                TASK,
            )?;
            let (direction, floor) = self.split(&branch.vertex)?;
            let opposite = direction.iter().map(|entry| -entry).collect();
            for cut in [(direction, floor + 1), (opposite, -floor)] {
                let mut child = branch.clone();
                child.cuts.push(cut);
                open.extend(self.settle(child)?);
            }
        }
        Ok(())
    }

    /// Solves a branch over the rationals, and returns it if it needs splitting.
    fn settle(&mut self, mut branch: Branch) -> Result<Option<Branch>, Error> {
        let mut settled = false;
        loop {
            let vertex = &mut branch.vertex;
            let broken = branch.cuts.iter().rfind(|(normal, bound)| vertex.point().compare(normal, *bound).is_lt());
            let contradiction = match broken {
                None if settled => break,
                None => vertex.settle(self.system, self.reading, &mut self.working, self.budget)?,
                Some((normal, bound)) => vertex.pivot(usize::MAX, normal, *bound, self.budget)?,
            };
            settled = broken.is_none();
            if contradiction.is_some() || compare(vertex.point(), &self.best).is_ge() {
                return Ok(None);
            }
        }
        let point = branch.vertex.point();
        if point.numerators().iter().all(|entry| entry.is_multiple_of(point.scale())) {
            self.best = Point::integer(point.numerators().iter().map(|entry| entry / point.scale()).collect());
            return Ok(None);
        }
        Ok(Some(branch))
    }

    /// The thinnest direction in which the vertex is fractional, and the floor of its value there.
    fn split(&self, vertex: &Vertex) -> Result<(Vec<i64>, i64), Error> {
        let narrow = |value: &BigInt, most: i64| value.to_i64().filter(|value| (-most..most).contains(value));
        let fractional = thin_directions(vertex.edges(), self.budget)?.into_iter().find_map(|direction| {
            let direction: Vec<i64> = direction.iter().map(|entry| narrow(entry, MAX_ENTRY)).collect::<Option<_>>()?;
            let (floor, rest) = vertex.point().slack(&direction, 0).div_mod_floor(vertex.point().scale());
            (rest != BigInt::ZERO).then_some((direction, narrow(&floor, i64::MAX)?))
        });
        fractional.ok_or_else(|| exceeded(Limit::Size, MAX_ENTRY.unsigned_abs(), "a branching direction"))
    }
}
