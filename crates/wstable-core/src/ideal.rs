//! Monomial ideals, held by the list of their minimal generators: the paper's `G(I)`.

use std::fmt;

use crate::budget::{check_cancelled, unlimited};
use crate::cost;
use crate::dominance::{DominanceTree, MINIMALISING};
use crate::meter::Meter;
use crate::sorting::sorted_without_extensions;
use crate::trie::{Moves, Trie};
use crate::witness::witness;
use crate::{Budget, Error, Exponent, Exponents, MonomialList, Property, Witness};

/// A monomial ideal with its minimal generators listed, in descending lex order.
///
/// # Examples
/// ```
/// use wstable_core::{MonomialIdeal, MonomialList};
///
/// let ideal = MonomialIdeal::new(MonomialList::from_rows(2, [[0, 2], [1, 0], [1, 1]])?);
/// assert_eq!(ideal.generators().as_flat(), [1, 0, 0, 2]);
/// assert!(ideal.contains(&[0, 7]) && !ideal.contains(&[0, 1]));
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone)]
pub struct MonomialIdeal {
    generators: MonomialList,
    index: Index,
}

#[derive(Clone)]
enum Index {
    StronglyStable { trie: Trie, borel_generators: Vec<usize> },
    Stable(Trie),
    General(DominanceTree<Exponent>),
}

impl MonomialIdeal {
    /// The ideal that `monomials` generate. They may come in any order, repeat and divide one another.
    ///
    /// A stable ideal costs a sort and `O(n)` look-ups for each monomial; any other, a k-d tree search for each.
    pub fn new(monomials: MonomialList) -> Self {
        let budget = unlimited();
        let sorted = sorted_without_extensions(&monomials, &budget);
        drop(monomials);
        sorted.and_then(|sorted| Self::from_sorted(sorted, false, &budget)).expect("2^64 steps take centuries")
    }

    fn from_sorted(sorted: MonomialList, is_minimal: bool, budget: &Budget) -> Result<Self, Error> {
        check_cancelled(budget)?;
        let mut meter = Meter::for_list(budget, sorted.len(), sorted.variable_count(), MINIMALISING);
        if let Some(trie) = Trie::new(&sorted) {
            if let Moves::Inside { borel_generators } = trie.neighbour_moves(&sorted, budget)? {
                let index = Index::StronglyStable { trie, borel_generators };
                return Ok(Self { generators: sorted, index });
            }
            if trie.is_stable(&sorted, &mut meter)? {
                return Ok(Self { generators: sorted, index: Index::Stable(trie) });
            }
        }
        let tree_of =
            |list: &MonomialList| DominanceTree::new(list.variable_count(), list.len(), list.as_flat(), budget);
        let tree = tree_of(&sorted)?;
        let minimal = (!is_minimal).then(|| tree.minimal(|steps| meter.charge(steps))).transpose()?;
        let Some(minimal) = minimal.filter(|minimal| minimal.len() < sorted.len()) else {
            return Ok(Self { generators: sorted, index: Index::General(tree) });
        };
        drop(tree);
        let generators = sorted.select(minimal.into_iter());
        Ok(Self { index: Index::General(tree_of(&generators)?), generators })
    }

    /// The minimal generators, in descending lex order: none for the zero ideal, and 1 for the unit ideal.
    pub fn generators(&self) -> &MonomialList {
        &self.generators
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.generators.variable_count()
    }

    /// Whether `u` lies in the ideal. False if it has another number of variables.
    pub fn contains(&self, u: &[Exponent]) -> bool {
        self.divisor_of(u).is_some()
    }

    /// The position of a minimal generator that divides `u`.
    ///
    /// In a stable ideal it takes `O(n)`, and is the one generator `g` for which `u / g` has no variable before
    /// the last variable of `g`.
    pub fn divisor_of(&self, u: &[Exponent]) -> Option<usize> {
        if u.len() != self.variable_count() {
            return None;
        }
        match &self.index {
            Index::StronglyStable { trie, .. } | Index::Stable(trie) => trie.find(u),
            Index::General(tree) => tree.find_below(u),
        }
    }

