//! What a question needs of its ideal, and the refusal if that is lacking.

use wstable_core::internal::unless_failed;
use wstable_core::{Budget, Grading, Remedy};
use wstable_groebner::{Characteristic, PolynomialIdeal, TermOrder};
use wstable_polyhedral::internal::positive_solution;
use wstable_ring::internal::OrderRules;

use crate::ideal::Ideal;
use crate::refusal::{Reason, Refusal};

/// The search for a grading to suggest may take so many steps.
const ADVICE_ALLOWANCE: u64 = 100_000_000;

/// What a question may need of an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Need {
    /// Generators that are monomials.
    Monomials,
    /// Generators that are homogeneous in its grading.
    Homogeneous,
    /// Generators that are homogeneous in the total degree.
    StandardHomogeneous,
    /// Stability in the sense of Eliahou and Kervaire.
    Stable,
    /// Strong stability.
    StronglyStable,
    /// Stability for its weights.
    WStable,
    /// What its initial ideal depends on: for polynomials, an order that we have.
    InitialIdeal,
    /// What its gin depends on: an order that we have, and unless it is strongly stable, a field.
    Gin,
}

impl Ideal {
    /// Checks that the ideal has what a question needs. The work is remembered for that question.
    ///
    /// Every question makes its own check. Ask first for the typed reason and the ways out, where the question itself
    /// returns a plain [`Error`](crate::Error).
    ///
    /// # Errors
    /// If it has not, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Grading, Ideal, Need, Remedy};
    ///
    /// let refusal = "x^2 - y^3".parse::<Ideal>()?.require(Need::Homogeneous, &Budget::default()).unwrap_err();
    /// assert_eq!(refusal.remedies(), [Remedy::UseGrading(Grading::new([3, 2])?)]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn require(&self, need: Need, budget: &Budget) -> Result<(), Refusal> {
        match (need, self.polynomials()) {
            (Need::Monomials, _) => self.given_monomials().map(drop),
            (Need::Stable, _) => self.required_stable(budget).map(drop).map_err(for_want_of_stability),
            (Need::StronglyStable, _) => self.required_strongly_stable(budget).map(drop).map_err(for_want_of_stability),
            (Need::WStable, _) => self.required_w_stable(budget).map(drop).map_err(for_want_of_stability),
            (Need::Homogeneous | Need::StandardHomogeneous | Need::InitialIdeal, None) => Ok(()),
            (Need::Homogeneous, Some(ideal)) => {
                self.check_homogeneous(ideal, self.grading(), || fitting_grading(ideal, budget))
            }
            (Need::StandardHomogeneous, Some(ideal)) => {
                self.check_homogeneous(ideal, &Grading::standard(ideal.variable_count())?, || Ok(None))
            }
            (Need::InitialIdeal, Some(_)) => self.required_order().map(drop),
            (Need::Gin, _) => {
                let descends = self.required_order()?.ranks_in_turn(self.variables().count());
                let is_own = descends && self.as_strongly_stable(budget)?.is_some();
                if is_own { Ok(()) } else { self.required_field("a gin").map(drop) }
            }
        }
    }

    fn required_order(&self) -> Result<TermOrder, Refusal> {
        self.order().map_err(|error| Refusal::new(Reason::ForeignOrder, error.to_string(), [Remedy::ChooseOrder]))
    }

    /// The characteristic, which `answer` depends on.
    pub(crate) fn required_field(&self, answer: &str) -> Result<Characteristic, Refusal> {
        self.characteristic().ok_or_else(|| {
            let sentence = format!("{answer} depends on the characteristic, and that of this ring is not known");
            Refusal::new(Reason::UnknownField, sentence, [Remedy::ChooseCharacteristic])
        })
    }

    /// If the ideal is not homogeneous in `grading`, `other` may give one that would serve the question.
    fn check_homogeneous(
        &self,
        ideal: &PolynomialIdeal,
        grading: &Grading,
        other: impl FnOnce() -> Result<Option<Grading>, Refusal>,
    ) -> Result<(), Refusal> {
        let Some(position) = ideal.inhomogeneous_generator(grading)? else { return Ok(()) };
        let degrees = if grading.is_standard() { String::new() } else { format!(" for the degrees {grading}") };
        let sentence = format!("the generator {} is not homogeneous{degrees}", self.quoted_generator(ideal, position));
        let remedy = other()?.map_or(Remedy::TakeInitialIdeal, Remedy::UseGrading);
        Err(Refusal::new(Reason::NotHomogeneous(position), sentence, [remedy]))
    }
}

fn for_want_of_stability(refusal: Refusal) -> Refusal {
    match refusal.reason() {
        Reason::NotStable(_) | Reason::NotMonomial(_) => refusal.adding(", and this question needs stability"),
        _ => refusal,
    }
}

/// A grading in which the generators are homogeneous, if one is found soon.
fn fitting_grading(ideal: &PolynomialIdeal, budget: &Budget) -> Result<Option<Grading>, Refusal> {
    let neighbours = ideal.generators().flat_map(|terms| terms.windows(2));
    let differences = neighbours
        .map(|pair| pair[0].1.iter().zip(pair[1].1.iter()).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect());
    let share = budget.derive(ADVICE_ALLOWANCE.min(budget.limit()));
    Ok(unless_failed(positive_solution(ideal.variable_count(), differences, &share))?.flatten())
}
