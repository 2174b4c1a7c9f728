//! Generic initial ideals.
//!
//! Adding smaller variables to a variable changes no leading monomial, so a generic change of coordinates only has
//! to add larger ones. Such a change is always invertible, and it never needs more variables than the ideal uses.
//!
//! For a homogeneous ideal in revlex, setting the last variables to 0 commutes with taking the initial ideal. The gin
//! of such a section is the whole gin if those variables are regular: that is, if it has the ideal's Hilbert numerator.
//! Where that is not known, the sign is that no generator uses the section's last variable. That one is then regular,
//! and generic variables after a regular one are regular too.

use std::collections::BTreeSet;

use fastrand::Rng;
use wstable_combinatorics::internal::monomial_count;
use wstable_core::internal::{cost, foresee, hold, ideal_within, spend, unless_failed};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, MonomialIdeal, MonomialList};
use wstable_homology::{BigInt, HilbertSeries, Polynomial};
use wstable_linear::internal::Field;
use wstable_ring::internal::{Argument, OrderRules, Polynomials, Support};
use wstable_ring::{Evidence, TermOrder};

use crate::basis::Basis;
use crate::bounds::{is_almost_revlex, is_least, series_of};
use crate::change::{self, substitute};
use crate::draws::{Draw, Fields, SHORT_PRIMES, agreed};
use crate::means::Means;
use crate::modular::{basis, extend, reduce};
use crate::plain::{Claim, count_coprime, evident_initial_ideal, leading_monomials};
use crate::study::Study;

/// Checking a gin by the Hilbert series may take so many steps, or half of those that the gin took.
const CHECKING_ALLOWANCE: u64 = 5_000_000;

/// The ideal itself, if it is seen to be the unit ideal or strongly stable for the variables as `order` ranks them.
fn fixed_by_every_change(
    ideal: &Polynomials,
    order: &TermOrder,
    budget: &Budget,
) -> Result<Option<MonomialIdeal>, Error> {
    let count = ideal.variable_count();
    let monomials = ideal.generators().filter(|terms| terms.len() == 1).map(|terms| &terms[0].1);
    // One missing move of the least degree spares the work of minimalising.
    if let Some(least) = monomials.clone().min_by_key(|u| (u.total_degree(), *u))
        && let Some(last) = least.last_variable().filter(|&last| last > 0)
        && let Some(moved) = least.borel_move(last, last - 1)?
        && !monomials.clone().any(|u| *u == moved)
    {
        return Ok(None);
    }
    let part = ideal_within(&MonomialList::from_rows(count, monomials)?, budget)?;
    let is_trivial = part.generators().iter().all(|u| u.total_degree() == 0);
    let is_fixed = (is_trivial || order.ranks_in_turn(count)) && part.is_strongly_stable();
    Ok((is_fixed && ideal.generators().flatten().all(|(_, u)| part.contains(u))).then_some(part))
}

