//! The number of minimal generators of each degree and last variable: the paper's `q_i^d(I)`.

use hashbrown::HashMap;
use num_bigint::BigUint;
use wstable_core::internal::same_variable_count;
use wstable_core::{Budget, Degree, Error, Grading};

use crate::ideal::{StableIdeal, visit_merged_nodes};

/// How many minimal generators a stable ideal has of each degree and last variable.
///
/// The Hilbert series and the Betti numbers depend on nothing else. The generator 1 of the unit ideal has no last
/// variable, so it is in the [`total`](Self::total) and in no entry.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, GeneratorCounts, WStableIdeal, Weights};
///
/// let weights = Weights::ones(3)?;
/// let ideal = WStableIdeal::principal(&weights, &[1, 1, 2])?;
/// let counts = GeneratorCounts::new(&ideal, weights.grading(), &Budget::default())?;
/// let entries: Vec<String> = counts.iter().map(|(k, d, q)| format!("{k},{d}: {q}")).collect();
/// assert_eq!(entries, ["0,4: 1", "1,4: 3", "2,4: 5"]);
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GeneratorCounts {
    grading: Grading,
    by_last_variable: Vec<Vec<(Degree, BigUint)>>,
    /// `None` for the unit ideal.
    codimension: Option<usize>,
}

impl GeneratorCounts {
    /// Counts the generators of `ideal`, without listing them if it is held by Borel generators.
    ///
    /// The cost grows with the number of different degrees that prefixes of generators have, and not with the size
    /// of the weights. It is lowest when the grading is the weights.
    ///
    /// # Errors
    /// If the grading belongs to another ring, or the budget runs out.
    pub fn new(ideal: &StableIdeal, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        same_variable_count(ideal.variable_count(), grading.variable_count())?;
        let degrees = grading.as_slice();
        let mut tally = Tally::new(degrees.len());
        visit_merged_nodes(ideal, degrees, budget, |node| {
            let degree = node.degree + node.top * Degree::from(degrees[node.level]);
            tally.add(node.level, degree, node.count);
        })?;
        let (grading, codimension) = (grading.clone(), ideal.codimension());
        Ok(Self { grading, by_last_variable: tally.into_sorted(), codimension })
    }

    /// The grading in which degrees are taken.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The nonzero entries `(position of the last variable, degree, count)`, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Degree, &BigUint)> {
        let columns = self.by_last_variable.iter().enumerate();
        columns.flat_map(|(last, column)| column.iter().map(move |(d, count)| (last, *d, count)))
    }

    /// The number of minimal generators.
    pub fn total(&self) -> BigUint {
        let unit = BigUint::from(self.codimension.is_none());
        self.iter().fold(unit, |total, (_, _, count)| total + count)
    }
}

/// For each last variable, the degrees in ascending order with their counts.
pub fn counts_by_last_variable(counts: &GeneratorCounts) -> &[Vec<(Degree, BigUint)>] {
    &counts.by_last_variable
}

/// The codimension of the ideal; `None` for the unit ideal.
pub fn counts_codimension(counts: &GeneratorCounts) -> Option<usize> {
    counts.codimension
}

/// Sums of counts by level and degree.
#[derive(Debug)]
pub struct Tally(Vec<HashMap<Degree, BigUint>>);

impl Tally {
    /// No counts yet, on this many levels.
    pub fn new(levels: usize) -> Self {
        Self(vec![HashMap::new(); levels])
    }

    /// Adds `count` at one place.
    #[inline]
    pub fn add(&mut self, level: usize, degree: Degree, count: &BigUint) {
        *self.0[level].entry(degree).or_default() += count;
    }

    /// For each level, the degrees in ascending order with their counts.
    pub fn into_sorted(self) -> Vec<Vec<(Degree, BigUint)>> {
        let sorted = |sums: HashMap<Degree, BigUint>| {
            let mut entries: Vec<(Degree, BigUint)> = sums.into_iter().collect();
            entries.sort_unstable_by_key(|&(degree, _)| degree);
            entries
        };
        self.0.into_iter().map(sorted).collect()
    }
}
