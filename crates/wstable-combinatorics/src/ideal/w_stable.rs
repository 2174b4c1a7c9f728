//! w-stable ideals, held by their weighted Borel generators: the paper's `Bgens_w(I)`.

use std::cmp::Ordering;
use std::ops::Deref;

use wstable_core::internal::{
    MINIMALISING, Meter, borel_generators, check_cancelled, cost, hold_input, same_variable_count,
    strong_stability_witness, unlimited, witness,
};
use wstable_core::{Budget, Degree, Error, Exponent, Monomial, MonomialIdeal, MonomialList, Property, Weights};

use super::classical::{TASK, classical_generators};
use super::stable::{Form, StableIdeal, foresee_generators, has_member, meter_for};
use crate::walk::{Bounds, Generators, minimal_given_rows, minimal_rows, take_search_steps};

const COMPARING: &str = "comparing the generators of two ideals";

/// An ideal that is closed upward in the w-Borel order. With equal weights, a strongly stable ideal.
///
/// It dereferences to a [`StableIdeal`], which has membership, the generators and the dimension. Two are `==` when
/// they are the same ideal with the same weights; across weights, use [`contains_ideal`](Self::contains_ideal).
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Variables, WStableIdeal, Weights};
///
/// let ring = Variables::standard(2)?;
/// let ideal = WStableIdeal::new(&Weights::new([2, 1])?, ring.parse_ideal("x^2, x*y^2, y^4")?)?;
/// assert_eq!(ring.display_list(ideal.borel_generators()).to_string(), "y^4");
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WStableIdeal {
    weights: Weights,
    borel_generators: MonomialList,
    stable: StableIdeal,
}

impl WStableIdeal {
    /// Takes `ideal` as it is, and finds its weighted Borel generators.
    ///
    /// # Errors
    /// [`Error::NotStable`], with a witness, if it is not w-stable; or if the rings differ.
    pub fn new(weights: &Weights, ideal: MonomialIdeal) -> Result<Self, Error> {
        w_stable_within(weights, ideal, &unlimited())
    }

    /// The smallest w-stable ideal that contains `monomials`. Nothing is listed.
    ///
    /// # Errors
    /// If the rings differ, or the closure of one of the monomials has an exponent past the limit.
    pub fn closure(weights: &Weights, monomials: &MonomialList) -> Result<Self, Error> {
        closure_within(weights, monomials, &unlimited())
    }

    /// The closure of one monomial.
    ///
    /// # Errors
    /// As for [`closure`](Self::closure).
    pub fn principal(weights: &Weights, monomial: &[Exponent]) -> Result<Self, Error> {
        Self::from_rows(weights, vec![weights.partial_degrees(monomial)?], &unlimited())
    }

    /// The closure of the monomials that have these partial degrees.
    pub(crate) fn from_rows(weights: &Weights, rows: Vec<Vec<Degree>>, budget: &Budget) -> Result<Self, Error> {
        Self::from_minimal_rows(weights, minimal_rows(rows, budget)?, budget)
    }

    pub(super) fn from_minimal_rows(weights: &Weights, rows: Vec<Vec<Degree>>, budget: &Budget) -> Result<Self, Error> {
        let stable = StableIdeal::from_bounds(Bounds::new(weights, &rows, budget)?);
        let monomials = rows.iter().rev().map(|row| monomial_of(weights, row));
        let borel_generators = MonomialList::from_rows(weights.variable_count(), monomials)?;
        Ok(Self { weights: weights.clone(), borel_generators, stable })
    }

    /// The weights.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The minimal members in the w-Borel order, in descending lex order. The ideal is their closure.
    pub fn borel_generators(&self) -> &MonomialList {
        &self.borel_generators
    }

    pub(crate) fn rows(&self, budget: &Budget) -> Result<Vec<Vec<Degree>>, Error> {
        partial_degrees(&self.weights, &self.borel_generators, budget)
    }

    /// The same ideal with all weights 1, so that its Borel generators are the classical ones.
    ///
    /// The other minimal generators are not listed, but if the weights all differ, most may be Borel generators.
    ///
    /// # Errors
    /// If there are more than the budget allows.
    pub fn unweighted(&self, budget: &Budget) -> Result<Self, Error> {
        let count = self.variable_count();
        let weights = Weights::ones(count)?;
        let borel_generators = match self.form() {
            _ if self.weights.are_equal() => self.borel_generators.clone(),
            Form::Listed(ideal) => borel_generators(ideal).expect("w-stable is strongly stable"),
            Form::Closure(bounds) => {
                if self.weights.as_slice().is_sorted_by(|a, b| a > b) {
                    foresee_generators(self, cost::NODE, 0, budget, TASK)?;
                }
                classical_generators(bounds, budget)?
            }
        };
        Ok(Self { weights, borel_generators, stable: self.stable.clone() })
    }

    /// The same ideal, held with other weights. Unless they are the same, this goes through the minimal generators.
    ///
    /// # Errors
    /// [`Error::NotStable`], with a witness, if it is not stable for them; or if the budget runs out.
    pub fn with_weights(&self, weights: &Weights, budget: &Budget) -> Result<Self, Error> {
        if *weights == self.weights {
            return Ok(self.clone());
        }
        let closure = closure_within(weights, self.unweighted(budget)?.borel_generators(), budget)?;
        if !weights.are_equal() {
            check_is_closed(self.generators(), &closure, Meter::new(budget, 0, COMPARING))?;
        }
        Ok(closure)
    }

