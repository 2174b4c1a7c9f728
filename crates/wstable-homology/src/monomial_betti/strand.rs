//! The Betti numbers in one multidegree `a`.
//!
//! Each generator that divides `x^a` gives a set: the variables of `x^a` in which it has the full exponent. The
//! numbers are those of the squarefree ideal of these sets, in the degree of all the vertices (Hochster's formula).
//!
//! Mapping cones bound them again, but now only one degree matters. A branch ends as soon as some vertex lies in no
//! set, so the cones are taken over the sets that contain a rare vertex, and few branches are left.

use wstable_core::Error;

use super::cells;
use super::ranks::{Homology, Ranks};
use super::sets::{Bits, insert_minimal, rarest_vertex};
use super::work::Work;

/// The steps for each word of a set that is passed over, and for starting a branch.
const SET_STEPS: usize = 4;
const BRANCH_STEPS: usize = 30;
/// So many sets are not worth a look at the memory limit.
const FEW_SETS: usize = 1 << 10;

/// A squarefree ideal, of which only the Betti numbers in the degree of all its vertices are wanted.
struct Branch<B> {
    /// Where its minimal sets start among those that wait.
    start: usize,
    vertices: B,
    /// What is added to its steps.
    step: usize,
}

/// The working space, which serves one multidegree after another.
pub(super) struct Strand<B> {
    branches: Vec<Branch<B>>,
    waiting: Vec<B>,
    current: Vec<B>,
    minimal: Vec<B>,
    root: Vec<B>,
}

impl<B: Bits> Strand<B> {
    pub(super) fn new() -> Self {
        let (branches, waiting, current, minimal, root) = Default::default();
        Self { branches, waiting, current, minimal, root }
    }

    /// The homology for these subsets of `vertices`, given the ranks of some complex that has it.
    pub(super) fn homology(
        &mut self,
        sets: &[B],
        vertices: &B,
        bound: &Ranks,
        work: &mut Work<'_>,
    ) -> Result<Homology, Error> {
        if !sets.iter().any(B::is_empty) {
            self.branch(sets, &vertices.cleared(), vertices, 0, work)?;
        }
        let Some(root) = self.branches.last() else { return Ok(Homology::default()) };
        let (vertices, step) = (root.vertices.clone(), root.step);
        self.root.clone_from(&self.waiting);
        let ranks = self.ranks(work)?;
        if ranks.are_minimal() {
            return Ok(ranks.into());
        }
        match ranks.settled_with(bound) {
            Some(settled) => Ok(settled.into()),
            None => cells::homology(&self.root, &vertices, step, work),
        }
    }

    /// Follows all branches to their ends.
    fn ranks(&mut self, work: &mut Work<'_>) -> Result<Ranks, Error> {
        let (mut ranks, mut sets) = (Ranks::default(), std::mem::take(&mut self.current));
        while let Some(Branch { start, vertices, step }) = self.branches.pop() {
            sets.clear();
            sets.extend(self.waiting.drain(start..));
            let Some(vertex) = rarest_vertex(&sets, &vertices) else {
                ranks.add(step, 1);
                continue;
            };
            while let Some(index) = sets.iter().position(|set| set.meets(&vertex)) {
                let set = sets.swap_remove(index);
                self.branch(&sets, &set, &vertices, step + 1, work)?;
            }
        }
        self.current = sets;
        Ok(ranks)
    }

    /// Adds the branch of the colon ideal `sets : removed`, unless it has nothing. No set may lie in `removed`.
    #[inline]
    fn branch(&mut self, sets: &[B], removed: &B, vertices: &B, step: usize, work: &mut Work<'_>) -> Result<(), Error> {
        work.charge(BRANCH_STEPS + SET_STEPS * sets.len(), vertices.steps())?;
        // A vertex that is a set by itself only moves everything along by one step.
        let mut alone = vertices.cleared();
        for set in sets.iter().map(|set| set.minus(removed)) {
            alone = alone.union(&if set.has_at_most_one() { set } else { vertices.cleared() });
        }
        let mut covered = vertices.cleared();
        self.minimal.clear();
        for set in sets.iter().filter(|set| !set.meets(&alone)) {
            insert_minimal(&mut self.minimal, set.minus(removed), B::is_subset_of);
            work.charge(self.minimal.len(), vertices.steps())?;
        }
        self.minimal.iter().for_each(|set| covered = covered.union(set));
        if covered.union(&alone).union(removed) == *vertices {
            self.branches.push(Branch { start: self.waiting.len(), vertices: covered, step: step + alone.len() });
            self.waiting.append(&mut self.minimal);
            if self.waiting.len() > FEW_SETS {
                work.hold(self.waiting.len(), vertices.bytes())?;
            }
        }
        Ok(())
    }
}
