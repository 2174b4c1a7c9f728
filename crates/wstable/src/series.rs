//! What follows from the Hilbert function, which every initial ideal of a homogeneous ideal shares.

use wstable_bases::internal::Claim;
use wstable_combinatorics::internal::{lex_ideal_with, monomial_count, witness_within};
use wstable_combinatorics::{BigInt, WStableIdeal};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Error, Exponents, Grading, MonomialIdeal, Property, Witness};
use wstable_groebner::PolynomialIdeal;
use wstable_homology::HilbertSeries;

use crate::answer::Answer;
use crate::ideal::{Ideal, Kind};
use crate::need::Need;

/// The lex segment ideal that has the Hilbert function of another.
#[derive(Clone, Debug)]
pub struct Lex {
    ideal: WStableIdeal,
    is_same: bool,
    witness: Option<Witness>,
}

impl Lex {
    /// The lex segment ideal.
    pub fn ideal(&self) -> &WStableIdeal {
        &self.ideal
    }

    /// Whether it is the ideal that it came from.
    pub fn is_same(&self) -> bool {
        self.is_same
    }

    /// Why that ideal is not lex, if it is not and is given by monomials.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

impl Ideal {
    /// The Hilbert series of the quotient, in the [`grading`](Self::grading).
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous; or if the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let conic: wstable::Ideal = "y^2 - x*z".parse()?;
    /// let series = conic.hilbert_series(&wstable::Budget::default())?;
    /// assert_eq!(series.value().numerator().to_string(), "1 - t^2");
    /// assert!(series.evidence().is_exact());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn hilbert_series(&self, budget: &Budget) -> Result<Answer<HilbertSeries>, Error> {
        let grading = self.grading();
        self.require(Need::Homogeneous, budget)?;
        let find = || match self.kind(budget)? {
            Kind::Stable(ideal) => HilbertSeries::new(ideal, grading, budget).map(Answer::exact),
            Kind::Monomial(ideal) => HilbertSeries::of_monomial_ideal(ideal, grading, budget).map(Answer::exact),
            Kind::Polynomial(ideal) => {
                let Answer { value, support } = self.graded_initial_ideal(ideal, grading, budget)?;
                Ok(Answer { value: HilbertSeries::of_monomial_ideal(&value, grading, budget)?, support })
            }
        };
        self.found.series.remembered((), &self.means, find).map(|series| series.inheriting(self.evidence()))
    }

    /// The lex segment ideal with the same Hilbert function in the standard grading.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous in that grading; or if the budget runs out.
    pub fn lex_ideal(&self, budget: &Budget) -> Result<Answer<Lex>, Error> {
        self.require(Need::StandardHomogeneous, budget)?;
        let exact = |ideal: WStableIdeal, witness: Option<Witness>| {
            Answer::exact(Lex { ideal, is_same: witness.is_none(), witness })
        };
        let lex = match self.kind(budget)? {
            Kind::Stable(ideal) => exact(ideal.lex_ideal(budget)?, self.witness(&Property::Lex, budget)?),
            Kind::Monomial(ideal) => {
                exact(lex_ideal_of(ideal, budget)?, witness_within(ideal, &Property::Lex, budget)?)
            }
            Kind::Polynomial(polynomials) => {
                let initial =
                    self.graded_initial_ideal(polynomials, &Grading::standard(self.variables().count())?, budget)?;
                let ideal = lex_ideal_of(&initial.value, budget)?;
                // An ideal within another that has its Hilbert function is that other.
                let is_same = polynomials.generators().flatten().all(|(_, u)| ideal.contains(u));
                Answer { value: Lex { ideal, is_same, witness: None }, support: initial.support }
            }
        };
        Ok(lex.inheriting(self.evidence()))
    }

    /// A monomial ideal with its Hilbert function.
    pub(crate) fn graded_initial_ideal(
        &self,
        ideal: &PolynomialIdeal,
        grading: &Grading,
        budget: &Budget,
    ) -> Result<Answer<MonomialIdeal>, Error> {
        self.initial_ideal_in(ideal, &ideal.as_ref().cheapest_order(grading), Claim::Series, budget)
    }
}

fn lex_ideal_of(ideal: &MonomialIdeal, budget: &Budget) -> Result<WStableIdeal, Error> {
    let count = ideal.variable_count();
    let series = HilbertSeries::of_monomial_ideal(ideal, &Grading::standard(count)?, budget)?;
    // The ring less the quotient.
    let members = |degree: Degree| {
        let mut reached = series.numerator().terms().iter().take_while(|term| term.0 <= degree);
        reached.try_fold(monomial_count(count, degree, budget)?, |members: BigInt, (shift, coefficient)| {
            Ok(members - coefficient * monomial_count(count, degree - shift, budget)?)
        })
    };
    lex_ideal_with(count, &ideal.generators().iter().map(Exponents::total_degree).collect(), members, budget)
}

/// For a squarefree monomial ideal, the numbers of faces of its complex, from the empty face up.
pub fn f_vector(ideal: &Ideal, budget: &Budget) -> Result<Vec<BigInt>, Error> {
    let count = ideal.variables().count();
    let series = HilbertSeries::of_monomial_ideal(&ideal.monomial_ideal(budget)?, &Grading::standard(count)?, budget)?;
    // The faces have the polynomial that is the sum of `c x^d (1 + x)^(n - d)`, over the terms `c t^d` of the numerator.
    let mut faces = vec![BigInt::ZERO; series.dimension().map_or(0, |dimension| dimension + 1)];
    spend(budget, count * faces.len(), cost::BIG_INTEGER.of(count / 64), "the numbers of faces")?;
    let mut terms = series.numerator().terms().iter().peekable();
    for degree in 0..=count {
        (1..faces.len()).rev().for_each(|size| faces[size] = &faces[size] + &faces[size - 1]);
        if let Some(((_, coefficient), own)) =
            terms.next_if(|term| term.0 == degree as Degree).zip(faces.get_mut(degree))
        {
            *own += coefficient;
        }
    }
    Ok(faces)
}
