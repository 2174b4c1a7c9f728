//! An ideal given by lower bounds on partial degrees: `u` is a member when `s_k(u) >= b_k` for all `k`, for some
//! row `b`. The rows are usually the partial degrees of the Borel generators, but need not come from monomials.

use wstable_core::internal::{
    DominanceTree, MINIMALISING, Meter, check_cancelled, cost, hold_input, sort_within, spend, to_exponent,
};
use wstable_core::{Budget, Degree, Error, Exponent, Weights};

/// The most rows whose subsets fit in a machine word.
pub(crate) const MASK_ROWS: usize = u64::BITS as usize;

/// Rows that never decrease from left to right, sorted by their last entry, the degree.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    weights: Weights,
    len: usize,
    rows: Vec<Degree>,
    index: Index,
    /// No generator has a larger exponent.
    pub(crate) exponent_bound: Exponent,
}

/// Answers the walk's one question: the least degree among the rows that a prefix has kept up with.
#[derive(Clone, Debug)]
enum Index {
    /// For each level, its entries in ascending order, each with the set of rows up to it.
    Masks(Vec<(Degree, u64)>),
    Tree(DominanceTree<Degree>),
}

/// The least `e` with `from + e * weight >= goal`.
#[inline]
pub(crate) fn power_to_reach(goal: Degree, from: Degree, weight: u64) -> Degree {
    let gap = goal.saturating_sub(from);
    match u64::try_from(gap) {
        _ if weight == 1 => gap,
        // Division in 128 bits costs several times as much, and is seldom needed.
        Ok(gap) => gap.div_ceil(weight).into(),
        Err(_) => gap.div_ceil(weight.into()),
    }
}

/// The rows that have no other below them, without repeats.
pub(crate) fn minimal_rows(rows: Vec<Vec<Degree>>, budget: &Budget) -> Result<Vec<Vec<Degree>>, Error> {
    minimal_rows_charging(rows, budget, |steps| spend(budget, steps, 1, MINIMALISING))
}

/// The same for rows that were given, so that work in proportion to them is free.
pub(crate) fn minimal_given_rows(rows: Vec<Vec<Degree>>, budget: &Budget) -> Result<Vec<Vec<Degree>>, Error> {
    let dimension = rows.first().map_or(0, Vec::len);
    // The rows, the same in one buffer, and the copy in the tree.
    hold_input(budget, rows.len(), 3 * dimension * size_of::<Degree>(), MINIMALISING)?;
    let mut meter = Meter::for_list(budget, rows.len(), dimension, MINIMALISING);
    minimal_rows_charging(rows, budget, |steps| meter.charge(steps))
}

fn minimal_rows_charging(
    mut rows: Vec<Vec<Degree>>,
    budget: &Budget,
    charge: impl FnMut(usize) -> Result<(), Error>,
) -> Result<Vec<Vec<Degree>>, Error> {
    sort_within(&mut rows, Vec::cmp, budget)?;
    rows.dedup();
    check_cancelled(budget)?;
    let dimension = rows.first().map_or(0, Vec::len);
    let minimal = DominanceTree::new(dimension, rows.len(), &rows.concat(), budget)?.minimal(charge)?;
    Ok(minimal.into_iter().map(|position| std::mem::take(&mut rows[position])).collect())
}

