//! The minimal free resolution of the quotient, with its maps.

use std::collections::HashMap;

use wstable_core::internal::{cost, hold, spend, unless_failed};
use wstable_core::{Budget, Error, Grading, MonomialList, Remedy};
use wstable_homology::Resolution;
use wstable_homology::internal::Cut;
use wstable_resolutions::internal::{check_size, resolution};
use wstable_ring::FreeResolution;
use wstable_ring::internal::{Complex, Map, Polynomials};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::need::Need;
use crate::refusal::{Reason, Refusal};

const TASK: &str = "the resolution";

/// The ranks for a refusal may take so many steps, and so many of them are quoted.
const RANKS_ALLOWANCE: u64 = 2_000_000_000;
const QUOTED_RANKS: usize = 30;

/// They end before one with more digits.
const QUOTED_DIGITS: usize = 20;

impl Ideal {
    /// The minimal free resolution of the quotient by a stable ideal, after Eliahou and Kervaire. It is streamed, and so
    /// can be far larger than a [`minimal_resolution`](Self::minimal_resolution).
    ///
    /// # Errors
    /// If the ideal is not stable, or the budget runs out.
    pub fn resolution(&self, budget: &Budget) -> Result<Resolution, Refusal> {
        Ok(Resolution::new(self.required_stable(budget)?, budget)?)
    }

    /// The minimal free resolution of the quotient by a monomial or homogeneous ideal, or its first `length` maps.
    ///
    /// It is exact over the rationals too. A stable ideal gets the basis of Eliahou and Kervaire, unless their whole
    /// resolution is too large, and a regular sequence gets the Koszul complex of its generators.
    ///
    /// # Errors
    /// If a generator is not homogeneous or the field is not known; or if it has more than 2 * 10^7 entries or the budget
    /// runs out, and then the refusal has its ranks if they are cheap.
    ///
    /// # Examples
    /// ```
    /// let cubic: wstable::Ideal = "b^2 - a*c, b*c - a*d, c^2 - b*d".parse()?;
    /// let resolution = cubic.minimal_resolution(None, &wstable::Budget::default())?.into_value();
    /// assert_eq!((resolution.length(), resolution.degrees(2)), (2, &[3, 3][..]));
    /// assert!(resolution.terms(2).all(|term| term.monomial.iter().sum::<u32>() == 1));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn minimal_resolution(
        &self,
        length: Option<usize>,
        budget: &Budget,
    ) -> Result<Answer<FreeResolution>, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        let found = self.maps(length.unwrap_or(usize::MAX), budget);
        Ok(found.map_err(|refusal| with_ranks(self, refusal, budget))?.inheriting(self.evidence()))
    }

    fn maps(&self, length: usize, budget: &Budget) -> Result<Answer<FreeResolution>, Refusal> {
        let find = |ideal: &Polynomials| {
            Ok(Answer::new(resolution(ideal, self.grading(), length, (&self.means, &self.found.basis), budget)?))
        };
        if let Some(ideal) = self.polynomials() {
            return find(ideal.as_ref());
        } else if let Some(stable) = self.as_stable(budget)? {
            match Resolution::new(stable, budget) {
                Err(Error::Limit(_)) if length < self.variables().count() => {}
                found => {
                    let is_binary = self.characteristic().is_some_and(|field| field.prime() == Some(2));
                    return Ok(Answer::exact(listed(&found?, self.grading(), (length, is_binary), budget)?.into()));
                }
            }
        }
        let field = self.required_field("this resolution")?;
        find(&Polynomials::of_monomials(field, self.monomial_ideal(budget)?.generators()))
    }
}

/// The same refusal of the resolution of `ideal`. At a limit it has the way to ask for less, and the ranks if they are cheap.
pub fn with_ranks(ideal: &Ideal, refusal: Refusal, budget: &Budget) -> Refusal {
    if !matches!(refusal.reason(), Reason::Limit(_)) {
        return refusal;
    }
    let (refusal, share) =
        (refusal.offering(Remedy::AskForFewerMaps), budget.derive(RANKS_ALLOWANCE.min(budget.limit())));
    let Ok(Some(table)) = unless_failed(ideal.table_within(Cut::WHOLE, &share).map_err(Error::from)) else {
        return refusal;
    };
    let totals = table.value.totals();
    let ranks =
        totals.iter().take(QUOTED_RANKS).map(ToString::to_string).take_while(|rank| rank.len() <= QUOTED_DIGITS);
    let ranks = Vec::from_iter(ranks);
    let more = if ranks.len() < totals.len() { " ..." } else { "" };
    let doubt = if table.support.is_exact() { "" } else { " modulo large primes" };
    refusal.adding(&format!(", as its ranks{doubt} are {}{more}", ranks.join(" ")))
}

/// The first `length` maps of `resolution`. If the field `is_binary`, -1 is written 1.
fn listed(
    resolution: &Resolution,
    grading: &Grading,
    (length, is_binary): (usize, bool),
    budget: &Budget,
) -> Result<Complex, Error> {
    let homological_degrees = || 1..=length.min(resolution.length());
    check_size(homological_degrees().map(|i| (i, resolution.rank(i) as u128)))?;
    let entries: usize = homological_degrees().map(|i| 2 * i * resolution.rank(i)).sum();
    hold(budget, entries, size_of::<(u32, u32, u32)>(), TASK)?;
    spend(budget, entries, cost::FIND_MONOMIAL.of(grading.variable_count()), TASK)?;
    let (mut maps, mut monomials, mut numbers) =
        (Vec::new(), MonomialList::new(grading.variable_count())?, HashMap::new());
    let narrow = |number: usize| u32::try_from(number).expect("the entries were counted");
    for i in homological_degrees() {
        let degrees = resolution.basis(i).map(|element| grading.degree(&element.multidegree()));
        let mut map = Map { degrees: degrees.collect::<Result<_, _>>()?, ..Map::default() };
        let mut entries = Vec::from_iter(resolution.differential(i));
        entries.sort_by_key(|entry| (entry.column(), entry.row()));
        for column in entries.chunk_by(|a, b| a.column() == b.column()) {
            for entry in column {
                let number = *numbers.entry(entry.monomial()).or_insert(monomials.len());
                if number == monomials.len() {
                    monomials.push(entry.monomial())?;
                }
                map.places.push((narrow(entry.row()), narrow(number)));
                map.coefficients.push(u32::from(entry.sign() < 0 && !is_binary));
            }
            map.ends.push(map.places.len());
        }
        maps.push(map);
    }
    Ok(Complex { is_zero: resolution.rank(0) == 0, maps, monomials, coefficients: vec![1.into(), (-1).into()] })
}
