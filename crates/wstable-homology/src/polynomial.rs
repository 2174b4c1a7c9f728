//! Sparse polynomials in `t` with integer coefficients, and the few operations that series need.

use std::borrow::Cow;
use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, Zero};
use wstable_combinatorics::internal::words;
use wstable_core::internal::{cost, hold, spend};
use wstable_core::{Budget, Degree, Error};

const TASK: &str = "expanding the series";

/// What one term costs beyond the words of its coefficient. It is stored twice while a sum is formed.
const TERM_BYTES: usize = 2 * size_of::<(Degree, BigInt)>();

/// A polynomial in `t` with integer coefficients. It is shown in ascending order, as `1 - 3*t^2 + t^5`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// Ascending in degree, and none is 0.
    terms: Vec<(Degree, BigInt)>,
}

impl Polynomial {
    /// The nonzero terms as `(degree, coefficient)`, in ascending order.
    pub fn terms(&self) -> &[(Degree, BigInt)] {
        &self.terms
    }

    pub(crate) fn one() -> Self {
        Self { terms: vec![(0, BigInt::one())] }
    }

    /// `1 - t^degree`, for a positive degree.
    pub(crate) fn one_minus(degree: Degree) -> Self {
        Self { terms: vec![(0, BigInt::one()), (degree, -BigInt::one())] }
    }

    /// From nonzero terms in ascending order of degree.
    pub(crate) fn from_terms(terms: Vec<(Degree, BigInt)>) -> Self {
        Self { terms }
    }

    /// From positive counts in ascending order of degree.
    pub(crate) fn from_counts(counts: &[(Degree, BigUint)]) -> Self {
        Self { terms: counts.iter().map(|(degree, count)| (*degree, count.clone().into())).collect() }
    }

    /// An estimate of the memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        self.terms.iter().map(|(_, c)| TERM_BYTES + cost::WORD_BYTES * words(c.bits())).sum()
    }

    /// `self + sign * t^shift * other`.
    pub(crate) fn plus(self, sign: Sign, shift: Degree, other: &Self, budget: &Budget) -> Result<Self, Error> {
        if other.terms.is_empty() {
            return Ok(self);
        }
        let bytes = hold(budget, self.bytes() + other.bytes(), 1, TASK)?;
        spend(budget, bytes / cost::WORD_BYTES, 1, TASK)?;
        spend(budget, other.terms.len(), cost::HASH, TASK)?;
        let mut terms = Vec::with_capacity(self.terms.len().max(other.terms.len()) + 1);
        let mut ours = self.terms.into_iter().peekable();
        for (degree, coefficient) in &other.terms {
            let degree = degree + shift;
            terms.extend(std::iter::from_fn(|| ours.next_if(|term| term.0 < degree)));
            let before = ours.next_if(|term| term.0 == degree).map_or(BigInt::ZERO, |term| term.1);
            let sum = if sign == Sign::Minus { before - coefficient } else { before + coefficient };
            if !sum.is_zero() {
                terms.push((degree, sum));
            }
        }
        terms.extend(ours);
        Ok(Self { terms })
    }

    /// The product with a positive number.
    pub(crate) fn times(&self, factor: &BigUint, budget: &Budget) -> Result<Cow<'_, Self>, Error> {
        if factor.is_one() {
            return Ok(Cow::Borrowed(self));
        }
        spend(budget, self.bytes() / cost::WORD_BYTES, cost::SCAN * words(factor.bits()), TASK)?;
        let factor = BigInt::from(factor.clone());
        Ok(Cow::Owned(Self { terms: self.terms.iter().map(|(degree, c)| (*degree, c * &factor)).collect() }))
    }

    /// The product with `other`.
    pub(crate) fn product(&self, other: &Self, budget: &Budget) -> Result<Self, Error> {
        let (short, long) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        short.terms.iter().try_fold(Self::default(), |sum, (degree, coefficient)| {
            sum.plus(coefficient.sign(), *degree, &*long.times(coefficient.magnitude(), budget)?, budget)
        })
    }

    /// The product with `1 - t^degree`.
    pub(crate) fn times_one_minus(&self, degree: Degree, budget: &Budget) -> Result<Self, Error> {
        self.clone().plus(Sign::Minus, degree, self, budget)
    }

    /// The quotient `q` by `1 - t^degree`, which must divide it. As `q = self + t^degree q`, it is read back as it
    /// is written.
    pub(crate) fn over_one_minus(self, degree: Degree, budget: &Budget) -> Result<Self, Error> {
        let mut quotient: Vec<(Degree, BigInt)> = Vec::new();
        let mut ours = self.terms.into_iter().peekable();
        let (mut behind, mut bytes) = (0, 0);
        while let Some(&(upcoming, _)) = ours.peek() {
            let shifted = quotient.get(behind).map(|term| term.0 + degree);
            let next = shifted.map_or(upcoming, |shifted| shifted.min(upcoming));
            let mut sum = ours.next_if(|term| term.0 == next).map_or(BigInt::ZERO, |term| term.1);
            if shifted == Some(next) {
                sum += &quotient[behind].1;
                behind += 1;
            }
            bytes += TERM_BYTES + cost::WORD_BYTES * words(sum.bits());
            hold(budget, bytes, 1, TASK)?;
            spend(budget, 1, cost::HASH + cost::SCAN * words(sum.bits()), TASK)?;
            if !sum.is_zero() {
                quotient.push((next, sum));
            }
        }
        debug_assert_eq!(behind, quotient.len(), "the division is exact");
        Ok(Self { terms: quotient })
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_sum(f, self.terms.iter().map(|(degree, c)| (c, [("t", *degree)])))
    }
}

/// Writes terms, each a coefficient and the powers of its variables, as `3*t^2*u - t`; none as `0`.
pub(crate) fn write_sum<'a, const N: usize>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (&'a BigInt, [(&'static str, Degree); N])>,
) -> fmt::Result {
    let mut first = true;
    for (coefficient, powers) in terms {
        f.write_str(match (std::mem::take(&mut first), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        })?;
        let mut separator = "";
        if !coefficient.magnitude().is_one() || powers.iter().all(|&(_, power)| power == 0) {
            write!(f, "{}", coefficient.magnitude())?;
            separator = "*";
        }
        for (name, power) in powers.into_iter().filter(|&(_, power)| power > 0) {
            write!(f, "{}{name}", std::mem::replace(&mut separator, "*"))?;
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}
