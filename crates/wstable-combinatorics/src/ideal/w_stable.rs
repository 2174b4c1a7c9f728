//! w-stable ideals, held by their weighted Borel generators: the paper's `Bgens_w(I)`.

use std::cmp::Ordering;
use std::ops::Deref;

use wstable_core::internal::{borel_generators, same_variable_count, strong_stability_witness, unlimited, witness};
use wstable_core::{Budget, Degree, Error, Exponent, Monomial, MonomialIdeal, MonomialList, Property, Weights};

use super::classical::{NODE_STEPS, TASK, classical_generators};
use super::stable::{Form, StableIdeal, foresee_generators};
use crate::walk::{Bounds, Generators, minimal_rows};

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
        let borel_generators = weighted_borel_generators(weights, &ideal)?;
        Ok(Self { weights: weights.clone(), borel_generators, stable: StableIdeal::new(ideal)? })
    }

    /// The smallest w-stable ideal that contains `monomials`. Nothing is listed.
    ///
    /// # Errors
    /// If the rings differ, or the closure of one of the monomials has an exponent past the limit.
    pub fn closure(weights: &Weights, monomials: &MonomialList) -> Result<Self, Error> {
        Self::from_rows(weights, partial_degrees(weights, monomials)?, &unlimited())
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
        let rows = minimal_rows(rows, budget)?;
        let stable = StableIdeal::from_bounds(Bounds::new(weights, rows.clone())?);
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

    pub(crate) fn rows(&self) -> Result<Vec<Vec<Degree>>, Error> {
        partial_degrees(&self.weights, &self.borel_generators)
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
                    foresee_generators(self, NODE_STEPS, 0, budget, TASK)?;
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
        let closure = Self::closure(weights, self.unweighted(budget)?.borel_generators())?;
        if !weights.are_equal() {
            check_is_closed(self.generators(), &closure, budget)?;
        }
        Ok(closure)
    }

    /// Whether `other` is a subset of this ideal.
    ///
    /// With the same weights it needs only the Borel generators. Otherwise it may list those of `other`.
    ///
    /// # Errors
    /// If the rings differ, or the weights differ and the budget runs out.
    pub fn contains_ideal(&self, other: &Self, budget: &Budget) -> Result<bool, Error> {
        same_variable_count(self.variable_count(), other.variable_count())?;
        let has_all = |ideal: &Self| ideal.borel_generators.iter().all(|u| self.contains(u));
        Ok(has_all(other) && (self.weights == other.weights || has_all(&other.unweighted(budget)?)))
    }
}

/// As [`WStableIdeal::new`], but the list of `stable` is shared. `None` if it is not listed.
pub fn sharing_list(weights: &Weights, stable: &StableIdeal) -> Option<Result<WStableIdeal, Error>> {
    let Form::Listed(ideal) = stable.form() else { return None };
    let held = |borel_generators: MonomialList| WStableIdeal {
        weights: weights.clone(),
        borel_generators,
        stable: stable.clone(),
    };
    Some(weighted_borel_generators(weights, ideal).map(held))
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
fn partial_degrees(weights: &Weights, monomials: &MonomialList) -> Result<Vec<Vec<Degree>>, Error> {
    same_variable_count(weights.variable_count(), monomials.variable_count())?;
    monomials.iter().map(|u| weights.partial_degrees(u)).collect()
}

/// The monomial with these partial degrees, which rise by whole weights and have passed [`Bounds::new`].
fn monomial_of(weights: &Weights, row: &[Degree]) -> Monomial {
    let rises = row.iter().zip([0].iter().chain(row)).map(|(reached, before)| reached - before);
    let exponents = rises.zip(weights.as_slice()).map(|(rise, &w)| rise / Degree::from(w));
    exponents.map(|e| Exponent::try_from(e).expect("the row is that of a monomial")).collect()
}

/// A failure of strong stability is reported as one of `property`, which implies it.
pub(crate) fn classical_borel_generators(ideal: &MonomialIdeal, property: &Property) -> Result<MonomialList, Error> {
    match strong_stability_witness(ideal)? {
        None => Ok(borel_generators(ideal).expect("the ideal is strongly stable")),
        Some(found) => Err(not_stable(property, found.member(), found.missing())),
    }
}

/// The weighted Borel generators of `ideal`, or [`Error::NotStable`].
pub(crate) fn weighted_borel_generators(weights: &Weights, ideal: &MonomialIdeal) -> Result<MonomialList, Error> {
    same_variable_count(weights.variable_count(), ideal.variable_count())?;
    let classical = classical_borel_generators(ideal, &Property::WStable(weights.clone()))?;
    if weights.are_equal() {
        return Ok(classical);
    }
    let closure = WStableIdeal::closure(weights, &classical)?;
    // The walk ends where the list does at the latest, so it needs no budget.
    check_is_closed(Generators::listed(ideal.generators()), &closure, &unlimited())?;
    Ok(closure.borel_generators().clone())
}

/// Checks that the ideal with these `generators` is all of its `closure`.
///
/// The closure contains it, so where their lists first differ, the generator of the closure is outside it.
fn check_is_closed(mut generators: Generators<'_>, closure: &WStableIdeal, budget: &Budget) -> Result<(), Error> {
    let weights = closure.weights();
    closure.visit_generators(budget, 20, |generator| {
        if generators.advance() == Some(generator) {
            return Ok(());
        }
        let is_below = |u: &&[Exponent]| weights.compare(u, generator).is_some_and(Ordering::is_le);
        let member = closure.borel_generators().iter().find(is_below).expect("it is in their closure");
        Err(not_stable(&Property::WStable(weights.clone()), member, generator))
    })
}

fn not_stable(property: &Property, member: &[Exponent], missing: &[Exponent]) -> Error {
    Error::NotStable(witness(property.clone(), member, missing.into()).into())
}
