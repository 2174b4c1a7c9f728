//! The ideal of some points of projective space, with multiplicities.
//!
//! A form vanishes to order `m` at a point if its Taylor coefficients of order below `m` are 0, in a chart that has the
//! point. They are taken with binomial coefficients, and so serve in every characteristic.

use hashbrown::HashMap;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::{Integer, binomial};
use num_traits::{One, Signed, Zero};
use wstable_core::internal::{Meter, cost, exceeded};
use wstable_core::{Budget, Characteristic, Error, Limit, Monomial};
use wstable_linear::internal::words;
use wstable_ring::internal::Polynomials;

use crate::kernel::{Entries, TASK, kernel_ideal};

/// The largest degree of the scheme, which is the number of conditions.
const MOST_CONDITIONS: usize = 5000;

/// The coordinates that a point is known by. `None` if all are 0.
fn normalised(point: &[BigInt], field: Characteristic) -> Option<Vec<BigInt>> {
    let Some(prime) = &field.prime().map(BigInt::from) else {
        let sign = point.iter().find(|value| !value.is_zero())?.signum();
        let content = sign * point.iter().fold(BigInt::zero(), |content, value| content.gcd(value));
        return Some(point.iter().map(|value| value / &content).collect());
    };
    let inverse = point.iter().find_map(|value| value.mod_floor(prime).modinv(prime))?;
    Some(point.iter().map(|value| (value * &inverse).mod_floor(prime)).collect())
}

/// The forms that vanish at `points`, each to its order. There is a point, and all have as many coordinates.
pub fn ideal_of_points(
    points: &[Vec<BigInt>],
    orders: &[u32],
    field: Characteristic,
    budget: &Budget,
) -> Result<Polynomials, Error> {
    let (count, prime) = (points[0].len(), field.prime().map(BigInt::from));
    let place = prime.as_ref().map_or(String::new(), |prime| format!(" modulo {prime}"));
    // Each condition is a point, and the variables by which a form is differentiated there.
    let (mut seen, mut known, mut derivatives) = (HashMap::new(), Vec::new(), Vec::new());
    for ((point, &order), number) in points.iter().zip(orders).zip(1..) {
        let point = normalised(point, field)
            .ok_or_else(|| Error::Invalid(format!("point {number} is 0{place}, and so not in projective space")))?;
        if let Some(earlier) = seen.insert(point.clone(), number) {
            let problem =
                format!("the points {earlier} and {number} are the same{place}; give it once, with a multiplicity");
            return Err(Error::Invalid(problem));
        }
        let chart = point.iter().position(|value| !value.is_zero());
        let free = (0..count).filter(|&k| Some(k) != chart);
        let sizes = 0..if count == 1 { order.min(1) } else { order } as usize;
        let all = sizes.flat_map(|size| free.clone().combinations_with_replacement(size));
        derivatives.extend(all.take(MOST_CONDITIONS + 1).map(|variables| (known.len(), variables)));
        if derivatives.len() > MOST_CONDITIONS {
            return Err(exceeded(Limit::Size, MOST_CONDITIONS as u64, "the degree of the scheme of the points"));
        }
        known.push(point);
    }
    let conditions = |monomials: &[Monomial]| {
        let (mut meter, mut bytes) = (Meter::new(budget, 0, TASK), 0);
        let mut row = |(point, variables): &(usize, Vec<usize>)| {
            let (mut orders, mut row) = (vec![0; count], Entries::new());
            variables.iter().for_each(|&k| orders[k] += 1);
            meter.charge_each(monomials.len(), cost::READ_MONOMIAL.of(count))?;
            for (column, u) in monomials.iter().enumerate().filter(|(_, u)| u.iter().zip(&orders).all(|(a, b)| a >= b))
            {
                let mut value = BigInt::one();
                for (k, &exponent) in u.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
                    value *= power(&known[*point][k], exponent - orders[k], prime.as_ref());
                    if orders[k] > 0 {
                        value *= binomial(BigInt::from(exponent), orders[k].into());
                    }
                    let size = words(value.magnitude());
                    meter.charge(
                        (4 + orders[k] as usize + exponent.ilog2() as usize) * cost::BIG_INTEGER.of(size) + size * size,
                    )?;
                }
                bytes += cost::BIG_INTEGER.of(words(value.magnitude()));
                meter.hold(bytes, 1)?;
                row.extend((!value.is_zero()).then_some((column, value)));
            }
            Ok(row)
        };
        derivatives.iter().map(&mut row).collect()
    };
    kernel_ideal((count, field), derivatives.len(), conditions, budget)
}

fn power(base: &BigInt, exponent: u32, prime: Option<&BigInt>) -> BigInt {
    match prime {
        Some(prime) if exponent > 8 => {
            power(&(base * base % prime), exponent / 2, Some(prime)) * base.pow(exponent % 2)
        }
        _ => base.pow(exponent),
    }
}
