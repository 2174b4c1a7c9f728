//! The fewest weighted Borel generators that any weights give an ideal.

use std::iter::repeat;
use std::time::{Duration, Instant};

use wstable_combinatorics::WStableIdeal;
use wstable_combinatorics::internal::closure_within;
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error, Exponents, Monomial, MonomialList, Weights};

use crate::Principality;
use crate::conditions::{DistinctRows, TASK, difference, highest_pieces, rows_above};
use crate::cover_search::{Cover, CoverSearch};
use crate::integer::least_integer_point;
use crate::system::{Base, Reading, System};

/// Enough for ideals with a few dozen Borel generators to need only one round.
const FIRST_NODE_LIMIT: u64 = 20_000;

/// Making the weights small is a courtesy, and gets a tenth of a second.
const POLISH_ALLOWANCE: u64 = 100_000_000;

/// An ideal, held with the weights that gave it the fewest Borel generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compression {
    ideal: WStableIdeal,
    optimal: bool,
}

impl Compression {
    /// The same ideal, with the weights found and its Borel generators under them.
    pub fn ideal(&self) -> &WStableIdeal {
        &self.ideal
    }

    /// Whether it is proved that no weights give fewer.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }
}

/// Searches all weights for which `ideal` is w-stable for those that give it the fewest Borel generators.
///
/// The search is exact. After `time_limit` it returns the best so far, which is never worse than the weights that
/// `ideal` came with. The budget covers its memory, and the preparation, which goes through the minimal generators.
///
/// This is the only function of the libraries that reads the time. Where there is no clock, use [`compress_until`].
///
/// # Errors
/// If the budget runs out, or the weights found pass the weight limit.
///
/// # Examples
/// ```
/// use std::time::Duration;
/// use wstable_polyhedral::{Budget, Variables, WStableIdeal, Weights, compress};
///
/// let ideal = WStableIdeal::new(&Weights::ones(2)?, Variables::standard(2)?.parse_ideal("x^2, x*y^2, y^4")?)?;
/// let best = compress(&ideal, Duration::from_secs(10), &Budget::default())?;
/// assert_eq!((best.ideal().weights().as_slice(), best.is_optimal()), (&[2, 1][..], true));
/// # Ok::<(), wstable_polyhedral::Error>(())
/// ```
pub fn compress(ideal: &WStableIdeal, time_limit: Duration, budget: &Budget) -> Result<Compression, Error> {
    let deadline = Instant::now().checked_add(time_limit);
    compress_until(ideal, || deadline.is_some_and(|deadline| Instant::now() >= deadline), budget)
}

/// As [`compress`], but the search ends with the best so far once `is_late` is true. It is asked at every node.
///
/// # Errors
/// If the budget runs out or is cancelled, or the weights found pass the weight limit.
///
/// # Examples
/// ```
/// use wstable_polyhedral::{Budget, Variables, WStableIdeal, Weights, compress_until};
///
/// let ideal = WStableIdeal::new(&Weights::ones(2)?, Variables::standard(2)?.parse_ideal("x^2, x*y^2, y^4")?)?;
/// let budget = Budget::default();
/// assert!(compress_until(&ideal, || budget.progress() > 1_000_000, &budget)?.is_optimal());
/// # Ok::<(), wstable_polyhedral::Error>(())
/// ```
pub fn compress_until(ideal: &WStableIdeal, is_late: impl Fn() -> bool, budget: &Budget) -> Result<Compression, Error> {
    let (count, generators) = (ideal.variable_count(), ideal.borel_generators());
    let used = generators.iter().filter_map(Exponents::last_variable).max().map_or(count, |last| last + 1);
    if used == count {
        return search_weights(ideal, &is_late, budget);
    }
    // The weights of the variables after the last one used have no bearing on the order above the generators.
    let resized = |ideal: &WStableIdeal, count: usize| {
        let weights = ideal.weights().as_slice().iter().copied().chain(repeat(1)).take(count);
        let rows = ideal.borel_generators().iter().map(|u| u.iter().copied().chain(repeat(0)).take(count));
        let rows = MonomialList::from_rows(count, rows.map(Monomial::from_iter))?;
        closure_within(&Weights::new(weights.collect::<Vec<_>>())?, &rows, budget)
    };
    let best = search_weights(&resized(ideal, used)?, &is_late, budget)?;
    Ok(Compression { ideal: resized(&best.ideal, count)?, ..best })
}

