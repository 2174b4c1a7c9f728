//! Whether two ideals are the same.

use wstable_combinatorics::WStableIdeal;
use wstable_core::{Budget, Error, MonomialList};
use wstable_formats::Generators;
use wstable_groebner::{PolynomialIdeal, Ring};
use wstable_ring::internal::Support;

use crate::answer::Answer;
use crate::ideal::{Form, Ideal};
use crate::refusal::Refusal;

impl Ideal {
    /// The smallest monomial ideal that contains it, which the terms of its generators generate.
    ///
    /// # Errors
    /// If there are more terms than a list can hold.
    pub fn monomial_hull(&self) -> Result<Self, Refusal> {
        let Some(ideal) = self.polynomials() else { return Ok(self.clone()) };
        let terms = MonomialList::from_rows(ideal.variable_count(), ideal.generators().flatten().map(|term| &term.1))?;
        Ok(self.sibling(Form::Written(terms, Default::default())))
    }

    /// Whether the two have the same variables, characteristic and members. Weights, degrees and orders do not count.
    ///
    /// A closure is not listed for this. Polynomials may take three Gröbner bases, and only then a random draw.
    ///
    /// # Errors
    /// If that passes the budget.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal};
    ///
    /// let (sums, variables) = ("x + y, x - y".parse::<Ideal>()?, "x, y".parse::<Ideal>()?);
    /// assert!(sums.equals(&variables, &Budget::default())?.value());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn equals(&self, other: &Self, budget: &Budget) -> Result<Answer<bool>, Refusal> {
        Ok(self.has_members_of(other, budget)?.inheriting(self.evidence().max(other.evidence())))
    }

    fn has_members_of(&self, other: &Self, budget: &Budget) -> Result<Answer<bool>, Refusal> {
        let is_same_ring = (self.variables(), self.characteristic()) == (other.variables(), other.characteristic());
        if !is_same_ring || !have_same_monomials(&self.monomial_hull()?, &other.monomial_hull()?, budget)? {
            return Ok(Answer::exact(false));
        }
        let (ours, theirs) = (self.polynomials(), other.polynomials());
        let lists = |whole: &PolynomialIdeal, part: &PolynomialIdeal| {
            let listed = std::collections::HashSet::<_>::from_iter(whole.generators());
            part.generators().all(|terms| listed.contains(terms))
        };
        // An ideal within another that has its initial ideal is that other.
        let initial = |ideal: &PolynomialIdeal| {
            let (ring, generators) = (Ring::new(self.variables().clone()), Generators::Polynomials(ideal.clone()));
            let mut own = Self::in_ring(ring, generators, budget)?;
            own.means.clone_from(&self.means);
            own.initial_ideal(budget)
        };
        let answers = match (ours, theirs) {
            (None, None) => return Ok(Answer::exact(true)),
            (Some(a), Some(b)) if lists(a, b) && lists(b, a) => return Ok(Answer::exact(true)),
            (Some(a), Some(b)) => {
                let both = a.generators().chain(b.generators()).map(<[_]>::to_vec);
                let sum = PolynomialIdeal::new(a.variable_count(), a.characteristic(), both)?;
                vec![initial(a)?, initial(b)?, initial(&sum)?]
            }
            (Some(ideal), None) | (None, Some(ideal)) => {
                vec![initial(ideal)?, Answer::exact(self.monomial_hull()?.monomial_ideal(budget)?)]
            }
        };
        let support = answers.iter().fold(Support::EXACT, |all, answer| all.and(answer.support));
        Ok(Answer { value: answers.iter().all(|answer| answer.value == answers[0].value), support })
    }
}

fn have_same_monomials(a: &Ideal, b: &Ideal, budget: &Budget) -> Result<bool, Error> {
    let is_same = |held: &WStableIdeal, other: &WStableIdeal| match other.with_weights(held.weights(), budget) {
        Err(Error::NotStable(_)) => Ok(false),
        other => Ok(other? == *held),
    };
    match (a.as_strongly_stable(budget)?, b.as_strongly_stable(budget)?) {
        // The one with fewer Borel generators keeps its weights.
        (Some(a), Some(b)) if a.borel_generators().len() <= b.borel_generators().len() => is_same(a, b),
        (Some(a), Some(b)) => is_same(b, a),
        (None, None) => Ok(a.monomial_ideal(budget)? == b.monomial_ideal(budget)?),
        _ => Ok(false),
    }
}