impl Bounds {
    /// Fails if the walk could meet an exponent past the limit, so that the walk itself need not check.
    pub(crate) fn new(weights: &Weights, rows: &[Vec<Degree>], budget: &Budget) -> Result<Self, Error> {
        let mut exponent_bound = 0;
        for row in rows {
            check_cancelled(budget)?;
            let degree = row.last().copied().unwrap_or(0);
            for (&reached, &weight) in [0].iter().chain(row).zip(weights.as_slice()) {
                let top = to_exponent(power_to_reach(degree, reached, weight), "a generator of the closure")?;
                exponent_bound = top.max(exponent_bound);
            }
        }
        let mut by_degree: Vec<(Degree, usize)> =
            rows.iter().map(|row| row.last().copied().unwrap_or(0)).zip(0..).collect();
        sort_within(&mut by_degree, Ord::cmp, budget)?;
        let rows: Vec<&[Degree]> = by_degree.into_iter().map(|(_, index)| &rows[index][..]).collect();
        let (count, flat) = (weights.variable_count(), rows.concat());
        let index = if rows.len() <= MASK_ROWS {
            Index::Masks((0..count).flat_map(|level| thresholds(&rows, level)).collect())
        } else {
            Index::Tree(DominanceTree::new(count, rows.len(), &flat, budget)?)
        };
        Ok(Self { weights: weights.clone(), len: rows.len(), rows: flat, index, exponent_bound })
    }

    #[inline]
    pub(crate) fn weights(&self) -> &Weights {
        &self.weights
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[Degree] {
        let count = self.weights.variable_count();
        &self.rows[index * count..][..count]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Degree]> {
        (0..self.len).map(|index| self.row(index))
    }

    #[inline]
    pub(crate) fn degree(&self, index: usize) -> Degree {
        self.row(index).last().copied().unwrap_or(0)
    }

    pub(crate) fn contains(&self, u: &[Exponent]) -> bool {
        let Ok(reached) = self.weights.partial_degrees(u) else { return false };
        match &self.index {
            Index::Masks(_) => self.rows().any(|row| row.iter().zip(&reached).all(|(b, s)| b <= s)),
            Index::Tree(tree) => tree.find_below(&reached).is_some(),
        }
    }

    /// The same, with the steps that it took.
    pub(crate) fn contains_counting(&self, u: &[Exponent]) -> (bool, usize) {
        let Ok(reached) = self.weights.partial_degrees(u) else { return (false, 0) };
        let (found, steps) = match &self.index {
            Index::Masks(_) => {
                let mut compared = 0;
                let found = self.rows().any(|row| {
                    let shortfall = row.iter().zip(&reached).position(|(b, s)| b > s);
                    compared += cost::TEST + shortfall.unwrap_or(row.len());
                    shortfall.is_none()
                });
                (found, compared)
            }
            Index::Tree(tree) => {
                let (found, steps) = tree.find_below_counting(&reached);
                (found.is_some(), steps)
            }
        };
        (found, cost::READ_MONOMIAL.of(u.len()) + steps)
    }

    /// The least degree among the rows that begin at or below `reached`, which is not empty.
    ///
    /// `active` holds the rows that pass on all entries but the last, and is narrowed to those that pass on all.
    /// It is left alone when there are too many rows for a mask, and then the search adds to `steps`.
    #[inline(always)]
    pub(crate) fn least_degree_within(
        &self,
        reached: &[Degree],
        active: &mut u64,
        steps: &mut usize,
    ) -> Option<Degree> {
        let level = reached.len() - 1;
        match &self.index {
            // A principal ideal needs no search.
            Index::Masks(_) if self.len == 1 => {
                (self.rows[level] <= reached[level]).then(|| self.rows[self.rows.len() - 1])
            }
            Index::Masks(masks) => {
                let thresholds = &masks[level * self.len..][..self.len];
                let passed = thresholds.partition_point(|&(bound, _)| bound <= reached[level]);
                *active &= thresholds[passed.checked_sub(1)?].1;
                (*active != 0).then(|| self.degree(active.trailing_zeros() as usize))
            }
            Index::Tree(tree) => tree.least_last_below(reached, steps),
        }
    }
}

fn thresholds(rows: &[&[Degree]], level: usize) -> Vec<(Degree, u64)> {
    let mut entries: Vec<(Degree, u64)> =
        rows.iter().enumerate().map(|(index, row)| (row[level], 1 << index)).collect();
    entries.sort_unstable();
    for index in 1..entries.len() {
        entries[index].1 |= entries[index - 1].1;
    }
    entries
}
