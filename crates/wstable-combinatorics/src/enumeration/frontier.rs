//! The minimal generators of the ideal that the search has reached.
//!
//! The search meets the same few monomials over and over. So each gets a number when it is first met, and its
//! neighbours are looked up once.

use std::cmp::Ordering;
use std::ops::Range;

use hashbrown::HashMap;
use wstable_core::internal::{Cost, cost, hold, spend, to_exponent};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Monomial, Weights};

use super::family::TASK;

const ENTRY_BYTES: Cost = Cost::new(600, 8);

/// The number of a monomial.
pub(super) type Id = usize;

/// The two ends of the list of generators. No monomial has this number.
const ENDS: Id = 0;
pub(super) const ONE: Id = 1;

/// What is read at every node, apart from the exponents.
#[derive(Clone, Debug, Default)]
struct Entry {
    is_generator: bool,
    /// Its neighbours among the generators in descending lex order, while it is one.
    links: (Id, Id),
    /// It ascends in the order of removal, though not strictly.
    rank: u64,
    degree: usize,
    last_variable: usize,
    /// The places in `related` of the results of the moves between neighbouring variables, down and up.
    lower: Option<Range<usize>>,
    upper: Option<Range<usize>>,
    /// Where its multiples by the usable variables, from its own last on, begin in `related`. Set with `upper`.
    multiples: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Frontier {
    weights: Weights,
    usable: usize,
    entries: Vec<Entry>,
    /// The weighted degree and the exponents: the order of removal.
    keys: Vec<(Degree, Monomial)>,
    ids: HashMap<Monomial, Id>,
    related: Vec<Id>,
}

/// The leading entries of a key in one word. The first that is too large for its field fills that, and ends it.
fn rank((weight, exponents): &(Degree, Monomial)) -> u64 {
    let fields = [(*weight, 16)].into_iter().chain(exponents.iter().take(8).map(|&e| (e.into(), 6)));
    let (mut rank, mut room) = (0, u64::BITS);
    for (value, width) in fields {
        let full = (1 << width) - 1;
        let value = u64::try_from(value).map_or(full, |value| value.min(full));
        room -= width;
        rank |= value << room;
        if value == full {
            break;
        }
    }
    rank
}

impl Frontier {
    /// That of the unit ideal.
    pub(super) fn new(weights: &Weights, usable: usize) -> Self {
        let one = Monomial::one(weights.variable_count());
        Self {
            weights: weights.clone(),
            usable,
            entries: vec![
                Entry { links: (ONE, ONE), ..Entry::default() },
                Entry { is_generator: true, ..Entry::default() },
            ],
            keys: vec![(0, one.clone()); 2],
            ids: HashMap::from([(one, ONE)]),
            related: Vec::new(),
        }
    }

    fn id(&mut self, u: Monomial, budget: &Budget) -> Result<Id, Error> {
        spend(budget, 1, cost::FIND_MONOMIAL.of(u.len()), TASK)?;
        if let Some(&id) = self.ids.get(&u) {
            return Ok(id);
        }
        let id = hold(budget, self.entries.len(), ENTRY_BYTES.of(u.len()), TASK)?;
        let (degree, last_variable) = (u.iter().map(|&e| e as usize).sum(), u.last_variable().unwrap_or(0));
        let key = (self.weights.grading().degree(&u)?, u.clone());
        self.entries.push(Entry { rank: rank(&key), degree, last_variable, ..Entry::default() });
        self.keys.push(key);
        self.ids.insert(u, id);
        Ok(id)
    }

    /// Lists the monomials that `u` becomes when it gains the second variable of a pair, and loses any first.
    #[cold]
    fn relate(
        &mut self,
        u: Id,
        moves: impl Iterator<Item = (Option<usize>, usize)>,
        budget: &Budget,
    ) -> Result<Range<usize>, Error> {
        let (start, u) = (self.related.len(), self.keys[u].1.clone());
        for (from, to) in moves.filter(|(from, _)| from.is_none_or(|from| u[from] > 0)) {
            let mut moved = u.clone();
            moved[to] = to_exponent(u64::from(u[to]) + 1, "a generator")?;
            from.into_iter().for_each(|from| moved[from] -= 1);
            let id = self.id(moved, budget)?;
            self.related.push(id);
        }
        Ok(start..self.related.len())
    }

