//! The main facts about an ideal. What is not known of it is `None`, and never borrowed from its gin.

use wstable_combinatorics::{BigUint, GeneratorCounts, StableIdeal, WStableIdeal};
use wstable_core::internal::unless_failed;
use wstable_core::{Budget, Degree, Error, Grading, MonomialList};
use wstable_groebner::{Evidence, PolynomialIdeal, TermOrder};
use wstable_homology::{BettiTable, HilbertSeries};

use crate::answer::Answer;
use crate::ideal::{Form, Ideal, Kind};
use crate::need::Need;
use crate::stability::best_held;

/// The gin has one part in so many of the budget, so that it does not hold up the rest for long.
const GIN_SHARE: u64 = 10;

/// The gin of a section can be far cheaper than a Gröbner basis. Past so many steps, the series is taken from it.
const SERIES_STEPS: u64 = 300_000_000;

/// The main facts about a monomial or homogeneous ideal `I`. The invariants are those of `S/I`.
///
/// For an ideal that is not stable, depth, regularity and the extremal Betti numbers are read from its revlex gin,
/// which keeps them. It does not keep the other Betti numbers or the associated primes, so those are not known.
#[derive(Clone, Debug)]
pub struct Summary {
    series: HilbertSeries,
    evidence: Evidence,
    generator_count: Option<BigUint>,
    stable: Option<StableIdeal>,
    gin: Result<WStableIdeal, Error>,
    depth: Option<usize>,
    /// The Betti table of the ideal if that is stable, and else of its gin in the standard grading.
    table: Option<BettiTable>,
}

impl Ideal {
    /// The main facts about the ideal.
    ///
    /// Unless it is stable, its gin may take a tenth of the budget. Past that, what follows from the gin is left out.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous in the [`grading`](Self::grading); or if the budget
    /// runs out.
    pub fn summary(&self, budget: &Budget) -> Result<Summary, Error> {
        match self.kind(budget)? {
            Kind::Stable(stable) => self.stable_summary(stable, budget),
            Kind::Monomial(ideal) => {
                let generator_count = Some(ideal.generators().len().into());
                let series = self.hilbert_series(budget)?;
                let gin = self.revlex_gin(budget);
                Ok(Summary { generator_count, ..self.unstable_summary(series, gin, budget)? })
            }
            Kind::Polynomial(ideal) => self.polynomial_summary(ideal, budget),
        }
    }

    fn stable_summary(&self, stable: &StableIdeal, budget: &Budget) -> Result<Summary, Error> {
        let gin = match self.required_strongly_stable(budget).map_err(Error::from) {
            Ok(held) => Ok(best_held(held, self.weights(), budget)?.0),
            Err(error @ Error::NotStable(_)) => Err(error),
            Err(error) => return Err(error),
        };
        let counts = GeneratorCounts::new(stable, self.grading(), budget)?;
        Ok(Summary {
            series: HilbertSeries::from_counts(&counts, budget)?,
            evidence: Evidence::Exact,
            generator_count: Some(counts.total()),
            stable: Some(stable.clone()),
            gin,
            depth: stable.depth(),
            table: Some(BettiTable::from_counts(&counts, budget)?),
        })
    }

    fn revlex_gin(&self, budget: &Budget) -> Result<Answer<WStableIdeal>, Error> {
        let share = budget.derive(budget.limit() / GIN_SHARE);
        let Answer { value, evidence } = self.gin_in(&TermOrder::revlex(), &share)?;
        let held = value
            .strongly_stable()
            .map_err(|_| Error::Undefined("in this characteristic it is not strongly stable".into()))?;
        Ok(Answer { value: held.clone(), evidence })
    }

