//! The polynomials of one computation, and which member reduces a monomial.

use wstable_core::{Exponent, Exponents};

use super::divisors::Divisors;
use super::pairs::mask;
use super::polynomial::Polynomial;

pub(crate) struct Reducers {
    /// The generators, and then the members as they were found. A *source* is a position in this list.
    pub(crate) sources: Vec<Polynomial>,
    /// The source of the first member.
    pub(crate) first: usize,
    divisors: Divisors,
    /// The members whose lead no other divides, from the shortest, each with the mask of its lead.
    by_length: Vec<(u64, usize)>,
    /// Whether the shortest member is taken, or else the one that the trie finds at once.
    pub(crate) takes_shortest: bool,
}

impl Reducers {
    pub(crate) fn new(generators: Vec<Polynomial>, takes_shortest: bool) -> Self {
        let (first, divisors) = (generators.len(), Divisors::new());
        Self { sources: generators, first, divisors, by_length: Vec::new(), takes_shortest }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.divisors.bytes()
    }

    pub(crate) fn push(&mut self, member: Polynomial) {
        let (sources, own_mask) = (&self.sources, mask(&member.lead));
        self.by_length
            .retain(|&(mask, source)| mask & own_mask != own_mask || !member.lead.divides(&sources[source].lead));
        let place = self.by_length.partition_point(|&(_, source)| sources[source].tail.len() <= member.tail.len());
        self.by_length.insert(place, (own_mask, sources.len()));
        self.divisors.insert(&member.lead, sources.len());
        self.sources.push(member);
    }

    /// The source of a member whose lead divides `u`. Adds what it looks at to `visits`.
    pub(crate) fn find(&mut self, u: &[Exponent], visits: &mut usize) -> Option<usize> {
        let any = self.divisors.find(u, visits)?;
        if !self.takes_shortest {
            return Some(any);
        }
        let own_mask = mask(u);
        let divides = |&(mask, source): &(u64, usize)| mask & own_mask == mask && self.sources[source].lead.divides(u);
        let place = self.by_length.iter().position(divides)?;
        *visits += u.len() + place / 4;
        Some(self.by_length[place].1)
    }
}
