//! Graded Betti numbers of `S/I`, by the formula of Eliahou and Kervaire.
//!
//! A generator of degree `d` contributes `u t^d` times the product of `1 + u t^(g_k)` over the variables before its
//! last, where the power of `u` is the homological degree.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint, Sign};
use wstable_combinatorics::internal::{counts_by_last_variable, counts_codimension};
use wstable_combinatorics::{GeneratorCounts, StableIdeal};
use wstable_core::internal::hold;
use wstable_core::{Budget, Degree, Error, Grading};

use crate::Polynomial;

/// The graded Betti numbers of a quotient `S/I`. For a stable ideal they are the same over every field.
///
/// It is shown in Macaulay2's layout, where row `r` of column `i` is degree `r + i`. Past 2000 rows, each run of
/// empty rows shrinks to one line. The table of the unit ideal is empty.
///
/// # Examples
/// ```
/// use wstable_homology::{BettiTable, Budget, WStableIdeal, Weights};
///
/// let weights = Weights::new([3, 2, 1])?;
/// let ideal = WStableIdeal::principal(&weights, &[1, 1, 2])?;
/// let table = BettiTable::new(&ideal, weights.grading(), &Budget::default())?;
/// assert_eq!(table.totals(), [1u8, 5, 6, 2].map(Into::into));
/// assert_eq!(table.get(3, 12), Some(&2u8.into()));
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiTable {
    /// One for each homological degree. None is 0, and all coefficients are positive.
    pub(crate) columns: Vec<Polynomial>,
}

impl BettiTable {
    /// The table under `grading`. The generators are counted, not listed.
    ///
    /// # Errors
    /// If the grading belongs to another ring, or the budget runs out.
    pub fn new(ideal: &StableIdeal, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        Self::from_counts(&GeneratorCounts::new(ideal, grading, budget)?, budget)
    }

    /// The table of the ideal whose generators were counted, by Horner's rule.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn from_counts(counts: &GeneratorCounts, budget: &Budget) -> Result<Self, Error> {
        let mut columns: Vec<Polynomial> = Vec::new();
        let by_variable = counts_by_last_variable(counts).iter().zip(counts.grading().as_slice());
        for (generators, &degree) in by_variable.rev().skip_while(|(column, _)| column.is_empty()) {
            columns.push(Polynomial::default());
            for i in (1..columns.len()).rev() {
                let column = std::mem::take(&mut columns[i]);
                columns[i] = column.plus(Sign::Plus, degree.into(), &columns[i - 1], budget)?;
            }
            let generators = Polynomial::from_counts(generators);
            columns[0] = generators.plus(Sign::Plus, 0, &columns[0], budget)?;
            hold(budget, columns.iter().map(Polynomial::bytes).sum::<usize>(), 2, "the Betti table")?;
        }
        if counts_codimension(counts).is_some() {
            columns.insert(0, Polynomial::one());
        }
        Ok(Self { columns })
    }

    /// The table of the tensor product of two resolutions.
    pub(crate) fn tensor(&self, other: &Self, budget: &Budget) -> Result<Self, Error> {
        let (few, many) = if self.entries().count() < other.entries().count() { (self, other) } else { (other, self) };
        let mut columns = vec![Polynomial::default(); (few.columns.len() + many.columns.len()).saturating_sub(1)];
        for (i, degree, count) in few.entries() {
            for (sum, column) in columns[i..].iter_mut().zip(&many.columns) {
                let multiple = column.times(count, budget)?;
                *sum = std::mem::take(sum).plus(Sign::Plus, degree, &multiple, budget)?;
            }
            hold(budget, columns.iter().map(Polynomial::bytes).sum::<usize>(), 2, "the Betti table")?;
        }
        Ok(Self { columns })
    }

    /// The nonzero `(i, degree, beta_(i,degree))`, in ascending order.
    pub fn entries(&self) -> impl Iterator<Item = (usize, Degree, &BigUint)> {
        self.columns
            .iter()
            .enumerate()
            .flat_map(|(i, column)| column.terms().iter().map(move |(degree, count)| (i, *degree, count.magnitude())))
    }

    /// The Betti number in homological degree `i` and this degree; `None` if it is 0.
    pub fn get(&self, i: usize, degree: Degree) -> Option<&BigUint> {
        let terms = self.columns.get(i)?.terms();
        let found = terms.binary_search_by_key(&degree, |term| term.0).ok()?;
        Some(terms[found].1.magnitude())
    }

    /// The total Betti numbers, from homological degree 0 to the projective dimension.
    pub fn totals(&self) -> Vec<BigUint> {
        let total = |column: &Polynomial| column.terms().iter().map(|term| term.1.magnitude()).sum();
        self.columns.iter().map(total).collect()
    }

    /// The last column. `None` for the unit ideal.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.columns.len().checked_sub(1)
    }

    /// The last row: the regularity of the quotient. `None` for the unit ideal.
    ///
    /// In the standard grading, that of a nonzero ideal is 1 more.
    pub fn regularity(&self) -> Option<Degree> {
        self.extremal().first().map(|&(i, degree, _)| degree - i as Degree)
    }

    /// The extremal Betti numbers `(i, degree, count)`, by ascending `i`: those with no other entry both in a later
    /// or equal row and in a later or equal column.
    pub fn extremal(&self) -> Vec<(usize, Degree, &BigUint)> {
        let mut corners = Vec::new();
        let mut lowest_row = None;
        for (i, column) in self.columns.iter().enumerate().rev() {
            if let Some((degree, count)) = column.terms().last()
                && Some(degree - i as Degree) > lowest_row
            {
                lowest_row = Some(degree - i as Degree);
                corners.push((i, *degree, count.magnitude()));
            }
        }
        corners.reverse();
        corners
    }
}

/// The table with these `(i, degree, count)`, in any order. Counts in one place are added, and those of 0 left out.
pub fn table_of(entries: impl IntoIterator<Item = (usize, Degree, BigUint)>) -> BettiTable {
    let mut columns: Vec<BTreeMap<Degree, BigInt>> = Vec::new();
    for (i, degree, count) in entries.into_iter().filter(|entry| entry.2 != BigUint::ZERO) {
        columns.resize(columns.len().max(i + 1), BTreeMap::new());
        *columns[i].entry(degree).or_default() += BigInt::from(count);
    }
    BettiTable {
        columns: columns.into_iter().map(|terms| Polynomial::from_terms(terms.into_iter().collect())).collect(),
    }
}
