//! The Lefschetz properties, read off the revlex gin (Wiebe).
//!
//! For a general linear form `l`, the ideal `I + (l^k)` has the Hilbert function of `gin(I) + (x_n^k)`. So `l^k` has the
//! ranks on `S/I` that `x_n^k` has on `S/gin(I)`. There the standard monomials fall into *chains* `u, u*x_n, u*x_n^2, ...`,
//! and the rank from one degree to another is the number of chains that meet both.

use std::collections::{BTreeMap, BTreeSet};

use wstable_bases::internal::Powers;
use wstable_combinatorics::internal::visit_merged_nodes;
use wstable_combinatorics::{BigUint, StableIdeal};
use wstable_core::internal::{cost, hold, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, MonomialIdeal, MonomialList, Weights};
use wstable_groebner::{Evidence, TermOrder};
use wstable_homology::HilbertSeries;
use wstable_ring::internal::Argument;

use crate::answer::Answer;
use crate::generic::Gin;
use crate::ideal::{Ideal, Kind};
use crate::need::Need;
use crate::refusal::{Reason, Refusal};

const TASK: &str = "the ranks of the Lefschetz maps";

const FAILURE_BYTES: usize = 2 * size_of::<LefschetzFailure>();

/// For each range of degrees, by its start and its end, the number of chains that run through exactly those.
type Chains = BTreeMap<(Degree, Degree), BigUint>;

/// How the powers of a general linear form `l` act on an Artinian quotient `A`.
///
/// Over a finite field, `l` is taken from an extension that is large enough.
#[derive(Clone, Debug, Eq)]
pub struct Lefschetz {
    failures: Vec<LefschetzFailure>,
    /// Whether the maps that are not among those are proved to have maximal rank.
    others_are_proved: bool,
}

impl PartialEq for Lefschetz {
    fn eq(&self, other: &Self) -> bool {
        self.failures == other.failures
    }
}

/// Whether the verdict on the weak property is proved, though that on the strong one may not be.
pub fn is_weak_verdict_proved(answer: &Answer<Lefschetz>) -> bool {
    let holds = answer.value.is_weak() && answer.value.others_are_proved;
    answer.support.is_exact() || (holds && answer.evidence() != Evidence::Inherited)
}

/// A map `l^k : A_d -> A_(d+k)` that is neither injective nor surjective.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LefschetzFailure {
    power: Degree,
    degree: Degree,
    rank: BigUint,
    expected: BigUint,
}

impl Lefschetz {
    /// Whether multiplication by `l` has maximal rank in every degree.
    pub fn is_weak(&self) -> bool {
        self.failures.first().is_none_or(|failure| failure.power > 1)
    }

    /// Whether that by every power of `l` has.
    pub fn is_strong(&self) -> bool {
        self.failures.is_empty()
    }

    /// The maps that have not, by rising power and then by rising degree.
    pub fn failures(&self) -> &[LefschetzFailure] {
        &self.failures
    }
}

impl LefschetzFailure {
    /// The degree `d` of the source.
    pub fn degree(&self) -> Degree {
        self.degree
    }

    /// The power `k`.
    pub fn power(&self) -> Degree {
        self.power
    }

    /// The rank of the map.
    pub fn rank(&self) -> &BigUint {
        &self.rank
    }

    /// The smaller of the dimensions of its source and its target.
    pub fn expected(&self) -> &BigUint {
        &self.expected
    }
}

