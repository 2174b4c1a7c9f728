//! Exact rational numbers, as answers.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

/// A rational number in lowest terms. It is shown as `3` or `-7/2`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(BigRational);

impl Fraction {
    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &BigInt {
        self.0.numer()
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &BigInt {
        self.0.denom()
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The quotient by a `denominator` that is not 0.
pub fn fraction(numerator: BigInt, denominator: BigInt) -> Fraction {
    Fraction(BigRational::new(numerator, denominator))
}
