//! The Hilbert series of `S/I`, as a numerator over the product of all `1 - t^(g_k)`.
//!
//! The members of a stable ideal with a given generator as prefix are its multiples by the last variable and those
//! after. So the numerator is 1 less the sum over the generators of `t^deg` times the factors before the last variable.
//! Other ideals go by the pivot method.

use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;
use wstable_combinatorics::internal::{
    binomials, counts_by_last_variable, counts_codimension, fraction, from_binomial_basis, words,
};
use wstable_combinatorics::{Fraction, GeneratorCounts, HilbertPolynomial, StableIdeal};
use wstable_core::internal::{cost, hold, same_variable_count, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading, MonomialIdeal, MonomialList};

use crate::lowest_terms::{RationalFunction, reduce};
use crate::pivot;
use crate::polynomial::Polynomial;

/// The Hilbert series of the quotient by a monomial ideal. It is 0 for the unit ideal.
///
/// # Examples
/// ```
/// use wstable_homology::{Budget, HilbertSeries, WStableIdeal, Weights};
///
/// let (weights, budget) = (Weights::new([2, 1])?, Budget::default());
/// let ideal = WStableIdeal::principal(&weights, &[1, 1])?;
/// let series = HilbertSeries::new(&ideal, weights.grading(), &budget)?;
/// assert_eq!(series.to_string(), "(1 - t^3 - t^4 + t^5) / ((1 - t^2)*(1 - t))");
/// assert_eq!(series.lowest_terms(&budget)?.to_string(), "(1 + t^2 - t^3) / (1 - t)");
/// # Ok::<(), wstable_homology::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Polynomial,
    grading: Grading,
    codimension: Option<usize>,
}

impl HilbertSeries {
    /// The series under `grading`. The generators are counted, not listed.
    ///
    /// # Errors
    /// If the grading belongs to another ring, or the budget runs out.
    pub fn new(ideal: &StableIdeal, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        Self::from_counts(&GeneratorCounts::new(ideal, grading, budget)?, budget)
    }

    /// The series of any monomial ideal under `grading`, by the pivot method on all cores.
    ///
    /// The cost can grow exponentially with the number of variables. For a stable ideal, [`new`](Self::new) is faster.
    ///
    /// # Errors
    /// If the grading belongs to another ring, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_homology::{Budget, Grading, HilbertSeries, Variables};
    ///
    /// let ideal = Variables::new(["a", "b", "c"])?.parse_ideal("a*b, b*c^2, a^2*c")?;
    /// let series = HilbertSeries::of_monomial_ideal(&ideal, &Grading::new([3, 2, 1])?, &Budget::default())?;
    /// assert_eq!(series.numerator().to_string(), "1 - t^4 - t^5 + t^9");
    /// # Ok::<(), wstable_homology::Error>(())
    /// ```
    pub fn of_monomial_ideal(ideal: &MonomialIdeal, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        same_variable_count(ideal.variable_count(), grading.variable_count())?;
        let (rest, isolated) = without_isolated(ideal, grading, budget)?;
        let numerator = pivot::numerator(&rest, grading, budget)?;
        let mut series = Self { numerator, grading: grading.clone(), codimension: None };
        // The codimension is the order to which the numerator vanishes at 1, and at most the number of generators.
        let bound = rest.variable_count().min(rest.len());
        series.codimension = series.expansion_at_one(bound + 1, budget)?.iter().position(|c| !c.is_zero());
        for alike in isolated.chunk_by(Degree::eq) {
            let term = |(k, binomial): (usize, BigInt)| {
                (alike[0] * k as Degree, if k % 2 == 0 { binomial } else { -binomial })
            };
            let power =
                Polynomial::from_terms((0..=alike.len()).zip(binomials(alike.len().into())).map(term).collect());
            series.numerator = series.numerator.product(&power, budget)?;
            series.codimension = series.codimension.map(|codimension| codimension + alike.len());
        }
        Ok(series)
    }

