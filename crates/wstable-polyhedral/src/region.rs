//! The principal region of a strongly stable ideal: the paper's `P_I`.
//!
//! The ideal can only be the closure of `m`, its lex-smallest generator. It is that closure exactly when the walk of
//! `m` has the same `low` and `top` at every node, which is three linear conditions for each.

use wstable_combinatorics::WStableIdeal;
use wstable_core::internal::spend;
use wstable_core::{Budget, Error, Monomial, Weights};

use crate::certificate::{explain, for_zero_ideal};
use crate::conditions::{DistinctRows, TASK, visit_conditions};
use crate::integer::least_integer_point;
use crate::midpoints::without_midpoints;
use crate::point::Point;
use crate::proposal::{Interior, find_interior};
use crate::system::{Base, Reading, System};
use crate::{CertificateRow, Cone};

/// Whether some weights make an ideal the closure of one monomial, with the proof either way.
#[derive(Clone, Debug)]
pub enum Principality {
    /// These weights do.
    Principal(PrincipalRegion),
    /// None do: the rows hold for any that would, and their positive combination reads `0 > 0`. There are at most
    /// `n + 1`.
    Impossible(Vec<CertificateRow>),
}

impl Principality {
    /// Decides it for `ideal`, whatever weights that is held with. No rays are enumerated.
    ///
    /// It goes through the minimal generators once, in memory linear in their number. The zero ideal is not
    /// principal, and the unit ideal is for all weights.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn of(ideal: &WStableIdeal, budget: &Budget) -> Result<Self, Error> {
        let Some(monomial) = ideal.borel_generators().iter().next_back().map(Monomial::from) else {
            return Ok(Self::Impossible(vec![for_zero_ideal(ideal.variable_count())]));
        };
        let mut rows = DistinctRows::new(System::new(Base::Chamber, monomial.len(), budget)?);
        visit_conditions(ideal, |condition| {
            spend(budget, 1, 30 + 3 * monomial.len(), TASK)?;
            rows.add(condition.normal(&monomial), budget)
        })?;
        let system = rows.finish();
        Ok(match find_interior(&system, budget)? {
            Interior::Point(inside) => {
                Self::Principal(PrincipalRegion { monomial, system: without_midpoints(system, budget)?, inside })
            }
            Interior::Empty(proof) => Self::Impossible(explain(ideal, &monomial, &system, proof)?),
        })
    }
}

/// The weights for which an ideal is the closure of one monomial. It is a half-open cone with an interior.
#[derive(Clone, Debug)]
pub struct PrincipalRegion {
    monomial: Monomial,
    system: System,
    inside: Point,
}

/// Weights that satisfy some conditions, as small as could be found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmallWeights {
    weights: Weights,
    proved: bool,
}

impl SmallWeights {
    /// The weights. They satisfy the conditions in any case.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// Whether no others have a smaller sum, or the same sum and come first in lex order. False if the budget ran
    /// out before that was settled.
    pub fn is_proved_smallest(&self) -> bool {
        self.proved
    }
}

impl PrincipalRegion {
    /// The monomial whose closure the ideal is: its lex-smallest generator.
    pub fn monomial(&self) -> &Monomial {
        &self.monomial
    }

    /// Whether the closure of the monomial under `weights` is the ideal. False for weights of another ring.
    pub fn contains(&self, weights: &Weights) -> bool {
        let point = Point::integer(weights.as_slice().iter().map(|&weight| weight.into()).collect());
        weights.variable_count() == self.monomial.len() && self.system.holds_at(&point, Reading::Marked)
    }

    /// The facets and the extreme rays. The region is the positive weights that satisfy the facets.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn cone(&self, budget: &Budget) -> Result<Cone, Error> {
        Cone::new(&self.system, budget)
    }

    /// The smallest weights in the region: the least sum, with ties to the lex-smallest.
    ///
    /// # Errors
    /// If those found pass the weight limit.
    pub fn smallest_weights(&self, budget: &Budget) -> Result<SmallWeights, Error> {
        self.least(Reading::Marked, budget)
    }

    /// The smallest weights on no facet of the region. They strictly decrease.
    ///
    /// # Errors
    /// If those found pass the weight limit.
    pub fn smallest_interior_weights(&self, budget: &Budget) -> Result<SmallWeights, Error> {
        self.least(Reading::Interior, budget)
    }

    fn least(&self, reading: Reading, budget: &Budget) -> Result<SmallWeights, Error> {
        let least = least_integer_point(&self.system, reading, self.inside.primitive(), budget);
        Ok(SmallWeights { weights: Weights::new(least.point.to_weights(self.monomial.len())?)?, proved: least.proved })
    }

    pub(crate) fn system(&self) -> &System {
        &self.system
    }
}
