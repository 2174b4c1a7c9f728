//! The Stanley decomposition of `S/I`, and the form of the Hilbert series that it gives.
//!
//! At a node of the walk with prefix `p`, no member begins with `p * x_k^e` for `e < low`. So each such `e` gives the
//! piece `p * x_k^e * K[x_(k+1), ..., x_n]`.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use num_bigint::{BigUint, Sign};
use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::{Nodes, Tally, visit_merged_nodes};
use wstable_core::internal::same_variable_count;
use wstable_core::{Budget, Degree, Error, Exponent, Grading, Monomial};

use crate::lowest_terms::RationalFunction;
use crate::polynomial::Polynomial;

/// The monomials `u * v`, for one `u` and all `v` in a final run of the variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StanleyPiece {
    monomial: Monomial,
    first_free: usize,
}

impl StanleyPiece {
    /// The monomial `u`. It has none of the free variables.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// The positions of the free variables.
    pub fn free(&self) -> Range<usize> {
        self.first_free..self.monomial.len()
    }
}

/// A Stanley decomposition as a lazy stream: each monomial outside the ideal lies in exactly one piece.
///
/// It takes `O(n)` memory. Pieces come in descending lex order.
///
/// # Examples
/// ```
/// use wstable_homology::{StanleyPieces, WStableIdeal, Weights};
///
/// // Outside (x^2, x*y) lie x and the powers of y.
/// let ideal = WStableIdeal::principal(&Weights::ones(2)?, &[1, 1])?;
/// let pieces: Vec<_> = StanleyPieces::new(&ideal).map(|p| (p.monomial().to_vec(), p.free())).collect();
/// assert_eq!(pieces, [(vec![1, 0], 2..2), (vec![0, 0], 1..2)]);
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StanleyPieces<'a> {
    nodes: Nodes<'a>,
    piece: StanleyPiece,
    /// The pieces still to come from the latest node.
    left: Exponent,
}

impl<'a> StanleyPieces<'a> {
    /// The pieces of the quotient by `ideal`: the whole ring for the zero ideal, and none for the unit ideal.
    pub fn new(ideal: &'a StableIdeal) -> Self {
        let piece = StanleyPiece { monomial: Monomial::one(ideal.variable_count()), first_free: 0 };
        Self { nodes: Nodes::new(ideal.generators()), piece, left: ideal.is_zero().into() }
    }
}

impl Iterator for StanleyPieces<'_> {
    type Item = StanleyPiece;

    fn next(&mut self) -> Option<StanleyPiece> {
        while self.left == 0 {
            let node = self.nodes.advance()?;
            if node.low == 0 {
                continue;
            }
            let (prefix, rest) = self.piece.monomial.split_at_mut(node.prefix.len());
            prefix.copy_from_slice(node.prefix);
            rest.fill(0);
            self.piece.first_free = node.prefix.len() + 1;
            self.left = node.low;
        }
        self.left -= 1;
        if let Some(level) = self.piece.first_free.checked_sub(1) {
            self.piece.monomial[level] = self.left;
        }
        Some(self.piece.clone())
    }
}

impl FusedIterator for StanleyPieces<'_> {}

/// The Hilbert series as the sum of `c t^s / ((1 - t^(g_(k+1))) ... (1 - t^(g_n)))`, where `c` counts the
/// [`StanleyPieces`] of degree `s` whose free variables are those after `x_k`.
///
/// For a principal ideal graded by its weights each `s` has one `k`, and these are the paper's `c_s` and `k_s`.
///
/// # Examples
/// ```
/// use wstable_homology::{Budget, StanleySum, WStableIdeal, Weights};
///
/// let weights = Weights::new([2, 1])?;
/// let ideal = WStableIdeal::principal(&weights, &[1, 1])?;
/// let sum = StanleySum::new(&ideal, weights.grading(), &Budget::default())?;
/// assert_eq!(sum.to_string(), "1 / (1 - t) + t^2");
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StanleySum {
    grading: Grading,
    /// One for each `k` from 0 to `n`.
    numerators: Vec<Polynomial>,
}

impl StanleySum {
    /// Counts the pieces without listing them.
    ///
    /// # Errors
    /// If the grading belongs to another ring, or the budget runs out.
    pub fn new(ideal: &StableIdeal, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        same_variable_count(ideal.variable_count(), grading.variable_count())?;
        let degrees = grading.as_slice();
        // The pieces of a node are a geometric progression. Tally where these start and end.
        let (mut starts, mut ends) = (Tally::new(degrees.len()), Tally::new(degrees.len()));
        visit_merged_nodes(ideal, degrees, budget, |node| {
            if node.low > 0 {
                let length = node.low * Degree::from(degrees[node.level]);
                starts.add(node.level, node.degree, node.count);
                ends.add(node.level, node.degree + length, node.count);
            }
        })?;
        let mut numerators = vec![if ideal.is_zero() { Polynomial::one() } else { Polynomial::default() }];
        for ((starts, ends), &degree) in starts.into_sorted().iter().zip(ends.into_sorted()).zip(degrees) {
            let (starts, ends) = (Polynomial::from_counts(starts), Polynomial::from_counts(&ends));
            numerators.push(starts.plus(Sign::Minus, 0, &ends, budget)?.over_one_minus(degree.into(), budget)?);
        }
        Ok(Self { grading: grading.clone(), numerators })
    }

    /// The nonzero `(k, s, c)`, in ascending order. The first `k` variables are not free.
    pub fn terms(&self) -> impl Iterator<Item = (usize, Degree, &BigUint)> {
        self.numerators.iter().enumerate().flat_map(|(k, numerator)| {
            numerator.terms().iter().map(move |(degree, count)| (k, *degree, count.magnitude()))
        })
    }

    /// Each nonzero numerator, with the degrees of its free variables.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&Polynomial, &[u64])> {
        let parts = self.numerators.iter().enumerate().filter(|(_, part)| !part.terms().is_empty());
        parts.map(|(k, numerator)| (numerator, &self.grading.as_slice()[k..]))
    }
}

impl fmt::Display for StanleySum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fractions = stanley_fractions(self);
        let Some(first) = fractions.next() else { return f.write_str("0") };
        write!(f, "{first}")?;
        fractions.try_for_each(|fraction| write!(f, " + {fraction}"))
    }
}

/// The terms of the sum, gathered over their denominators.
fn stanley_fractions(sum: &StanleySum) -> impl Iterator<Item = RationalFunction> {
    sum.parts().map(|(numerator, free)| RationalFunction::over_binomials(numerator.clone(), free))
}