    fn polynomial_summary(&self, ideal: &PolynomialIdeal, budget: &Budget) -> Result<Summary, Error> {
        self.require(Need::Homogeneous, budget)?;
        let count = self.variables().count();
        let series = unless_failed(self.hilbert_series(&budget.derive(SERIES_STEPS.min(budget.limit()))))?;
        let gin = match ideal.inhomogeneous_generator(&Grading::standard(count)?)? {
            Some(_) => {
                Err(Error::Undefined("it keeps little of an ideal that is not homogeneous for the total degree".into()))
            }
            None => self.revlex_gin(budget),
        };
        let series = match (series, &gin) {
            (Some(series), _) => series,
            (None, Ok(gin)) if self.grading().is_standard() => {
                Answer { value: HilbertSeries::new(&gin.value, self.grading(), budget)?, evidence: gin.evidence }
            }
            _ => self.hilbert_series(budget)?,
        };
        // The ideal lies in that of all its terms, and so is that one if their series agree.
        let terms = MonomialList::from_rows(count, ideal.generators().flatten().map(|(_, u)| u))?;
        let same = self.sibling(Form::Written(terms, Default::default()));
        if let Some(Some(stable)) = unless_failed(same.as_stable(budget))?
            && HilbertSeries::new(stable, self.grading(), budget)?.numerator() == series.value.numerator()
        {
            return Ok(Summary { evidence: series.evidence, ..same.stable_summary(stable, budget)? });
        }
        self.unstable_summary(series, gin, budget)
    }

    fn unstable_summary(
        &self,
        series: Answer<HilbertSeries>,
        gin: Result<Answer<WStableIdeal>, Error>,
        budget: &Budget,
    ) -> Result<Summary, Error> {
        if let Err(Error::Cancelled) = gin {
            return Err(Error::Cancelled);
        }
        let evidence = gin.as_ref().map_or(series.evidence, |gin| gin.evidence.max(series.evidence));
        let gin = gin.map(Answer::into_value);
        let graded_gin = gin.as_ref().ok().filter(|_| self.grading().is_standard());
        let table = graded_gin.map(|gin| BettiTable::new(gin, self.grading(), budget)).transpose()?;
        let depth = gin.as_ref().ok().and_then(|gin| gin.depth());
        Ok(Summary { series: series.value, evidence, generator_count: None, stable: None, gin, depth, table })
    }
}

impl Summary {
    /// Whether all of it is proved, and otherwise what some of it rests on.
    pub fn evidence(&self) -> Evidence {
        self.evidence
    }

    /// The Hilbert series, in the grading of the ideal.
    pub fn series(&self) -> &HilbertSeries {
        &self.series
    }

    /// The number of minimal generators, if the ideal is monomial.
    pub fn generator_count(&self) -> Option<&BigUint> {
        self.generator_count.as_ref()
    }

    /// The ideal itself, if it is stable.
    pub fn stable(&self) -> Option<&StableIdeal> {
        self.stable.as_ref()
    }

    /// The ideal itself, if it is strongly stable: held with its weights if it is stable for them, and else with ones.
    pub fn strongly_stable(&self) -> Option<&WStableIdeal> {
        self.gin().filter(|_| self.stable.is_some())
    }

    /// The revlex gin, held in the same way. It is not sought for an ideal that is stable and not strongly stable.
    pub fn gin(&self) -> Option<&WStableIdeal> {
        self.gin.as_ref().ok()
    }

    /// Why there is no [`gin`](Self::gin).
    pub fn gin_error(&self) -> Option<&Error> {
        self.gin.as_ref().err()
    }

    /// The Krull dimension. `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.series.dimension()
    }

    /// The depth. `None` for the unit ideal too.
    pub fn depth(&self) -> Option<usize> {
        self.depth
    }

    /// Whether the depth is the dimension.
    pub fn is_cohen_macaulay(&self) -> Option<bool> {
        self.stable
            .as_ref()
            .map(StableIdeal::is_cohen_macaulay)
            .or(self.depth.map(|depth| Some(depth) == self.dimension()))
    }

    /// The projective dimension. `None` for the unit ideal too.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.depth.map(|depth| self.series.grading().variable_count() - depth)
    }

    /// The regularity. `None` for the unit ideal too. A gin keeps it only in the standard grading.
    pub fn regularity(&self) -> Option<Degree> {
        self.table.as_ref()?.regularity()
    }

    /// The extremal Betti numbers, as in [`BettiTable::extremal`]. A gin keeps them only in the standard grading.
    pub fn extremal_betti_numbers(&self) -> Option<Vec<(usize, Degree, &BigUint)>> {
        self.table.as_ref().map(BettiTable::extremal)
    }

    /// The Betti table, if the ideal is stable.
    pub fn betti_table(&self) -> Option<&BettiTable> {
        self.table.as_ref().filter(|_| self.stable.is_some())
    }
}
