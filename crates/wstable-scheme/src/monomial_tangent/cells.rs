//! The images that a generator may have, in boxes on which the equations are the same.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use wstable_combinatorics::internal::monomial_count;
use wstable_core::internal::{cost, hold, sort_within, spend};
use wstable_core::{Budget, Degree, Error, MonomialIdeal};

use super::graph::{Node, Tracer};
use crate::tangent::TASK;

const TERM_BYTES: usize = 128;

/// Which multidegrees count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Total {
    Any,
    /// Those of total degree 0, with the help of so many more variables that no generator uses.
    Zero {
        spare: usize,
    },
}

/// Degrees are below `2^44`, so no sum here overflows.
pub(super) struct Cells {
    axes: Vec<Axis>,
    total: Total,
}

/// One coordinate of a multidegree. A cell begins at each difference of two exponents of its variable.
struct Axis {
    top: i64,
    /// Rising. `None` if the exponents are so many that every integer from `-top` to `top` may as well be one.
    differences: Option<Vec<i64>>,
}

impl Axis {
    fn new(mut exponents: Vec<i64>, budget: &Budget) -> Result<Self, Error> {
        exponents.push(0);
        sort_within(&mut exponents, Ord::cmp, budget)?;
        exponents.dedup();
        let (top, pairs) = (exponents[exponents.len() - 1], (exponents.len() as u64).saturating_pow(2));
        if pairs > 2 * top.unsigned_abs() {
            return Ok(Self { top, differences: None });
        }
        spend(budget, hold(budget, pairs, size_of::<i64>(), TASK)?, cost::HASH, TASK)?;
        let mut differences: Vec<i64> = exponents.iter().flat_map(|a| exponents.iter().map(move |b| a - b)).collect();
        sort_within(&mut differences, Ord::cmp, budget)?;
        differences.dedup();
        Ok(Self { top, differences: Some(differences) })
    }

    /// The exponents of an image from `start` to the end of its cell, or to `end`, if the generator has `own`.
    fn cell(&self, own: i64, start: i64, end: i64) -> Range<i64> {
        let shift = start - own;
        let next = match &self.differences {
            Some(all) => all.get(all.partition_point(|&difference| difference <= shift)).copied(),
            None => (shift < self.top).then_some((shift + 1).max(-self.top)),
        };
        start..next.map_or(end, |next| end.min(next + own))
    }
}

impl Cells {
    pub(super) fn new(ideal: &MonomialIdeal, total: Total, budget: &Budget) -> Result<Self, Error> {
        let axis = |k: usize| Axis::new(ideal.generators().iter().map(|u| u[k].into()).collect(), budget);
        Ok(Self { axes: (0..ideal.variable_count()).map(axis).collect::<Result<_, _>>()?, total })
    }

    /// The number of multidegrees in which `start` leads a class.
    ///
    /// The exponent of the chart's own variable is chosen last. It is negative only if the image is killed by a power
    /// of each other variable, and so lies below their tops.
    pub(super) fn count(
        &self,
        tracer: &mut Tracer<'_>,
        start: Node,
        has_poles: bool,
        budget: &Budget,
    ) -> Result<BigUint, Error> {
        let own: Vec<i64> = tracer.generator(start.generator).iter().map(|&exponent| exponent.into()).collect();
        let (degree, tops) = (own.iter().sum::<i64>(), self.axes.iter().map(|axis| axis.top).sum::<i64>());
        let free: Vec<usize> = (0..own.len()).filter(|&k| Some(k) != start.chart).collect();
        let first_cell = |k: usize| self.axes[k].cell(own[k], 0, tops + 1);
        let is_possible = |cell: &[Range<i64>]| {
            self.total == Total::Any
                || free.iter().map(|&k| cell[k].start).sum::<i64>() <= degree
                || (has_poles && free.iter().all(|&k| cell[k].start < self.axes[k].top))
        };
        let vanishes = |tracer: &mut Tracer<'_>, cell: &[Range<i64>]| {
            tracer.vanishes(cell.iter().map(|range| range.start), [start.chart, None])
        };

        let (mut cell, mut count): (Vec<Range<i64>>, _) = ((0..own.len()).map(first_cell).collect(), BigUint::ZERO);
        let mut try_cell = |tracer: &mut Tracer<'_>, cell: &[Range<i64>]| {
            let shift: Vec<i64> = cell.iter().zip(&own).map(|(range, own)| range.start - own).collect();
            if tracer.leads_a_class(start, &shift)? {
                count += self.points(cell, degree, tracer, budget)?;
            }
            Ok::<(), Error>(())
        };
        let mut has_next = !vanishes(tracer, &cell)?;
        while has_next {
            match start.chart {
                None => try_cell(tracer, &cell)?,
                Some(chart) => {
                    let rest =
                        |bound: fn(&Range<i64>) -> i64| degree - free.iter().map(|&k| bound(&cell[k])).sum::<i64>();
                    let (least, end) = (rest(|range| range.end - 1), rest(|range| range.start) + 1);
                    let mut from = least.max(if has_poles { degree - tops } else { 0 });
                    while from < end {
                        cell[chart] = self.axes[chart].cell(own[chart], from, end);
                        from = cell[chart].end;
                        try_cell(tracer, &cell)?;
                    }
                }
            }
            // An odometer: the images that are possible and do not vanish are closed under division.
            has_next = false;
            for &k in free.iter().rev() {
                tracer.charge(own.len())?;
                cell[k] = self.axes[k].cell(own[k], cell[k].end, tops + 1);
                has_next = !cell[k].is_empty() && is_possible(&cell) && !vanishes(tracer, &cell)?;
                if has_next {
                    break;
                }
                cell[k] = first_cell(k);
            }
        }
        Ok(count)
    }

    /// The number of images in `cell` that count, for a generator of this degree.
    fn points(
        &self,
        cell: &[Range<i64>],
        degree: i64,
        tracer: &mut Tracer<'_>,
        budget: &Budget,
    ) -> Result<BigUint, Error> {
        let widths = cell.iter().map(|range| (range.end - range.start).unsigned_abs()).filter(|&width| width > 1);
        let Total::Zero { spare } = self.total else { return Ok(widths.map(BigUint::from).product()) };
        let Ok(left) = u64::try_from(degree - cell.iter().map(|range| range.start).sum::<i64>()) else {
            return Ok(BigUint::ZERO);
        };
        // Inclusion and exclusion, over the variables whose exponent passes the end of its range.
        let mut terms: BTreeMap<u64, BigInt> = [(left, 1.into())].into();
        for width in widths.clone() {
            tracer.charge(cost::STORE * hold(budget, terms.len(), TERM_BYTES, TASK)?)?;
            let passing: Vec<(u64, BigInt)> = terms.range(width..).map(|(left, sign)| (left - width, -sign)).collect();
            passing.into_iter().for_each(|(left, sign)| *terms.entry(left).or_default() += sign);
        }
        let count = widths.count() + spare;
        let each = |(left, sign): (u64, BigInt)| Ok(sign * monomial_count(count, Degree::from(left), budget)?);
        Ok(terms.into_iter().map(each).sum::<Result<BigInt, Error>>()?.into_parts().1)
    }
}
