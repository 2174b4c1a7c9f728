//! What a ring is declared over. The algorithms need only its characteristic, but no answer may name another field.

use std::fmt;

use wstable_core::Characteristic;

/// The coefficients of a polynomial ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coefficients {
    /// The rationals, or the integers modulo a prime.
    Prime(Characteristic),
    /// The field with so many elements, which is a higher power of its characteristic.
    Finite(Characteristic, u64),
    /// The real numbers.
    Reals,
    /// The complex numbers.
    Complexes,
    /// Any other field of this characteristic, such as a number field.
    Extension(Characteristic),
    /// The integers.
    Integers,
    /// Anything else. It need not be a field.
    Unknown,
}

impl Coefficients {
    /// Those of a ring of which nothing is said.
    pub const RATIONALS: Self = Self::Prime(Characteristic::ZERO);

    /// The characteristic, if they are known to be a field.
    pub fn characteristic(self) -> Option<Characteristic> {
        match self {
            Self::Prime(characteristic) | Self::Finite(characteristic, _) | Self::Extension(characteristic) => {
                Some(characteristic)
            }
            Self::Reals | Self::Complexes => Some(Characteristic::ZERO),
            Self::Integers | Self::Unknown => None,
        }
    }
}

impl fmt::Display for Coefficients {
    /// Writes Macaulay2's name, or a phrase if they have none.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::RATIONALS => f.write_str("QQ"),
            Self::Prime(prime) => write!(f, "ZZ/{prime}"),
            Self::Finite(_, size) => write!(f, "GF({size})"),
            Self::Reals => f.write_str("RR"),
            Self::Complexes => f.write_str("CC"),
            Self::Extension(characteristic) => write!(f, "an extension of {}", Self::Prime(characteristic)),
            Self::Integers => f.write_str("ZZ"),
            Self::Unknown => f.write_str("coefficients that are not known"),
        }
    }
}
