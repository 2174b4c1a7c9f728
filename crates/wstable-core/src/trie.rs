//! The generators of a stable ideal as a trie.
//!
//! `g` is a *prefix* of `u` when `u = g * v` and `v` has no variable before the last one of `g`. A member of a
//! stable ideal has exactly one generator as a prefix, so it is found by reading its exponents from the left.
//!
//! Each generator `p * x_k^top` is the node for the prefix `p` at level `k`. The children of that node are the
//! prefixes `p * x_k^e` for `low <= e < top`, and descending lex order lists the nodes in preorder.

use crate::budget::check_cancelled;
use crate::meter::Meter;
use crate::{Budget, Error, Exponent, Exponents, MonomialList};

/// What a look-up pays for each node that it passes.
const LEVEL_STEPS: usize = 4;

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

/// Whether `g` is a prefix of `u`.
pub(crate) fn is_prefix(g: &[Exponent], u: &[Exponent]) -> bool {
    g.last_variable().is_none_or(|last| g[last] <= u[last] && g[..last].iter().eq(&u[..last]))
}

impl Trie {
    /// Builds the trie of monomials in descending lex order, none a prefix of another.
    ///
    /// `None` if they do not have the shape that the generators of a stable ideal must have.
    pub(crate) fn new(generators: &MonomialList) -> Option<Self> {
        let mut nodes: Vec<Node> = Vec::with_capacity(generators.len());
        let mut parents = Vec::with_capacity(generators.len());
        let mut path: Vec<usize> = Vec::new();
        for (index, generator) in generators.iter().enumerate() {
            let level = generator.last_variable().unwrap_or(0);
            if (level == 0) != (index == 0) || level > path.len() {
                return None;
            }
            path.truncate(level);
            if let Some(&parent) = path.last() {
                let (before, above) = (generators.row(index - 1), level - 1);
                let low = nodes[parent].low.checked_sub(1)?;
                if generator[above] != low || !generator[..above].iter().eq(&before[..above]) {
                    return None;
                }
                nodes[parent].low = low;
                parents.push(parent);
            }
            let top = generator.get(level).copied().unwrap_or(0);
            nodes.push(Node { top, low: top, first_child: 0 });
            path.push(index);
        }
        // Each node begins at the end of its children, and is moved back as they are filled in from the last.
        let mut end = 0;
        for node in &mut nodes {
            end += (node.top - node.low) as usize;
            node.first_child = end;
        }
        let mut children = vec![0; end];
        for (before, &parent) in parents.iter().enumerate().rev() {
            nodes[parent].first_child -= 1;
            children[nodes[parent].first_child] = before + 1;
        }
        Some(Self { nodes, children })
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

    /// Whether `check` accepts every generator, given with the nodes from the root down to its own.
    fn all_paths(generators: &MonomialList, mut check: impl FnMut(&[usize], &[Exponent]) -> bool) -> bool {
        let mut path = Vec::new();
        generators.iter().enumerate().all(|(index, generator)| {
            path.truncate(generator.last_variable().unwrap_or(0));
            path.push(index);
            check(&path, generator)
        })
    }

    /// Tries every move `x_(k-1) / x_k` on every generator. All other Borel moves are chains of these.
    ///
    /// A move within the prefix of a node leads to another node of the same level, its *partner*, unless it meets a
    /// generator sooner. The partners of a node are children of those of its parent, so each costs one step.
    pub(crate) fn neighbour_moves(&self, generators: &MonomialList, budget: &Budget) -> Result<Moves, Error> {
        let mut reached = vec![false; generators.len()];
        // The partners of the nodes on the path, and where those of each level end.
        let (mut partners, mut ends): (Vec<usize>, Vec<usize>) = (Vec::new(), vec![0]);
        let inside = Self::all_paths(generators, |path, generator| {
            let Some(above) = path.len().checked_sub(2) else { return true };
            ends.truncate(above + 1);
            partners.truncate(ends[above]);
            let mut follow = |node: usize, exponent: Exponent, partners: &mut Vec<usize>| {
                let here = &self.nodes[node];
                if (here.low..here.top).contains(&exponent) {
                    let partner = self.children[here.slot(exponent)];
                    partners.push(partner);
                    reached[partner] |= generator[above + 1] == self.nodes[partner].top;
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
            inside && last_move.map(|(index, whole)| reached[index] |= whole).is_some()
        });
        check_cancelled(budget)?;
        if !inside {
            return Ok(Moves::Outside);
        }
        Ok(Moves::Inside { borel_generators: (0..reached.len()).filter(|&i| !reached[i]).collect() })
    }

    /// Whether every move of the last variable of a generator stays inside.
    pub(crate) fn is_stable(&self, generators: &MonomialList, meter: &mut Meter<'_>) -> Result<bool, Error> {
        let mut charged = Ok(());
        let is_stable = Self::all_paths(generators, |path, generator| {
            let (last, mut levels) = (path.len() - 1, 0);
            let inside = (0..last).all(|to| {
                let moved = |k: usize| u64::from(generator[k]) + u64::from(k == to) - u64::from(k == last);
                self.descend(path[to], (to..=last).map(moved)).map(|(_, passed)| levels += passed + 1).is_some()
            });
            charged = meter.charge(LEVEL_STEPS * levels);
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
