//! The walk: the minimal generators of an ideal of [`Bounds`], in descending lex order.
//!
//! Exponents are fixed from the left. A *node* at level `k` is a prefix `p` outside the ideal that has kept up with
//! some rows. With `top` the least power of `x_k` that reaches the degree of one of them, `p * x_k^top` is a minimal
//! generator. Each lower power that still keeps up with a row is a child, at level `k + 1`.

use std::iter::FusedIterator;

use wstable_core::{Degree, Exponent, Exponents, Monomial, MonomialList};

use super::bounds::{Bounds, MASK_ROWS, power_to_reach};

/// The minimal generators of a stable ideal, in descending lex order.
///
/// It takes `O(n)` memory. As an [`Iterator`] it yields owned monomials; [`advance`](Self::advance) lends each
/// instead, which saves the copy.
#[derive(Clone, Debug)]
pub struct Generators<'a>(Source<'a>);

#[derive(Clone, Debug)]
enum Source<'a> {
    Listed { list: &'a MonomialList, next: usize },
    Walk(Walk<'a>),
}

impl<'a> Generators<'a> {
    pub(crate) fn listed(list: &'a MonomialList) -> Self {
        Self(Source::Listed { list, next: 0 })
    }

    pub(crate) fn walk(bounds: &'a Bounds) -> Self {
        Self(Source::Walk(Walk::new(bounds)))
    }

    /// The next generator, valid until the next call.
    #[inline]
    pub fn advance(&mut self) -> Option<&[Exponent]> {
        match &mut self.0 {
            Source::Listed { list, next } => list.get(*next).inspect(|_| *next += 1),
            Source::Walk(walk) => walk.step().then(|| walk.generator()),
        }
    }

    /// The last variable of the next generator, and its exponent. The walk knows them without a scan.
    #[inline]
    pub(super) fn advance_to_last_factor(&mut self) -> Option<(usize, Exponent)> {
        if let Source::Walk(walk) = &mut self.0 {
            let level = walk.step().then(|| walk.level())?;
            return walk.generator().get(level).filter(|&&top| top > 0).map(|&top| (level, top));
        }
        let generator = self.advance()?;
        generator.last_variable().map(|level| (level, generator[level]))
    }
}

/// What the walk has taken, since the last call, to search among many Borel generators. Nothing foretells that.
#[inline]
pub fn take_search_steps(generators: &mut Generators<'_>) -> usize {
    if let Source::Walk(walk) = &mut generators.0 { walk.take_search_steps() } else { 0 }
}

/// The key of the node of the latest generator, if it has one. Nodes with one key have the same generators under them,
/// apart from their prefixes.
#[inline]
pub fn node_key(generators: &Generators<'_>) -> Option<NodeKey> {
    if let Source::Walk(walk) = &generators.0 { walk.key() } else { None }
}

/// Skips all that lies under the node of the latest generator, which has a key.
#[inline]
pub fn skip_node(generators: &mut Generators<'_>) {
    if let Source::Walk(walk) = &mut generators.0 {
        walk.close_node();
    }
}

impl Iterator for Generators<'_> {
    type Item = Monomial;

    #[inline]
    fn next(&mut self) -> Option<Monomial> {
        self.advance().map(Monomial::from)
    }
}

impl FusedIterator for Generators<'_> {}

/// The level, degree and active rows of a node, which determine all that lies under it.
pub type NodeKey = (usize, Degree, u64);

#[derive(Clone, Debug)]
pub(crate) struct Walk<'a> {
    bounds: &'a Bounds,
    /// The latest generator, and its partial degrees at the open levels.
    exponents: Vec<Exponent>,
    reached: Vec<Degree>,
    /// For each open level, the rows that its prefix has kept up with.
    active: Vec<u64>,
    /// The number of nodes on the path to the latest generator.
    open: usize,
    started: bool,
    /// What searching the rows has taken since this was last read.
    search_steps: usize,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(bounds: &'a Bounds) -> Self {
        let count = bounds.weights().variable_count();
        let (exponents, reached, active) = (vec![0; count], vec![0; count], vec![u64::MAX; count]);
        Self { bounds, exponents, reached, active, open: 0, started: bounds.len() == 0, search_steps: 0 }
    }

    #[inline]
    pub(crate) fn generator(&self) -> &[Exponent] {
        &self.exponents
    }

    #[inline]
    pub(crate) fn take_search_steps(&mut self) -> usize {
        std::mem::take(&mut self.search_steps)
    }

    /// The level of the node of the latest generator.
    #[inline]
    pub(crate) fn level(&self) -> usize {
        self.open.saturating_sub(1)
    }

    /// The key of that node. The root has none, nor has a node at the last level, nor any without a mask of rows.
    #[inline]
    pub(crate) fn key(&self) -> Option<NodeKey> {
        let level = self.level();
        let has_key = level > 0 && self.open < self.exponents.len() && self.bounds.len() <= MASK_ROWS;
        has_key.then(|| (level, self.reached[level - 1], self.active[level]))
    }

    /// Skips all that lies under that node.
    #[inline]
    pub(crate) fn close_node(&mut self) {
        self.open -= 1;
        self.exponents[self.open] = 0;
    }

    /// Moves to the next generator, if there is one.
    #[inline]
    pub(crate) fn step(&mut self) -> bool {
        let weights = self.bounds.weights().as_slice();
        while let Some(level) = self.open.checked_sub(1) {
            if self.open < weights.len() && self.exponents[level] > 0 {
                self.exponents[level] -= 1;
                self.reached[level] -= Degree::from(weights[level]);
                let mut active = self.active[level];
                let prefix = &self.reached[..self.open];
                if let Some(goal) = self.bounds.least_degree_within(prefix, &mut active, &mut self.search_steps) {
                    self.active[self.open] = active;
                    self.open_node(self.reached[level], goal);
                    return true;
                }
            }
            self.close_node();
        }
        if std::mem::replace(&mut self.started, true) {
            return false;
        }
        if !weights.is_empty() {
            self.open_node(0, self.bounds.degree(0));
        }
        true
    }

    #[inline(always)]
    fn open_node(&mut self, degree: Degree, goal: Degree) {
        let weight = self.bounds.weights().as_slice()[self.open];
        let top = Exponent::try_from(power_to_reach(goal, degree, weight)).expect("`Bounds::new` bounds each top");
        self.exponents[self.open] = top;
        self.reached[self.open] = degree + Degree::from(top) * Degree::from(weight);
        self.open += 1;
    }
}
