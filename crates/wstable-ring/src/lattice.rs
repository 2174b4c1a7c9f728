//! The finest grading in which some polynomials are homogeneous.
//!
//! Its coordinates are a basis of the vectors that are orthogonal to the difference of any two exponents of one polynomial.
//! They begin as the unit vectors, and each difference that they do not all kill takes one of them away.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use wstable_core::internal::{Meter, cost, exceeded};
use wstable_core::{Budget, Error, Exponent, Grading, Limit};

use crate::multigrading::Multigrading;

type Coordinate = Vec<BigInt>;

/// That grading of some `pairs` of terms, each of one degree in `grading`. No entry of a degree is negative.
pub fn finest_grading<'a>(
    pairs: impl IntoIterator<Item = [&'a [Exponent]; 2]>,
    grading: &Grading,
    budget: &Budget,
) -> Result<Multigrading, Error> {
    let (count, mut meter) = (grading.variable_count(), Meter::new(budget, 0, "the finest grading"));
    meter.hold(count * count, size_of::<BigInt>())?;
    let unit = |k: usize| (0..count).map(|j| u8::from(j == k).into()).collect();
    let mut basis: Vec<Coordinate> = (0..count).map(unit).collect();
    for [u, v] in pairs {
        // Only `grading` is left.
        if basis.len() == 1 {
            break;
        }
        let differences = u.iter().zip(v).map(|(&a, &b)| i64::from(a) - i64::from(b));
        let differences = Vec::from_iter(differences.enumerate().filter(|entry| entry.1 != 0));
        meter.charge(count + basis.len() * differences.len() * cost::BIG_INTEGER.of(0))?;
        let value = |coordinate: &Coordinate| differences.iter().map(|&(k, entry)| &coordinate[k] * entry).sum();
        let values: Vec<BigInt> = basis.iter().map(value).collect();
        let Some(last) = values.iter().rposition(|value| !value.is_zero()) else { continue };
        let taken = basis.remove(last);
        for (coordinate, own) in basis.iter_mut().zip(&values[..last]).filter(|(_, own)| !own.is_zero()) {
            *coordinate = combined((&values[last].abs(), coordinate), (&(-own * values[last].signum()), &taken));
            meter.charge_each(count, cost::BIG_DIVISION * (4 + own.iter_u64_digits().len().pow(2)))?;
        }
    }
    // Each has a positive entry where the others have 0, so adding multiples of a positive one keeps them independent.
    let positive: Coordinate = grading.as_slice().iter().map(|&degree| degree.into()).collect();
    for coordinate in &mut basis {
        let ratios = coordinate.iter().zip(&positive).filter(|(entry, _)| entry.is_negative());
        if let Some((entry, degree)) = ratios.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))) {
            *coordinate = combined((degree, coordinate), (&-entry, &positive));
        }
    }
    let degree = |k: usize| basis.iter().map(|coordinate| i64::try_from(&coordinate[k]).ok()).collect();
    let degrees = (0..count).map(degree).collect::<Option<Vec<Vec<i64>>>>();
    Multigrading::new(
        degrees.ok_or_else(|| exceeded(Limit::Weight, i64::MAX as u64, "a degree in the finest grading"))?,
    )
}

/// `a u + b v`, without any common factor.
fn combined((a, u): (&BigInt, &[BigInt]), (b, v): (&BigInt, &[BigInt])) -> Coordinate {
    let sum = Vec::from_iter(u.iter().zip(v).map(|(x, y)| a * x + b * y));
    let content = sum.iter().fold(BigInt::zero(), |content, entry| content.gcd(entry));
    sum.into_iter().map(|entry| entry / &content).collect()
}