impl Ideal {
    /// The weak and strong Lefschetz properties of the quotient, in the standard grading and in any characteristic.
    ///
    /// A property is proved by any form that has it, once the Hilbert function is proved. A failure rests on the random
    /// draws of the gin, unless that is proved or the ideal is monomial.
    ///
    /// # Errors
    /// If the ideal is not homogeneous in that grading or not Artinian, its field is not known, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let ideal: wstable::Ideal = "x^3, y^3, z^3, x*y*z".parse()?;
    /// let lefschetz = ideal.lefschetz(&wstable::Budget::default())?.into_value();
    /// let first = &lefschetz.failures()[0];
    /// assert!(!lefschetz.is_weak());
    /// assert_eq!((first.degree(), first.rank(), first.expected()), (2, &5u8.into(), &6u8.into()));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn lefschetz(&self, budget: &Budget) -> Result<Answer<Lefschetz>, Refusal> {
        self.require(Need::StandardHomogeneous, budget)?;
        let count = self.variables().count();
        let ideal = self.clone().with_weights(Weights::ones(count)?)?;
        let ideal = ideal.with_grading(Grading::standard(count)?)?.with_order(TermOrder::revlex());
        let may_be_artinian = match ideal.kind(budget)? {
            Kind::Stable(stable) => stable.dimension().is_none_or(|dimension| dimension == 0),
            Kind::Monomial(listed) => is_artinian(listed),
            Kind::Polynomial(polynomials) => {
                polynomials.generators().len() >= count
                    || polynomials.generators().flatten().any(|(_, u)| u.total_degree() == 0)
            }
        };
        if !may_be_artinian {
            return Err(not_artinian());
        }
        // A strongly stable ideal is its own gin, however it is held.
        if let Some(held) = self.as_strongly_stable(budget)? {
            let value = failures(&chains_of_stable(held, budget)?, budget)?;
            return Ok(Answer::exact(value).inheriting(self.evidence()));
        }
        ideal.required_field("the Lefschetz property")?;
        let before = budget.spent();
        let Answer { value: gin, support } = ideal.gin_in(&TermOrder::revlex(), budget)?;
        let mut answer = Answer { value: failures(&chains_of_gin(&gin, budget)?, budget)?, support };
        if !support.is_exact() {
            // What is proved before the steps run out stays proved.
            self.means.attempt(budget.spent() - before, budget, |budget| ideal.prove_ranks(&mut answer, budget))?;
        }
        Ok(answer.inheriting(self.evidence()))
    }

    /// Proves what it can of `answer`, which was read from a drawn gin.
    ///
    /// If that has the series of the ideal, it is the initial ideal in some coordinates and modulo some prime, where no rank
    /// is higher than the general one.
    fn prove_ranks(&self, answer: &mut Answer<Lefschetz>, budget: &Budget) -> Result<(), Error> {
        let (order, polynomials) = (TermOrder::revlex(), self.as_polynomials(budget)?);
        let drawn = self.found.gins.get(&order).expect("it has just been found").value;
        let Some(series) = self.study(&polynomials, &order).prove_series_of(&drawn, None, budget)? else {
            return Ok(());
        };
        answer.value.others_are_proved = true;
        if answer.value.is_strong() {
            answer.support = series.and(Argument::FullRanks);
        } else if let Some(ideal) = self.polynomials().is_none().then(|| self.monomial_ideal(budget)).transpose()? {
            let size = |number: Degree| usize::try_from(number).unwrap_or(usize::MAX);
            let ends = |map: &LefschetzFailure| (size(map.degree), size(map.degree + map.power));
            let top = answer.value.failures.iter().map(|map| ends(map).1).max().unwrap_or(0);
            let (powers, characteristic) = (Powers::new(&ideal, top, budget)?, polynomials.characteristic());
            for map in &answer.value.failures {
                if !powers.has_rank_at_most(
                    ends(map),
                    (&map.rank).try_into().unwrap_or(usize::MAX),
                    characteristic,
                    budget,
                )? {
                    return Ok(());
                }
            }
            answer.support = Argument::SumOfVariables.into();
        }
        Ok(())
    }
}

fn is_artinian(ideal: &MonomialIdeal) -> bool {
    ideal.generators().iter().filter(|u| u.first_variable() == u.last_variable()).count() == ideal.variable_count()
}

fn not_artinian() -> Refusal {
    Refusal::new(
        Reason::Undefined,
        "the Lefschetz properties are those of an Artinian quotient, and this one is not",
        [],
    )
}

fn chains_of_gin(gin: &Gin, budget: &Budget) -> Result<Chains, Refusal> {
    match gin.strongly_stable() {
        Ok(held) if held.dimension().is_none_or(|dimension| dimension == 0) => Ok(chains_of_stable(held, budget)?),
        Err(listed) if is_artinian(listed) => Ok(chains_of_listed(listed, budget)?),
        _ => Err(not_artinian()),
    }
}

/// In a stable ideal each chain ends at a generator.
fn chains_of_stable(ideal: &StableIdeal, budget: &Budget) -> Result<Chains, Error> {
    let (mut chains, count) = (Chains::new(), ideal.variable_count());
    visit_merged_nodes(ideal, &vec![1; count], budget, |node| {
        if node.level + 1 == count {
            *chains.entry((node.degree, node.degree + node.top)).or_default() += node.count;
        }
    })?;
    Ok(chains)
}

