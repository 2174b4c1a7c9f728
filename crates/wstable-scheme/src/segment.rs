//! Segments, after Cioffi, Lella, Marinari and Roggero.
//!
//! Under decreasing weights a Borel move makes a monomial heavier. So in each degree it is enough that the Borel-least
//! generators outweigh the Borel-greatest monomials outside, and those are found without listing the degree.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::{Nodes, foresee_generators, has_member, meter_for};
use wstable_core::internal::{Cost, Meter, cost, hold, spend, to_exponent};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Monomial, Weights};
use wstable_homology::HilbertSeries;
use wstable_polyhedral::Inequality;
use wstable_polyhedral::internal::strict_weights;

const TASK: &str = "the conditions for a segment";

const ROW_ENTRY_BYTES: usize = 16;
const OUTSIDE_MONOMIAL_BYTES: Cost = Cost::new(128, 4);

/// Where an ideal is truncated before it is tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SegmentKind {
    /// Nowhere.
    Gen,
    /// At its regularity, the largest degree of a minimal generator.
    Reg,
    /// At the Gotzmann number of its Hilbert polynomial.
    Hilb,
}

/// Whether some weights `w_1 > ... > w_n > 0` make each minimal generator of a truncation heavier than every monomial
/// of its degree outside the ideal. Either proof has been checked in exact arithmetic.
///
/// # Examples
/// ```
/// use wstable_scheme::{Budget, Segment, SegmentKind, Variables, WStableIdeal, Weights};
///
/// // The product of the two is the square of `x*y^2*z`, which is outside.
/// let generators = Variables::standard(3)?.parse_list("x^2*z^2, y^4")?;
/// let ideal = WStableIdeal::closure(&Weights::ones(3)?, &generators)?;
/// assert!(matches!(Segment::of(&ideal, SegmentKind::Gen, &Budget::default())?, Segment::Impossible(_)));
/// # Ok::<(), wstable_scheme::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Segment {
    /// These do. They have the least sum, unless a tenth of a second's work did not settle that.
    Weights(Weights),
    /// None do: the rows hold for any that would, and their positive combination reads `0 > 0`.
    Impossible(Vec<SegmentRow>),
}

/// One row of the proof that an ideal is no segment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SegmentRow {
    inequality: Inequality,
    multiplier: BigInt,
    monomials: Option<(Monomial, Monomial)>,
}

impl SegmentRow {
    /// The condition on the weights, which is strict.
    pub fn inequality(&self) -> &Inequality {
        &self.inequality
    }

    /// Its positive coefficient in the combination.
    pub fn multiplier(&self) -> &BigInt {
        &self.multiplier
    }

    /// The generator of the truncation and the monomial outside that it compares. `None` if it only says that the
    /// weights decrease or are positive.
    pub fn monomials(&self) -> Option<(&Monomial, &Monomial)> {
        self.monomials.as_ref().map(|(inside, outside)| (inside, outside))
    }
}

impl Segment {
    /// Decides it for `ideal`, whatever weights that is held with. The zero and unit ideals are segments.
    ///
    /// It goes through the minimal generators once. The size of the degree of the truncation does not matter.
    ///
    /// # Errors
    /// If the budget runs out, or that degree or a weight passes its limit.
    pub fn of(ideal: &WStableIdeal, kind: SegmentKind, budget: &Budget) -> Result<Self, Error> {
        let (ideal, count) = (ideal.unweighted(budget)?, ideal.variable_count());
        let degrees = conditions(&ideal, truncation_degree(&ideal, kind, budget)?, budget)?;
        let size = degrees.iter().map(|(inside, outside)| inside.len() as u128 * outside.len() as u128).sum::<u128>();
        spend(budget, hold(budget, size, ROW_ENTRY_BYTES * count, TASK)?, cost::TEST * count, TASK)?;
        let pairs = || {
            degrees
                .iter()
                .flat_map(|(inside, outside)| inside.iter().flat_map(move |u| outside.iter().map(move |v| (u, v))))
        };
        let rows = pairs().map(|(u, v)| u.iter().zip(v.iter()).map(|(&a, &b)| i64::from(a) - i64::from(b)));
        let row = |(position, inequality, multiplier): (usize, Inequality, BigInt)| {
            let pair = position.checked_sub(count).and_then(|position| pairs().nth(position));
            SegmentRow { inequality, multiplier, monomials: pair.map(|(u, v)| (u.clone(), v.clone())) }
        };
        Ok(match strict_weights(count, rows, budget)? {
            Ok(weights) => Self::Weights(weights),
            Err(proof) => Self::Impossible(proof.into_iter().map(row).collect()),
        })
    }
}

