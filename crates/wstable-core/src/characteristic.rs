//! The prime fields: the rationals, and the integers modulo a prime.

use std::fmt;

use machine_prime::is_prime;

use crate::Error;

/// The characteristic of a field: 0, or a prime below `2^64`.
///
/// Nothing that these crates compute changes when the field is extended, so the characteristic stands for the field.
///
/// # Examples
/// ```
/// use wstable_core::Characteristic;
///
/// assert_eq!(Characteristic::new(32003)?.prime(), Some(32003));
/// assert_eq!(Characteristic::new(0)?, Characteristic::ZERO);
/// assert!(Characteristic::new(32001).is_err());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Characteristic(u64);

impl Characteristic {
    /// That of the rationals.
    pub const ZERO: Self = Self(0);

    /// The characteristic `value`.
    ///
    /// # Errors
    /// If it is neither 0 nor a prime. The message names the next prime.
    pub fn new(value: u64) -> Result<Self, Error> {
        if value == 0 || is_prime(value) {
            return Ok(Self(value));
        }
        let nearby = (value..=u64::MAX).find(|&candidate| is_prime(candidate)).unwrap_or(32003);
        Err(Error::Invalid(format!("the characteristic {value} is not prime; use 0 or a prime, such as {nearby}")))
    }

    /// The prime, or `None` in characteristic 0.
    pub fn prime(self) -> Option<u64> {
        (self.0 != 0).then_some(self.0)
    }
}

impl fmt::Display for Characteristic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
