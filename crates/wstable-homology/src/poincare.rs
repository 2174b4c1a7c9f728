//! The graded Poincaré series: the Betti table as a polynomial in `t` and `u`.

use std::fmt;

use num_bigint::BigUint;
use wstable_core::Degree;

use crate::BettiTable;
use crate::polynomial::write_sum;

/// The sum of `beta_(i,d) t^d u^i` over `i >= 1`: as in the paper, the constant 1 is left out.
///
/// It is 0 for the zero and unit ideals.
///
/// # Examples
/// ```
/// use wstable_homology::{BettiTable, Budget, WStableIdeal, Weights};
///
/// let weights = Weights::new([2, 1])?;
/// let ideal = WStableIdeal::principal(&weights, &[0, 1])?;
/// let table = BettiTable::new(&ideal, weights.grading(), &Budget::default())?;
/// assert_eq!(table.poincare_series().to_string(), "t*u + t^2*u + t^3*u^2");
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PoincareSeries<'a>(&'a BettiTable);

impl BettiTable {
    /// The table as a Poincaré series.
    pub fn poincare_series(&self) -> PoincareSeries<'_> {
        PoincareSeries(self)
    }
}

impl<'a> PoincareSeries<'a> {
    /// The nonzero `(power of u, power of t, coefficient)`, in ascending order.
    pub fn terms(&self) -> impl Iterator<Item = (usize, Degree, &'a BigUint)> + use<'a> {
        self.0.entries().skip(1)
    }
}

impl fmt::Display for PoincareSeries<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = (0..).zip(&self.0.columns).skip(1).flat_map(|(i, column)| {
            column.terms().iter().map(move |(degree, count)| (count, [("t", *degree), ("u", i)]))
        });
        write_sum(f, terms)
    }
}
