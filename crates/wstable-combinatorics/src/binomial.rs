//! Binomial coefficients of big integers.

use num_bigint::BigInt;

/// `C(top, 0), C(top, 1), ...` without end.
pub fn binomials(top: BigInt) -> impl Iterator<Item = BigInt> {
    (0usize..).scan(BigInt::from(1), move |value, k| {
        if k > 0 {
            *value = &*value * (&top - (k - 1)) / k;
        }
        Some(value.clone())
    })
}

/// `top (top - 1) ... (top - k + 1) / k!`.
pub fn binomial(top: impl Into<BigInt>, k: usize) -> BigInt {
    let top = top.into();
    (1..=k).fold(BigInt::from(1), |value, i| value * (&top - (i - 1)) / i)
}

/// The machine words in a number of `bits` bits, at least 1: the unit in which big arithmetic is charged.
pub fn words(bits: u64) -> usize {
    usize::try_from(bits / 64 + 1).unwrap_or(usize::MAX)
}
