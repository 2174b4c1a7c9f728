//! The maximal Gröbner cones of an ideal that meet the chamber.

use std::cmp::Reverse;

use wstable_core::internal::{foresee, same_variable_count, side_by_side, unlimited};
use wstable_core::{Budget, Error, Monomial, MonomialList};
use wstable_polyhedral::internal::OpenCone;
use wstable_ring::Evidence;

use crate::algebra::Algebra;
use crate::analysis::FanCone;
use crate::field::PRIME;
use crate::generic::{Generic, TASK};
use crate::tiling::{check_closed, check_disjoint};
use crate::traversal::traverse;

/// Pairs of draws to try. Even one degenerate draw is far less likely than a fault of the machine.
const ATTEMPTS: usize = 3;

/// The maximal Gröbner cones that meet `w_1 > ... > w_n > 0`.
///
/// Two fans are equal if their cones are, whatever they rest on.
#[derive(Clone, Debug, Eq)]
pub struct Fan {
    cones: Vec<FanCone>,
    evidence: Evidence,
}

impl PartialEq for Fan {
    fn eq(&self, other: &Self) -> bool {
        self.cones == other.cones
    }
}

impl Fan {
    /// The fan of a random member of `family` modulo `2^61 - 1`, computed on all cores, however long that takes.
    ///
    /// A second member, drawn independently, must have the same Gröbner basis monomials on every cone; otherwise
    /// both are drawn again. The same `seed` gives the same draws. `progress` is told how many cones are known.
    ///
    /// # Errors
    /// [`Error::Inconclusive`] if three pairs of draws in a row disagree.
    pub fn generic(family: &Generic, seed: u64, progress: impl Fn(usize)) -> Result<Self, Error> {
        Self::generic_within(family, seed, &unlimited(), progress)
    }

    /// As [`generic`](Self::generic), within a budget.
    ///
    /// # Errors
    /// Also if the budget runs out, or the size of the family shows at once that it would.
    pub fn generic_within(
        family: &Generic,
        seed: u64,
        budget: &Budget,
        progress: impl Fn(usize),
    ) -> Result<Self, Error> {
        foresee(budget, family.least_steps(), 1, TASK)?;
        let mut generator = fastrand::Rng::with_seed(seed);
        Self::from_draws(family, || generator.u64(..PRIME), budget, progress)
    }

    fn from_draws(
        family: &Generic,
        mut random: impl FnMut() -> u64,
        budget: &Budget,
        progress: impl Fn(usize),
    ) -> Result<Self, Error> {
        for _ in 0..ATTEMPTS {
            family.charge_draws(budget)?;
            let mut draw = || Algebra::draw(&family.0, &mut random, budget);
            if let (Some(first), Some(second)) = (draw()?, draw()?)
                && let Some(cones) = traverse(&first, &second, budget, &progress)?
            {
                return Ok(Self { evidence: Evidence::Coefficients, ..Self::sorted(cones) });
            }
        }
        Err(Error::Inconclusive)
    }

    /// The fan of any ideal, from all its reduced Gröbner bases. Those whose cones miss the chamber are left out.
    ///
    /// A polynomial is the list of its monomials with the leading one first. Each basis is taken on trust, and gets
    /// a budget of the size of `budget`.
    ///
    /// # Errors
    /// If the cones overlap, or one has an inner facet with no cone beyond it; if a polynomial has no terms or
    /// belongs to another ring; or if a budget runs out.
    pub fn from_bases(variable_count: usize, bases: &[Vec<MonomialList>], budget: &Budget) -> Result<Self, Error> {
        let cones =
            cones_of(bases, budget, |basis, _| cone_of_basis(variable_count, basis, &budget.derive(budget.limit())))?;
        check_disjoint(&cones).and_then(|()| check_closed(&cones)).map(|()| Self::sorted(cones))
    }

    pub(crate) fn sorted(mut cones: Vec<FanCone>) -> Self {
        cones
            .sort_by_cached_key(|cone| Reverse(cone.generators().iter().rev().map(Monomial::from).collect::<Vec<_>>()));
        Self { cones, evidence: Evidence::Exact }
    }

    /// Whether it follows from the bases that were given, or rests on random coefficients.
    pub fn evidence(&self) -> Evidence {
        self.evidence
    }

    /// The cones, in descending order of their generators read from the lex-smallest up.
    pub fn cones(&self) -> &[FanCone] {
        &self.cones
    }
}

/// The cones of those bases that meet the chamber.
pub(crate) fn cones_of(
    bases: &[Vec<MonomialList>],
    budget: &Budget,
    cone: impl Fn(&[MonomialList], &Budget) -> Result<Option<FanCone>, Error> + Sync,
) -> Result<Vec<FanCone>, Error> {
    Ok(side_by_side(bases, budget, TASK, |basis, lane| cone(basis, lane))?.into_iter().flatten().collect())
}

/// The cone of a basis, if it meets the chamber.
pub(crate) fn cone_of_basis(
    variable_count: usize,
    basis: &[MonomialList],
    budget: &Budget,
) -> Result<Option<FanCone>, Error> {
    let mut leading = MonomialList::new(variable_count)?;
    for polynomial in basis {
        same_variable_count(variable_count, polynomial.variable_count())?;
        leading.push(polynomial.get(0).ok_or_else(|| Error::Invalid("a polynomial has no terms".into()))?)?;
    }
    let pairs = leading.iter().zip(basis).flat_map(|(lead, terms)| terms.iter().skip(1).map(move |u| (lead, u)));
    let open = OpenCone::new(variable_count, pairs, budget)?;
    open.map(|open| FanCone::new(leading, &open, budget)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Random residues, but 0 at the `spoiled` positions of the sequence.
    fn draws(spoiled: impl Fn(usize) -> bool) -> impl FnMut() -> u64 {
        let (mut generator, mut positions) = (fastrand::Rng::with_seed(1), 0..);
        move || if positions.next().is_some_and(&spoiled) { 0 } else { generator.u64(..PRIME) }
    }

    #[test]
    fn a_degenerate_draw_is_detected_and_replaced() {
        let (quadrics, points) = (Generic::equations(&[2, 2, 2]).unwrap(), Generic::points(4, 2).unwrap());
        // No first equation; no x^2 in the first or the second draw; equal points; points on one line.
        let cases: [(&Generic, &[usize]); 5] = [
            (&quadrics, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
            (&quadrics, &[0, 10, 20]),
            (&quadrics, &[30, 40, 50]),
            (&points, &[0, 1, 4, 5]),
            (&points, &[4, 5, 6, 7]),
        ];
        for (family, spoiled) in cases {
            let fan = Fan::from_draws(family, draws(|position| spoiled.contains(&position)), &unlimited(), |_| {});
            assert_eq!(fan, Fan::generic(family, 7, |_| {}), "{spoiled:?}");
        }
    }

    #[test]
    fn draws_that_stay_degenerate_are_an_error() {
        let outcome = Fan::from_draws(&Generic::equations(&[2, 2]).unwrap(), draws(|_| true), &unlimited(), |_| {});
        assert!(matches!(outcome, Err(Error::Inconclusive)));
    }
}
