//! The families of generic ideals, and the limits on their size.

use wstable_core::internal::exceeded;
use wstable_core::{Error, Limit};

/// The most solutions in 1, 2, 3, ... variables. At these sizes a fan takes a minute or more, and it grows steeply.
const MAX_COLENGTH: [u32; 8] = [256, 256, 128, 64, 40, 32, 32, 32];

/// The most monomials that the multiples of the equations may involve. Reducing them takes cubic time.
const MAX_COLUMNS: u64 = 2500;

/// A family of zero-dimensional ideals, of which a random member is taken.
///
/// It has at most 8 variables. The number of solutions is at most 256 in up to two variables, 128 in three, 64 in
/// four, 40 in five, and 32 in more.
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
    /// If there is no degree or one is 0; if their product passes its limit; or if there are more than 2500
    /// monomials of degree up to `1 + sum(d_i - 1)`.
    pub fn equations(degrees: &[u32]) -> Result<Self, Error> {
        if let Some(zero) = degrees.iter().position(|&degree| degree == 0) {
            return Err(Error::Invalid(format!("degree {} is 0, but an equation needs a positive degree", zero + 1)));
        }
        let product = degrees.iter().fold(1, |product: u64, &degree| product.saturating_mul(degree.into()));
        check_size(degrees.len(), product, "for this number of variables, the product of the degrees")?;
        let top = u64::from(top_degree(degrees));
        if (1..=degrees.len() as u64).fold(1, |count, k| count * (top + k) / k) > MAX_COLUMNS {
            return Err(exceeded(Limit::Size, MAX_COLUMNS, "the number of monomials of degree up to 1 + sum(d_i - 1)"));
        }
        Ok(Self(Family::Equations(degrees.to_vec())))
    }

    /// The ideal of `count` points in affine space with this many variables.
    ///
    /// # Errors
    /// If either number is 0 or passes its limit.
    pub fn points(count: usize, variables: usize) -> Result<Self, Error> {
        if count == 0 {
            return Err(Error::Invalid("a fan needs at least one point".into()));
        }
        check_size(variables, count as u64, "for this number of variables, the number of points")?;
        Ok(Self(Family::Points { count, variables }))
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        match &self.0 {
            Family::Equations(degrees) => degrees.len(),
            Family::Points { variables, .. } => *variables,
        }
    }
}

/// The least degree in which generic leading forms generate every monomial.
pub(crate) fn top_degree(degrees: &[u32]) -> u32 {
    1 + degrees.iter().map(|degree| degree - 1).sum::<u32>()
}

fn check_size(variables: usize, colength: u64, subject: &'static str) -> Result<(), Error> {
    let index = variables.checked_sub(1).ok_or_else(|| Error::Invalid("a fan needs at least one variable".into()))?;
    match MAX_COLENGTH.get(index).copied().map(u64::from) {
        None => Err(exceeded(Limit::Variables, MAX_COLENGTH.len() as u64, "a generic fan")),
        Some(most) if colength > most => Err(exceeded(Limit::Size, most, subject)),
        Some(_) => Ok(()),
    }
}
