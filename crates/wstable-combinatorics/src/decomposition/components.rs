//! The irreducible components, as a stream.

use std::collections::VecDeque;
use std::fmt;

use rayon::prelude::*;
use wstable_core::internal::{check_cancelled, spend};
use wstable_core::{Budget, Error, Exponent, Monomial, MonomialIdeal, MonomialList};

use super::TASK;
use super::levels::Levels;
use super::search::{Search, Wanted, search};
use crate::ideal::StableIdeal;
use crate::walk::Nodes;

/// A decomposition with fewer components comes sorted.
const SORTED: usize = 1000;

/// What the search may take for nothing for each component that it gives: several times what the hardest do.
const ALLOWANCE: usize = 100_000;

/// The irreducible components of a monomial ideal: the fewest ideals of powers of variables that intersect to it.
///
/// Each is given by the exponents of its generators, with 0 for a variable that it lacks. The zero ideal is its own one
/// component, and the unit ideal has none. Fewer than 1000 come by rising height and then in lex order. More come in
/// the order of the search, which is the same on any number of cores.
///
/// They stream in bounded memory. The budget is charged only for searching that is out of proportion to the components
/// found, and an error ends the stream.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, Components, Monomial, Variables};
///
/// let ideal = Variables::standard(3)?.parse_ideal("x^2*y, y^2, x*z^3")?;
/// let components: Vec<Monomial> = Components::new(&ideal, &Budget::default())?.collect::<Result<_, _>>()?;
/// // (x, y^2), (y, z^3) and (x^2, y^2, z^3)
/// assert_eq!(components, [[1, 2, 0], [0, 1, 3], [2, 2, 3]].map(Monomial::from));
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
pub struct Components<'a> {
    source: Source<'a>,
    budget: &'a Budget,
    /// The components that are found and not yet given, from this position in the first list.
    ready: VecDeque<MonomialList>,
    next: usize,
}

enum Source<'a> {
    Search { search: Box<dyn Search>, levels: Levels, free_steps: usize },
    Walk { nodes: Nodes<'a>, variable_count: usize },
    Spent,
}

impl<'a> Components<'a> {
    /// Those of any ideal, by the slice algorithm, on all cores.
    ///
    /// # Errors
    /// If the budget runs out before the first are found.
    pub fn new(ideal: &MonomialIdeal, budget: &'a Budget) -> Result<Self, Error> {
        Self::searching(ideal, &Wanted::Components, ALLOWANCE, budget)?.sorted_if_few()
    }

    /// Those of a stable ideal, which need not be listed. Each takes `O(n)` nodes of the walk.
    ///
    /// # Errors
    /// If the budget is cancelled.
    pub fn of_stable(ideal: &'a StableIdeal, budget: &'a Budget) -> Result<Self, Error> {
        let variable_count = ideal.variable_count();
        let zero = MonomialList::from_rows(variable_count, ideal.is_zero().then(|| Monomial::one(variable_count)))?;
        let source = Source::Walk { nodes: Nodes::new(ideal.generators()), variable_count };
        Self { source, budget, ready: [zero].into(), next: 0 }.sorted_if_few()
    }

    pub(super) fn searching(
        ideal: &MonomialIdeal,
        wanted: &Wanted<'_>,
        free_steps: usize,
        budget: &'a Budget,
    ) -> Result<Self, Error> {
        let levels = Levels::new(ideal.generators(), budget)?;
        let search = search(ideal.generators(), &levels, wanted, budget)?;
        Ok(Self { source: Source::Search { search, levels, free_steps }, budget, ready: VecDeque::new(), next: 0 })
    }

    fn sorted_if_few(mut self) -> Result<Self, Error> {
        while self.ready.iter().map(MonomialList::len).sum::<usize>() < SORTED {
            if self.find_more()? {
                continue;
            }
            let mut all: Vec<&[Exponent]> = self.ready.iter().flat_map(MonomialList::iter).collect();
            let Some(variable_count) = all.first().map(|first| first.len()) else { break };
            all.sort_by_cached_key(|&component| {
                let support: Vec<usize> = (0..variable_count).filter(|&k| component[k] > 0).collect();
                (support.len(), support, std::cmp::Reverse(component))
            });
            self.ready = [MonomialList::from_rows(variable_count, all)?].into();
            break;
        }
        Ok(self)
    }

    /// False if there are no more.
    fn find_more(&mut self) -> Result<bool, Error> {
        check_cancelled(self.budget)?;
        match &mut self.source {
            Source::Search { search, levels, free_steps } => {
                let Some(round) = search.round(self.budget)? else { return Ok(false) };
                let lists: Vec<MonomialList> = match &round.found[..] {
                    [only] => vec![levels.unpack(only)?],
                    found => found.par_iter().map(|words| levels.unpack(words)).collect::<Result<_, _>>()?,
                };
                let free = lists.iter().map(MonomialList::len).sum::<usize>().saturating_mul(*free_steps);
                spend(self.budget, round.steps.saturating_sub(free), 1, TASK)?;
                self.ready.extend(lists.into_iter().filter(|list| !list.is_empty()));
                Ok(true)
            }
            Source::Walk { nodes, variable_count } => {
                let list = from_nodes(nodes, *variable_count)?;
                let has_more = !list.is_empty();
                self.ready.push_back(list);
                Ok(has_more)
            }
            Source::Spent => Ok(false),
        }
    }

    /// The next component, valid until the next call. This saves the copy that the [`Iterator`] makes.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn advance(&mut self) -> Result<Option<&[Exponent]>, Error> {
        while self.ready.front().is_none_or(|list| self.next == list.len()) {
            self.next = 0;
            if self.ready.pop_front().is_none() && !self.find_more().inspect_err(|_| self.source = Source::Spent)? {
                return Ok(None);
            }
        }
        self.next += 1;
        Ok(self.ready[0].get(self.next - 1))
    }
}

/// The next components of a stable ideal.
///
/// At a node with prefix `p` and `low > 0`, no multiple of `p * x_k^(low - 1)` by later variables is in the ideal, while
/// by stability each multiple by an earlier one has such a multiple that is.
fn from_nodes(nodes: &mut Nodes<'_>, variable_count: usize) -> Result<MonomialList, Error> {
    let (mut flat, mut len) = (Vec::new(), 0);
    while len < SORTED {
        let Some(node) = nodes.advance() else { break };
        if node.low > 0 {
            len += 1;
            // An exponent of a prefix is below the top of its own node, so there is room for one more.
            flat.extend(node.prefix.iter().map(|exponent| exponent + 1).chain([node.low]));
            flat.resize(len * variable_count, 0);
        }
    }
    MonomialList::from_flat(variable_count, len, flat)
}

impl Iterator for Components<'_> {
    type Item = Result<Monomial, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().map(|component| component.map(Monomial::from)).transpose()
    }
}

impl fmt::Debug for Components<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Components").finish_non_exhaustive()
    }
}
