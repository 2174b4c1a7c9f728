//! Whether an answer is proved.

use std::fmt;

/// What an answer rests on. It is shown as a phrase that says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// It is proved.
    Exact,
    /// Random primes stood in for the rationals, and gave the same answer.
    Primes,
    /// Random changes of coordinates over a finite field stood in for a generic one, and gave the same answer.
    Coordinates,
    /// Random changes of coordinates, each modulo its own random prime, gave the same answer.
    CoordinatesAndPrimes,
    /// Random coefficients modulo a prime stood in for generic ones, and gave the same answer.
    Coefficients,
    /// The ideal that it is about was itself found by random draws.
    Inherited,
}

impl Evidence {
    /// Whether the answer is proved.
    pub fn is_exact(self) -> bool {
        self == Self::Exact
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Exact => "proved",
            Self::Primes => "random primes stand in for the rationals",
            Self::Coordinates => "it rests on random changes of coordinates",
            Self::CoordinatesAndPrimes => "it rests on random changes of coordinates, modulo random primes",
            Self::Coefficients => "it rests on random coefficients, modulo a large prime",
            Self::Inherited => "the input rests on random draws",
        })
    }
}
