//! The main facts about an ideal. What is not known of it is `None`, and never borrowed from its gin.

use wstable_combinatorics::{BigUint, GeneratorCounts, Primes, StableIdeal, WStableIdeal};
use wstable_core::internal::{check_cancelled, unless_failed};
use wstable_core::{Budget, Degree, Error, Grading};
use wstable_groebner::{Evidence, PolynomialIdeal, TermOrder};
use wstable_homology::{BettiTable, HilbertSeries};
use wstable_ring::internal::Support;

use crate::answer::Answer;
use crate::extent::extent;
use crate::ideal::{Ideal, Kind};
use crate::need::Need;
use crate::stability::best_held;

/// The gin has one part in so many of the budget, and the table in so many, so that neither holds up the rest for long.
const GIN_SHARE: u64 = 10;
const TABLE_SHARE: u64 = 100;

/// The primes have one part in so many of what the table has.
const PRIMES_SHARE: u64 = 4;

/// In a brief summary, each has at most so many steps. The table always has as many, if the gin does.
const BRIEF_ALLOWANCE: u64 = 400_000_000;

/// The gin of a section can be far cheaper than a Gröbner basis. Past so many steps, the series is taken from it.
const SERIES_ALLOWANCE: u64 = 300_000_000;

/// The revlex gin, or why it is left out.
type FoundGin = Result<Answer<WStableIdeal>, Error>;

/// The main facts about a monomial or homogeneous ideal `I`. The invariants are those of `S/I`.
///
/// If the Betti table is not found, [depth and regularity](Ideal::depth) are sought without it. Failing that, they and the
/// extremal Betti numbers are read from the revlex gin. It does not keep the other Betti numbers or the associated primes.
#[derive(Clone, Debug)]
pub struct Summary {
    series: HilbertSeries,
    /// What the series rests on, the table or what stands in for it, the gin, and the depth with the regularity.
    supports: [Support; 4],
    generator_count: Option<BigUint>,
    stable: Option<StableIdeal>,
    gin: Result<WStableIdeal, Error>,
    depth: Option<usize>,
    /// If it was found without a table.
    regularity: Option<Degree>,
    primes: Option<Primes>,
    table: Option<BettiTable>,
    /// If there is no table, that of the gin, in the standard grading.
    gin_table: Option<BettiTable>,
}

impl Ideal {
    /// The main facts about the ideal.
    ///
    /// Unless it is stable, its gin may take a tenth of the budget, and its Betti table a hundredth, or half a second of
    /// that tenth. Its primes may take a quarter of what the table may. What is not found by then is left out.
    /// [With proofs](Self::with_proofs), the series and any table are proved, and a gin that is not is left out.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous in the [`grading`](Self::grading); or if the budget
    /// runs out.
    pub fn summary(&self, budget: &Budget) -> Result<Summary, Error> {
        self.summary_waiting(u64::MAX, true, budget)
    }

    /// As [`summary`](Self::summary), but the gin and the table get about half a second each, whatever the budget.
    ///
    /// # Errors
    /// As for that.
    pub fn brief_summary(&self, budget: &Budget) -> Result<Summary, Error> {
        self.summary_waiting(BRIEF_ALLOWANCE, true, budget)
    }

    /// As [`summary`](Self::summary), but no gin is sought, and so nothing is read from one.
    ///
    /// # Errors
    /// As for that.
    pub fn summary_without_gin(&self, budget: &Budget) -> Result<Summary, Error> {
        self.summary_waiting(u64::MAX, false, budget)
    }

    fn summary_waiting(&self, patience: u64, seeks_gin: bool, budget: &Budget) -> Result<Summary, Error> {
        let gin_share = &budget.derive(patience.min(budget.limit() / GIN_SHARE));
        let table_steps = (budget.limit() / TABLE_SHARE).max(BRIEF_ALLOWANCE).min(gin_share.limit());
        let gin_share = seeks_gin.then_some(gin_share);
        let (series, gin, generator_count) = match self.kind(budget)? {
            Kind::Stable(stable) => return self.stable_summary(stable, budget),
            Kind::Monomial(ideal) => {
                (self.hilbert_series(budget)?, self.revlex_gin(gin_share), Some(ideal.generators().len().into()))
            }
            Kind::Polynomial(ideal) => {
                let (series, gin) = self.series_and_gin(ideal, gin_share, budget)?;
                if let Some(summary) = self.summary_as_stable(&series.value, budget)? {
                    return Ok(Summary { supports: [series.support.and(self.evidence()); 4], ..summary });
                }
                (series, gin, None)
            }
        };
        let mut table =
            unless_failed(self.without_proofs().betti_table(&budget.derive(table_steps)).map_err(Error::from))?;
        if self.means.insists && table.is_some() {
            table = Some(self.betti_table(budget)?);
        }
        let find_edges =
            || unless_failed(extent(self, &budget.derive(table_steps.min(BRIEF_ALLOWANCE))).map_err(Error::from));
        let edges = if table.is_none() { find_edges()?.filter(|edges| edges.support.is_exact()) } else { None };
        let primes = self.primes_within(&budget.derive(table_steps / PRIMES_SHARE))?;
        check_cancelled(budget)?;
        let of_gin = gin.as_ref().map_or(Support::EXACT, |gin| gin.support);
        let of_table = table.as_ref().map_or(of_gin, |table| table.support);
        let supports = [series.support, of_table, of_gin, edges.as_ref().map_or(of_table, |edges| edges.support)];
        let edges = edges.and_then(Answer::into_value);
        let supports = supports.map(|support| support.and(self.evidence()));
        let (gin, table) = (gin.map(Answer::into_value), table.map(Answer::into_value));
        let graded_gin = gin.as_ref().ok().filter(|_| table.is_none() && self.grading().is_standard());
        let gin_table = graded_gin.map(|gin| BettiTable::new(gin, self.grading(), budget)).transpose()?;
        let depth = match (&table, edges) {
            (Some(table), _) => table.projective_dimension().map(|length| self.variables().count() - length),
            (_, Some(edges)) => Some(self.variables().count() - edges.projective_dimension),
            _ => gin.as_ref().ok().and_then(|gin| gin.depth()),
        };
        Ok(Summary {
            series: series.value,
            supports,
            generator_count,
            stable: None,
            gin,
            depth,
            regularity: edges.map(|edges| edges.regularity),
            primes,
            table,
            gin_table,
        })
    }