/// The chains longer than `e` start at the monomials outside `I : x_n^e` that lack `x_n`.
fn chains_of_listed(ideal: &MonomialIdeal, budget: &Budget) -> Result<Chains, Error> {
    let (generators, last) = (ideal.generators(), ideal.variable_count() - 1);
    let starts = |length: Exponent| {
        let slice = MonomialList::from_rows(last, generators.iter().filter(|u| u[last] <= length).map(|u| &u[..last]))?;
        let series =
            HilbertSeries::of_monomial_ideal(&ideal_within(&slice, budget)?, &Grading::standard(last)?, budget)?;
        let top = series.numerator().terms().last().map_or(0, |term| term.0);
        series.values(top.try_into().unwrap_or(u64::MAX), budget)
    };
    let lengths: BTreeSet<Exponent> = generators.iter().map(|u| u[last]).filter(|&length| length > 0).collect();
    let (mut chains, mut at_least) = (Chains::new(), starts(0)?);
    for length in lengths {
        let longer = starts(length)?;
        for (start, (all, index)) in (0..).zip(at_least.into_iter().zip(0..)) {
            let ending = all - longer.get::<usize>(index).unwrap_or(&BigUint::ZERO);
            chains.extend((ending != BigUint::ZERO).then_some(((start, start + Degree::from(length)), ending)));
        }
        at_least = longer;
    }
    Ok(chains)
}

/// Ranks change only where a chain starts or ends, so they are found once for each pair of the runs between.
fn failures(chains: &Chains, budget: &Budget) -> Result<Lefschetz, Error> {
    let mut failures = Vec::new();
    // A map fails if one chain meets only its source and another only its target, which nested chains never do.
    let mut nested: Vec<(Degree, Degree)> = chains.keys().copied().collect();
    nested.sort_unstable_by_key(|&(start, end)| (start, std::cmp::Reverse(end)));
    if nested.is_sorted_by(|outer, inner| outer.1 >= inner.1) {
        return Ok(Lefschetz { failures, others_are_proved: false });
    }
    let bounds = Vec::from_iter(chains.keys().flat_map(|&(start, end)| [start, end]).collect::<BTreeSet<Degree>>());
    let run = |degree: Degree| bounds.partition_point(|&bound| bound < degree);
    spend(budget, (bounds.len() as u64).saturating_pow(2), cost::HASH, TASK)?;
    // For each run, the chains that have started by then and meet that run last; and the ranks from each run.
    let (mut last_in, mut waiting) = (vec![BigUint::ZERO; bounds.len() - 1], chains.iter().peekable());
    let mut dimensions = vec![BigUint::ZERO; bounds.len()];
    chains.iter().for_each(|(&(start, _), count)| dimensions[run(start)] += count);
    let mut ended = vec![BigUint::ZERO; bounds.len()];
    chains.iter().for_each(|(&(_, end), count)| ended[run(end)] += count);
    (1..bounds.len()).for_each(|k| dimensions[k] = &dimensions[k] + &dimensions[k - 1] - &ended[k]);
    for source in 0..last_in.len() {
        while let Some((&(_, end), count)) = waiting.next_if(|((start, _), _)| *start == bounds[source]) {
            last_in[run(end) - 1] += count;
        }
        let mut rank = BigUint::ZERO;
        for target in (source + 1..last_in.len()).rev() {
            rank += &last_in[target];
            let expected = (&dimensions[source]).min(&dimensions[target]);
            if rank == *expected {
                continue;
            }
            let (from, to) = (bounds[source]..bounds[source + 1], bounds[target]..bounds[target + 1]);
            let more = (from.end - from.start).saturating_mul(to.end - to.start);
            hold(budget, more.saturating_add(failures.len() as Degree), FAILURE_BYTES, TASK)?;
            spend(budget, more, cost::STORE, TASK)?;
            for (degree, reached) in from.flat_map(|degree| to.clone().map(move |reached| (degree, reached))) {
                let (rank, expected) = (rank.clone(), expected.clone());
                failures.push(LefschetzFailure { power: reached - degree, degree, rank, expected });
            }
        }
    }
    failures.sort_unstable();
    Ok(Lefschetz { failures, others_are_proved: false })
}
