//! The lattice of relations among some vectors, and which of its coordinates are bounded by others.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error};
use wstable_linear::internal::words;
use wstable_polyhedral::internal::short_basis;

use super::{TASK, Vector};

const SHORT_BITS: u64 = 5;
const LONGEST_REDUCED: usize = 100;

type Relation = Vec<BigInt>;

/// What a new coordinate does on the relations that are negative in no earlier one.
pub(super) enum Verdict {
    /// It is positive on this one.
    Ray(Relation),
    /// It is minus a positive combination of these coordinates.
    Bounded(Vec<usize>),
}

pub(super) struct Lattice {
    /// In the first coordinates it is triangular, and positive only on the diagonal.
    basis: Vec<Relation>,
    /// A simplex tableau. Each relation is positive in its own coordinate, and 0 in those of the others.
    rays: Vec<(usize, Relation)>,
}

/// Takes `times` multiples of `other` from `u`.
fn subtract(u: &mut [BigInt], times: &BigInt, other: &[BigInt], meter: &mut Meter<'_>) -> Result<(), Error> {
    meter.charge(u.len())?;
    for (entry, other) in u.iter_mut().zip(other).filter(|(_, other)| !times.is_zero() && !other.is_zero()) {
        meter.charge(cost::BIG_INTEGER.of(words(times.magnitude()) * words(other.magnitude())))?;
        *entry -= times * other;
    }
    Ok(())
}

/// Makes `u` 0 at `position`, where `pivot` is positive. A lattice of relations has all the integer vectors of its span.
fn eliminate(u: &mut [BigInt], pivot: &[BigInt], position: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
    let times = u[position].clone();
    if !times.is_zero() {
        u.iter_mut().for_each(|entry| *entry *= &pivot[position]);
        subtract(u, &times, pivot, meter)?;
        let others = || u.iter().filter(|entry| !entry.is_zero());
        meter
            .charge(others().map(|entry| cost::BIG_DIVISION * (4 + words(entry.magnitude())).pow(2)).sum::<usize>())?;
        let content = others().fold(BigInt::zero(), |content, entry| content.gcd(entry));
        u.iter_mut().for_each(|entry| *entry /= &content);
    }
    Ok(())
}

impl Lattice {
    /// The relations among `vectors`, and the vector of each of their coordinates. First come those that depend on
    /// earlier ones in `order`.
    pub(super) fn new(
        vectors: &[Vector],
        order: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<(Self, Vec<usize>), Error> {
        let (length, meter) = (vectors[0].len(), &mut Meter::new(budget, 0, TASK));
        // A row is a combination of the vectors, and then its factors. Euclid's algorithm keeps the rows in echelon form.
        let (mut echelon, mut basis) = (vec![None::<Relation>; length], Vec::<Relation>::new());
        let (mut dependent, mut independent) = (Vec::new(), Vec::new());
        'vectors: for number in order {
            let factors = (0..vectors.len()).map(|k| i64::from(k == number));
            let mut row = Relation::from_iter(vectors[number].iter().copied().chain(factors).map(BigInt::from));
            for (position, known) in echelon.iter_mut().enumerate() {
                while !row[position].is_zero() {
                    let Some(known) = known else {
                        *known = Some(row);
                        independent.push(number);
                        continue 'vectors;
                    };
                    let times = &row[position] / &known[position];
                    subtract(&mut row, &times, known, meter)?;
                    if !row[position].is_zero() {
                        std::mem::swap(&mut row, known);
                    }
                }
            }
            let sign = row[length + number].signum();
            let mut relation = Relation::from_iter(row[length..].iter().map(|entry| entry * &sign));
            for (earlier, &own) in basis.iter().zip(&dependent).rev() {
                let times = Integer::div_ceil(&relation[own], &earlier[own]);
                subtract(&mut relation, &times, earlier, meter)?;
            }
            basis.push(relation);
            dependent.push(number);
        }
        let order = [dependent, independent].concat();
        let basis = Vec::from_iter(basis.iter().map(|u| Relation::from_iter(order.iter().map(|&k| u[k].clone()))));
        let mut rays: Vec<(usize, Relation)> = Vec::new();
        for (own, mut ray) in basis.iter().cloned().enumerate() {
            rays.iter().try_for_each(|(position, earlier)| eliminate(&mut ray, earlier, *position, meter))?;
            rays.push((own, ray));
        }
        meter.settle().map(|()| (Self { basis, rays }, order))
    }

    pub(super) fn basis(&self) -> &[Relation] {
        &self.basis
    }

    /// Another basis, of short relations, if the first has large entries and is not too long to reduce.
    pub(super) fn short_relations(&self, budget: &Budget) -> Result<Vec<Relation>, Error> {
        let bits = self.basis.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
        if bits <= SHORT_BITS || self.rank() > LONGEST_REDUCED {
            return Ok(Vec::new());
        }
        let inner = |i: usize, j: usize| self.basis[i].iter().zip(&self.basis[j]).map(|(a, b)| a * b).sum();
        let combined = |factors: &Relation| {
            (0..self.basis[0].len())
                .map(|k| factors.iter().zip(&self.basis).map(|(factor, u)| factor * &u[k]).sum())
                .collect()
        };
        Ok(short_basis(self.rank(), inner, 4 + self.rank() / 8, budget)?.iter().map(combined).collect())
    }

    pub(super) fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The verdict on the coordinate `new`, by the simplex method with Bland's rule.
    pub(super) fn lift(&mut self, new: usize, budget: &Budget) -> Result<Verdict, Error> {
        let meter = &mut Meter::new(budget, 0, TASK);
        while let Some(gaining) = self.rays.iter().position(|(_, ray)| ray[new].is_positive()) {
            let Some(position) = self.rays[gaining].1[..new].iter().position(Signed::is_negative) else {
                return Ok(Verdict::Ray(self.rays[gaining].1.clone()));
            };
            let pivot = Relation::from_iter(self.rays.remove(gaining).1.iter().map(|entry| -entry));
            self.rays.iter_mut().try_for_each(|(_, ray)| eliminate(ray, &pivot, position, meter))?;
            self.rays.insert(self.rays.partition_point(|ray| ray.0 < position), (position, pivot));
            meter.settle()?;
        }
        Ok(Verdict::Bounded(self.rays.iter().filter(|(_, ray)| ray[new].is_negative()).map(|ray| ray.0).collect()))
    }
}