impl Study<'_> {
    /// The gin. Any `series` is the ideal's own, in the standard grading, and each draw must have it.
    pub fn gin(
        &self,
        series: Option<(&HilbertSeries, Support)>,
        budget: &Budget,
    ) -> Result<(MonomialIdeal, Support), Error> {
        let Self { ideal, order, means, .. } = *self;
        order.check_variable_count(ideal.variable_count())?;
        if let Some(ideal) = fixed_by_every_change(ideal, order, budget)? {
            return Ok((ideal, Argument::Fixed.into()));
        }
        let (used, before) = (ideal.used_variables(), budget.spent());
        if *order != TermOrder::revlex() || !ideal.is_homogeneous() {
            return Gin { ideal, order, used: &used, fewest: used.len(), numerator: None, budget }.find(means);
        }
        let (gin, drawn) = self.revlex_gin(&used, series.map(|known| known.0), budget)?;
        // A draw is a lower bound for the gin, and with this series nothing is larger.
        let prove = |budget: &Budget| match is_almost_revlex(&gin, budget)? {
            true => self.prove_series_of(&gin, series, budget),
            false => Ok(None),
        };
        let proof = means.attempt(budget.spent() - before, budget, prove)?.flatten();
        Ok((gin, proof.map_or(drawn, |series| series.and(Argument::AlmostRevlex))))
    }

    /// The proof that the ideal has the series of `drawn`, if it has. That lies in its revlex initial ideal in some
    /// coordinates, modulo some prime. Any `series` is the ideal's own.
    pub fn prove_series_of(
        &self,
        drawn: &MonomialIdeal,
        series: Option<(&HilbertSeries, Support)>,
        budget: &Budget,
    ) -> Result<Option<Support>, Error> {
        let own = series_of(drawn, budget)?;
        if let Some((series, support)) = series.filter(|known| known.1.is_exact()) {
            return Ok((*series == own).then_some(support));
        }
        let degrees = Vec::from_iter(self.ideal.generators().map(|terms| terms[0].1.total_degree()));
        if let Some(argument) = is_least(&own, &degrees, budget)? {
            return Ok(Some(argument.into()));
        }
        let (initial, support) =
            Study { means: &self.means.insisting(), ..*self }.initial_ideal(Claim::Series, budget)?;
        Ok((series_of(&initial, budget)? == own).then_some(support))
    }

    fn revlex_gin(
        &self,
        used: &[usize],
        series: Option<&HilbertSeries>,
        budget: &Budget,
    ) -> Result<(MonomialIdeal, Support), Error> {
        let Self { ideal, order, means, .. } = *self;
        // Every section up to the height is Artinian, and so uses its last variable.
        let fewest = count_coprime(&leading_monomials(ideal, order));
        if ideal.generators().all(|terms| terms[0].1.total_degree() > 1) {
            // The `k`-th of those generators gets at least as many terms as there are quadrics in `k` variables.
            let terms = (fewest as u128).pow(3) / 6;
            hold(budget, terms, size_of::<u64>() + size_of::<Exponent>() * fewest, change::TASK)?;
            foresee(budget, terms, 1, change::TASK)?;
        }
        let find = |numerator: Option<&Polynomial>| Gin { ideal, order, used, fewest, numerator, budget }.find(means);
        if let Some(series) = series {
            return find(Some(series.numerator()));
        }
        if let Some(initial) = evident_initial_ideal(ideal, order, budget)? {
            return find(Some(series_of(&initial, budget)?.numerator()));
        }
        let before = budget.spent();
        let (gin, evidence) = find(None)?;
        // A change of all the variables keeps the series, and in characteristic 0 the series rests on draws too.
        let uses_all = gin.generators().iter().any(|u| u.last_variable() == Some(used.len() - 1));
        if uses_all || ideal.characteristic().prime().is_none() {
            return Ok((gin, evidence));
        }
        let share = budget.derive(CHECKING_ALLOWANCE.max((budget.spent() - before) / 2).min(budget.limit()));
        let initial = self.initial_ideal(Claim::Series, &share);
        match unless_failed(initial.and_then(|(initial, _)| series_of(&initial, &share)))? {
            Some(series) if series != series_of(&gin, budget)? => find(Some(series.numerator())),
            _ => Ok((gin, evidence)),
        }
    }
}

/// What a drawn gin of `ideal` rests on.
pub(crate) fn drawn(ideal: &Polynomials) -> Support {
    if ideal.characteristic().prime().is_some() { Evidence::Coordinates } else { Evidence::CoordinatesAndPrimes }.into()
}

/// The gin with no section and no variable left out, for tests to hold the short cuts to.
pub fn gin_by_full_change(
    ideal: &Polynomials,
    order: &TermOrder,
    seed: u64,
    budget: &Budget,
) -> Result<(MonomialIdeal, Evidence), Error> {
    let all: Vec<usize> = (0..ideal.variable_count()).collect();
    Gin { ideal, order, used: &all, fewest: all.len(), numerator: None, budget }
        .find(&Means::seeded(seed))
        .map(|(gin, support)| (gin, support.evidence()))
}

struct Gin<'a> {
    ideal: &'a Polynomials,
    order: &'a TermOrder,
    used: &'a [usize],
    /// The number of variables of the first section.
    fewest: usize,
    /// The Hilbert numerator, if it is known.
    numerator: Option<&'a Polynomial>,
    budget: &'a Budget,
}

