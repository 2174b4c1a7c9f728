//! Initial ideals, in the given coordinates and in generic ones.

use wstable_bases::internal::{gin, initial_ideal};
use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::{w_stable_within, witness_within};
use wstable_core::{Budget, Error, MonomialIdeal, Property, Weights, Witness};
use wstable_groebner::{PolynomialIdeal, TermOrder};
use wstable_ring::internal::OrderRules;

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::stability::best_held;

/// A generic initial ideal, and whether it is stable for the weights of the ideal that it came from.
#[derive(Clone, Debug)]
pub struct Gin {
    /// As it is held if it is strongly stable, and otherwise as it is listed.
    ideal: Result<WStableIdeal, MonomialIdeal>,
    witness: Option<Witness>,
}

impl Gin {
    fn new(ideal: MonomialIdeal, weights: &Weights, budget: &Budget) -> Result<Self, Error> {
        if ideal.is_strongly_stable() {
            let held = w_stable_within(&Weights::ones(ideal.variable_count())?, ideal, budget)?;
            return Self::of_held(&held, weights, budget);
        }
        let property = if weights.are_equal() { Property::StronglyStable } else { Property::WStable(weights.clone()) };
        Ok(Self { witness: witness_within(&ideal, &property, budget)?, ideal: Err(ideal) })
    }

    fn of_held(ideal: &WStableIdeal, weights: &Weights, budget: &Budget) -> Result<Self, Error> {
        best_held(ideal, weights, budget).map(|(held, witness)| Self { ideal: Ok(held), witness })
    }

    /// The gin, held with the weights if it is stable for them, and else with ones.
    ///
    /// # Errors
    /// The gin as it is listed, if it is not strongly stable. That takes a prime characteristic, or an order in
    /// which the variables do not descend.
    pub fn strongly_stable(&self) -> Result<&WStableIdeal, &MonomialIdeal> {
        self.ideal.as_ref()
    }

    /// Why it is not stable for the weights, if it is not.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

impl Ideal {
    /// The ideal of the leading monomials in its [`order`](Self::order). A monomial ideal is its own, in any order.
    ///
    /// # Errors
    /// As for [`order`](Self::order) and [`PolynomialIdeal::initial_ideal`].
    pub fn initial_ideal(&self, budget: &Budget) -> Result<Answer<MonomialIdeal>, Error> {
        match self.polynomials() {
            Some(ideal) => self.initial_ideal_in(ideal, &self.order()?, budget),
            None => self.monomial_ideal(budget).map(Answer::exact),
        }
        .map(|initial| initial.inheriting(self.evidence()))
    }

    pub(crate) fn initial_ideal_in(
        &self,
        ideal: &PolynomialIdeal,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Answer<MonomialIdeal>, Error> {
        self.found.initial_ideals.remembered(order, || {
            initial_ideal(ideal.as_ref(), order, self.seed, &self.found.basis, budget).map(Answer::new)
        })
    }

    /// The initial ideal in its [`order`](Self::order) after a generic linear change of coordinates.
    ///
    /// A strongly stable ideal is its own, with no draw.
    ///
    /// # Errors
    /// As for [`order`](Self::order) and [`PolynomialIdeal::generic_initial_ideal`], and if draws are needed in a
    /// characteristic that is not known.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal, Weights};
    ///
    /// let squares = "x^2, y^2".parse::<Ideal>()?.with_weights(Weights::new([3, 1])?)?;
    /// let gin = squares.generic_initial_ideal(&Budget::default())?.into_value();
    /// assert_eq!(gin.strongly_stable().unwrap().borel_generators().as_flat(), [1, 1, 0, 3]);
    /// assert_eq!(gin.witness().unwrap().missing().as_ref(), [1, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn generic_initial_ideal(&self, budget: &Budget) -> Result<Answer<Gin>, Error> {
        Ok(self.gin_in(&self.order()?, budget)?.inheriting(self.evidence()))
    }

    pub(crate) fn gin_in(&self, order: &TermOrder, budget: &Budget) -> Result<Answer<Gin>, Error> {
        if let (true, Some(held)) = (order.ranks_in_turn(self.variables().count()), self.as_strongly_stable(budget)?) {
            return Gin::of_held(held, self.weights(), budget).map(Answer::exact);
        }
        // A series that has been found checks the draws.
        let series = self.found.series.get().map(Answer::value).filter(|series| series.grading().is_standard());
        let find = |ideal: &PolynomialIdeal| gin(ideal.as_ref(), order, series, self.seed, budget).map(Answer::new);
        let Answer { value, evidence } = self.found.gins.remembered(order, || match self.polynomials() {
            Some(ideal) => find(ideal),
            None => {
                let characteristic = self.required_field("a gin")?;
                find(&PolynomialIdeal::of_monomials(characteristic, self.monomial_ideal(budget)?.generators()))
            }
        })?;
        Ok(Answer { value: Gin::new(value, self.weights(), budget)?, evidence })
    }
}
