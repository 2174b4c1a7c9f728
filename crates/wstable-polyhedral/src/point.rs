//! Integer points, evaluated against many small rows: in machine words while they fit, and exactly always.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use wstable_core::internal::exceeded;
use wstable_core::{Error, Limit};

/// No entry of a row is larger in size. With a 64-bit point and `2^12` coordinates, a sum then fits in 128 bits.
pub(crate) const MAX_ENTRY: i64 = 1 << 40;

/// The rational point `numerators / scale`, where `scale` is positive.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    numerators: Vec<BigInt>,
    scale: BigInt,
    small: Option<(Vec<i64>, i64)>,
}

impl Point {
    pub(crate) fn new(numerators: Vec<BigInt>, scale: BigInt) -> Self {
        let small = numerators.iter().map(ToPrimitive::to_i64).collect::<Option<_>>().zip(scale.to_i64());
        Self { numerators, scale, small }
    }

    pub(crate) fn integer(coordinates: Vec<BigInt>) -> Self {
        Self::new(coordinates, 1.into())
    }

    pub(crate) fn numerators(&self) -> &[BigInt] {
        &self.numerators
    }

    pub(crate) fn scale(&self) -> &BigInt {
        &self.scale
    }

    /// The smallest integer point on the same ray.
    pub(crate) fn primitive(&self) -> Self {
        let divisor = self.numerators.iter().fold(BigInt::zero(), |divisor, entry| divisor.gcd(entry));
        Self::integer(self.numerators.iter().map(|entry| entry / &divisor).collect())
    }

    /// `scale * (normal . self - bound)`.
    pub(crate) fn slack(&self, normal: &[i64], bound: i64) -> BigInt {
        match self.small_slack(normal, bound) {
            Some(slack) => slack.into(),
            None => dot(normal, &self.numerators) - &self.scale * bound,
        }
    }

    /// The same in floating point, for choosing among rows.
    #[inline]
    pub(crate) fn rough_slack(&self, normal: &[i64], bound: i64) -> f64 {
        match self.small_slack(normal, bound).map(i64::try_from) {
            Some(Ok(slack)) => slack as f64,
            _ => self.slack(normal, bound).to_f64().unwrap_or(f64::MIN),
        }
    }

    #[inline]
    fn small_slack(&self, normal: &[i64], bound: i64) -> Option<i128> {
        let (numerators, scale) = self.small.as_ref()?;
        let product = |(&a, &x): (&i64, &i64)| i128::from(a) * i128::from(x);
        Some(normal.iter().zip(numerators).map(product).sum::<i128>() - product((&bound, scale)))
    }

    /// How `normal . self` compares with `bound`.
    #[inline]
    pub(crate) fn compare(&self, normal: &[i64], bound: i64) -> Ordering {
        match self.small_slack(normal, bound) {
            Some(slack) => slack.cmp(&0),
            None => self.slack(normal, bound).cmp(&BigInt::ZERO),
        }
    }

    /// The length of the shortest leading part of `row` that is negative at this point.
    pub(crate) fn first_shortfall(&self, row: impl Iterator<Item = i64>) -> Option<usize> {
        let (mut small_sum, mut sum) = (0i128, BigInt::ZERO);
        let mut entries = row.enumerate();
        let found = match &self.small {
            Some((numerators, _)) => entries.position(|(k, entry)| {
                small_sum += i128::from(entry) * i128::from(numerators[k]);
                small_sum < 0
            }),
            None => entries.position(|(k, entry)| {
                sum += &self.numerators[k] * entry;
                sum < BigInt::ZERO
            }),
        };
        found.map(|position| position + 1)
    }

    /// The first `count` coordinates of a positive integer point, as weights or degrees.
    pub(crate) fn to_weights(&self, count: usize) -> Result<Vec<u64>, Error> {
        let narrow = |entry: &BigInt| entry.to_u64().ok_or_else(|| exceeded(Limit::Weight, u64::MAX, "a weight found"));
        self.numerators[..count].iter().map(narrow).collect()
    }
}

pub(crate) fn dot(normal: &[i64], vector: &[BigInt]) -> BigInt {
    normal.iter().zip(vector).filter(|&(&a, _)| a != 0).map(|(&a, x)| x * a).sum()
}