impl Gin<'_> {
    fn find(&self, means: &Means) -> Result<(MonomialIdeal, Support), Error> {
        let draw = |field, random, lane: &Budget| Gin { budget: lane, ..*self }.draw(field, random);
        Ok((
            agreed(Fields::new(self.ideal, means, SHORT_PRIMES), None, self.budget, "the gin", draw)?,
            drawn(self.ideal),
        ))
    }

    /// The initial ideal after one random change of coordinates, unless that is seen to be special.
    fn draw(&self, field: Field, mut random: Rng) -> Result<Option<Draw<MonomialIdeal>>, Error> {
        let (count, used, budget) = (self.ideal.variable_count(), self.used.len(), self.budget);
        let (generators, ranking) = (reduce(self.ideal, field, self.used, budget)?, self.order.ranking(count));
        // The used variable number `i` goes to the variable of rank `i`, plus multiples of those ranked before it.
        let mut columns: Vec<(usize, Vec<u64>)> = Vec::new();
        for variable_count in self.fewest.clamp(1, used)..=used {
            spend(budget, used * variable_count, cost::NODE, change::TASK)?;
            for (rank, &position) in ranking.iter().enumerate().take(variable_count).skip(columns.len()) {
                let entry = |i: usize| if i > rank { field.random(&mut random) } else { u64::from(i == rank) };
                columns.push((position, (0..used).map(entry).collect()));
            }
            columns.sort_unstable_by_key(|(position, _)| *position);
            let kept: Vec<usize> = columns.iter().map(|(position, _)| *position).collect();
            let forms: Vec<Vec<u64>> =
                (0..used).map(|i| columns.iter().map(|(_, column)| column[i]).collect()).collect();

            let section = substitute(&generators, &forms, variable_count, field, budget)?;
            if section.iter().any(|terms| terms.coefficients.is_empty()) {
                return Ok(None);
            }
            let order = self.order.restricted(&kept)?;
            let basis = basis(section, variable_count, field, (&order, Degree::MAX), Some(&mut random), budget)?;
            let leads = basis.leads()?;
            let is_whole = match self.numerator {
                Some(numerator) => series_of(&ideal_within(&leads, budget)?, budget)?.numerator() == numerator,
                None => variable_count == used || self.looks_whole(&leads),
            };
            if is_whole {
                return Ok(Some(Draw {
                    answer: extend(&leads, &kept, count, budget)?,
                    special: self.special(&basis)?,
                }));
            }
        }
        Ok(None)
    }

    /// Whether the minimal generators `leads` of the gin of a section are those of the whole gin: if its last
    /// variable is regular, or if it is Artinian with no more generators than variables, a complete intersection.
    fn looks_whole(&self, leads: &MonomialList) -> bool {
        let count = leads.variable_count();
        let has_power = |variable| leads.iter().any(|u| [u.first_variable(), u.last_variable()] == [Some(variable); 2]);
        leads.iter().all(|u| u.last_variable() != Some(count - 1))
            || (self.ideal.generators().len() == count && (0..count).all(has_power))
    }

    /// The degree of a polynomial in the entries of a change of coordinates, which vanishes if `basis` is special.
    ///
    /// A special basis first goes wrong in the degree `d` of one of its matrices or members. There a minor vanishes
    /// whose entries have degree `d`. Its side is at most the number of monomials of degree `d`; or, if no variable was
    /// set to 0 and so the inverse change acts on the dual of the quotient, the number of standard ones.
    fn special(&self, basis: &Basis) -> Result<u128, Error> {
        let (budget, own) = (self.budget, basis.ring.variable_count());
        let leads = MonomialList::from_rows(own, basis.members.iter().map(|member| &member.lead))?;
        let mut degrees: BTreeSet<Degree> = leads.iter().map(Exponents::total_degree).collect();
        let sides: Vec<BigInt> = if basis.ring.ordered < self.used.len() {
            degrees.extend(&basis.degrees);
            degrees.iter().map(|&degree| monomial_count(own, degree, budget)).collect::<Result<_, _>>()?
        } else {
            let top = degrees.last().map_or(0, |&top| top.try_into().unwrap_or(u64::MAX));
            let mut values = series_of(&ideal_within(&leads, budget)?, budget)?.values(top, budget)?;
            // An ideal that is not homogeneous has its part of degree at most `d` in the place of that of degree `d`.
            if own == basis.ring.ordered && !self.ideal.is_homogeneous() {
                (1..values.len()).for_each(|degree| values[degree] = &values[degree] + &values[degree - 1]);
            }
            (0..).zip(values).filter(|(degree, _)| degrees.contains(degree)).map(|(_, value)| value.into()).collect()
        };
        let total: BigInt = degrees.into_iter().zip(sides).map(|(degree, side)| side * degree).sum();
        Ok(total.try_into().unwrap_or(u128::MAX))
    }
}
