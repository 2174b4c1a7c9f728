//! One maximal Gröbner cone, and the paper's conjecture on it: that the initial ideal is w-stable for every weight
//! vector at which it is the initial ideal.

use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::{closure_within, w_stable_within, witness_within};
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Error, MonomialList, Property, Weights, Witness};
use wstable_polyhedral::internal::OpenCone;
use wstable_polyhedral::{Cone, Principality};

/// Weights at which an ideal is the initial ideal and is not w-stable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    weights: Weights,
    witness: Witness,
}

impl Counterexample {
    /// The weights. They lie in the open Gröbner cone, and may have ties.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The two monomials that show it.
    pub fn witness(&self) -> &Witness {
        &self.witness
    }
}

/// A maximal Gröbner cone that meets `w_1 > ... > w_n > 0`, with its initial ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FanCone {
    cone: Cone,
    weights: Weights,
    generators: MonomialList,
    classical: Option<MonomialList>,
    weighted: MonomialList,
    w_stable: bool,
    principal: bool,
    counterexample: Option<Counterexample>,
}

impl FanCone {
    pub(crate) fn new(leading: MonomialList, open: &OpenCone, budget: &Budget) -> Result<Self, Error> {
        let ideal = ideal_within(&leading, budget)?;
        let ones = Weights::ones(ideal.variable_count())?;
        let classical =
            ideal.is_strongly_stable().then(|| w_stable_within(&ones, ideal.clone(), budget)).transpose()?;
        let region = match classical.as_ref().map(|classical| Principality::of(classical, budget)).transpose()? {
            Some(Principality::Principal(region)) => Some(region),
            _ => None,
        };
        let weights = open.interior_weights(region.as_ref(), budget)?;
        let unstable = match &classical {
            Some(classical) => open.unstable_weights(classical, budget)?,
            None => Some(weights.clone()),
        };
        let failure_at = |weights: &Weights| witness_within(&ideal, &Property::WStable(weights.clone()), budget);
        let counterexample = match unstable {
            Some(weights) => Some(Counterexample { witness: failure_at(&weights)?.expect("it is unstable"), weights }),
            None => None,
        };
        let candidates = classical.as_ref().map_or(ideal.generators(), WStableIdeal::borel_generators);
        Ok(Self {
            cone: open.cone().clone(),
            generators: ideal.generators().clone(),
            weighted: closure_within(&weights, candidates, budget)?.borel_generators().clone(),
            classical: classical.map(|classical| classical.borel_generators().clone()),
            w_stable: counterexample.is_none() || failure_at(&weights)?.is_none(),
            principal: region.is_some(),
            counterexample,
            weights,
        })
    }

    /// The part of the cone within the chamber. Facets on the walls of the chamber are the ones not marked strict.
    pub fn cone(&self) -> &Cone {
        &self.cone
    }

    /// Small, strictly decreasing weights inside the cone. They make the ideal principal if any such weights do.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The minimal generators of the initial ideal, in descending lex order.
    pub fn generators(&self) -> &MonomialList {
        &self.generators
    }

    /// Its classical Borel generators; `None` if it is not strongly stable.
    pub fn classical_borel_generators(&self) -> Option<&MonomialList> {
        self.classical.as_ref()
    }

    /// Its minimal members in the Borel order of [`weights`](Self::weights). If it
    /// [is w-stable](Self::is_w_stable) there, these are its weighted Borel generators.
    pub fn borel_generators(&self) -> &MonomialList {
        &self.weighted
    }

    /// Whether it is w-stable at [`weights`](Self::weights).
    pub fn is_w_stable(&self) -> bool {
        self.w_stable
    }

    /// Whether some weights, in this cone or not, make it the closure of one monomial.
    pub fn is_principal(&self) -> bool {
        self.principal
    }

    /// `None` exactly when it is w-stable at every weight vector at which it is the initial ideal.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }
}
