//! Toric ideals, by Hemmecke and Malkin's method of projecting and lifting.
//!
//! A vector `u` of the `lattice` of relations stands for the binomial `x^(u+) - x^(u-)`. At first only as many coordinates
//! count as the lattice has rank, and then a triangular basis generates the lattice ideal. The others come back one at a time:
//!
//! - If some vector is positive in the new coordinate and negative in no earlier one, it is added to the generators.
//! - Otherwise, to have less of that coordinate is a term order, and the Gröbner basis for it generates the next ideal.
//!
//! A last `completion`, degree by degree, picks minimal generators. No field takes part.

mod completion;
mod lattice;
mod reducers;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use wstable_core::internal::exceeded;
use wstable_core::{Budget, Characteristic, Error, Grading, Limit, Monomial};
use wstable_polyhedral::internal::positive_combination;
use wstable_ring::internal::Polynomials;

use self::completion::Completion;
use self::lattice::{Lattice, Verdict};

const TASK: &str = "the toric ideal";

const MOST_VECTORS: usize = 1000;

/// A relation. Its entries stay within `LARGEST_ENTRY`, so that two can be multiplied.
type Vector = Vec<i64>;
const LARGEST_ENTRY: i64 = i32::MAX as i64;

fn too_large() -> Error {
    exceeded(Limit::Size, LARGEST_ENTRY.cast_unsigned(), "an exponent in the work on a toric ideal")
}

fn narrowed(entries: &[BigInt]) -> Result<Vector, Error> {
    let narrow = |entry: &BigInt| i32::try_from(entry).ok().filter(|&entry| entry > i32::MIN).map(i64::from);
    entries.iter().map(narrow).collect::<Option<_>>().ok_or_else(too_large)
}

/// The kernel of the map that sends the variables to the monomials with these exponents, and degrees in which it is
/// homogeneous. There is a vector, and all are as long.
pub fn toric_ideal(
    vectors: &[Vec<BigInt>],
    field: Characteristic,
    budget: &Budget,
) -> Result<(Polynomials, Grading), Error> {
    let count = vectors.len();
    if count.max(vectors[0].len()) > MOST_VECTORS {
        return Err(exceeded(Limit::Size, MOST_VECTORS as u64, "the number of exponent vectors, or their length,"));
    }
    let vectors: Vec<Vector> = vectors.iter().map(|vector| narrowed(vector)).try_collect()?;
    // The first independent vectors come back last. Small ones keep the first generators small.
    let size = |k: &usize| (vectors[*k].iter().map(|entry| entry.abs()).sum::<i64>(), &vectors[*k]);
    let (mut lattice, order) = Lattice::new(&vectors, (0..count).sorted_by_key(size), budget)?;
    let is_standard = lattice.basis().iter().all(|u| u.iter().sum::<BigInt>().is_zero());
    let grading = if is_standard { Grading::standard(count)? } else { positive_grading(&vectors, budget)? };
    let weights = Vec::from_iter(order.iter().map(|&k| grading.as_slice()[k]));

    // The short ones are not needed, but they spare a long descent.
    let short = lattice.short_relations(budget)?;
    let mut generators: Vec<Vector> = lattice.basis().iter().chain(&short).map(|u| narrowed(u)).try_collect()?;
    let mut bounded = vec![false; count];
    for kept in lattice.rank()..count {
        match lattice.lift(kept, budget)? {
            Verdict::Ray(ray) => generators.push(narrowed(&ray)?),
            Verdict::Bounded(support) => {
                generators = Completion::new(&weights[..kept], &bounded, budget).groebner_basis(generators)?;
                support.into_iter().chain([kept]).for_each(|k| bounded[k] = true);
            }
        }
    }
    let minimal = Completion::new(&weights, &vec![true; count], budget).minimal_generators(generators)?;

    let places = Vec::from_iter((0..count).sorted_by_key(|&place| order[place]));
    let side =
        |u: &Vector, sign: i64| Monomial::from_iter(places.iter().map(|&at| (sign * u[at]).try_into().unwrap_or(0)));
    let binomial = |u: &Vector| {
        let mut sides = [side(u, 1), side(u, -1)];
        sides.sort();
        let [low, high] = sides;
        vec![(1.into(), high), ((-1).into(), low)]
    };
    let place =
        |terms: &Vec<(BigInt, Monomial)>| (grading.degree(&terms[0].1).ok(), std::cmp::Reverse(terms[0].1.clone()));
    Ok((Polynomials::new(count, field, minimal.iter().map(binomial).sorted_by_cached_key(place))?, grading))
}

/// The sums of the vectors if those are positive, and else another combination of their coordinates.
fn positive_grading(vectors: &[Vector], budget: &Budget) -> Result<Grading, Error> {
    let by = |factors: &[i64]| {
        let value =
            |vector: &Vector| vector.iter().zip(factors).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
        Grading::new(vectors.iter().map(|vector| u64::try_from(value(vector)).ok()).collect::<Option<Vec<u64>>>()?).ok()
    };
    match by(&vec![1; vectors[0].len()]) {
        Some(sums) => Ok(sums),
        None => positive_combination(vectors, budget)?.and_then(|factors| by(&factors)).ok_or_else(|| {
            Error::Invalid(
                "a vector is 0, or some add up to 0, so no positive degrees grade their toric ideal; \
                 for the lattice points of a polytope, put a 1 before each"
                    .into(),
            )
        }),
    }
}
