//! Initial ideals, in the given coordinates and in generic ones.

use wstable_combinatorics::{WStableIdeal, find_witness};
use wstable_core::{Budget, Error, MonomialIdeal, Property, Weights, Witness};
use wstable_groebner::internal::{gin_with_series, ranks_in_turn};
use wstable_groebner::{PolynomialIdeal, TermOrder};
use wstable_homology::HilbertSeries;

use crate::answer::{Answer, answer};
use crate::ideal::{Form, Ideal};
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
            return Self::of_held(&WStableIdeal::new(&Weights::ones(ideal.variable_count())?, ideal)?, weights, budget);
        }
        let property = if weights.are_equal() { Property::StronglyStable } else { Property::WStable(weights.clone()) };
        Ok(Self { witness: find_witness(&ideal, &property)?, ideal: Err(ideal) })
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
        match &self.form {
            Form::Polynomials(ideal) => ideal.initial_ideal(&self.order()?, self.ring.seed, budget).map(answer),
            _ => self.monomial_ideal(budget).map(Answer::exact),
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
        self.gin_in(&self.order()?, None, budget)
    }

    /// Any `series` is that of the ideal in the standard grading, and checks the draws.
    pub(crate) fn gin_in(
        &self,
        order: &TermOrder,
        series: Option<&HilbertSeries>,
        budget: &Budget,
    ) -> Result<Answer<Gin>, Error> {
        if let (true, Ok(held)) = (ranks_in_turn(order, self.variables().count()), self.strongly_stable()) {
            return Gin::of_held(&held, self.weights(), budget).map(Answer::exact);
        }
        let find = |ideal: &PolynomialIdeal| gin_with_series(ideal, order, series, self.ring.seed, budget).map(answer);
        let Answer { value, evidence } = match (&self.form, self.characteristic()) {
            (Form::Polynomials(ideal), _) => find(ideal)?,
            (_, Some(characteristic)) => {
                find(&PolynomialIdeal::of_monomials(characteristic, self.monomial_ideal(budget)?.generators()))?
            }
            (_, None) => {
                return Err(Error::Undefined(
                    "a gin depends on the characteristic, and that of this ring is not known".into(),
                ));
            }
        };
        Ok(Answer { value: Gin::new(value, self.weights(), budget)?, evidence })
    }
}
