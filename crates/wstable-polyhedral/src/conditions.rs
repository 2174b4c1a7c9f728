//! Conditions on the weights that compare the partial degrees of two monomials.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::{Nodes, meter_for};
use wstable_core::internal::{Cost, cost, hold, spend};
use wstable_core::{Budget, Error, Exponent, Monomial};

use crate::system::{System, holds_on_chamber, starts_negative};

pub(crate) const TASK: &str = "listing the conditions on the weights";

const ROW_BYTES: Cost = Cost::new(16, 8);

/// The normal of `s_k(u) - s_k(v)`, where `k` is the shorter of their lengths.
pub(crate) fn difference<'a>(u: &'a [Exponent], v: &'a [Exponent]) -> impl Iterator<Item = i64> + Clone + 'a {
    u.iter().zip(v).map(|(&a, &b)| i64::from(a) - i64::from(b))
}

/// The rows that put `u` above `v` as far as `u` goes, less those that all weights satisfy.
///
/// `None` if no weights do, because `u` starts lex-smaller. Otherwise every row starts positive.
pub(crate) fn rows_above(u: &[Exponent], v: &[Exponent]) -> Option<Vec<Vec<i64>>> {
    let whole: Vec<i64> = difference(u, v).collect();
    // A row that ends in a rise follows from the one before it.
    let falls = (0..whole.len()).filter(|&k| whole[k] < 0).map(|k| &whole[..=k]);
    let rows = falls.filter(|row| !holds_on_chamber(row)).map(<[i64]>::to_vec);
    (!starts_negative(&whole)).then(|| rows.collect())
}

/// A condition on `s_k` of a monomial against `s_k(m)`, where `k` is the number of exponents given.
#[derive(Clone, Copy)]
pub(crate) struct Condition<'a> {
    pub(crate) exponents: &'a [Exponent],
    /// Whether a generator begins so, and must reach `m`. If none does, it must fall short.
    pub(crate) inside: bool,
}

impl<'a> Condition<'a> {
    pub(crate) fn normal(self, monomial: &'a [Exponent]) -> impl Iterator<Item = i64> + 'a {
        if self.inside { difference(self.exponents, monomial) } else { difference(monomial, self.exponents) }
    }
}

pub(crate) fn visit_conditions(
    ideal: &StableIdeal,
    budget: &Budget,
    mut visit: impl FnMut(Condition<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut nodes, mut meter) = (Nodes::new(ideal.generators()), meter_for(ideal, budget, TASK));
    let mut exponents = Monomial::one(ideal.variable_count());
    while let Some(node) = nodes.advance_metered(&mut meter)? {
        let level = node.prefix.len();
        exponents.fill(0);
        exponents[..level].copy_from_slice(node.prefix);
        exponents[level] = node.top;
        visit(Condition { exponents: &exponents, inside: true })?;
        // With `low = top` the generator has just said more.
        exponents[level] = node.low;
        if node.low < node.top {
            visit(Condition { exponents: &exponents[..=level], inside: true })?;
        }
        if node.low > 0 {
            exponents[level] -= 1;
            visit(Condition { exponents: &exponents[..=level], inside: false })?;
        }
    }
    Ok(())
}

/// The highest Stanley piece of each node, by its exponents up to the last variable that is not free.
///
/// A strongly stable ideal is w-stable exactly when none of these is above a Borel generator as far as it goes.
pub(crate) fn highest_pieces(ideal: &StableIdeal, budget: &Budget) -> Result<Vec<Monomial>, Error> {
    let (mut nodes, mut pieces) = (Nodes::new(ideal.generators()), Vec::new());
    let mut meter = meter_for(ideal, budget, TASK);
    while let Some(node) = nodes.advance_metered(&mut meter)? {
        spend(budget, 1, cost::MAKE_MONOMIAL.of(node.prefix.len()), TASK)?;
        hold(budget, pieces.len(), 2 * size_of::<Monomial>() + size_of_val(node.prefix), TASK)?;
        pieces.extend(node.low.checked_sub(1).map(|below| node.prefix.iter().copied().chain([below]).collect()));
    }
    Ok(pieces)
}

/// Gathers rows into a system over the chamber, without repeats or rows that the chamber implies.
pub(crate) struct DistinctRows {
    system: System,
    seen: HashTable<usize>,
    hasher: DefaultHashBuilder,
    row: Vec<i64>,
}

impl DistinctRows {
    pub(crate) fn new(system: System) -> Self {
        Self { system, seen: HashTable::new(), hasher: DefaultHashBuilder::default(), row: Vec::new() }
    }

    /// Adds a row, which is strict if it starts negative.
    pub(crate) fn add(&mut self, normal: impl Iterator<Item = i64>, budget: &Budget) -> Result<(), Error> {
        let Self { system, seen, hasher, row } = self;
        row.clear();
        row.extend(normal);
        if holds_on_chamber(row) {
            return Ok(());
        }
        row.resize(system.dimension(), 0);
        let hash = hasher.hash_one(&row[..]);
        if seen.find(hash, |&known| system.normal(known) == &row[..]).is_none() {
            hold(budget, system.len(), ROW_BYTES.of(row.len()), TASK)?;
            spend(budget, 1, cost::ALLOCATE, TASK)?;
            system.push(row.iter().copied(), starts_negative(row));
            seen.insert_unique(hash, system.len() - 1, |&known| hasher.hash_one(system.normal(known)));
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> System {
        self.system
    }
}
