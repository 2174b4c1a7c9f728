//! The weighted Catalan diagram of a monomial: the paper's `C_(w,m)`.

use num_bigint::BigUint;
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Weights};

use crate::binomial::words;

const TASK: &str = "the Catalan diagram, which has a row for every degree,";

/// The vertices of the tree of a monomial, counted by weighted degree (rows) and last variable (columns).
///
/// The rows from [`degree`](Self::degree) on count the minimal generators of its closure. The vertex 1 stands in
/// row 0, column 0.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, CatalanDiagram, Weights};
///
/// let diagram = CatalanDiagram::new(&Weights::ones(3)?, &[1, 1, 2], &Budget::default())?;
/// assert_eq!(diagram.rows().last().unwrap(), [1u8, 3, 5].map(Into::into));
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalanDiagram {
    entries: Vec<BigUint>,
    partial_degrees: Vec<usize>,
}

impl CatalanDiagram {
    /// The diagram of `monomial`: `deg + w_1` rows of `n` entries.
    ///
    /// # Errors
    /// If the ring has no variables or differs from that of the weights, or the diagram is too large for the
    /// budget. [`GeneratorCounts`](crate::GeneratorCounts) gives its foot for weights of any size.
    pub fn new(weights: &Weights, monomial: &[Exponent], budget: &Budget) -> Result<Self, Error> {
        let partial_degrees = weights.partial_degrees(monomial)?;
        let (Some(&degree), Some(&first)) = (partial_degrees.last(), weights.as_slice().first()) else {
            return Err(Error::Undefined("a Catalan diagram needs at least one variable".into()));
        };
        let width = monomial.len();
        let height = hold(budget, degree + Degree::from(first), width * size_of::<BigUint>(), TASK)?;
        // Every partial degree and weight is at most the height, so these narrowings lose nothing.
        let narrow = |value: Degree| usize::try_from(value).unwrap_or(height);
        let mut diagram = Self {
            entries: vec![BigUint::ZERO; height * width],
            partial_degrees: partial_degrees.into_iter().map(narrow).collect(),
        };
        diagram.entries[0] = 1u8.into();
        let mut bytes = 0;
        for row in 0..diagram.degree() {
            let mut sum = BigUint::ZERO;
            let branches = diagram.reach(row + 1);
            for (column, &weight) in weights.as_slice()[..branches].iter().enumerate() {
                sum += &diagram.entries[row * width + column];
                diagram.entries[(row + narrow(weight.into())) * width + column] = sum.clone();
            }
            bytes += cost::WORD_BYTES * branches * words(sum.bits());
            hold(budget, bytes, 1, TASK)?;
            spend(budget, branches, cost::NODE + cost::BIG_WORD * words(sum.bits()), TASK)?;
        }
        Ok(diagram)
    }

    /// The weighted degree of the monomial: the first row that counts generators.
    pub fn degree(&self) -> usize {
        self.partial_degrees[self.partial_degrees.len() - 1]
    }

    /// The rows, each with an entry for every variable.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[BigUint]> + ExactSizeIterator {
        self.entries.chunks_exact(self.partial_degrees.len())
    }

    /// How many cells of `row` belong to the shape of `psi(m)` with its added rows. The others are 0.
    pub fn row_length(&self, row: usize) -> usize {
        if row > self.degree() { self.partial_degrees.len() } else { self.reach(row) }
    }

    /// The paper's `max(trunc_d(psi(m)))`, for `d` up to the degree.
    fn reach(&self, degree: usize) -> usize {
        self.partial_degrees.partition_point(|&reached| reached < degree) + 1
    }
}
