//! An ideal as one of the kinds of stable ideal, or the reason why it is not.

use wstable_combinatorics::internal::{closure_within, listed_ideal, sharing_list, w_stable_within, witness_within};
use wstable_combinatorics::{StableIdeal, WStableIdeal};
use wstable_core::internal::{stability_witness, unlimited};
use wstable_core::{Budget, Error, MonomialIdeal, MonomialList, Property, Weights, Witness};

use crate::ideal::{Form, Ideal, Kind};

impl Ideal {
    /// The smallest ideal that contains this one and is stable for its weights. It is not listed.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, a degree passes the limit on exponents, or the budget runs out.
    pub fn closure(&self, budget: &Budget) -> Result<Self, Error> {
        let close = |monomials: &MonomialList| closure_within(self.weights(), monomials, budget);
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
        stable_within(self, &unlimited())
    }

    /// The ideal, if it is strongly stable, with whichever weights it is cheapest to hold it by.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable).
    pub fn strongly_stable(&self) -> Result<WStableIdeal, Error> {
        strongly_stable_within(self, &unlimited())
    }

    /// The ideal, if it is stable for its weights.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable), and if the budget runs out.
    pub fn w_stable(&self, budget: &Budget) -> Result<WStableIdeal, Error> {
        match &self.form {
            Form::Held(ideal) => ideal.with_weights(self.weights(), budget),
            _ => w_stable_within(self.weights(), self.monomial_ideal(budget)?, budget),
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
            _ => witness_within(&self.monomial_ideal(budget)?, property, budget),
        }
    }
}

/// As [`Ideal::stable`], but the work that is out of proportion to the list is charged.
pub fn stable_within(ideal: &Ideal, budget: &Budget) -> Result<StableIdeal, Error> {
    ideal.monomials()?;
    match ideal.kind_within(budget)? {
        Kind::Stable(ideal) => Ok(ideal.clone()),
        Kind::Monomial(ideal) if let Some(witness) = stability_witness(ideal, budget)? => {
            Err(Error::NotStable(witness.into()))
        }
        _ => unreachable!("a monomial ideal that is not stable has a witness"),
    }
}

/// As [`Ideal::strongly_stable`], but the work that is out of proportion to the list is charged.
pub fn strongly_stable_within(ideal: &Ideal, budget: &Budget) -> Result<WStableIdeal, Error> {
    if let Form::Held(held) = &ideal.form {
        return Ok(held.clone());
    }
    let ones = Weights::ones(ideal.variables().count())?;
    match ideal.kind_within(budget)? {
        Kind::Stable(stable) if let Some(held) = sharing_list(&ones, stable, budget) => held,
        _ => w_stable_within(&ones, ideal.monomial_ideal(budget)?, budget),
    }
}

/// The ideal if it is stable, and otherwise `None`, with no search for a witness.
pub fn if_stable(ideal: &Ideal, budget: &Budget) -> Result<Option<StableIdeal>, Error> {
    Ok(if let Kind::Stable(stable) = ideal.kind_within(budget)? { Some(stable.clone()) } else { None })
}

/// The ideal if it is strongly stable, and otherwise `None`, with no search for a witness.
pub fn if_strongly_stable(ideal: &Ideal, budget: &Budget) -> Result<Option<WStableIdeal>, Error> {
    let is_strong = |stable: &StableIdeal| listed_ideal(stable).is_none_or(MonomialIdeal::is_strongly_stable);
    if_stable(ideal, budget)?.filter(is_strong).map(|_| strongly_stable_within(ideal, budget)).transpose()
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
