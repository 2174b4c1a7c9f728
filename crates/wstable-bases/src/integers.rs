//! The rows of a matrix, reduced by its pivots over the integers. A row is scaled only when a division would not come out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use wstable_core::internal::{Meter, cost, side_by_side, spend};
use wstable_core::{Budget, Error};
use wstable_linear::internal::words;
use wstable_ring::internal::Term;

use crate::basis::{Multiple, Shape};
use crate::lifting::Lifted;

pub(crate) const TASK: &str = "checking the Gröbner basis over the rationals";

/// The rows are dealt out among so many jobs, each of which has a dense row of its own.
const JOBS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Reduction<'a> {
    pub(crate) shape: &'a Shape,
    /// The coefficients of each source. Those of a pivot begin with a positive one.
    pub(crate) sources: &'a [&'a [BigInt]],
}

/// Columns in ascending order, with entries that are not 0.
type Entries = Vec<(u32, BigInt)>;

impl Reduction<'_> {
    /// Whether each of `rows` comes to 0.
    pub(crate) fn leaves_nothing(self, rows: &[Multiple], budget: &Budget) -> Result<bool, Error> {
        Ok(self.remainders(rows, false, budget)?.iter().all(Vec::is_empty))
    }

    /// In any order, a positive multiple of what is left of each row when no pivot leads in any of its columns. Unless it
    /// `keeps_leads` and goes to the end, each job stops at the first term that is left.
    fn remainders(self, rows: &[Multiple], keeps_leads: bool, budget: &Budget) -> Result<Vec<Entries>, Error> {
        let job = |first: usize, lane: &Budget| {
            spend(lane, self.shape.pivots.len(), cost::INDEX, TASK)?;
            let (mut dense, mut all) = (vec![None; self.shape.pivots.len()], Vec::<Entries>::new());
            for &row in rows[first..].iter().step_by(JOBS) {
                all.push(self.remainder(row, keeps_leads, &mut dense, lane)?);
                if !keeps_leads && all.last().is_some_and(|left| !left.is_empty()) {
                    break;
                }
            }
            Ok(all)
        };
        Ok(side_by_side(0..JOBS.min(rows.len()), budget, TASK, job)?.into_iter().flatten().collect())
    }

    fn remainder(
        self,
        row: Multiple,
        keeps_lead: bool,
        dense: &mut [Option<BigInt>],
        budget: &Budget,
    ) -> Result<Entries, Error> {
        let (mut waiting, mut left, mut meter) = (BinaryHeap::new(), Entries::new(), Meter::new(budget, 0, TASK));
        for (&column, value) in [&row.lead].into_iter().chain(self.shape.tail(row)).zip(self.sources[row.source]) {
            dense[column as usize] = Some(value.clone());
            waiting.push(Reverse(column));
        }
        while let Some(Reverse(column)) = waiting.pop().filter(|_| keeps_lead || left.is_empty()) {
            meter.count(cost::HASH);
            let Some(value) = dense[column as usize].take().filter(|value| !value.is_zero()) else { continue };
            let Some(pivot) = self.shape.pivots[column as usize].filter(|_| !keeps_lead || column != row.lead) else {
                left.push((column, value));
                continue;
            };
            let (lead, tail) = (&self.sources[pivot.source][0], &self.sources[pivot.source][1..]);
            let (common, size) = (gcd(&value, lead, &mut meter)?, words(value.magnitude()));
            if common != *lead {
                let scale = lead / &common;
                meter.charge_each(waiting.len() + left.len(), cost::HASH + size * words(scale.magnitude()))?;
                waiting.iter().for_each(|later| dense[later.0 as usize].iter_mut().for_each(|entry| *entry *= &scale));
                left.iter_mut().for_each(|(_, entry)| *entry *= &scale);
            }
            let (factor, lengths) = (-value / common, tail.iter().map(|entry| words(entry.magnitude())).sum::<usize>());
            meter.charge(tail.len() * cost::BIG_INTEGER.of(0) + lengths * words(factor.magnitude()))?;
            meter.hold(waiting.len(), cost::BIG_INTEGER.of(2 * size))?;
            for (&column, coefficient) in self.shape.tail(pivot).iter().zip(tail) {
                match &mut dense[column as usize] {
                    Some(entry) => *entry += &factor * coefficient,
                    vacant => {
                        *vacant = Some(&factor * coefficient);
                        waiting.push(Reverse(column));
                    }
                }
            }
        }
        meter.settle().map(|()| left)
    }
}

/// The reduced basis of the ideal that a Gröbner basis gives when its last variable is 1.
pub(crate) fn dehomogenized(basis: &Lifted, budget: &Budget) -> Result<Vec<Vec<Term>>, Error> {
    let (affine, needed) = basis.image.affine(budget)?;
    let sources = Vec::from_iter(needed.iter().map(|&position| &basis.coefficients[position][..]));
    let ((shape, columns), mut meter) = (affine.shape_of_members(budget)?, Meter::new(budget, 0, TASK));
    let primitive = |terms: Entries| {
        let content = terms.iter().try_fold(terms[0].1.clone(), |content, term| gcd(&term.1, &content, &mut meter))?;
        Ok(terms.into_iter().map(|(column, value)| (value / &content, columns.monomial(column).into())).collect())
    };
    Reduction { shape: &shape, sources: &sources }
        .remainders(&shape.rows, true, budget)?
        .into_iter()
        .map(primitive)
        .collect()
}

/// The greatest common divisor, where `divisor` is positive and mostly divides `number`.
fn gcd(number: &BigInt, divisor: &BigInt, meter: &mut Meter<'_>) -> Result<BigInt, Error> {
    if divisor.is_one() {
        return Ok(BigInt::one());
    }
    let (rest, size) = (number % divisor, words(divisor.magnitude()));
    meter.charge(cost::ALLOCATE + 2 * size * words(number.magnitude()))?;
    if rest.is_zero() {
        return Ok(divisor.clone());
    }
    meter.charge_each(size * (size + 4), cost::BIG_DIVISION).map(|()| rest.gcd(divisor))
}
