//! The generators of a stable ideal as a trie.
//!
//! `g` is a *prefix* of `u` when `u = g * v` and `v` has no variable before the last one of `g`. A member of a
//! stable ideal has exactly one generator as a prefix, so it is found by reading its exponents from the left.
//!
//! Each generator `p * x_k^top` is the node for the prefix `p` at level `k`. The children of that node are the
//! prefixes `p * x_k^e` for `low <= e < top`, and descending lex order lists the nodes in preorder.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use crate::budget::check_cancelled;
use crate::cost;
use crate::meter::Meter;
use crate::sorting::AT_ONCE;
use crate::{Budget, Error, Exponent, Exponents, MonomialList};

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    top: Exponent,
    low: Exponent,
    /// Where the child for `top - 1` stands in `children`. The others follow it.
    first_child: usize,
}

/// Node `i` belongs to generator `i`.
#[derive(Clone, Debug)]
pub(crate) struct Trie {
    nodes: Vec<Node>,
    children: Vec<usize>,
}

/// What the Borel moves between neighbouring variables show.
pub(crate) enum Moves {
    /// All stay inside, so the ideal is strongly stable. These generators are the result of none.
    Inside { borel_generators: Vec<usize> },
    /// One leads outside.
    Outside,
}

impl Trie {
    /// Builds the trie of monomials in descending lex order, none a prefix of another.
    ///
    /// `None` if they do not have the shape that the generators of a stable ideal must have.
    pub(crate) fn new(generators: &MonomialList) -> Option<Self> {
        let (nodes, children) = (Vec::with_capacity(generators.len()), Vec::with_capacity(generators.len()));
        let mut trie = Self { nodes, children };
        // The nodes that may get more children, and the children that they have so far.
        let (mut path, mut waiting, mut before): (Vec<usize>, Vec<usize>, &[Exponent]) = Default::default();
        for (index, generator) in generators.iter().enumerate() {
            let level = generator.last_variable().unwrap_or(0);
            if (level == 0) != (index == 0) || level > path.len() {
                return None;
            }
            trie.close(&mut path, level, &mut waiting);
            if let Some(&parent) = path.last() {
                let (low, above) = (trie.nodes[parent].low.checked_sub(1)?, level - 1);
                let differing = generator[..above].iter().zip(before).fold(0, |bits, (a, b)| bits | (a ^ b));
                if generator[above] != low || differing != 0 {
                    return None;
                }
                trie.nodes[parent].low = low;
                waiting.push(index);
            }
            let top = generator.get(level).copied().unwrap_or(0);
            trie.nodes.push(Node { top, low: top, first_child: 0 });
            path.push(index);
            before = generator;
        }
        trie.close(&mut path, 0, &mut waiting);
        Some(trie)
    }

    /// Files the children of the nodes of `path` from `level` on, and drops those nodes from it.
    #[inline]
    fn close(&mut self, path: &mut Vec<usize>, level: usize, waiting: &mut Vec<usize>) {
        for closed in path.drain(level..).rev() {
            let node = &mut self.nodes[closed];
            if node.low < node.top {
                node.first_child = self.children.len();
                self.children.extend(waiting.drain(waiting.len() - (node.top - node.low) as usize..));
            }
        }
    }

    /// The generator that is a prefix of `u`.
    pub(crate) fn find(&self, u: &[Exponent]) -> Option<usize> {
        match self.nodes.first()? {
            Node { top: 0, .. } => Some(0),
            _ => self.descend(0, u.iter().map(|&exponent| exponent.into())).map(|(found, _)| found),
        }
    }

    /// Reads `exponents` from `node` downward. Returns the generator met, and how many exponents led past nodes.
    #[inline]
    fn descend(&self, mut node: usize, exponents: impl Iterator<Item = u64>) -> Option<(usize, usize)> {
        for (passed, exponent) in exponents.enumerate() {
            let here = &self.nodes[node];
            match Exponent::try_from(exponent) {
                Ok(exponent) if exponent < here.low => return None,
                Ok(exponent) if exponent < here.top => node = self.children[here.slot(exponent)],
                _ => return Some((node, passed)),
            }
        }
        None
    }

    /// Looks up `generator * x_to / x_from`, where `path` holds the nodes above the generator.
    /// Returns its prefix, and whether it is all of it.
    #[inline]
    fn find_move(&self, path: &[usize], generator: &[Exponent], from: usize, to: usize) -> Option<(usize, bool)> {
        let moved = |k: usize| u64::from(generator[k]) + u64::from(k == to) - u64::from(k == from);
        let (found, passed) = self.descend(path[to], (to..path.len()).map(moved))?;
        let last = to + passed;
        let whole = moved(last) == self.nodes[found].top.into() && (last + 1..path.len()).all(|k| moved(k) == 0);
        Some((found, whole))
    }

