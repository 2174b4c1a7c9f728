//! An ideal as one of the kinds of stable ideal, or the reason why it is not.

use wstable_combinatorics::internal::sharing_list;
use wstable_combinatorics::{StableIdeal, WStableIdeal, find_witness};
use wstable_core::internal::{ideal_of, stability_witness};
use wstable_core::{Budget, Error, MonomialList, Property, Weights, Witness};

use crate::ideal::{Form, Ideal, Kind};

impl Ideal {
    /// The smallest ideal that contains this one and is stable for its weights. It is not listed.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, a degree passes the limit on exponents, or the budget runs out.
    pub fn closure(&self, budget: &Budget) -> Result<Self, Error> {
        let close = |monomials: &MonomialList| WStableIdeal::closure(self.weights(), monomials);
        let closure = match &self.form {
            Form::Held(held) if held.weights() == self.weights() || self.weights().are_equal() => held.clone(),
            Form::Held(held) => close(held.unweighted(budget)?.borel_generators())?,
            _ => close(self.monomials()?)?,
        };
        Ok(Self { ring: self.ring.clone(), form: Form::Held(closure) })
    }

    /// The ideal, if it is stable in the sense of Eliahou and Kervaire.
    ///
    /// # Errors
    /// [`Error::NotStable`] if it is not, and [`Error::Undefined`] if it is given by polynomials.
    pub fn stable(&self) -> Result<StableIdeal, Error> {
        self.monomials()?;
        match self.kind() {
            Kind::Stable(ideal) => Ok(ideal.clone()),
            Kind::Monomial(ideal) if let Some(witness) = stability_witness(ideal)? => {
                Err(Error::NotStable(witness.into()))
            }
            _ => unreachable!("a monomial ideal that is not stable has a witness"),
        }
    }

    /// The ideal, if it is strongly stable, with whichever weights it is cheapest to hold it by.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable).
    pub fn strongly_stable(&self) -> Result<WStableIdeal, Error> {
        match &self.form {
            Form::Held(ideal) => Ok(ideal.clone()),
            _ => {
                let ones = Weights::ones(self.variables().count())?;
                match self.kind() {
                    Kind::Stable(stable) if let Some(held) = sharing_list(&ones, stable) => held,
                    Kind::Monomial(ideal) => WStableIdeal::new(&ones, ideal.clone()),
                    _ => WStableIdeal::new(&ones, ideal_of(self.monomials()?)),
                }
            }
        }
    }

    /// The ideal, if it is stable for its weights.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable), and if the budget runs out.
    pub fn w_stable(&self, budget: &Budget) -> Result<WStableIdeal, Error> {
        match &self.form {
            Form::Held(ideal) => ideal.with_weights(self.weights(), budget),
            _ => WStableIdeal::new(self.weights(), self.monomial_ideal(budget)?),
        }
    }

    /// Two monomials that show that the ideal lacks `property`, or `None` if it has it.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn witness(&self, property: &Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        match (&self.form, property) {
            (Form::Held(_), Property::Stable | Property::StronglyStable) => Ok(None),
            (Form::Held(ideal), Property::Lex) => ideal.lex_witness(budget),
            (Form::Held(ideal), Property::WStable(weights)) => Ok(held_with(ideal, weights, budget)?.err()),
            _ => find_witness(&self.monomial_ideal(budget)?, property),
        }
    }
}

/// `ideal` with `weights`, or the reason why it is not stable for them.
fn held_with(ideal: &WStableIdeal, weights: &Weights, budget: &Budget) -> Result<Result<WStableIdeal, Witness>, Error> {
    match ideal.with_weights(weights, budget) {
        Err(Error::NotStable(witness)) => Ok(Err(*witness)),
        outcome => outcome.map(Ok),
    }
}

/// `ideal` with `weights` if it is stable for them. Otherwise with ones, and the reason.
pub(crate) fn best_held(
    ideal: &WStableIdeal,
    weights: &Weights,
    budget: &Budget,
) -> Result<(WStableIdeal, Option<Witness>), Error> {
    Ok(match held_with(ideal, weights, budget)? {
        Ok(held) => (held, None),
        Err(witness) => (ideal.unweighted(budget)?, Some(witness)),
    })
}
