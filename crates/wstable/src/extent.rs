//! The depth and the regularity, by the cheapest route that is proved.

use wstable_bases::internal::Claim;
use wstable_core::internal::unless_failed;
use wstable_core::{Budget, Degree, Error, Exponents};
use wstable_homology::BettiTable;
use wstable_homology::internal::{Cut, Extent};
use wstable_ring::internal::Argument;

use crate::answer::Answer;
use crate::ideal::{Ideal, Kind};
use crate::need::Need;
use crate::refusal::Refusal;

/// A route that may lead nowhere has so many steps, or one part in so many of the budget if that is less.
const TRIAL_ALLOWANCE: u64 = 300_000_000;
const TRIAL_SHARE: u64 = 8;

/// The table of polynomials has so many steps before their initial ideal is tried. A regular sequence needs no basis.
const TABLE_ALLOWANCE: u64 = 10_000_000;

/// `None` is that of the unit ideal.
type Found = Answer<Option<Extent>>;

/// What `work` finds within a share of `budget`, which is not charged for it.
fn trial<T>(steps: u64, budget: &Budget, work: impl FnOnce(&Budget) -> Result<T, Error>) -> Result<Option<T>, Error> {
    unless_failed(work(&budget.derive(steps.min(budget.limit() / TRIAL_SHARE))))
}

impl Ideal {
    /// The depth of the quotient by a monomial or homogeneous ideal. `None` for the unit ideal.
    ///
    /// It is often found where the [Betti table](Self::betti_table) is out of reach: from the Alexander dual of a monomial
    /// ideal, or from an initial ideal that is squarefree, quasi-stable or Cohen-Macaulay.
    ///
    /// # Errors
    /// As for that table.
    ///
    /// # Examples
    /// ```
    /// let quartic: wstable::Ideal = "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c".parse()?;
    /// let budget = wstable::Budget::default();
    /// assert_eq!(quartic.depth(&budget)?.into_value(), Some(1));
    /// assert_eq!(quartic.regularity(&budget)?.into_value(), Some(2));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn depth(&self, budget: &Budget) -> Result<Answer<Option<usize>>, Refusal> {
        let Answer { value, support } = extent(self, budget)?;
        Ok(Answer { value: value.map(|extent| self.variables().count() - extent.projective_dimension), support })
    }

    /// The regularity of that quotient: the last row of its table, in the [`grading`](Self::grading). `None` for the unit
    /// ideal. It is found with the [`depth`](Self::depth).
    ///
    /// # Errors
    /// As for that.
    pub fn regularity(&self, budget: &Budget) -> Result<Answer<Option<Degree>>, Refusal> {
        let Answer { value, support } = extent(self, budget)?;
        Ok(Answer { value: value.map(|extent| extent.regularity), support })
    }

    /// Whether the Betti table of the ideal itself has one row. `None` for the zero ideal and the unit ideal.
    ///
    /// # Errors
    /// As for [`regularity`](Self::regularity).
    pub fn has_linear_resolution(&self, budget: &Budget) -> Result<Answer<Option<bool>>, Refusal> {
        let Answer { value, support } = self.regularity(budget)?;
        let degree = |u: &[u32]| self.grading().degree(u).ok();
        let least = match self.kind(budget)? {
            Kind::Stable(_) => {
                self.betti_table(budget)?.value.entries().find(|entry| entry.0 == 1).map(|entry| entry.1)
            }
            Kind::Monomial(ideal) => ideal.generators().iter().filter_map(degree).min(),
            Kind::Polynomial(ideal) => ideal.generators().filter_map(|terms| degree(&terms[0].1)).min(),
        };
        Ok(Answer { value: value.zip(least).map(|(regularity, least)| regularity + 1 == least), support })
    }

    fn find_extent(&self, budget: &Budget) -> Result<Found, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        let of_table = |table: Answer<BettiTable>| {
            Ok(Answer { value: Extent::of_table(&table.value, budget)?, support: table.support })
        };
        if let Some(known) = self.found.table.get(&()).filter(|known| known.support.is_exact()) {
            return of_table(known);
        }
        match (self.kind(budget)?, self.characteristic()) {
            (Kind::Monomial(ideal), Some(field)) => {
                let nested =
                    trial(TRIAL_ALLOWANCE, budget, |share| Extent::of_quasi_stable(ideal, self.grading(), share))?;
                return Ok(Answer::exact(match nested.flatten() {
                    None => Extent::of_monomial_ideal(ideal, self.grading(), field, budget)?,
                    known => known,
                }));
            }
            (Kind::Polynomial(_), _) => {
                let table = trial(TABLE_ALLOWANCE, budget, |share| Ok(self.table_within(Cut::WHOLE, share)?))?;
                if let Some(table) = table.filter(|table| table.support.is_exact()) {
                    return of_table(table);
                } else if let Some(found) = extent_of_leads(self, budget)? {
                    return Ok(found);
                }
            }
            _ => {}
        }
        of_table(self.table_within(Cut::WHOLE, budget)?)
    }
}

/// The extent of the revlex initial ideal of homogeneous polynomials, if a theorem says that it is the ideal's.
pub fn extent_of_leads(whole: &Ideal, budget: &Budget) -> Result<Option<Found>, Error> {
    let Some(ideal) = whole.polynomials() else { return Ok(None) };
    let (grading, field) = (whole.grading(), ideal.characteristic());
    let order = ideal.as_ref().cheapest_order(grading);
    let Answer { value: leads, support } = whole.initial_ideal_in(ideal, &order, Claim::Leads, budget)?;
    let found = |argument: Argument| move |extent| Answer { value: Some(extent), support: support.and(argument) };
    if leads.generators().iter().any(|u| u.total_degree() == 0) {
        return Ok(Some(Answer { value: None, support }));
    } else if leads.generators().as_flat().iter().all(|&exponent| exponent <= 1) {
        return Ok(Extent::of_monomial_ideal(&leads, grading, field, budget)?.map(found(Argument::SquarefreeLeads)));
    } else if grading.is_standard()
        && let Some(extent) = Extent::of_quasi_stable(&leads, grading, budget)?
    {
        return Ok(Some(found(Argument::QuasiStableLeads)(extent)));
    }
    let bound = trial(TRIAL_ALLOWANCE, budget, |share| Extent::of_monomial_ideal(&leads, grading, field, share))?;
    let least = bound.flatten().filter(|extent| extent.projective_dimension == extent.codimension);
    Ok(least.map(found(Argument::CohenMacaulayLeads)))
}

/// The codimension, and the last column and row of the table. `None` for the unit ideal.
pub fn extent(ideal: &Ideal, budget: &Budget) -> Result<Answer<Option<Extent>>, Refusal> {
    Ok(ideal.found.extent.remembered((), &ideal.means, || ideal.find_extent(budget))?.inheriting(ideal.evidence()))
}
