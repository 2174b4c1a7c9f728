//! Betti numbers as a polynomial in two variables, one for the homological degree and one for the degree.

use std::ops::{AddAssign, Mul};

use num_bigint::BigUint;
use num_traits::Zero;
use wstable_core::internal::{Meter, cost};
use wstable_core::{Degree, Error};

use crate::betti::{BettiTable, table_of};
use crate::cut::Cut;

/// The product of the two variables to some powers. The degree is above the homological degree, so products are sums.
pub(super) type Place = u64;

const HOMOLOGICAL_BITS: u32 = 12;

/// No ideal with more vertices, or with a larger sum of their degrees, has room in a [`Place`].
pub(super) const MOST_VERTICES: usize = (1 << HOMOLOGICAL_BITS) - 1;
pub(super) const LARGEST_DEGREE: Degree = (Place::MAX >> HOMOLOGICAL_BITS) as Degree;

pub(super) fn place(i: usize, degree: u64) -> Place {
    degree << HOMOLOGICAL_BITS | i as u64
}

fn parts(place: Place) -> (usize, u64) {
    (usize::try_from(place % (1 << HOMOLOGICAL_BITS)).unwrap_or(0), place >> HOMOLOGICAL_BITS)
}

/// The numbers of an ideal on `n` vertices add up to at most `3^n`, which decides the type that holds them.
pub(super) trait Count:
    Clone + Zero + From<u64> + Into<BigUint> + for<'a> AddAssign<&'a Self> + Mul<Output = Self>
{
    /// Its words of memory beyond its own size.
    fn words(&self) -> usize {
        0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += &(a.clone() * b.clone());
    }
}

impl Count for u64 {}
impl Count for u128 {}

impl Count for BigUint {
    fn words(&self) -> usize {
        cost::INDEX + self.iter_u64_digits().len()
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

/// Terms that are not 0, by rising place.
#[derive(Clone)]
pub(super) struct Counts<C>(Vec<(Place, C)>);

impl<C: Count> Counts<C> {
    /// The sum of `terms`, in any order.
    pub(super) fn new(mut terms: Vec<(Place, C)>) -> Self {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 += &later.1;
            }
            later.0 == kept.0
        });
        Self(terms)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn words(&self) -> usize {
        self.0.get(self.0.len() / 2).map_or(0, |middle| middle.1.words())
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.capacity() * (size_of::<(Place, C)>() + self.words() * cost::WORD_BYTES)
    }

    /// Whether both have a term in one place.
    pub(super) fn meets(&self, other: &Self) -> bool {
        self.0.iter().any(|term| other.0.binary_search_by_key(&term.0, |own| own.0).is_ok())
    }

    /// What `cut` keeps of the sum of two polynomials, each times the monomial at a place.
    pub(super) fn sum(
        [(a, to_a), (b, to_b)]: [(&Self, Place); 2],
        cut: Cut,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        meter.charge_each(a.0.len() + b.0.len(), cost::TEST + 2 * a.words().max(b.words()))?;
        let (mut terms, mut rest) = (Vec::with_capacity(a.0.len().max(b.0.len()) * 5 / 4 + 2), &b.0[..]);
        for (place, count) in &a.0 {
            let mut sum = (place + to_a, count.clone());
            while let Some((other, count)) = rest.first().filter(|other| other.0 + to_b <= sum.0) {
                if other + to_b == sum.0 {
                    sum.1 += count;
                } else {
                    terms.push((other + to_b, count.clone()));
                }
                rest = &rest[1..];
            }
            terms.push(sum);
        }
        terms.extend(rest.iter().map(|(place, count)| (place + to_b, count.clone())));
        Ok(Self(terms).within(cut))
    }

    /// What `cut` keeps of the product.
    pub(super) fn times(&self, other: &Self, cut: Cut, meter: &mut Meter<'_>) -> Result<Self, Error> {
        let pairs = self.0.len().saturating_mul(other.0.len());
        meter.charge_each(pairs, cost::SCAN + self.words() + other.words() + self.words() * other.words() / 32)?;
        let (Some(ours), Some(theirs)) = (self.corners(), other.corners()) else { return Ok(Self(Vec::new())) };
        // If the terms lie close together, the products are added up in a rectangle of columns and degrees.
        let width = ours.last_column + theirs.last_column + 1 - ours.column - theirs.column;
        let height = usize::try_from(ours.last_degree + theirs.last_degree + 1 - ours.degree - theirs.degree).ok();
        let Some(area) = height.and_then(|height| height.checked_mul(width)).filter(|&area| area / 8 <= pairs) else {
            meter.hold(pairs, 2 * size_of::<(Place, C)>())?;
            meter.charge_each(pairs, cost::NODE)?;
            let row = |(u, a): &(Place, C)| Vec::from_iter(other.0.iter().map(|(v, b)| (u + v, a.clone() * b.clone())));
            return Ok(Self::new(self.0.iter().flat_map(row).collect()).within(cut));
        };
        meter.hold(area, size_of::<C>())?;
        let offset = |place: Place, own: Corners| {
            let (i, degree) = parts(place);
            usize::try_from(degree - own.degree).unwrap_or(0) * width + i - own.column
        };
        let (mut sums, offsets) =
            (vec![C::zero(); area], Vec::from_iter(other.0.iter().map(|term| offset(term.0, theirs))));
        for (place, a) in &self.0 {
            let sums = &mut sums[offset(*place, ours)..];
            offsets.iter().zip(&other.0).for_each(|(&at, (_, b))| sums[at].add_product(a, b));
        }
        let least = place(ours.column + theirs.column, ours.degree + theirs.degree);
        let term = |(at, sum): (usize, C)| (least + place(at % width, (at / width) as u64), sum);
        Ok(Self(sums.into_iter().enumerate().filter(|(_, sum)| !sum.is_zero()).map(term).collect()).within(cut))
    }

    fn corners(&self) -> Option<Corners> {
        let columns = self.0.iter().map(|term| parts(term.0).0);
        let (degree, last_degree) = (parts(self.0.first()?.0).1, parts(self.0.last()?.0).1);
        Some(Corners { column: columns.clone().min()?, last_column: columns.max()?, degree, last_degree })
    }

    fn within(mut self, cut: Cut) -> Self {
        if cut != Cut::WHOLE {
            self.0.retain(|&(place, _)| cut.keeps(parts(place).0, parts(place).1.into()));
        }
        self
    }

    pub(super) fn to_table(&self) -> BettiTable {
        table_of(self.0.iter().map(|(place, count)| (parts(*place).0, parts(*place).1.into(), count.clone().into())))
    }
}

/// The first and the last column and degree that have a term.
#[derive(Clone, Copy)]
struct Corners {
    column: usize,
    last_column: usize,
    degree: u64,
    last_degree: u64,
}