    /// Whether the ideal is stable in the sense of Eliahou and Kervaire. See [`Property::Stable`].
    pub fn is_stable(&self) -> bool {
        !matches!(self.index, Index::General(_))
    }

    /// Whether the ideal is closed under Borel moves. The zero and unit ideals are.
    pub fn is_strongly_stable(&self) -> bool {
        matches!(self.index, Index::StronglyStable { .. })
    }

    /// The first `(from, to)` move on a generator that leaves the ideal. `moves` is given the last variable.
    fn escape<I: Iterator<Item = (usize, usize)>>(
        &self,
        property: Property,
        moves: impl Fn(usize) -> I,
        budget: &Budget,
    ) -> Result<Option<Witness>, Error> {
        let mut meter = Meter::for_list(budget, self.generators.len(), self.variable_count(), "finding a witness");
        for member in self.generators.iter() {
            for (from, to) in moves(member.last_variable().unwrap_or(0)) {
                if let Some(moved) = member.borel_move(from, to)?
                    && !contains_metered(self, &moved, &mut meter)?
                {
                    return Ok(Some(witness(property, member, moved)));
                }
            }
        }
        Ok(None)
    }
}

impl PartialEq for MonomialIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.generators == other.generators
    }
}

impl Eq for MonomialIdeal {}

impl fmt::Debug for MonomialIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("MonomialIdeal").field(&self.generators).finish()
    }
}

/// As [`MonomialIdeal::new`], but the work that is out of proportion to the list is charged.
pub fn ideal_within(monomials: &MonomialList, budget: &Budget) -> Result<MonomialIdeal, Error> {
    MonomialIdeal::from_sorted(sorted_without_extensions(monomials, budget)?, false, budget)
}

/// The same, for monomials of which none divides another.
pub fn ideal_of_minimal(monomials: &MonomialList, budget: &Budget) -> Result<MonomialIdeal, Error> {
    MonomialIdeal::from_sorted(sorted_without_extensions(monomials, budget)?, true, budget)
}

/// As [`MonomialIdeal::contains`], for `u` of the same ring. The charge covers making `u`.
pub fn contains_metered(ideal: &MonomialIdeal, u: &[Exponent], meter: &mut Meter<'_>) -> Result<bool, Error> {
    let (found, steps) = match &ideal.index {
        Index::StronglyStable { trie, .. } | Index::Stable(trie) => (trie.find(u), 2 * u.len()),
        Index::General(tree) => tree.find_below_counting(u),
    };
    meter.charge(cost::COPY_MONOMIAL.of(u.len()) + steps).map(|()| found.is_some())
}

/// The classical Borel generators in descending lex order, if the ideal is strongly stable.
pub fn borel_generators(ideal: &MonomialIdeal) -> Option<MonomialList> {
    match &ideal.index {
        Index::StronglyStable { borel_generators, .. } => {
            Some(ideal.generators.select(borel_generators.iter().copied()))
        }
        _ => None,
    }
}

/// Their number.
pub fn borel_generator_count(ideal: &MonomialIdeal) -> Option<usize> {
    if let Index::StronglyStable { borel_generators, .. } = &ideal.index { Some(borel_generators.len()) } else { None }
}

/// Why the ideal is not stable, if it is not.
pub fn stability_witness(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Witness>, Error> {
    if ideal.is_stable() {
        return Ok(None);
    }
    ideal.escape(Property::Stable, |last| (0..last).rev().map(move |to| (last, to)), budget)
}

/// Why the ideal is not strongly stable, if it is not.
pub fn strong_stability_witness(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Witness>, Error> {
    if ideal.is_strongly_stable() {
        return Ok(None);
    }
    ideal.escape(Property::StronglyStable, |last| (0..last).rev().map(|to| (to + 1, to)), budget)
}