    /// Whether `u` is a generator that is above no other in the classical Borel order.
    #[inline]
    fn is_borel_generator(&mut self, u: Id, budget: &Budget) -> Result<bool, Error> {
        let lower = match &self.entries[u] {
            Entry { is_generator: false, .. } => return Ok(false),
            Entry { lower: Some(lower), .. } => lower.clone(),
            _ => {
                let lower = self.relate(u, (1..self.usable).map(|k| (Some(k - 1), k)), budget)?;
                self.entries[u].lower.insert(lower).clone()
            }
        };
        Ok(self.related[lower].iter().all(|&v| !self.entries[v].is_generator))
    }

    /// The places of the multiples of `u` by the variables from its last up to `count`.
    #[inline]
    fn multiples(&self, u: Id, count: usize) -> Range<usize> {
        let Entry { multiples, last_variable, .. } = self.entries[u];
        multiples..multiples + count - last_variable
    }

    /// Takes the Borel generator `u` out of the ideal, and with it its multiples by the variables after the first
    /// `count`. Appends the new Borel generators to `freed`.
    #[inline]
    pub(super) fn remove(&mut self, u: Id, count: usize, freed: &mut Vec<Id>, budget: &Budget) -> Result<(), Error> {
        let upper = match self.entries[u].upper.clone() {
            Some(upper) => upper,
            None => {
                let variables = self.entries[u].last_variable..self.usable;
                self.entries[u].multiples = self.relate(u, variables.map(|k| (None, k)), budget)?.start;
                let upper = self.relate(u, (1..self.usable).map(|k| (Some(k), k - 1)), budget)?;
                self.entries[u].upper.insert(upper).clone()
            }
        };
        // In lex order the multiples stand where `u` stood. It keeps its links, for its return.
        let (multiples, (mut before, after)) = (self.multiples(u, count), self.entries[u].links);
        self.entries[u].is_generator = false;
        for &multiple in &self.related[multiples.clone()] {
            self.entries[before].links.1 = multiple;
            let entry = &mut self.entries[multiple];
            (entry.is_generator, entry.links.0, before) = (true, before, multiple);
        }
        self.entries[before].links.1 = after;
        self.entries[after].links.0 = before;
        for place in upper.chain(multiples.last()) {
            let v = self.related[place];
            if self.is_borel_generator(v, budget)? {
                freed.push(v);
            }
        }
        Ok(())
    }

    /// Undoes the latest removal.
    #[inline]
    pub(super) fn restore(&mut self, u: Id, count: usize) {
        for &multiple in &self.related[self.multiples(u, count)] {
            self.entries[multiple].is_generator = false;
        }
        let (before, after) = self.entries[u].links;
        self.entries[u].is_generator = true;
        self.entries[before].links.1 = u;
        self.entries[after].links.0 = u;
    }

    /// The minimal generators, in descending lex order.
    #[inline]
    pub(super) fn generators(&self) -> impl Iterator<Item = Id> {
        let next = |&u: &Id| Some(self.entries[u].links.1).filter(|&next| next != ENDS);
        std::iter::successors(next(&ENDS), next)
    }

    #[inline]
    pub(super) fn exponents(&self, u: Id) -> &[Exponent] {
        &self.keys[u].1
    }

    #[inline]
    pub(super) fn degree(&self, u: Id) -> usize {
        self.entries[u].degree
    }

    #[inline]
    pub(super) fn weight(&self, u: Id) -> Degree {
        self.keys[u].0
    }

    /// The order of removal.
    #[inline]
    pub(super) fn compare(&self, u: Id, v: Id) -> Ordering {
        self.entries[u].rank.cmp(&self.entries[v].rank).then_with(|| self.keys[u].cmp(&self.keys[v]))
    }

    /// Whether `u` is below `v` in the w-Borel order, given that it is removed sooner.
    #[inline]
    pub(super) fn is_below(&self, u: Id, v: Id) -> bool {
        let (mut of_u, mut of_v): (Degree, Degree) = (0, 0);
        let factors = self.exponents(u).iter().zip(self.exponents(v));
        self.weights.as_slice().iter().zip(factors).all(|(&weight, (&a, &b))| {
            of_u += Degree::from(weight) * Degree::from(a);
            of_v += Degree::from(weight) * Degree::from(b);
            of_u <= of_v
        })
    }
}
