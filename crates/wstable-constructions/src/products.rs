//! Products and powers of ideals that are given by polynomials.

use hashbrown::HashMap;
use itertools::Itertools;
use num_bigint::BigInt;
use wstable_core::internal::{Meter, cost, foresee};
use wstable_core::{Budget, Characteristic, Error, Exponents, Monomial};
use wstable_linear::internal::words;
use wstable_ring::internal::{Polynomials, Term};

const TASK: &str = "multiplying the generators";

/// Makes products, and counts what all of them take.
struct Multiplier<'a> {
    count: usize,
    field: Characteristic,
    bytes: usize,
    meter: Meter<'a>,
}

impl<'a> Multiplier<'a> {
    fn new(ideal: &Polynomials, budget: &'a Budget) -> Self {
        Self {
            count: ideal.variable_count(),
            field: ideal.characteristic(),
            bytes: 0,
            meter: Meter::new(budget, 0, TASK),
        }
    }

    fn times(&mut self, first: &[Term], second: &[Term]) -> Result<Vec<Term>, Error> {
        let mut sums: HashMap<Monomial, BigInt> = HashMap::new();
        for ((a, u), (b, v)) in first.iter().cartesian_product(second) {
            let (sizes, before) = ([a, b].map(|value| words(value.magnitude())), sums.len());
            self.meter.charge(cost::FIND_MONOMIAL.of(self.count) + cost::BIG_INTEGER.of(sizes[0] * sizes[1]))?;
            *sums.entry(u.times(v)?).or_default() += a * b;
            self.bytes += (sums.len() - before) * 3 * (size_of_val(&u[..]) + cost::BIG_INTEGER.of(sizes[0] + sizes[1]));
            self.meter.hold(self.bytes, 1)?;
        }
        let one = Polynomials::new(self.count, self.field, [sums.into_iter().map(|(u, value)| (value, u)).collect()])?;
        Ok(one.generators().flatten().cloned().collect())
    }

    fn into_ideal(mut self, generators: impl IntoIterator<Item = Vec<Term>>) -> Result<Polynomials, Error> {
        self.meter.settle()?;
        Polynomials::new(self.count, self.field, generators.into_iter().unique())
    }
}

/// The products of a generator of each. The two have one ring.
pub fn product(first: &Polynomials, second: &Polynomials, budget: &Budget) -> Result<Polynomials, Error> {
    let (mut multiplier, pairs) =
        (Multiplier::new(first, budget), first.generators().cartesian_product(second.generators()));
    let products: Vec<Vec<Term>> = pairs.map(|(f, g)| multiplier.times(f, g)).try_collect()?;
    multiplier.into_ideal(products)
}

/// The products of `exponent` generators.
pub fn power(ideal: &Polynomials, exponent: u32, budget: &Budget) -> Result<Polynomials, Error> {
    foresee(budget, exponent, cost::SET_UP, TASK)?;
    // Each product is kept with the position of its last factor.
    let mut multiplier = Multiplier::new(ideal, budget);
    let mut products = vec![(0, vec![(BigInt::from(1), Monomial::one(ideal.variable_count()))])];
    for _ in 0..exponent {
        multiplier.bytes = 0;
        let later = |last: usize| ideal.generators().enumerate().skip(last);
        let pairs = products.iter().flat_map(|(last, f)| later(*last).map(move |(next, g)| (next, f, g)));
        products = pairs.map(|(next, f, g)| Ok::<_, Error>((next, multiplier.times(f, g)?))).try_collect()?;
    }
    multiplier.into_ideal(products.into_iter().map(|(_, terms)| terms))
}
