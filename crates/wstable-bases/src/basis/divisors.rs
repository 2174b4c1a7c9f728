//! A growing set of monomials, in which to look for a divisor.
//!
//! It is a trie on the exponents. Larger exponents are tried first, so in a stable ideal the first path leads to the
//! divisor whose cofactor has the last variables, and such a multiple needs the least further reduction.

use wstable_core::{Exponent, Exponents};

#[derive(Clone, Debug, Default)]
struct Node {
    /// The number of the monomial that has no further variable.
    ending: Option<usize>,
    /// By ascending exponent of the next variable.
    children: Vec<(Exponent, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Divisors {
    nodes: Vec<Node>,
    /// The nodes that a search has still to try, each with its depth.
    waiting: Vec<(usize, usize)>,
}

impl Divisors {
    pub(crate) fn new() -> Self {
        Self { nodes: vec![Node::default()], waiting: Vec::new() }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.nodes.len() * 3 * size_of::<Node>()
    }

    pub(crate) fn insert(&mut self, u: &[Exponent], number: usize) {
        let mut node = 0;
        for &exponent in &u[..u.last_variable().map_or(0, |last| last + 1)] {
            let (fresh, children) = (self.nodes.len(), &mut self.nodes[node].children);
            let place = children.partition_point(|child| child.0 < exponent);
            if children.get(place).is_none_or(|child| child.0 > exponent) {
                children.insert(place, (exponent, fresh));
                self.nodes.push(Node::default());
            }
            node = self.nodes[node].children[place].1;
        }
        self.nodes[node].ending = Some(number);
    }

    /// The number of a monomial that divides `u`. Adds the nodes that it meets to `visits`.
    pub(crate) fn find(&mut self, u: &[Exponent], visits: &mut usize) -> Option<usize> {
        self.waiting.clear();
        let mut next = Some((0, 0));
        while let Some((node, depth)) = next {
            let Node { ending, children } = &self.nodes[node];
            if ending.is_some() {
                return *ending;
            }
            // Most nodes have one child that divides, which need not wait.
            let (mut last, mut count) = (None, 0);
            for child in children.iter().take_while(|child| child.0 <= u[depth]) {
                self.waiting.extend(last.replace((child.1, depth + 1)));
                count += 1;
            }
            *visits += 1 + count / 4;
            next = last.or_else(|| self.waiting.pop());
        }
        None
    }
}
