//! The principal region of a strongly stable ideal: the paper's `P_I`.
//!
//! The ideal can only be the closure of `m`, its lex-smallest generator. It is that closure exactly when the walk of
//! `m` has the same `low` and `top` at every node, which is three linear conditions for each.

use std::borrow::Cow;

use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::foresee_generators;
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error, Monomial, Weights};

use crate::certificate::{explain, for_zero_ideal};
use crate::conditions::{DistinctRows, TASK, visit_conditions};
use crate::integer::least_integer_point;
use crate::midpoints::without_midpoints;
use crate::point::Point;
use crate::proposal::{Interior, find_interior};
use crate::system::{Base, Reading, System};
use crate::{CertificateRow, Cone};

/// So few unused variables cost nothing.
const MOST_UNUSED: usize = 4;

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
        // No condition has an unused variable in it, so one of those stands for a long run of them.
        let used = ideal.projective_dimension().unwrap_or(0);
        let kept = if monomial.len() > used + MOST_UNUSED { used + 1 } else { monomial.len() };
        foresee_generators(ideal, cost::READ_MONOMIAL.of(monomial.len()), 0, budget, TASK)?;
        let mut rows = DistinctRows::new(System::new(Base::Chamber, kept, budget)?);
        visit_conditions(ideal, budget, |condition| {
            spend(budget, 1, cost::READ_MONOMIAL.of(monomial.len()), TASK)?;
            rows.add(condition.normal(&monomial[..kept]), budget)
        })?;
        let system = rows.finish();
        Ok(match find_interior(&system, budget)? {
            Interior::Point(inside) => {
                Self::Principal(PrincipalRegion { monomial, system: without_midpoints(system, budget)?, inside })
            }
            Interior::Empty(proof) => Self::Impossible(explain(ideal, &monomial, &system, proof, budget)?),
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
        let point = Point::integer(
            weights.as_slice().iter().take(self.system.dimension()).map(|&weight| weight.into()).collect(),
        );
        weights.variable_count() == self.monomial.len() && self.system.holds_at(&point, Reading::Marked)
    }

    /// The facets and the extreme rays. The region is the positive weights that satisfy the facets.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn cone(&self, budget: &Budget) -> Result<Cone, Error> {
        Cone::new(&self.system, budget)?.widened(self.system.dimension(), self.monomial.len(), budget)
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
        let (kept, run) = (self.system.dimension(), self.monomial.len() + 1 - self.system.dimension());
        let (mut system, mut known) = (Cow::Borrowed(&self.system), self.inside.primitive());
        if run > 1 && kept > 1 && reading == Reading::Interior {
            // The weights of the run fall to 1, so the one before it must leave them room.
            let room =
                (0..kept).map(|k| i64::from(k + 2 == kept) - if k + 1 == kept { run.cast_signed() as i64 } else { 0 });
            system.to_mut().push(room, true);
            let scaled = known.numerators()[..kept - 1].iter().map(|entry| entry * run);
            known = Point::integer(scaled.chain([1.into()]).collect());
        }
        let least = least_integer_point(&system, reading, known, budget)?;
        let mut weights = least.point.to_weights(kept)?;
        if run > 1 {
            weights.pop();
            weights.extend((1..=run as u64).rev().map(|weight| if reading == Reading::Interior { weight } else { 1 }));
        }
        Ok(SmallWeights { weights: Weights::new(weights)?, proved: least.proved })
    }

    /// It has all the variables unless many are unused.
    pub(crate) fn system(&self) -> &System {
        &self.system
    }
}