    /// Whether `other` is a subset of this ideal.
    ///
    /// With the same weights it needs only the Borel generators. Otherwise it may list those of `other`.
    ///
    /// # Errors
    /// If the rings differ, or the budget runs out.
    pub fn contains_ideal(&self, other: &Self, budget: &Budget) -> Result<bool, Error> {
        same_variable_count(self.variable_count(), other.variable_count())?;
        let mut meter = meter_for(other, budget, COMPARING);
        let mut has_all = |ideal: &Self| -> Result<bool, Error> {
            for u in ideal.borel_generators.iter() {
                if !has_member(self, u, &mut meter)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        Ok(has_all(other)? && (self.weights == other.weights || has_all(&other.unweighted(budget)?)?))
    }
}

/// As [`WStableIdeal::new`], but the work that is out of proportion to the list is charged.
pub fn w_stable_within(weights: &Weights, ideal: MonomialIdeal, budget: &Budget) -> Result<WStableIdeal, Error> {
    let borel_generators = weighted_borel_generators(weights, &ideal, budget)?;
    Ok(WStableIdeal { weights: weights.clone(), borel_generators, stable: StableIdeal::new(ideal)? })
}

/// As [`WStableIdeal::closure`], but the work that is out of proportion to the list is charged.
pub fn closure_within(weights: &Weights, monomials: &MonomialList, budget: &Budget) -> Result<WStableIdeal, Error> {
    hold_input(budget, monomials.as_flat().len(), size_of::<Degree>(), MINIMALISING)?;
    WStableIdeal::from_minimal_rows(
        weights,
        minimal_given_rows(partial_degrees(weights, monomials, budget)?, budget)?,
        budget,
    )
}

/// As [`WStableIdeal::new`], but the list of `stable` is shared. `None` if it is not listed.
pub fn sharing_list(weights: &Weights, stable: &StableIdeal, budget: &Budget) -> Option<Result<WStableIdeal, Error>> {
    let Form::Listed(ideal) = stable.form() else { return None };
    let held = |borel_generators: MonomialList| WStableIdeal {
        weights: weights.clone(),
        borel_generators,
        stable: stable.clone(),
    };
    Some(weighted_borel_generators(weights, ideal, budget).map(held))
}

impl Deref for WStableIdeal {
    type Target = StableIdeal;

    fn deref(&self) -> &StableIdeal {
        &self.stable
    }
}

impl PartialEq for WStableIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.weights == other.weights && self.borel_generators == other.borel_generators
    }
}

impl Eq for WStableIdeal {}

/// The partial degrees of each monomial.
fn partial_degrees(weights: &Weights, monomials: &MonomialList, budget: &Budget) -> Result<Vec<Vec<Degree>>, Error> {
    same_variable_count(weights.variable_count(), monomials.variable_count())?;
    monomials.iter().map(|u| check_cancelled(budget).and_then(|()| weights.partial_degrees(u))).collect()
}

/// The monomial with these partial degrees, which rise by whole weights and have passed [`Bounds::new`].
fn monomial_of(weights: &Weights, row: &[Degree]) -> Monomial {
    let rises = row.iter().zip([0].iter().chain(row)).map(|(reached, before)| reached - before);
    let exponents = rises.zip(weights.as_slice()).map(|(rise, &w)| rise / Degree::from(w));
    exponents.map(|e| Exponent::try_from(e).expect("the row is that of a monomial")).collect()
}

/// A failure of strong stability is reported as one of `property`, which implies it.
pub(crate) fn classical_borel_generators(
    ideal: &MonomialIdeal,
    property: &Property,
    budget: &Budget,
) -> Result<MonomialList, Error> {
    match strong_stability_witness(ideal, budget)? {
        None => Ok(borel_generators(ideal).expect("the ideal is strongly stable")),
        Some(found) => Err(not_stable(property, found.member(), found.missing())),
    }
}

/// The weighted Borel generators of `ideal`, or [`Error::NotStable`].
pub(crate) fn weighted_borel_generators(
    weights: &Weights,
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<MonomialList, Error> {
    same_variable_count(weights.variable_count(), ideal.variable_count())?;
    let classical = classical_borel_generators(ideal, &Property::WStable(weights.clone()), budget)?;
    if weights.are_equal() {
        return Ok(classical);
    }
    let closure = closure_within(weights, &classical, budget)?;
    let meter = Meter::for_list(budget, ideal.generators().len(), ideal.variable_count(), COMPARING);
    check_is_closed(Generators::listed(ideal.generators()), &closure, meter)?;
    Ok(closure.borel_generators().clone())
}

/// Checks that the ideal with these `generators` is all of its `closure`.
///
/// The closure contains it, so where their lists first differ, the generator of the closure is outside it.
fn check_is_closed(mut generators: Generators<'_>, closure: &WStableIdeal, mut meter: Meter<'_>) -> Result<(), Error> {
    let (weights, mut closed) = (closure.weights(), closure.generators());
    while let Some(generator) = closed.advance() {
        if generators.advance() == Some(generator) {
            let steps = 2 * cost::NODE + generator.len() / 8;
            meter.charge(steps + take_search_steps(&mut generators) + take_search_steps(&mut closed))?;
            continue;
        }
        let is_below = |u: &&[Exponent]| weights.compare(u, generator).is_some_and(Ordering::is_le);
        let member = closure.borel_generators().iter().find(is_below).expect("it is in their closure");
        return Err(not_stable(&Property::WStable(weights.clone()), member, generator));
    }
    Ok(())
}

fn not_stable(property: &Property, member: &[Exponent], missing: &[Exponent]) -> Error {
    Error::NotStable(witness(property.clone(), member, missing.into()).into())
}
