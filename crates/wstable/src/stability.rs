//! An ideal as one of the kinds of stable ideal, or the reason why it is not.

use wstable_combinatorics::internal::{closure_within, sharing_list, w_stable_within, witness_within};
use wstable_combinatorics::{StableIdeal, WStableIdeal};
use wstable_core::internal::unlimited;
use wstable_core::{Budget, Error, MonomialList, Property, Weights, Witness};

use crate::ideal::{Form, Ideal, Kind};
use crate::memo::remembered;
use crate::refusal::Refusal;

impl Ideal {
    /// The smallest ideal that contains this one and is stable for its weights. It is not listed.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, a degree passes the limit on exponents, or the budget runs out.
    pub fn closure(&self, budget: &Budget) -> Result<Self, Error> {
        let close = |monomials: &MonomialList| closure_within(self.weights(), monomials, budget);
        let closure = match &*self.form {
            Form::Held(held) if held.weights() == self.weights() || self.weights().are_equal() => held.clone(),
            Form::Held(held) => close(held.unweighted(budget)?.borel_generators())?,
            _ => close(self.monomials()?)?,
        };
        Ok(self.sibling(Form::Held(closure)))
    }

    /// The ideal, if it is stable in the sense of Eliahou and Kervaire.
    ///
    /// # Errors
    /// [`Error::NotStable`] if it is not, and [`Error::Undefined`] if it is given by polynomials.
    pub fn stable(&self) -> Result<StableIdeal, Error> {
        Ok(self.required_stable(&unlimited())?.clone())
    }

    /// The ideal, if it is strongly stable, with whichever weights it is cheapest to hold it by.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable).
    pub fn strongly_stable(&self) -> Result<WStableIdeal, Error> {
        Ok(self.required_strongly_stable(&unlimited())?.clone())
    }

    /// The ideal, if it is stable for its weights. It then has its weighted Borel generators.
    ///
    /// # Errors
    /// As for [`stable`](Self::stable), and if the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal, Weights};
    ///
    /// let ideal = "x^2, x*y^2, y^4".parse::<Ideal>()?.with_weights(Weights::new([2, 1])?)?;
    /// assert_eq!(ideal.w_stable(&Budget::default())?.borel_generators().as_flat(), [0, 4]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn w_stable(&self, budget: &Budget) -> Result<WStableIdeal, Error> {
        Ok(self.required_w_stable(budget)?.clone())
    }

    /// The ideal if it is stable, and otherwise `None`, with no search for a witness.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn as_stable(&self, budget: &Budget) -> Result<Option<&StableIdeal>, Error> {
        Ok(if let Kind::Stable(stable) = self.kind(budget)? { Some(stable) } else { None })
    }

    /// The ideal if it is strongly stable, and otherwise `None`, with no search for a witness.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn as_strongly_stable(&self, budget: &Budget) -> Result<Option<&WStableIdeal>, Error> {
        if let Form::Held(held) = &*self.form {
            return Ok(Some(held));
        }
        let Some(stable) = self.as_stable(budget)? else { return Ok(None) };
        let hold = || {
            let ones = Weights::ones(self.variables().count())?;
            sharing_list(&ones, stable, budget)
                .unwrap_or_else(|| w_stable_within(&ones, self.monomial_ideal(budget)?, budget))
        };
        let is_known = self.found.strongly_stable.get().is_some();
        let is_strong = is_known || self.listed(budget)?.is_none_or(|listed| listed.is_strongly_stable());
        is_strong.then(|| remembered(&self.found.strongly_stable, hold)).transpose()
    }

    /// Two monomials that show that the ideal lacks `property`, or `None` if it has it.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn witness(&self, property: &Property, budget: &Budget) -> Result<Option<Witness>, Error> {
        match (&*self.form, property, self.listed(budget)?) {
            (_, _, Some(listed)) => witness_within(listed, property, budget),
            (Form::Held(_), Property::Stable | Property::StronglyStable, _) => Ok(None),
            (Form::Held(ideal), Property::Lex, _) => ideal.lex_witness(budget),
            (Form::Held(ideal), Property::WStable(weights), _) => match ideal.with_weights(weights, budget) {
                Err(Error::NotStable(witness)) => Ok(Some(*witness)),
                outcome => outcome.map(|_| None),
            },
            _ => witness_within(&self.monomial_ideal(budget)?, property, budget),
        }
    }

    /// The refusal of an ideal that is known to lack `property`.
    fn lacking(&self, property: &Property, budget: &Budget) -> Refusal {
        let witness = self.witness(property, budget).map(|witness| witness.expect("it lacks the property"));
        let error = witness.map_or_else(|error| error, |witness| Error::NotStable(witness.into()));
        Refusal::in_names(error, self.variables())
    }

    pub(crate) fn required_stable(&self, budget: &Budget) -> Result<&StableIdeal, Refusal> {
        self.given_monomials()?;
        self.as_stable(budget)?.ok_or_else(|| self.lacking(&Property::Stable, budget))
    }

    pub(crate) fn required_strongly_stable(&self, budget: &Budget) -> Result<&WStableIdeal, Refusal> {
        self.given_monomials()?;
        self.as_strongly_stable(budget)?.ok_or_else(|| self.lacking(&Property::StronglyStable, budget))
    }

    pub(crate) fn required_w_stable(&self, budget: &Budget) -> Result<&WStableIdeal, Refusal> {
        self.given_monomials()?;
        let hold = || match &*self.form {
            Form::Held(ideal) => ideal.with_weights(self.weights(), budget),
            _ => w_stable_within(self.weights(), self.monomial_ideal(budget)?, budget),
        };
        remembered(&self.found.w_stable, hold).map_err(|error| Refusal::in_names(error, self.variables()))
    }
}

/// `ideal` with `weights` if it is stable for them. Otherwise with ones, and the reason.
pub(crate) fn best_held(
    ideal: &WStableIdeal,
    weights: &Weights,
    budget: &Budget,
) -> Result<(WStableIdeal, Option<Witness>), Error> {
    match ideal.with_weights(weights, budget) {
        Err(Error::NotStable(witness)) => Ok((ideal.unweighted(budget)?, Some(*witness))),
        outcome => outcome.map(|held| (held, None)),
    }
}