    /// The series of the ideal whose generators were counted, by Horner's rule.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn from_counts(counts: &GeneratorCounts, budget: &Budget) -> Result<Self, Error> {
        let (grading, codimension) = (counts.grading().clone(), counts_codimension(counts));
        let mut inside = Polynomial::default();
        for (column, &degree) in counts_by_last_variable(counts).iter().zip(grading.as_slice()).rev() {
            let later = inside.times_one_minus(degree.into(), budget)?;
            inside = later.plus(Sign::Plus, 0, &Polynomial::from_counts(column), budget)?;
        }
        let numerator = match codimension {
            Some(_) => Polynomial::one().plus(Sign::Minus, 0, &inside, budget)?,
            None => Polynomial::default(),
        };
        Ok(Self { numerator, grading, codimension })
    }

    /// The numerator over the full denominator: Macaulay2's `poincare`.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The degrees `g_k` of the variables. The denominator is the product of all `1 - t^(g_k)`.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The Krull dimension of the quotient: the order of the pole at 1. `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        Some(self.grading.variable_count() - self.codimension?)
    }

    /// The series with every common factor of numerator and denominator cancelled.
    ///
    /// # Errors
    /// If the budget runs out. The result can be far longer than the numerator: `(1 - t^N) / (1 - t)` has `N` terms.
    pub fn lowest_terms(&self, budget: &Budget) -> Result<RationalFunction, Error> {
        let degrees = self.grading.as_slice();
        reduce(self.numerator.clone(), degrees, self.codimension.unwrap_or(degrees.len()), budget)
    }

    /// The Hilbert function in the degrees `0..=last_degree`.
    ///
    /// # Errors
    /// If there are more values than the budget allows.
    pub fn values(&self, last_degree: u64, budget: &Budget) -> Result<Vec<BigUint>, Error> {
        const TASK: &str = "the list of values";
        let len = hold(budget, u128::from(last_degree) + 1, 2 * size_of::<BigInt>(), TASK)?;
        let mut values = vec![BigInt::ZERO; len];
        for (degree, coefficient) in self.numerator.terms() {
            if let Some(value) = usize::try_from(*degree).ok().and_then(|d| values.get_mut(d)) {
                value.clone_from(coefficient);
            }
        }
        for stride in self.grading.as_slice().iter().filter_map(|&g| usize::try_from(g).ok()) {
            let size = words(values.iter().map(BigInt::bits).max().unwrap_or(0));
            hold(budget, len, 2 * size_of::<BigInt>() + cost::WORD_BYTES * size, TASK)?;
            spend(budget, len, cost::INDEX + cost::SCAN * size, TASK)?;
            for degree in stride..len {
                let (earlier, later) = values.split_at_mut(degree);
                later[0] += &earlier[degree - stride];
            }
        }
        Ok(values.into_iter().map(|value| value.into_parts().1).collect())
    }

    /// The first `count` coefficients of the numerator in powers of `1 - t`.
    fn expansion_at_one(&self, count: usize, budget: &Budget) -> Result<Vec<BigInt>, Error> {
        let mut expansion = vec![BigInt::ZERO; count];
        for (degree, coefficient) in self.numerator.terms() {
            for (order, binomial) in (0..count).zip(binomials((*degree).into())) {
                let size = words(binomial.bits()) * (cost::BIG_WORD + words(coefficient.bits()));
                spend(budget, 1, cost::BIG_INTEGER.of(0) + size, "expanding the series at 1")?;
                let term = binomial * coefficient;
                expansion[order] += if order % 2 == 0 { term } else { -term };
            }
        }
        Ok(expansion)
    }

    /// The limit of `(1 - t)^dimension` times the series as `t` tends to 1.
    ///
    /// In the standard grading it is the degree of the quotient, and in dimension 0 its length under any grading.
    /// Otherwise it may be a proper fraction. It is 0 for the unit ideal.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn multiplicity(&self, budget: &Budget) -> Result<Fraction, Error> {
        let leading = self.expansion_at_one(self.codimension.unwrap_or(0) + 1, budget)?.pop();
        let degrees = self.grading.as_slice().iter().map(|&degree| BigInt::from(degree));
        Ok(fraction(leading.unwrap_or_default(), degrees.product()))
    }

    /// The polynomial that the Hilbert function equals in all large degrees.
    ///
    /// # Errors
    /// [`Error::Undefined`] unless the grading is the standard one; or if the budget runs out.
    pub fn polynomial(&self, budget: &Budget) -> Result<HilbertPolynomial, Error> {
        if !self.grading.is_standard() {
            return Err(Error::Undefined(format!(
                "the Hilbert polynomial needs the standard grading, not {}",
                self.grading
            )));
        }
        let count = if self.dimension() > Some(0) { self.grading.variable_count() } else { 0 };
        let mut expansion = self.expansion_at_one(count, budget)?;
        expansion.reverse();
        from_binomial_basis(expansion, budget)
    }
}

/// The generators that are 1 or share a variable with another, and the rising degrees of the others.
fn without_isolated(
    ideal: &MonomialIdeal,
    grading: &Grading,
    budget: &Budget,
) -> Result<(MonomialList, Vec<Degree>), Error> {
    let (generators, mut users) = (ideal.generators(), vec![0_usize; ideal.variable_count()]);
    spend(budget, generators.as_flat().len(), cost::SCAN, "finding the Hilbert series")?;
    for u in generators.iter() {
        users.iter_mut().zip(u).for_each(|(users, &exponent)| *users += usize::from(exponent > 0));
    }
    let is_isolated =
        |u: &&[Exponent]| u.iter().zip(&users).map(|(&e, &users)| usize::from(e > 0) * users).max() == Some(1);
    let (isolated, rest): (Vec<_>, Vec<_>) = generators.iter().partition(is_isolated);
    let mut degrees: Vec<Degree> = isolated.into_iter().map(|u| grading.degree(u)).collect::<Result<_, _>>()?;
    degrees.sort_unstable();
    Ok((MonomialList::from_rows(users.len(), rest)?, degrees))
}

impl fmt::Display for HilbertSeries {
    /// Writes the numerator over the full denominator.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        full_fraction(self).fmt(f)
    }
}

/// The series over its full denominator.
pub fn full_fraction(series: &HilbertSeries) -> RationalFunction {
    RationalFunction::over_binomials(series.numerator.clone(), series.grading.as_slice())
}