fn search_weights(ideal: &WStableIdeal, is_late: &dyn Fn() -> bool, budget: &Budget) -> Result<Compression, Error> {
    let classical = ideal.unweighted(budget)?;
    let generators: Vec<Monomial> = classical.borel_generators().iter().rev().map(Monomial::from).collect();
    let under = |weights: &Weights| closure_within(weights, classical.borel_generators(), budget);
    if generators.len() <= 1 {
        return Ok(Compression { ideal: classical, optimal: true });
    }
    if let Principality::Principal(region) = Principality::of(&classical, budget)? {
        let smallest = region.smallest_weights(&budget.derive(POLISH_ALLOWANCE))?;
        return Ok(Compression { ideal: under(smallest.weights())?, optimal: true });
    }

    let (pieces, chamber) =
        (highest_pieces(ideal, budget)?, System::new(Base::Chamber, ideal.variable_count(), budget)?);
    let search = CoverSearch { generators: &generators, pieces: &pieces, chamber: &chamber, is_late, budget };
    let (cover, optimal) = fewest(&search)?;
    let found = match cover {
        Some(cover) => under(&small_weights(&search, cover, budget)?)?,
        None => classical.clone(),
    };
    let is_better = found.borel_generators().len() <= ideal.borel_generators().len();
    Ok(Compression { ideal: if is_better { found } else { ideal.clone() }, optimal })
}

/// The smallest cover found, if it beats keeping every generator, and whether none is smaller.
///
/// Two searches take turns, with more nodes each round. One improves on the best so far. The other allows only as
/// few generators as are still possible, which prunes far sooner, and raises that number each time that it fails.
fn fewest(search: &CoverSearch<'_>) -> Result<(Option<Cover>, bool), Error> {
    let size = |best: &Option<Cover>| best.as_ref().map_or(search.generators.len(), |cover| cover.kept.len());
    let (mut best, mut at_least, mut node_limit) = (None, 2, FIRST_NODE_LIMIT);
    while at_least < size(&best) && !(search.is_late)() {
        let (better, finished) = search.run(size(&best) - 1, at_least, node_limit)?;
        best = better.or(best);
        if finished {
            return Ok((best, true));
        }
        while at_least < size(&best) {
            match search.run(at_least, at_least, node_limit)? {
                (Some(cover), _) => best = Some(cover),
                (None, true) => at_least += 1,
                (None, false) => break,
            }
        }
        node_limit = node_limit.saturating_mul(2);
    }
    let optimal = at_least >= size(&best);
    Ok((best, optimal))
}

/// The least weights at which the same generators cover the others, and the same rows keep the pieces out.
fn small_weights(search: &CoverSearch<'_>, cover: Cover, budget: &Budget) -> Result<Weights, Error> {
    let Cover { point, kept } = cover;
    let kept = kept.iter().map(|&position| &search.generators[position]);
    let mut rows = DistinctRows::new(search.chamber.clone());
    let count = search.chamber.dimension();
    let mut meter = Meter::for_list(budget, search.generators.len(), count, TASK);
    for generator in search.generators {
        meter.charge(kept.len() * cost::COPY_MONOMIAL.of(count))?;
        let below = kept.clone().find(|below| point.first_shortfall(difference(generator, below)).is_none());
        for row in below.and_then(|below| rows_above(generator, below)).into_iter().flatten() {
            rows.add(row.into_iter(), budget)?;
        }
    }
    for generator in kept {
        for piece in search.pieces {
            meter.charge(cost::MAKE_MONOMIAL.of(count))?;
            let length = point.first_shortfall(difference(piece, generator)).expect("the ideal is stable there");
            rows.add(difference(&generator[..length], piece), budget)?;
        }
    }
    let least = least_integer_point(&rows.finish(), Reading::Marked, point, &budget.derive(POLISH_ALLOWANCE))?;
    Weights::new(least.point.to_weights(search.chamber.dimension())?)
}
