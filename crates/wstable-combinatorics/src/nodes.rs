//! The nodes of the walk, read off the stream of generators, so that a listed ideal has them too.
//!
//! A generator with last variable `x_k` opens the node at level `k`, and closes all earlier nodes from that level on.

use wstable_core::{Exponent, Exponents, Monomial};

use crate::{Generators, StableIdeal};

/// A prefix outside the ideal, and what follows for each power `e` of the next variable `x_k`.
///
/// From `top` on, `prefix * x_k^e` is in the ideal. Below `low`, nothing that begins so is.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// The exponents before `x_k`. Their number is the level.
    pub prefix: &'a [Exponent],
    /// The least power that a generator begins with.
    pub low: Exponent,
    /// The power in the generator `prefix * x_k^top`.
    pub top: Exponent,
}

/// All nodes of an ideal, children before parents. The zero and unit ideals have none.
#[derive(Clone, Debug)]
pub struct Nodes<'a> {
    generators: Generators<'a>,
    current: Monomial,
    /// The `top` of each open node.
    tops: Vec<Exponent>,
    upcoming: Option<Monomial>,
    /// The level of the upcoming generator: the nodes before it stay open.
    kept: usize,
}

impl<'a> Nodes<'a> {
    /// The nodes of `ideal`.
    pub fn new(ideal: &'a StableIdeal) -> Self {
        let mut generators = ideal.generators();
        let upcoming = generators.next().filter(|_| !ideal.is_unit());
        Self { generators, current: Monomial::one(0), tops: Vec::new(), upcoming, kept: 0 }
    }

    /// The next node, valid until the next call.
    pub fn advance(&mut self) -> Option<Node<'_>> {
        while self.tops.len() <= self.kept {
            self.current = self.upcoming.take()?;
            self.tops.push(self.current[self.kept]);
            self.upcoming = self.generators.next();
            self.kept = self.upcoming.as_ref().and_then(|u| u.last_variable()).unwrap_or(0);
        }
        let top = self.tops.pop()?;
        let level = self.tops.len();
        Some(Node { prefix: &self.current[..level], low: self.current[level], top })
    }
}