    fn stable_summary(&self, stable: &StableIdeal, budget: &Budget) -> Result<Summary, Error> {
        let gin = match self.required_strongly_stable(budget).map_err(Error::from) {
            Ok(held) => Ok(best_held(held, self.weights(), budget)?.0),
            Err(error @ Error::NotStable(_)) => Err(error),
            Err(error) => return Err(error),
        };
        let gin_is_own = gin.is_ok();
        let counts = GeneratorCounts::new(stable, self.grading(), budget)?;
        Ok(Summary {
            series: HilbertSeries::from_counts(&counts, budget)?,
            supports: [self.evidence().into(); 4],
            generator_count: Some(counts.total()),
            stable: Some(stable.clone()),
            gin,
            depth: stable.depth(),
            regularity: None,
            primes: self.primes_within(&budget.derive(budget.limit() / if gin_is_own { 1 } else { TABLE_SHARE }))?,
            table: Some(BettiTable::from_counts(&counts, budget)?),
            gin_table: None,
        })
    }

    fn primes_within(&self, share: &Budget) -> Result<Option<Primes>, Error> {
        unless_failed(self.primes(share).cloned().map_err(Error::from))
    }

    fn without_proofs(&self) -> Self {
        let mut cheap = self.clone();
        cheap.means.insists = false;
        cheap
    }

    fn revlex_gin(&self, share: Option<&Budget>) -> FoundGin {
        let share = share.ok_or_else(|| Error::Undefined("it was not asked for".into()))?;
        let Answer { value, support } = self.gin_in(&TermOrder::revlex(), share)?;
        if self.means.insists && !support.is_exact() {
            return Err(Error::Undefined("it could not be proved".into()));
        }
        let held = value
            .strongly_stable()
            .map_err(|_| Error::Undefined("in this characteristic it is not strongly stable".into()))?;
        Ok(Answer { value: held.clone(), support })
    }

    fn series_and_gin(
        &self,
        ideal: &PolynomialIdeal,
        gin_share: Option<&Budget>,
        budget: &Budget,
    ) -> Result<(Answer<HilbertSeries>, FoundGin), Error> {
        self.require(Need::Homogeneous, budget)?;
        let count = self.variables().count();
        let series = match self.means.insists {
            true => Some(self.hilbert_series(budget)?),
            false => unless_failed(self.hilbert_series(&budget.derive(SERIES_ALLOWANCE.min(budget.limit()))))?,
        };
        let gin = match ideal.inhomogeneous_generator(&Grading::standard(count)?)? {
            Some(_) => Err(Error::Undefined("the ideal is not homogeneous for the total degree".into())),
            None => self.revlex_gin(gin_share),
        };
        let series = match (series, &gin) {
            (Some(series), _) => series,
            (None, Ok(gin)) if self.grading().is_standard() => {
                Answer { value: HilbertSeries::new(&gin.value, self.grading(), budget)?, support: gin.support }
            }
            _ => self.hilbert_series(budget)?,
        };
        Ok((series, gin))
    }

    /// The summary of a stable ideal that is written with polynomials. An ideal lies in that of all its terms, and so is
    /// that one if their series agree.
    fn summary_as_stable(&self, series: &HilbertSeries, budget: &Budget) -> Result<Option<Summary>, Error> {
        let same = self.monomial_hull()?;
        let Some(Some(stable)) = unless_failed(same.as_stable(budget))? else { return Ok(None) };
        let is_same = HilbertSeries::new(stable, self.grading(), budget)?.numerator() == series.numerator();
        is_same.then(|| same.stable_summary(stable, budget)).transpose()
    }
}

/// What its series rests on; its table or extremal Betti numbers; its gin; and its depth and regularity.
pub fn supports(summary: &Summary) -> [Support; 4] {
    summary.supports
}

impl Summary {
    /// Whether all of it is proved, and otherwise what some of it rests on.
    pub fn evidence(&self) -> Evidence {
        self.evidence_without_gin().max(self.supports[2].evidence())
    }

    /// The same, for all but the gin itself.
    pub fn evidence_without_gin(&self) -> Evidence {
        self.supports[0].and(self.supports[1]).and(self.supports[3]).evidence()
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

    /// The associated primes, if the ideal is monomial and they were found within their share of the budget.
    pub fn primes(&self) -> Option<&Primes> {
        self.primes.as_ref()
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
        self.regularity.or_else(|| self.table.as_ref().or(self.gin_table.as_ref())?.regularity())
    }

    /// The extremal Betti numbers, as in [`BettiTable::extremal`]. A gin keeps them only in the standard grading.
    pub fn extremal_betti_numbers(&self) -> Option<Vec<(usize, Degree, &BigUint)>> {
        self.table.as_ref().or(self.gin_table.as_ref()).map(BettiTable::extremal)
    }

    /// The Betti table, if the ideal is stable or the table was found within its share of the budget.
    pub fn betti_table(&self) -> Option<&BettiTable> {
        self.table.as_ref()
    }
}
