//! Lex segment ideals, in the standard grading: in each degree, the members are the lex-largest monomials.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;
use wstable_core::internal::{Cost, cost, foresee, hold, spend, to_exponent, witness};
use wstable_core::{
    Budget, Degree, Error, Exponent, Exponents, Grading, Monomial, MonomialList, Property, Weights, Witness,
};

use crate::binomial::{binomial, words};
use crate::counting::GeneratorCounts;
use crate::ideal::{StableIdeal, WStableIdeal, closure_within, has_member, meter_for};

pub(super) const TASK: &str = "building the lex ideal";

const GENERATOR_BYTES: Cost = Cost::new(100, 24);
pub(crate) const TESTING: &str = "testing for a lex segment ideal";
const GENERATOR: &str = "a generator of the lex ideal";

/// If the lex ideal goes on this far past the other, it is worth knowing whether it can be finished.
const LONG_TAIL: Degree = 100;

impl WStableIdeal {
    /// Two monomials that show that this is no lex segment ideal, or `None` if it is one.
    ///
    /// # Errors
    /// As for [`unweighted`](Self::unweighted), whose Borel generators are all that it looks at.
    pub fn lex_witness(&self, budget: &Budget) -> Result<Option<Witness>, Error> {
        let mut meter = meter_for(self, budget, TESTING);
        lex_witness(self.unweighted(budget)?.borel_generators(), |u| has_member(self, u, &mut meter))
    }
}

impl StableIdeal {
    /// The lex segment ideal with the same Hilbert function in the standard grading.
    ///
    /// Only the lex-smallest member of each degree is computed. The cost grows with the degree of its last
    /// generator, which can be far above that of this ideal.
    ///
    /// # Errors
    /// If the budget runs out, or an exponent passes its limit.
    ///
    /// # Examples
    /// ```
    /// use wstable_combinatorics::{Budget, StableIdeal, Variables};
    ///
    /// let (ring, budget) = (Variables::standard(3)?, Budget::default());
    /// let lex = StableIdeal::new(ring.parse_ideal("x^2, x*y, y^2")?)?.lex_ideal(&budget)?;
    /// let generators = lex.collect_generators(&budget)?;
    /// assert_eq!(ring.display_list(&generators).to_string(), "x^2, x*y, x*z, y^3");
    /// # Ok::<(), wstable_combinatorics::Error>(())
    /// ```
    pub fn lex_ideal(&self, budget: &Budget) -> Result<WStableIdeal, Error> {
        let count = self.variable_count();
        let counts = GeneratorCounts::new(self, &Grading::standard(count)?, budget)?;
        let degrees: BTreeSet<Degree> =
            counts.iter().map(|(_, degree, _)| degree).chain(self.is_unit().then_some(0)).collect();
        // Each member is one generator times a monomial in its last variable and those after.
        let kinds = counts.iter().count();
        let members = |degree: Degree| {
            spend(budget, kinds, cost::SCAN, TASK)?;
            (counts.iter().filter(|&(_, start, _)| start <= degree))
                .map(|(last, start, q)| {
                    Ok(monomial_count(count - last, degree - start, budget)? * BigInt::from(q.clone()))
                })
                .sum()
        };
        lex_ideal_with(count, &degrees, members, budget)
    }
}