    /// Whether `check` accepts the generators in `run`, and before them those at the nodes above the first. Each is
    /// given with the nodes from the root down to its own.
    fn all_paths(
        &self,
        generators: &MonomialList,
        run: Range<usize>,
        mut check: impl FnMut(&[usize], &[Exponent]) -> bool,
    ) -> bool {
        let (mut above, mut path) = (Vec::new(), Vec::new());
        let mut node = 0;
        while node != run.start {
            let exponent = generators.row(run.start)[above.len()];
            above.push(node);
            node = self.children[self.nodes[node].slot(exponent)];
        }
        above.into_iter().chain(run).all(|index| {
            let generator = generators.row(index);
            path.truncate(generator.last_variable().unwrap_or(0));
            path.push(index);
            check(&path, generator)
        })
    }

    /// Tries every move `x_(k-1) / x_k` on every generator, on all cores. All other Borel moves are chains of these.
    pub(crate) fn neighbour_moves(&self, generators: &MonomialList, budget: &Budget) -> Result<Moves, Error> {
        const RUN: usize = AT_ONCE / 4;
        let len = generators.len();
        let reached: Vec<AtomicBool> = (0..len).map(|_| false.into()).collect();
        let stays = |run: Range<usize>| self.moves_stay_inside(generators, run, &reached, budget);
        let inside = match len {
            ..=AT_ONCE => stays(0..len),
            _ => (0..len).into_par_iter().step_by(RUN).all(|start| stays(start..len.min(start + RUN))),
        };
        check_cancelled(budget)?;
        if !inside {
            return Ok(Moves::Outside);
        }
        Ok(Moves::Inside { borel_generators: (0..len).filter(|&index| !reached[index].load(Relaxed)).collect() })
    }

    /// Tries those moves on a run of the generators, and marks the generators that they give.
    ///
    /// A move within the prefix of a node leads to another node of the same level, its *partner*, unless it meets a
    /// generator sooner. The partners of a node are children of those of its parent, so each costs one step.
    fn moves_stay_inside(
        &self,
        generators: &MonomialList,
        run: Range<usize>,
        reached: &[AtomicBool],
        budget: &Budget,
    ) -> bool {
        let mark = |index: usize, is_reached: bool| {
            if is_reached {
                reached[index].store(true, Relaxed);
            }
        };
        // The partners of the nodes on the path, and where those of each level end.
        let (mut partners, mut ends): (Vec<usize>, Vec<usize>) = (Vec::new(), vec![0]);
        self.all_paths(generators, run, |path, generator| {
            let Some(above) = path.len().checked_sub(2) else { return true };
            ends.truncate(above + 1);
            partners.truncate(ends[above]);
            let follow = |node: usize, exponent: Exponent, partners: &mut Vec<usize>| {
                let here = &self.nodes[node];
                if (here.low..here.top).contains(&exponent) {
                    let partner = self.children[here.slot(exponent)];
                    partners.push(partner);
                    mark(partner, generator[above + 1] == self.nodes[partner].top);
                    return generator[above + 1] >= self.nodes[partner].top;
                }
                exponent >= here.top
            };
            let inherited = above.checked_sub(1).map_or(0, |level| ends[level])..ends[above];
            let mut inside = inherited.into_iter().all(|at| follow(partners[at], generator[above], &mut partners));
            if above > 0 && generator[above] > 0 {
                // The exponent of a prefix is below the top of its node, so there is room for one more.
                let (turn, raised) = (&self.nodes[path[above - 1]], generator[above - 1] + 1);
                inside &=
                    raised == turn.top || follow(self.children[turn.slot(raised)], generator[above] - 1, &mut partners);
            }
            ends.push(partners.len());
            let last_move = self.find_move(path, generator, above + 1, above);
            inside &= check_cancelled(budget).is_ok();
            inside && last_move.map(|(index, whole)| mark(index, whole)).is_some()
        })
    }

    /// Whether every move of the last variable of a generator stays inside.
    pub(crate) fn is_stable(&self, generators: &MonomialList, meter: &mut Meter<'_>) -> Result<bool, Error> {
        let mut charged = Ok(());
        let is_stable = self.all_paths(generators, 0..generators.len(), |path, generator| {
            let (last, mut levels) = (path.len() - 1, 0);
            let inside = (0..last).all(|to| {
                let moved = |k: usize| u64::from(generator[k]) + u64::from(k == to) - u64::from(k == last);
                self.descend(path[to], (to..=last).map(moved)).map(|(_, passed)| levels += passed + 1).is_some()
            });
            charged = meter.charge(cost::TEST * levels);
            inside && charged.is_ok()
        });
        charged.map(|()| is_stable)
    }
}

impl Node {
    #[inline]
    fn slot(&self, exponent: Exponent) -> usize {
        self.first_child + (self.top - 1 - exponent) as usize
    }
}
