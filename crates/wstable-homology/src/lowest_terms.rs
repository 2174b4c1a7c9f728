//! Series as fractions with a factored denominator, and their reduction to lowest terms.
//!
//! Every factor of `1 - t^g` is a cyclotomic polynomial `Phi_d` with `d` dividing `g`. Up to sign, `Phi_d` is the
//! product of the `1 - t^(d/s)` over the squarefree `s` dividing `d`, to the power 1 or -1 as `s` has an even or odd
//! number of prime factors. So all arithmetic is with binomials, and stays sparse.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Error};

use crate::polynomial::Polynomial;

const TASK: &str = "reducing the series to lowest terms";

/// A polynomial over a product of powers of polynomials. It is shown as `(1 + t) / ((1 - t^3)*(1 - t)^2)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Vec<(Polynomial, usize)>,
}

impl RationalFunction {
    fn new(numerator: Polynomial, factors: impl Iterator<Item = Polynomial>) -> Self {
        let mut denominator: Vec<(Polynomial, usize)> = Vec::new();
        for factor in factors {
            match denominator.iter_mut().rev().find(|(known, _)| *known == factor) {
                Some((_, power)) => *power += 1,
                None => denominator.push((factor, 1)),
            }
        }
        Self { numerator, denominator }
    }

    pub(crate) fn over_binomials(numerator: Polynomial, degrees: &[u64]) -> Self {
        Self::new(numerator, degrees.iter().map(|&degree| Polynomial::one_minus(degree.into())))
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The different factors of the denominator, each with constant term 1, and their powers.
    pub fn denominator(&self) -> &[(Polynomial, usize)] {
        &self.denominator
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(factor, power): &(Polynomial, usize)| match power {
            1 => format!("({factor})"),
            _ => format!("({factor})^{power}"),
        };
        let factors: Vec<String> = self.denominator.iter().map(power).collect();
        match self.numerator.terms().len() {
            terms if terms == 0 || factors.is_empty() => return self.numerator.fmt(f),
            1 => write!(f, "{} / ", self.numerator)?,
            _ => write!(f, "({}) / ", self.numerator)?,
        }
        match &factors[..] {
            [only] => f.write_str(only),
            _ => write!(f, "({})", factors.join("*")),
        }
    }
}

/// Lowest terms for `numerator` over all `1 - t^g`, where `g` runs through `degrees`. It vanishes at 1 to `order`.
pub(crate) fn reduce(
    mut numerator: Polynomial,
    degrees: &[u64],
    order: usize,
    budget: &Budget,
) -> Result<RationalFunction, Error> {
    // Everything is a polynomial in `t^unit`, and so are the common factors.
    let unit = degrees.iter().fold(0, |unit: u64, degree| unit.gcd(degree));
    // Whole factors go first. For a stable ideal they are the first `order`, and the longest keeps the quotient short.
    let mut candidates: Vec<usize> = (0..degrees.len()).collect();
    candidates.sort_by_key(|&index| (index >= order, Reverse(degrees[index])));
    let (mut kept, mut order_left) = (vec![true; degrees.len()], order);
    for index in candidates {
        if order_left > 0 && vanishes_modulo(&numerator, degrees[index], budget)? {
            numerator = numerator.over_one_minus(degrees[index].into(), budget)?;
            (kept[index], order_left) = (false, order_left - 1);
        }
    }
    let rest: Vec<u64> = degrees.iter().zip(kept).filter_map(|(&degree, kept)| kept.then_some(degree)).collect();

    let mut factors: Vec<Polynomial> = rest.iter().map(|&g| Polynomial::one_minus(g.into())).collect();
    let mut shortest_first: Vec<usize> = (0..rest.len()).collect();
    shortest_first.sort_by_key(|&index| rest[index]);
    let mut orders = BTreeMap::new();
    if numerator.terms().len() > 1 {
        for degree in rest.iter().map(|degree| degree / unit).collect::<BTreeSet<u64>>() {
            orders.append(&mut divisors(degree, budget)?);
        }
    }
    for (order, primes) in orders.into_iter().skip(usize::from(order_left == 0)) {
        let cyclotomic = Cyclotomic { period: order * unit, primes, budget };
        for &index in shortest_first.iter().filter(|&&i| rest[i].is_multiple_of(order * unit)) {
            if !cyclotomic.divides(&numerator)? {
                break;
            }
            numerator = cyclotomic.divide(numerator)?;
            factors[index] = cyclotomic.divide(std::mem::take(&mut factors[index]))?;
        }
    }
    Ok(RationalFunction::new(numerator, factors.into_iter()))
}

/// Whether `1 - t^period` divides `polynomial`.
fn vanishes_modulo(polynomial: &Polynomial, period: u64, budget: &Budget) -> Result<bool, Error> {
    spend(budget, polynomial.terms().len(), if period == 1 { cost::INDEX } else { cost::ALLOCATE }, TASK)?;
    let mut residues: BTreeMap<Degree, BigInt> = BTreeMap::new();
    for (degree, coefficient) in polynomial.terms() {
        *residues.entry(degree % Degree::from(period)).or_default() += coefficient;
    }
    Ok(residues.values().all(Zero::is_zero))
}

/// The divisors of `number`, each with its prime factors.
fn divisors(mut number: u64, budget: &Budget) -> Result<BTreeMap<u64, Vec<u64>>, Error> {
    let mut divisors = BTreeMap::from([(1, Vec::new())]);
    let mut prime: u64 = 2;
    while number > 1 {
        spend(budget, 1, cost::INDEX, TASK)?;
        if prime > number / prime {
            prime = number;
        }
        while number.is_multiple_of(prime) {
            number /= prime;
            spend(budget, divisors.len(), cost::STORE, TASK)?;
            for (divisor, mut primes) in divisors.clone() {
                primes.extend((primes.last() != Some(&prime)).then_some(prime));
                divisors.insert(divisor * prime, primes);
            }
        }
        prime = prime.saturating_add(1);
    }
    Ok(divisors)
}

/// `Phi_d(t^unit)`, where `period = d * unit` and `primes` divide `d`.
struct Cyclotomic<'a> {
    period: u64,
    primes: Vec<u64>,
    budget: &'a Budget,
}

impl Cyclotomic<'_> {
    /// The other factors of `1 - t^period` all divide some `1 - t^(period/p)`. So this one divides `polynomial`
    /// exactly when its product with those vanishes modulo `1 - t^period`.
    fn divides(&self, polynomial: &Polynomial) -> Result<bool, Error> {
        let mut product = polynomial.clone();
        for prime in &self.primes {
            product = product.times_one_minus((self.period / prime).into(), self.budget)?;
        }
        vanishes_modulo(&product, self.period, self.budget)
    }

    /// The quotient of a multiple. Multiplying first keeps every division exact.
    fn divide(&self, mut multiple: Polynomial) -> Result<Polynomial, Error> {
        let (mut even, mut odd) = (vec![self.period], Vec::new());
        for prime in &self.primes {
            let lowered = |degrees: &[u64]| degrees.iter().map(|d| d / prime).collect::<Vec<u64>>();
            let (new_odd, new_even) = (lowered(&even), lowered(&odd));
            odd.extend(new_odd);
            even.extend(new_even);
        }
        for degree in odd {
            multiple = multiple.times_one_minus(degree.into(), self.budget)?;
        }
        even.into_iter().try_fold(multiple, |rest, degree| rest.over_one_minus(degree.into(), self.budget))
    }
}