/// The lex segment ideal that has `members(d)` monomials in each degree `d`, as some homogeneous ideal does.
///
/// That ideal has generators in the least of `degrees`, and in none but these.
pub fn lex_ideal_with(
    count: usize,
    degrees: &BTreeSet<Degree>,
    members: impl Fn(Degree) -> Result<BigInt, Error>,
    budget: &Budget,
) -> Result<WStableIdeal, Error> {
    if degrees.contains(&0) {
        return WStableIdeal::principal(&Weights::ones(count)?, &Monomial::one(count));
    }
    let mut generators = MonomialList::new(count)?;
    let mut smallest: Option<Monomial> = None;
    let mut next = degrees.first().copied();
    while let Some(degree) = next {
        // Multiplying the last segment by the variables changes only the last exponent of its end.
        let end = segment_end(count, degree, members(degree)?, budget)?;
        let grew = smallest.as_ref().is_none_or(|before| before[..count - 1] != end[..count - 1]);
        // By Gotzmann's persistence theorem, once nothing is new, nothing is until the other ideal adds something.
        next = if grew { Some(degree + 1) } else { degrees.range(degree + 1..).next().copied() };
        if degrees.last().is_some_and(|last| degree == last + LONG_TAIL) {
            // The smallest member of a far degree shows how far the generators go, and every degree on the way has one.
            let far = Degree::from(Exponent::MAX);
            let reach = segment_end(count, far, members(far)?, budget)?[..count - 1].total_degree();
            hold(budget, reach.saturating_sub(degree), GENERATOR_BYTES.of(count), TASK)?;
            foresee(budget, reach.saturating_sub(degree), cost::SIFT_MONOMIAL.of(count), TASK)?;
        }
        if grew {
            let added = 1 + end.last_variable().unwrap_or(0);
            spend(budget, added, cost::SIFT_MONOMIAL.of(count), TASK)?;
            hold(budget, generators.len() + added, GENERATOR_BYTES.of(count), TASK)?;
            push_segment_generators(&end, &mut generators)?;
        }
        smallest = Some(end);
    }
    closure_within(&Weights::ones(count)?, &generators, budget)
}

/// The number of monomials of `degree` in `variables` variables.
pub fn monomial_count(variables: usize, degree: Degree, budget: &Budget) -> Result<BigInt, Error> {
    let Some(others) = variables.checked_sub(1) else { return Ok(u8::from(degree == 0).into()) };
    let factors = usize::try_from(degree).map_or(others, |degree| degree.min(others));
    let count = binomial(degree + others as Degree, factors);
    spend(budget, factors + 1, cost::BIG_INTEGER.of(words(count.bits())), TASK)?;
    Ok(count)
}

/// The last of the `length` lex-largest monomials of `degree`.
fn segment_end(variables: usize, degree: Degree, length: BigInt, budget: &Budget) -> Result<Monomial, Error> {
    let mut end = Monomial::one(variables);
    let (mut left, mut ahead) = (degree, length - BigInt::one());
    for position in 0..variables {
        // Those that leave less than `kept` for the later variables come first. Keep as much as they allow.
        let (mut kept, mut too_much) = (0, if position + 1 < variables { left + 1 } else { 1 });
        let mut leaving_less = BigInt::ZERO;
        while too_much - kept > 1 {
            let middle = Degree::midpoint(kept, too_much);
            match monomial_count(variables - position, middle - 1, budget)? {
                count if count <= ahead => (kept, leaving_less) = (middle, count),
                _ => too_much = middle,
            }
        }
        ahead -= leaving_less;
        end[position] = to_exponent(left - kept, GENERATOR)?;
        left = kept;
    }
    Ok(end)
}

/// The Borel-lowest monomial of the degree of `u` that first exceeds it at `position`, before its last variable.
fn lowest_lex_larger(u: &[Exponent], position: usize) -> Result<Monomial, Error> {
    let mut larger = Monomial::from(u);
    larger[position] = to_exponent(u64::from(u[position]) + 1, GENERATOR)?;
    larger[position + 1..].fill(0);
    larger[u.len() - 1] = to_exponent(u[position + 1..].total_degree() - 1, GENERATOR)?;
    Ok(larger)
}

/// Appends monomials whose Borel closure is generated by the lex segment that ends at `end`.
pub(crate) fn push_segment_generators(end: &[Exponent], list: &mut MonomialList) -> Result<(), Error> {
    list.push(end)?;
    // Where the next exponent is 0, the monomial for the next position is lower.
    let mut positions = (0..end.last_variable().unwrap_or(0)).filter(|position| end[position + 1] > 0);
    positions.try_for_each(|position| list.push(&lowest_lex_larger(end, position)?))
}

/// A strongly stable ideal is lex when it holds the segments that end at its classical Borel generators.
pub(crate) fn lex_witness(
    borel_generators: &MonomialList,
    mut contains: impl FnMut(&[Exponent]) -> Result<bool, Error>,
) -> Result<Option<Witness>, Error> {
    for member in borel_generators.iter() {
        for larger in (0..member.last_variable().unwrap_or(0)).map(|position| lowest_lex_larger(member, position)) {
            let larger = larger?;
            if !contains(&larger)? {
                return Ok(Some(witness(Property::Lex, member, larger)));
            }
        }
    }
    Ok(None)
}
