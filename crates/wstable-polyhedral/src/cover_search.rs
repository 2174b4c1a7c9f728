//! The search for weights under which few of the classical Borel generators lie below all the others.
//!
//! The generators are taken in ascending lex order, since only an earlier one can lie below a later one. Each is
//! either *covered* by one that was kept, or is kept itself. "Lies above" is a conjunction of rows, and the search
//! splits on it into disjoint cones: all rows hold, or this one is the first to fail. The condition that no Stanley
//! piece lies above a kept generator is imposed in the same way, but only when the present point breaks it.

use wstable_core::internal::{check_cancelled, hold};
use wstable_core::{Budget, Error, Monomial};

use crate::conditions::{difference, rows_above};
use crate::point::Point;
use crate::simplex::Vertex;
use crate::system::{Reading, System};

const VERTEX_ENTRY_BYTES: usize = 48;

/// A point at which the ideal is w-stable, and the positions of generators that cover all the others there.
pub(crate) struct Cover {
    pub(crate) point: Point,
    pub(crate) kept: Vec<usize>,
}

pub(crate) struct CoverSearch<'a> {
    /// The classical Borel generators, in ascending lex order.
    pub(crate) generators: &'a [Monomial],
    pub(crate) pieces: &'a [Monomial],
    pub(crate) chamber: &'a System,
    pub(crate) is_late: &'a dyn Fn() -> bool,
    /// It bounds the memory only.
    pub(crate) budget: &'a Budget,
}

/// A cone that waits to be searched. It shares the first rows and kept generators with the path that led to it.
#[derive(Clone)]
struct Pending {
    vertex: Vertex,
    shared_rows: usize,
    new_rows: Vec<Vec<i64>>,
    kept: usize,
    /// How many kept generators are known to have no piece above them at the vertex.
    stable: usize,
    /// The generator in question, and how many of those kept are ruled out as its cover.
    generator: usize,
    ruled_out: usize,
}

impl CoverSearch<'_> {
    /// Looks for covers by at most `most` generators, each smaller than the last, and stops at one by `enough`.
    ///
    /// Returns the best, and whether the search ended by itself within `node_limit` cones and the deadline.
    pub(crate) fn run(&self, mut most: usize, enough: usize, node_limit: u64) -> Result<(Option<Cover>, bool), Error> {
        // The deadline bounds this search, and the work limit does not.
        let (unlimited, vertex_bytes) =
            (self.budget.derive(u64::MAX), VERTEX_ENTRY_BYTES * (self.chamber.dimension() + 1).pow(2));
        let (mut system, mut kept, mut best) = (self.chamber.clone(), Vec::new(), None);
        let vertex = Vertex::corner(&system, Reading::Interior);
        let root = Pending {
            vertex,
            shared_rows: system.len(),
            new_rows: Vec::new(),
            kept: 0,
            stable: 0,
            generator: 0,
            ruled_out: 0,
        };
        let (mut stack, mut nodes) = (vec![root], 0);
        while let Some(mut node) = stack.pop() {
            nodes += 1;
            if nodes > node_limit || (self.is_late)() {
                return Ok((best, false));
            }
            check_cancelled(self.budget)?;
            hold(self.budget, stack.len(), vertex_bytes, "the search for weights")?;
            if node.kept > most {
                continue;
            }
            kept.truncate(node.kept);
            system.truncate(node.shared_rows);
            node.new_rows.drain(..).for_each(|row| system.push(row, true));
            let fresh = node.shared_rows..system.len();
            if system.most_violated(fresh, node.vertex.point(), |_| 1, &unlimited)?.is_some() {
                if node.vertex.settle(&system, Reading::Interior, &mut Vec::new(), &unlimited)?.is_some() {
                    continue;
                }
                node.stable = 0;
            }
            node.shared_rows = system.len();

            if let Some(&unchecked) = kept.get(node.stable) {
                match self.instability(node.vertex.point(), &self.generators[unchecked]) {
                    Some(rows) => stack.extend(failures(&node, &rows)),
                    None => stack.push(Pending { stable: node.stable + 1, ..node }),
                }
            } else if node.generator == self.generators.len() {
                best = Some(Cover { point: node.vertex.point().primitive(), kept: kept.clone() });
                if kept.len() <= enough {
                    break;
                }
                most = kept.len() - 1;
            } else if let Some(&cover) = kept.get(node.ruled_out) {
                let rows = rows_above(&self.generators[node.generator], &self.generators[cover]).unwrap_or_default();
                stack.extend(failures(&Pending { ruled_out: node.ruled_out + 1, ..node.clone() }, &rows));
                stack.push(Pending { new_rows: rows, generator: node.generator + 1, ruled_out: 0, ..node });
            } else {
                kept.push(node.generator);
                stack.push(Pending { kept: kept.len(), generator: node.generator + 1, ruled_out: 0, ..node });
            }
        }
        Ok((best, true))
    }

    /// The rows that put some Stanley piece above `generator`, if they all hold at `point`.
    fn instability(&self, point: &Point, generator: &Monomial) -> Option<Vec<Vec<i64>>> {
        let above = self.pieces.iter().find(|piece| point.first_shortfall(difference(piece, generator)).is_none())?;
        rows_above(above, generator)
    }
}

/// For each row, the part of the cone in which it is the first to fail.
fn failures<'a>(node: &'a Pending, rows: &'a [Vec<i64>]) -> impl Iterator<Item = Pending> + 'a {
    (0..rows.len()).map(|failing| {
        let mut new_rows = rows[..=failing].to_vec();
        new_rows[failing].iter_mut().for_each(|entry| *entry = -*entry);
        Pending { new_rows, ..node.clone() }
    })
}