fn truncation_degree(ideal: &WStableIdeal, kind: SegmentKind, budget: &Budget) -> Result<Degree, Error> {
    Ok(match kind {
        SegmentKind::Gen => 0,
        SegmentKind::Reg => ideal.borel_generators().iter().map(Exponents::total_degree).max().unwrap_or(0),
        SegmentKind::Hilb => {
            let series = HilbertSeries::new(ideal, &Grading::standard(ideal.variable_count())?, budget)?;
            to_exponent(series.polynomial(budget)?.gotzmann_number(budget)?, "the Gotzmann number")?.into()
        }
    })
}

/// The Borel-least generators of one degree, and the Borel-greatest monomials outside.
type Sides = (Vec<Monomial>, Vec<Monomial>);

/// The sides of each degree in which the truncation at `floor` has generators.
fn conditions(ideal: &WStableIdeal, floor: Degree, budget: &Budget) -> Result<Vec<Sides>, Error> {
    let count = ideal.variable_count();
    let mut degrees: BTreeMap<Exponent, Sides> = BTreeMap::new();
    let mut meter = meter_for(ideal, budget, TASK);
    for generator in ideal.borel_generators().iter().filter(|_| count > 0) {
        let degree = to_exponent(generator.total_degree().max(floor), "the degree of a generator")?;
        let mut u = Monomial::from(generator);
        u[count - 1] = degree - generator[..count - 1].iter().sum::<Exponent>();
        if all_have_membership(false, neighbours(&u, (1..count).map(|k| (k - 1, k))), ideal, &mut meter)? {
            degrees.entry(degree).or_default().0.push(u);
        }
    }
    foresee_generators(ideal, cost::MAKE_MONOMIAL.of(count), 0, budget, TASK)?;
    let (mut nodes, mut held) = (Nodes::new(ideal.generators()), 0usize);
    while let Some(node) = nodes.advance_metered(&mut meter)? {
        spend(budget, 1, cost::MAKE_MONOMIAL.of(count), TASK)?;
        let (level, begun) = (node.prefix.len(), to_exponent(node.prefix.total_degree(), "the degree of a generator")?);
        let Some(most) = node.low.checked_sub(1) else { continue };
        // The prefix times a power up to `most` is outside, whatever follows. This is the highest such of a degree.
        for (degree, (_, outside)) in
            degrees.range_mut(begun..).take_while(|(d, _)| level + 1 < count || *d - begun <= most)
        {
            let mut u = Monomial::one(count);
            u[..level].copy_from_slice(node.prefix);
            u[level] = most.min(degree - begun);
            u[(level + 1).min(count - 1)] += degree - begun - u[level];
            spend(budget, 1, cost::READ_MONOMIAL.of(count), TASK)?;
            if all_have_membership(true, neighbours(&u, (1..count).map(|k| (k, k - 1))), ideal, &mut meter)? {
                held = hold(budget, held + 1, OUTSIDE_MONOMIAL_BYTES.of(count), TASK)?;
                outside.push(u);
            }
        }
    }
    Ok(degrees.into_values().collect())
}

/// The results of trading the first variable of each pair for the second. The degree of `u` is a valid exponent.
fn neighbours(u: &Monomial, moves: impl Iterator<Item = (usize, usize)>) -> impl Iterator<Item = Monomial> {
    moves.filter(|&(from, _)| u[from] > 0).map(|(from, to)| {
        let mut moved = u.clone();
        moved[from] -= 1;
        moved[to] += 1;
        moved
    })
}

/// Whether all of `monomials` are in the ideal, if `inside`, or else all outside it.
fn all_have_membership(
    inside: bool,
    monomials: impl Iterator<Item = Monomial>,
    ideal: &WStableIdeal,
    meter: &mut Meter<'_>,
) -> Result<bool, Error> {
    for u in monomials {
        if has_member(ideal, &u, meter)? != inside {
            return Ok(false);
        }
    }
    Ok(true)
}
