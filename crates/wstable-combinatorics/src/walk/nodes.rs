//! The nodes of the walk, read off the stream of generators, so that a listed ideal has them too.
//!
//! A generator with last variable `x_k` closes the nodes from level `k` on, lowers the exponent before `x_k` by 1,
//! and opens a node at level `k`. So its level and its last exponent are all that is needed of it.

use wstable_core::internal::Meter;
use wstable_core::{Error, Exponent};

use super::generators::{Generators, take_search_steps};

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
    /// For each open node, the exponent reached so far and its `top`.
    exponents: Vec<Exponent>,
    tops: Vec<Exponent>,
    /// The level and the last exponent of the next generator.
    upcoming: Option<(usize, Exponent)>,
}

impl<'a> Nodes<'a> {
    /// The nodes of the ideal with these generators, of which none has been taken.
    pub fn new(mut generators: Generators<'a>) -> Self {
        let upcoming = generators.advance_to_last_factor();
        Self { generators, exponents: Vec::new(), tops: Vec::new(), upcoming }
    }

    /// As [`advance`](Self::advance), and charges `meter` for the walk so far.
    #[inline]
    pub fn advance_metered(&mut self, meter: &mut Meter<'_>) -> Result<Option<Node<'_>>, Error> {
        meter.charge(take_search_steps(&mut self.generators))?;
        Ok(self.advance())
    }

    /// The next node, valid until the next call.
    #[inline]
    pub fn advance(&mut self) -> Option<Node<'_>> {
        while let Some((_, top)) = self.upcoming.filter(|&(level, _)| level == self.tops.len()) {
            self.exponents.last_mut().into_iter().for_each(|exponent| *exponent -= 1);
            self.exponents.push(top);
            self.tops.push(top);
            self.upcoming = self.generators.advance_to_last_factor();
        }
        let (low, top) = self.exponents.pop().zip(self.tops.pop())?;
        Some(Node { prefix: &self.exponents, low, top })
    }
}
