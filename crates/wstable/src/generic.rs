//! Initial ideals, in the given coordinates and in generic ones.

use std::borrow::Cow;

use wstable_bases::internal::Claim;
use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::{w_stable_within, witness_within};
use wstable_core::{Budget, Error, MonomialIdeal, Property, Weights, Witness};
use wstable_groebner::{PolynomialIdeal, TermOrder};
use wstable_ring::internal::{Argument, OrderRules};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::need::Need;
use crate::refusal::Refusal;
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
            Some(ideal) => self.initial_ideal_in(ideal, &self.order()?, Claim::Leads, budget),
            None => self.monomial_ideal(budget).map(Answer::exact),
        }
        .map(|initial| initial.inheriting(self.evidence()))
    }

    pub(crate) fn initial_ideal_in(
        &self,
        ideal: &PolynomialIdeal,
        order: &TermOrder,
        claim: Claim,
        budget: &Budget,
    ) -> Result<Answer<MonomialIdeal>, Error> {
        let memo = &self.found.initial_ideals;
        let is_enough = |known: &Answer<_>| known.support.is_exact();
        match memo.get(&(order.clone(), Claim::Leads)).filter(is_enough) {
            Some(known) => Ok(known),
            None => memo.remembered((order.clone(), claim), &self.means, || {
                self.study(ideal, order).initial_ideal(claim, budget).map(Answer::new)
            }),
        }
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

    /// The initial ideal in its [`order`](Self::order) after a generic automorphism that keeps the
    /// [`grading`](Self::grading). Each variable goes to a generic polynomial of its own degree, so the series stays.
    ///
    /// If all variables have one degree, it is the [gin](Self::generic_initial_ideal).
    ///
    /// # Errors
    /// As for that, and if a generator is not homogeneous.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Grading, Ideal};
    ///
    /// let square = "y^2".parse::<Ideal>()?.with_grading(Grading::new([2, 1])?)?;
    /// let gin = square.graded_generic_initial_ideal(&Budget::default())?.into_value();
    /// assert_eq!(gin.strongly_stable().unwrap_err().generators().as_flat(), [0, 2]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn graded_generic_initial_ideal(&self, budget: &Budget) -> Result<Answer<Gin>, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        if self.grading().as_slice().windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(self.generic_initial_ideal(budget)?);
        }
        let (value, support) =
            self.study(&*self.as_polynomials(budget)?, &self.order()?).graded_gin(self.grading(), budget)?;
        Ok(Answer { value: Gin::new(value, self.weights(), budget)?, support }.inheriting(self.evidence()))
    }

    pub(crate) fn gin_in(&self, order: &TermOrder, budget: &Budget) -> Result<Answer<Gin>, Error> {
        if let (true, Some(held)) = (order.ranks_in_turn(self.variables().count()), self.as_strongly_stable(budget)?) {
            return Ok(Answer { value: Gin::of_held(held, self.weights(), budget)?, support: Argument::Fixed.into() });
        }
        let Answer { value, support } = self.listed_gin(order, budget)?;
        Ok(Answer { value: Gin::new(value, self.weights(), budget)?, support })
    }

    pub(crate) fn listed_gin(&self, order: &TermOrder, budget: &Budget) -> Result<Answer<MonomialIdeal>, Error> {
        self.found.gins.remembered(order.clone(), &self.means, || {
            // A series that has been found checks the draws.
            let series = self.found.series.get(&()).filter(|series| series.value.grading().is_standard());
            let series = series.as_ref().map(|series| (&series.value, series.support));
            self.study(&*self.as_polynomials(budget)?, order).gin(series, budget).map(Answer::new)
        })
    }

    pub(crate) fn as_polynomials(&self, budget: &Budget) -> Result<Cow<'_, PolynomialIdeal>, Refusal> {
        Ok(match self.polynomials() {
            Some(ideal) => Cow::Borrowed(ideal),
            None => Cow::Owned(PolynomialIdeal::of_monomials(
                self.required_field("a gin")?,
                self.monomial_ideal(budget)?.generators(),
            )),
        })
    }
}
