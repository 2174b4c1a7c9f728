//! The Borel graph of a Hilbert scheme, after Kambe and Lella.
//!
//! Compare two ideals in the degree of the Gotzmann number. They are adjacent if the monomials that only the first has
//! and those that only the second has come from a greatest one each by the same decreasing moves. So one set is a
//! translate of the other, and as a translation keeps the lex order, the two can be compared in step.
//!
//! The ideals are saturated, so the last variable is left out, and that degree becomes all degrees up to it.

use hashbrown::HashMap;
use num_bigint::BigUint;
use rayon::prelude::*;
use wstable_combinatorics::internal::next_within;
use wstable_combinatorics::{Enumeration, HilbertPolynomial, WStableIdeal};
use wstable_core::internal::{
    Cost, check_cancelled, cost, foresee, hold, positions, side_by_side, sort_within, spend, to_exponent,
};
use wstable_core::{Budget, Error, Exponents, Monomial, Weights};

use crate::standard::Standard;
use crate::tangent::tangent_dimension;

const TASK: &str = "the Borel graph";

const IDEAL_BYTES: Cost = Cost::new(500, 64);
const OCCURRENCE_BYTES: Cost = Cost::new(200, 4);
const SET_BYTES: usize = 32;

/// The saturated strongly stable ideals with one Hilbert polynomial, and the pairs that a Borel deformation joins.
///
/// Each edge is a rational curve on the Hilbert scheme, and the graph is connected.
#[derive(Clone, Debug)]
pub struct BorelGraph {
    ideals: Vec<WStableIdeal>,
    tangent_dimensions: Vec<BigUint>,
    edges: Vec<(usize, usize)>,
    lex_position: Option<usize>,
}

impl BorelGraph {
    /// The graph of `polynomial`. Unless the weights are equal, only its part on the w-stable ideals.
    ///
    /// It compares every pair of ideals, on all cores.
    ///
    /// # Errors
    /// [`Error::Undefined`] if no quotient of this ring has that Hilbert polynomial; or if the budget runs out.
    pub fn new(weights: &Weights, polynomial: &HilbertPolynomial, budget: &Budget) -> Result<Self, Error> {
        let (count, mut ideals) = (weights.variable_count(), Vec::new());
        let mut family = Enumeration::saturated(weights, polynomial, budget)?;
        while let Some(ideal) = next_within(&mut family, budget)? {
            hold(budget, ideals.len(), IDEAL_BYTES.of(ideal.borel_generators().as_flat().len()), TASK)?;
            ideals.push(ideal);
            foresee(budget, (ideals.len() as u128).pow(2) / 2, 2 * cost::NODE, TASK)?;
        }
        let lex = polynomial.lex_ideal(count, budget)?;
        let is_lex = |ideal: &WStableIdeal| ideal.generators().eq(lex.generators());
        Ok(Self {
            edges: if ideals.len() > 1 {
                Outsides::new(&ideals, polynomial, budget)?.edges(budget)?
            } else {
                Vec::new()
            },
            tangent_dimensions: side_by_side(&ideals, budget, TASK, tangent_dimension)?,
            lex_position: ideals.iter().position(is_lex),
            ideals,
        })
    }

    /// The vertices, in the order of [`Enumeration`].
    pub fn ideals(&self) -> &[WStableIdeal] {
        &self.ideals
    }

    /// The dimension of the tangent space at each.
    pub fn tangent_dimensions(&self) -> &[BigUint] {
        &self.tangent_dimensions
    }

    /// The pairs of positions that are adjacent, each with the smaller first, in ascending order.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// The position of the lex ideal, which is a smooth point. `None` only if it is not w-stable.
    pub fn lex_position(&self) -> Option<usize> {
        self.lex_position
    }
}

/// The monomials outside each ideal, among those that are outside some and not all.
struct Outsides {
    /// In descending lex order.
    monomials: Vec<Monomial>,
    /// A bit for each of them.
    sets: Vec<Vec<u64>>,
}

impl Outsides {
    fn new(ideals: &[WStableIdeal], polynomial: &HilbertPolynomial, budget: &Budget) -> Result<Self, Error> {
        let (count, degree) =
            (ideals[0].variable_count() - 1, to_exponent(polynomial.gotzmann_number(budget)?, "the Gotzmann number")?);
        foresee(budget, polynomial.value(degree) * ideals.len(), cost::ALLOCATE, TASK)?;
        let mut occurrences: HashMap<Monomial, usize> = HashMap::new();
        for ideal in ideals {
            let standard = Standard::new(ideal, count, degree, budget)?;
            hold(budget, occurrences.len() + standard.len(), OCCURRENCE_BYTES.of(count), TASK)?;
            spend(budget, standard.len(), cost::READ_MONOMIAL.of(count), TASK)?;
            (0..standard.len()).for_each(|m| *occurrences.entry(standard.exponents(m).into()).or_default() += 1);
        }
        let mut monomials: Vec<Monomial> =
            occurrences.into_iter().filter(|&(_, times)| times < ideals.len()).map(|(u, _)| u).collect();
        sort_within(&mut monomials, |a, b| b.cmp(a), budget)?;
        hold(budget, ideals.len(), monomials.len() / 8 + SET_BYTES, TASK)?;
        spend(budget, ideals.len() as u128 * monomials.len() as u128, cost::FIND_MONOMIAL.of(count), TASK)?;
        let set = |ideal: &WStableIdeal| {
            let is_outside = |u: &Monomial| !ideal.contains(&u.iter().copied().chain([0]).collect::<Monomial>());
            let word = |chunk: &[Monomial]| chunk.iter().rev().fold(0, |word, u| word << 1 | u64::from(is_outside(u)));
            monomials.chunks(64).map(|chunk| check_cancelled(budget).map(|()| word(chunk))).collect()
        };
        Ok(Self { sets: ideals.par_iter().map(set).collect::<Result<_, _>>()?, monomials })
    }

    /// The monomials that ideal `a` has and ideal `b` has not, in descending lex order.
    fn only_in(&self, a: usize, b: usize) -> impl Iterator<Item = &Monomial> {
        let words = self.sets[a].iter().zip(&self.sets[b]).map(|(a, b)| b & !a).zip(self.monomials.chunks(64));
        words.flat_map(|(word, chunk)| positions(word).map(|bit| &chunk[bit]))
    }

    fn are_adjacent(&self, a: usize, b: usize) -> bool {
        // Both have the same Hilbert polynomial, so the two lists are equally long.
        let mut pairs = self.only_in(a, b).zip(self.only_in(b, a));
        pairs.next().is_some_and(|(first, second)| {
            pairs.all(|(u, v)| {
                let sum = |x: &Monomial, y: &Monomial, k: usize| u64::from(x[k]) + u64::from(y[k]);
                (0..u.len()).all(|k| sum(u, second, k) == sum(v, first, k))
                    && first.borel_compare(u).is_some_and(|order| order.is_gt())
            })
        })
    }

    fn edges(&self, budget: &Budget) -> Result<Vec<(usize, usize)>, Error> {
        let count = self.sets.len();
        let steps = cost::NODE + self.monomials.len() / 32;
        foresee(budget, (count as u128).pow(2) / 2, steps, TASK)?;
        let from = |a: usize, lane: &Budget| {
            spend(lane, count - a - 1, steps, TASK)?;
            Ok((a + 1..count).filter(|&b| self.are_adjacent(a, b)).map(|b| (a, b)).collect::<Vec<_>>())
        };
        Ok(side_by_side(0..count, budget, TASK, from)?.concat())
    }
}
