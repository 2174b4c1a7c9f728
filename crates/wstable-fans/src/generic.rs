//! The families of generic ideals, and what their fans are foreseen to cost.

use wstable_core::internal::{check_variable_count, exceeded, hold, spend};
use wstable_core::{Budget, Error, Limit};

pub(crate) const TASK: &str = "the Gröbner fan";

const MATRIX_ENTRY_BYTES: usize = 16;

/// About a day. No budget allows a family that is foreseen to take more steps.
const MAX_STEPS: u64 = 100_000_000_000_000;

/// A family of zero-dimensional ideals, of which a random member is taken.
///
/// The cost of its fan grows with about the `(n + 2)`-th power of the number of solutions. A family that is foreseen to
/// take more than `10^14` steps is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generic(pub(crate) Family);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Equations(Vec<u32>),
    Points { count: usize, variables: usize },
}

impl Generic {
    /// Dense, inhomogeneous equations of these degrees, in as many variables.
    ///
    /// # Errors
    /// If there is no degree or one is 0, or the family is too large.
    pub fn equations(degrees: &[u32]) -> Result<Self, Error> {
        if let Some(zero) = degrees.iter().position(|&degree| degree == 0) {
            return Err(Error::Invalid(format!("degree {} is 0, but an equation needs a positive degree", zero + 1)));
        }
        Self(Family::Equations(degrees.to_vec())).checked()
    }

    /// The ideal of `count` points in affine space with this many variables.
    ///
    /// # Errors
    /// If either number is 0, or the family is too large.
    pub fn points(count: usize, variables: usize) -> Result<Self, Error> {
        if count == 0 {
            return Err(Error::Invalid("a fan needs at least one point".into()));
        }
        Self(Family::Points { count, variables }).checked()
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        match &self.0 {
            Family::Equations(degrees) => degrees.len(),
            Family::Points { variables, .. } => *variables,
        }
    }

    fn checked(self) -> Result<Self, Error> {
        check_variable_count(self.variable_count())?;
        match self.variable_count() {
            0 => Err(Error::Invalid("a fan needs at least one variable".into())),
            _ if self.least_steps() > MAX_STEPS => Err(exceeded(Limit::Size, MAX_STEPS, "in steps, this fan")),
            _ => Ok(self),
        }
    }

    /// The number of solutions.
    fn colength(&self) -> u64 {
        match &self.0 {
            Family::Equations(degrees) => {
                degrees.iter().fold(1, |product, &degree| product.saturating_mul(degree.into()))
            }
            Family::Points { count, .. } => *count as u64,
        }
    }

    /// The side of the matrix that the multiples of the equations make.
    fn columns(&self) -> u64 {
        let Family::Equations(degrees) = &self.0 else { return 0 };
        let top: u64 = 1 + degrees.iter().map(|&degree| u64::from(degree - 1)).sum::<u64>();
        (1..=degrees.len() as u64)
            .try_fold(1, |count: u64, k| Some(count.checked_mul(top + k)? / k))
            .unwrap_or(u64::MAX)
    }

    /// The steps to make the quotients of two members. Reducing the matrix takes cubic time.
    fn drawing_steps(&self) -> u64 {
        self.columns().saturating_pow(3).saturating_mul(self.variable_count().min(4) as u64) / 6
    }

    pub(crate) fn charge_draws(&self, budget: &Budget) -> Result<(), Error> {
        hold(budget, self.columns().max(self.colength()).saturating_pow(2), MATRIX_ENTRY_BYTES, TASK)?;
        spend(budget, self.drawing_steps(), 1, TASK)
    }

    /// An estimate from below. In every fan that was counted, `N` solutions had about `(N / k)^(k - 1)` cones or more,
    /// for each `k` up to the number of variables that no linear equation removes.
    pub(crate) fn least_steps(&self) -> u64 {
        let free = match &self.0 {
            Family::Equations(degrees) => degrees.iter().filter(|&&degree| degree > 1).count(),
            Family::Points { variables, .. } => *variables,
        };
        let solutions = self.colength();
        let cones = |k: u64| (1..k).fold(1, |count: u64, _| count.saturating_mul(solutions) / k);
        let cones = (1..=free.min(64) as u64).map(cones).max().unwrap_or(1);
        cones.saturating_mul(basis_steps(solutions).saturating_mul(2)).saturating_add(self.drawing_steps())
    }
}

/// The steps to find one Gröbner basis by linear algebra in a quotient of this dimension.
pub(crate) fn basis_steps(dimension: u64) -> u64 {
    dimension.saturating_pow(2).saturating_mul(dimension.saturating_mul(3).saturating_add(50))
}

/// The least degree in which generic leading forms generate every monomial.
pub(crate) fn top_degree(degrees: &[u32]) -> u32 {
    1 + degrees.iter().map(|degree| degree - 1).sum::<u32>()
}
