//! Gradings by vectors of integers, of which some combination of the coordinates is positive.

use std::fmt;

use wstable_core::internal::{check_variable_count, exceeded, same_variable_count};
use wstable_core::{Budget, Error, Exponent, Grading, Limit};
use wstable_polyhedral::internal::positive_combination;

/// A vector of integers for each variable, such that each multidegree has finitely many monomials.
///
/// That is so exactly when some combination of the coordinates is positive on every variable. It gives the
/// [`grading`](Self::grading) for whatever takes one degree.
///
/// # Examples
/// ```
/// use wstable_ring::Multigrading;
///
/// let bidegrees = Multigrading::new(vec![vec![1, 0], vec![1, 0], vec![0, 2]])?;
/// assert_eq!(bidegrees.degree(&[1, 1, 3])?, [2, 6]);
/// assert_eq!(bidegrees.grading().as_slice(), [1, 1, 2]);
/// assert!(Multigrading::new(vec![vec![1, -1], vec![-1, 1]]).is_err());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multigrading {
    degrees: Vec<Vec<i64>>,
    combination: Vec<i64>,
    grading: Grading,
}

impl Multigrading {
    /// The grading in which the variables have these degrees.
    ///
    /// # Errors
    /// If their lengths differ, or no combination of their coordinates is positive.
    pub fn new(degrees: Vec<Vec<i64>>) -> Result<Self, Error> {
        let rank = degrees.first().map_or(0, Vec::len);
        check_variable_count(degrees.len().max(rank))?;
        if let Some(other) = degrees.iter().position(|degree| degree.len() != rank) {
            let (number, length) = (other + 1, degrees[other].len());
            return Err(Error::Invalid(format!("degree {number} has {length} entries, but degree 1 has {rank}")));
        }
        let value = |combination: &[i64], degree: &[i64]| {
            let mut products = combination.iter().zip(degree).map(|(&a, &b)| i128::from(a) * i128::from(b));
            products.try_fold(0, i128::checked_add)
        };
        let is_positive = |combination: &Vec<i64>| degrees.iter().all(|degree| value(combination, degree) > Some(0));
        let usual = [(0..rank).map(|k| i64::from(k == 0)).collect(), vec![1; rank]].into_iter().find(is_positive);
        let found = usual.map_or_else(|| positive_combination(&degrees, &Budget::default()), |own| Ok(Some(own)))?;
        let Some(combination) = found.filter(is_positive) else {
            return Err(Error::Invalid(
                "no combination of the coordinates of these degrees is positive on all variables: some monomial other \
                 than 1 has the degree 0"
                    .into(),
            ));
        };
        let values = degrees.iter().map(|degree| u64::try_from(value(&combination, degree)?).ok());
        let values = values.collect::<Option<Vec<u64>>>().ok_or_else(|| exceeded(Limit::Weight, u64::MAX, "a degree"));
        Ok(Self { grading: Grading::new(values?)?, degrees, combination })
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.degrees
    }

    /// The factor of each coordinate in the positive combination. It is the first coordinate if that is positive, and
    /// else their sum if that is. Macaulay2 calls it a heft vector.
    pub fn combination(&self) -> &[i64] {
        &self.combination
    }

    /// The value of that combination on each variable.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The degree of `u`.
    ///
    /// # Errors
    /// If `u` has another number of variables.
    pub fn degree(&self, u: &[Exponent]) -> Result<Vec<i128>, Error> {
        same_variable_count(self.degrees.len(), u.len())?;
        let mut sum = vec![0; self.combination.len()];
        for (degree, &exponent) in self.degrees.iter().zip(u).filter(|(_, exponent)| **exponent > 0) {
            sum.iter_mut().zip(degree).for_each(|(sum, &entry)| *sum += i128::from(entry) * i128::from(exponent));
        }
        Ok(sum)
    }
}

impl fmt::Display for Multigrading {
    /// Writes `{{1,0}, {0,1}}`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let braced = |degree: &Vec<i64>| format!("{{{}}}", Vec::from_iter(degree.iter().map(i64::to_string)).join(","));
        write!(f, "{{{}}}", Vec::from_iter(self.degrees.iter().map(braced)).join(", "))
    }
}
