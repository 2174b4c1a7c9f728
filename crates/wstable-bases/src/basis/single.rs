//! One polynomial, reduced term by term over a prime field, and only until its lead is new.
//!
//! A matrix must provide for every term that could arise, and reduces whole tails. Where most terms cancel at once, or a
//! reduced tail is far longer than another, this is faster by orders of magnitude: see the cliffs in `cargo xtask compare`.

use std::collections::BinaryHeap;

use polycore::modp::{self, MulBy};
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Degree, Error, Exponent, Monomial, MonomialList};
use wstable_ring::internal::OrderRules;

use super::TASK;
use super::matrix::multiply;
use super::numbered::Numbered;
use super::polynomial::{Polynomial, Setting};
use super::reducers::Reducers;

pub(super) struct Single<'a> {
    ring: &'a Setting,
    /// The monomials that it has had, and the coefficient of each.
    monomials: Numbered,
    values: Vec<u64>,
    /// Those that are not passed yet, by their long keys.
    waiting: BinaryHeap<(Vec<Degree>, u32)>,
    meter: Meter<'a>,
}

impl<'a> Single<'a> {
    pub(super) fn zero(ring: &'a Setting, budget: &'a Budget) -> Result<Self, Error> {
        let (monomials, meter) = (Numbered::new(ring.variable_count())?, Meter::new(budget, 0, TASK));
        Ok(Self { ring, monomials, values: Vec::new(), waiting: BinaryHeap::new(), meter })
    }

    /// Adds `factor` times the multiple of `polynomial` that has this leading monomial.
    pub(super) fn add(&mut self, factor: u64, polynomial: &Polynomial, lead: &[Exponent]) -> Result<(), Error> {
        let (prime, mut product) = (self.ring.field.characteristic(), Monomial::from(lead));
        let cofactor: Monomial = lead.iter().zip(polynomial.lead.iter()).map(|(a, b)| a - b).collect();
        self.meter.charge_each(polynomial.coefficients.len(), cost::NODE + lead.len() / 2)?;
        self.meter.hold(self.values.len(), 2 * (cost::STORE + size_of_val(lead)))?;
        let factor = MulBy::new(factor, prime);
        for (value, u) in polynomial.terms() {
            multiply(u, &cofactor, &mut product)?;
            let number = self.monomials.number(&product)?;
            if number as usize == self.values.len() {
                self.meter.count(cost::STORE + lead.len());
                self.values.push(0);
                self.waiting.push((self.ring.order.long_key(&product[..self.ring.ordered]), number));
            }
            let sum = &mut self.values[number as usize];
            *sum = modp::add(*sum, factor.mul(value, prime), prime);
        }
        Ok(())
    }

    /// The largest term that is not passed yet.
    fn next_term(&mut self) -> Option<(u64, Monomial)> {
        let numbers = std::iter::from_fn(|| self.waiting.pop()).map(|entry| entry.1);
        let (value, number) = numbers.map(|number| (self.values[number as usize], number)).find(|term| term.0 != 0)?;
        Some((value, self.monomials.get(number).into()))
    }

    /// The monic polynomial that is left when no member divides the lead, unless that is 0.
    pub(super) fn reduced(mut self, reducers: &mut Reducers) -> Result<Option<Polynomial>, Error> {
        let prime = self.ring.field.characteristic();
        while let Some((value, lead)) = self.next_term() {
            let mut visits = 0;
            let found = reducers.find(&lead, &mut visits);
            self.meter.count(cost::HASH + visits * cost::TEST);
            let Some(source) = found else {
                let (inverse, mut tail, mut coefficients) =
                    (modp::inv(value, prime), MonomialList::new(lead.len())?, vec![1]);
                while let Some((value, u)) = self.next_term() {
                    tail.push(&u)?;
                    coefficients.push(modp::mul(value, inverse, prime));
                }
                return self.meter.settle().map(|()| Some(Polynomial { lead, tail: tail.into(), coefficients }));
            };
            self.add(modp::neg(value, prime), &reducers.sources[source], &lead)?;
        }
        self.meter.settle().map(|()| None)
    }
}
