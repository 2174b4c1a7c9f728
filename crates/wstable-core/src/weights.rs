//! Weight vectors and the w-Borel order.
//!
//! The partial degrees of `u` are `s_k(u) = w_1 u_1 + ... + w_k u_k`. The paper defines the order through the map
//! `psi: x_i -> y_i^(w_i)`; it comes to this: `u` is above `m` exactly when `s_k(u) >= s_k(m)` for every `k`.

use std::cmp::Ordering;
use std::fmt;

use crate::error::{same_variable_count, to_exponent};
use crate::{Degree, Error, Exponent, Grading, Monomial};

/// A weight vector: positive integers that never increase.
///
/// # Examples
/// ```
/// use wstable_core::Weights;
///
/// assert_eq!(Weights::new([3, 2, 1])?.partial_degrees(&[1, 1, 2])?, [3, 5, 7]);
/// assert!(Weights::new([1, 2, 3]).is_err());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weights(Grading);

impl Weights {
    /// These weights, for the variables from largest to smallest.
    ///
    /// # Errors
    /// If a weight is 0 or exceeds the one before it, or there are too many.
    pub fn new(weights: impl Into<Vec<u64>>) -> Result<Self, Error> {
        let grading = Grading::positive(weights.into(), "weight")?;
        let entries = grading.as_slice();
        match (1..entries.len()).find(|&k| entries[k] > entries[k - 1]) {
            None => Ok(Self(grading)),
            Some(k) => Err(Error::Invalid(format!(
                "weight {} is {}, more than the {} before it, but weights must not increase; \
                 put the heaviest variable first",
                k + 1,
                entries[k],
                entries[k - 1]
            ))),
        }
    }

    /// The weights `(1, ..., 1)`, for which w-stable means strongly stable.
    ///
    /// # Errors
    /// If there are too many variables.
    pub fn ones(variable_count: usize) -> Result<Self, Error> {
        Grading::standard(variable_count).map(Self)
    }

    /// The weight of each variable.
    #[inline]
    pub fn as_slice(&self) -> &[u64] {
        self.0.as_slice()
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.variable_count()
    }

    /// The grading that gives each variable its weight.
    pub fn grading(&self) -> &Grading {
        &self.0
    }

    /// Whether all weights are equal, so that the w-Borel order is the Borel order.
    pub fn are_equal(&self) -> bool {
        self.as_slice().first() == self.as_slice().last()
    }

    /// The partial degrees `s_1(u), ..., s_n(u)`. The last is the weighted degree.
    ///
    /// # Errors
    /// If `u` has another number of variables.
    pub fn partial_degrees(&self, u: &[Exponent]) -> Result<Vec<Degree>, Error> {
        same_variable_count(self.variable_count(), u.len())?;
        let mut sum: Degree = 0;
        let add = |(&weight, &exponent): (&u64, &Exponent)| {
            sum += Degree::from(weight) * Degree::from(exponent);
            sum
        };
        Ok(self.as_slice().iter().zip(u).map(add).collect())
    }

    /// The w-Borel order: `Greater` if `u` lies in the closure of `v` and differs from it.
    ///
    /// `None` if neither lies in the closure of the other, or one has another number of variables.
    /// Takes `O(n)`, whatever the size of the weights.
    pub fn compare(&self, u: &[Exponent], v: &[Exponent]) -> Option<Ordering> {
        if u.len() != self.variable_count() || v.len() != self.variable_count() {
            return None;
        }
        compare_partial_degrees(self.as_slice().iter().copied(), u, v)
    }

    /// The image of `u` under `psi`, which multiplies each exponent by its weight.
    ///
    /// # Errors
    /// If `u` has another number of variables, or an exponent of the image passes its limit.
    pub fn psi(&self, u: &[Exponent]) -> Result<Monomial, Error> {
        same_variable_count(self.variable_count(), u.len())?;
        let scaled = self.as_slice().iter().zip(u).map(|(&w, &e)| Degree::from(w) * Degree::from(e));
        scaled.map(|exponent| to_exponent(exponent, "the image under psi")).collect()
    }

    /// The monomial that `psi` sends to `image`, if there is one.
    pub fn psi_preimage(&self, image: &[Exponent]) -> Option<Monomial> {
        if image.len() != self.variable_count() {
            return None;
        }
        let divide = |(&weight, &exponent): (&u64, &Exponent)| {
            let exponent = u64::from(exponent);
            Exponent::try_from(exponent / weight).ok().filter(|_| exponent.is_multiple_of(weight))
        };
        self.as_slice().iter().zip(image).map(divide).collect()
    }

    /// The monomial whose partial degrees are the larger of those of `u` and `v`, if there is one.
    ///
    /// Its closure is then the intersection of their closures. It always exists for equal weights.
    ///
    /// # Errors
    /// If `u` or `v` has another number of variables.
    ///
    /// # Examples
    /// ```
    /// use wstable_core::{Monomial, Weights};
    ///
    /// assert_eq!(Weights::new([2, 1])?.meet(&[0, 4], &[1, 1])?, Some(Monomial::from([1, 2])));
    /// assert_eq!(Weights::new([3, 2])?.meet(&[1, 0], &[0, 5])?, None);
    /// # Ok::<(), wstable_core::Error>(())
    /// ```
    pub fn meet(&self, u: &[Exponent], v: &[Exponent]) -> Result<Option<Monomial>, Error> {
        let (of_u, of_v) = (self.partial_degrees(u)?, self.partial_degrees(v)?);
        let mut meet = Monomial::one(u.len());
        let mut before: Degree = 0;
        for (k, &weight) in self.as_slice().iter().enumerate() {
            let reached = of_u[k].max(of_v[k]);
            if !(reached - before).is_multiple_of(weight.into()) {
                return Ok(None);
            }
            meet[k] = to_exponent((reached - before) / Degree::from(weight), "the meet")?;
            before = reached;
        }
        Ok(Some(meet))
    }
}

impl fmt::Display for Weights {
    /// Writes `(3,2,1)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Compares all partial degrees of `u` and `v` at once.
pub(crate) fn compare_partial_degrees(
    weights: impl Iterator<Item = u64>,
    u: &[Exponent],
    v: &[Exponent],
) -> Option<Ordering> {
    let (mut of_u, mut of_v): (Degree, Degree) = (0, 0);
    let mut order = Ordering::Equal;
    for (weight, (&a, &b)) in weights.zip(u.iter().zip(v)) {
        of_u += Degree::from(weight) * Degree::from(a);
        of_v += Degree::from(weight) * Degree::from(b);
        let here = of_u.cmp(&of_v);
        if here.is_ne() && here == order.reverse() {
            return None;
        }
        order = order.then(here);
    }
    Some(order)
}
