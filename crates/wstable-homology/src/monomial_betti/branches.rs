//! Bounds on the Betti numbers of a squarefree ideal in the degree of all its vertices.
//!
//! They come from mapping cones, of which only one degree matters. A branch ends as soon as some vertex lies in no
//! set, so the cones are taken over the sets that contain a rare vertex, and few branches are left.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, cost, insert_minimal};

use super::homology::Homology;
use super::sets::{lone_vertices, rarest_vertex};

/// A colon ideal that waits.
struct Branch<B> {
    /// Where its minimal sets start among those that wait.
    start: usize,
    vertices: B,
    /// What is added to its homological degrees.
    i: usize,
}

/// The working space.
pub(super) struct Branches<B> {
    branches: Vec<Branch<B>>,
    waiting: Vec<B>,
    current: Vec<B>,
    minimal: Vec<B>,
}

impl<B: Bits> Branches<B> {
    pub(super) fn new() -> Self {
        Self { branches: Vec::new(), waiting: Vec::new(), current: Vec::new(), minimal: Vec::new() }
    }

    /// Adds the bounds for these minimal sets, moved along by `i`.
    pub(super) fn bound(
        &mut self,
        (sets, vertices, i): (&[B], &B, usize),
        ranks: &mut Homology,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        self.branches.push(Branch { start: 0, vertices: vertices.clone(), i });
        self.waiting.extend_from_slice(sets);
        while let Some(Branch { start, vertices, i }) = self.branches.pop() {
            self.current.clear();
            self.current.extend(self.waiting.drain(start..));
            let Some(vertex) = rarest_vertex(&self.current, &vertices) else {
                ranks.add(i, 1);
                continue;
            };
            while let Some(index) = self.current.iter().position(|set| set.meets(&vertex)) {
                let removed = self.current.swap_remove(index);
                self.branch(&removed, &vertices, i + 1, meter)?;
            }
            meter.hold(self.waiting.len(), vertices.bytes())?;
        }
        Ok(())
    }

    /// Adds the branch of the colon of the current ideal by `removed`, unless it has nothing.
    #[inline]
    fn branch(&mut self, removed: &B, vertices: &B, i: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
        meter.charge_each(cost::HASH + cost::TEST * self.current.len(), vertices.steps())?;
        let lone = lone_vertices(self.current.iter().map(|set| set.minus(removed)), vertices);
        self.minimal.clear();
        for set in self.current.iter().filter(|set| !set.meets(&lone)) {
            insert_minimal(&mut self.minimal, set.minus(removed), B::is_subset_of);
            meter.charge_each(self.minimal.len(), vertices.steps())?;
        }
        let covered = self.minimal.iter().fold(vertices.cleared(), |all, set| all.union(set));
        if covered.union(&lone).union(removed) == *vertices {
            self.branches.push(Branch { start: self.waiting.len(), vertices: covered, i: i + lone.size() });
            self.waiting.append(&mut self.minimal);
        }
        Ok(())
    }
}
