//! Rays and facets of a cone, by the double description method.
//!
//! It starts from the chamber and cuts with one row at a time, always the one that some present ray violates most.
//! Rows that never cut cost one evaluation per ray and no memory.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use wstable_core::internal::{Bits, check_cancelled, cost, hold, spend};
use wstable_core::{Budget, Error};

use crate::point::Point;
use crate::system::{System, chamber_wall, starts_negative};

const TASK: &str = "finding the rays of the cone";

const CROSSING_ENTRY_COMPARISONS: usize = 50;
const RAY_ENTRY_BYTES: usize = 64;

/// The condition `normal . w > 0` or `normal . w >= 0` on weights.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Inequality {
    pub(crate) normal: Vec<i64>,
    pub(crate) strict: bool,
}

impl Inequality {
    /// The coefficient of each weight.
    pub fn normal(&self) -> &[i64] {
        &self.normal
    }

    /// Whether equality is excluded.
    pub fn is_strict(&self) -> bool {
        self.strict
    }
}

/// A full-dimensional cone within `w_1 >= ... >= w_n >= 0`, described from both sides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cone {
    rays: Vec<Vec<BigInt>>,
    pub(crate) facets: Vec<Inequality>,
}

impl Cone {
    /// The extreme rays of its closure, as primitive integer vectors in ascending lex order.
    pub fn rays(&self) -> &[Vec<BigInt>] {
        &self.rays
    }

    /// The facets, with primitive inner normals in descending lex order. None is redundant.
    ///
    /// Weights are positive by definition, so a facet `w_n >= 0` need not be marked strict.
    pub fn facets(&self) -> &[Inequality] {
        &self.facets
    }

    /// The closure of a system that has an interior. A facet is strict when its first nonzero entry is negative.
    pub(crate) fn new(system: &System, budget: &Budget) -> Result<Self, Error> {
        let count = system.dimension();
        let ray = |(k, edge)| Ray { point: Point::integer(edge), tight: Set::of(count, |j| j != k) };
        let mut unchecked: Vec<Ray> = system.base_edges().into_iter().enumerate().map(ray).collect();
        let (mut rays, mut cuts): (Vec<Ray>, Vec<usize>) = (Vec::new(), (0..count).collect());
        while let Some(ray) = unchecked.last() {
            match system.most_violated(0..system.len(), &ray.point, |_| 0, budget)? {
                None => rays.extend(unchecked.pop()),
                Some(row) => {
                    cut(&mut rays, &mut unchecked, system.normal(row), cuts.len(), budget)?;
                    cuts.push(row);
                }
            }
        }

        // A facet is tight at a set of rays that no other cut strictly contains. No two cuts are parallel.
        spend(budget, cuts.len() as u64 * (cuts.len() as u64 / 32 + 1), rays.len() + cost::HASH, TASK)?;
        let tight_at = |cut: usize| Set::of(rays.len(), |ray| rays[ray].tight.has(cut));
        let faces: Vec<Set> = (0..cuts.len()).map(tight_at).collect();
        let is_facet =
            |cut: usize| (0..cuts.len()).all(|other| other == cut || !faces[cut].is_subset_of(&faces[other]));
        let mut facets: Vec<Inequality> = Vec::new();
        for (cut, &row) in cuts.iter().enumerate() {
            check_cancelled(budget)?;
            facets.extend(is_facet(cut).then(|| facet(system.normal(row))));
        }
        facets.sort_unstable_by(|a, b| b.cmp(a));
        let mut rays: Vec<Vec<BigInt>> = rays.iter().map(|ray| ray.point.numerators().to_vec()).collect();
        rays.sort_unstable();
        Ok(Self { rays, facets })
    }

    /// The cone in `count` variables, where the last of its `kept` is bound by the chamber alone and stands for the rest.
    pub(crate) fn widened(mut self, kept: usize, count: usize, budget: &Budget) -> Result<Self, Error> {
        if kept == count {
            return Ok(self);
        }
        hold(budget, (self.rays.len() as u64 + 1) * count as u64, count * 2 * size_of::<BigInt>(), TASK)?;
        let spread = |ray: &Vec<BigInt>, end: usize| {
            (0..count).map(|k| if k < end { ray[k.min(kept - 1)].clone() } else { BigInt::ZERO }).collect()
        };
        let ends = |ray: &Vec<BigInt>| kept..=if ray[kept - 1].is_zero() { kept } else { count };
        self.rays = self.rays.iter().flat_map(|ray| ends(ray).map(move |end| spread(ray, end))).collect();
        self.rays.sort_unstable();
        self.facets.retain(|facet| facet.normal[kept - 1] <= 0);
        self.facets.iter_mut().for_each(|facet| facet.normal.resize(count, 0));
        self.facets.extend((kept - 1..count).map(|position| facet(&chamber_wall(position, count))));
        self.facets.sort_unstable_by(|a, b| b.cmp(a));
        Ok(self)
    }
}

fn facet(normal: &[i64]) -> Inequality {
    let divisor = normal.iter().fold(0, |divisor: i64, entry| divisor.gcd(entry));
    Inequality { normal: normal.iter().map(|entry| entry / divisor).collect(), strict: starts_negative(normal) }
}

type Set = Box<[u64]>;

struct Ray {
    point: Point,
    /// The cuts so far that vanish on it.
    tight: Set,
}

/// Cuts with `normal`, which is cut number `index`. The `checked` rays satisfy every row, so they all stay.
fn cut(
    checked: &mut [Ray],
    unchecked: &mut Vec<Ray>,
    normal: &[i64],
    index: usize,
    budget: &Budget,
) -> Result<(), Error> {
    for ray in checked.iter_mut().chain(&mut *unchecked).filter(|_| index.is_multiple_of(64)) {
        ray.tight = ray.tight.iter().copied().chain([0]).collect();
    }
    let all: Vec<&Ray> = checked.iter().chain(&*unchecked).collect();
    let values: Vec<BigInt> = all.iter().map(|ray| ray.point.slack(normal, 0)).collect();
    let mut crossings = Vec::new();
    for outside in (0..all.len()).filter(|&ray| values[ray].is_negative()) {
        spend(budget, all.len(), cost::TEST + index / 32, TASK)?;
        hold(budget, all.len() + crossings.len(), RAY_ENTRY_BYTES * normal.len() + index / 4, TASK)?;
        let shares_enough = |&ray: &usize| {
            let shared = all[ray].tight.word_pairs(&all[outside].tight).map(|(a, b)| (a & b).count_ones() as usize);
            shared.sum::<usize>() + 2 >= normal.len()
        };
        let near: Vec<usize> = (0..all.len()).filter(|&ray| ray != outside).filter(shares_enough).collect();
        for &inside in near.iter().filter(|&&ray| values[ray].is_positive()) {
            spend(budget, near.len() + CROSSING_ENTRY_COMPARISONS * normal.len(), cost::TEST, TASK)?;
            // Two rays span an edge exactly when no third lies on all the cuts that both do.
            let tight = all[inside].tight.intersection(&all[outside].tight);
            if near.iter().all(|&third| third == inside || !tight.is_subset_of(&all[third].tight)) {
                let pairs = all[outside].point.numerators().iter().zip(all[inside].point.numerators());
                let crossing = pairs.map(|(o, i)| o * &values[inside] - i * &values[outside]).collect();
                crossings.push(Ray { point: Point::integer(crossing).primitive(), tight: tight.toggled(index) });
            }
        }
    }
    let on_cut = checked.iter_mut().chain(&mut *unchecked).zip(&values).filter(|(_, value)| value.is_zero());
    on_cut.for_each(|(ray, _)| ray.tight = std::mem::take(&mut ray.tight).toggled(index));
    let mut stays = values[checked.len()..].iter().map(|value| !value.is_negative());
    unchecked.retain(|_| stays.next() == Some(true));
    unchecked.append(&mut crossings);
    Ok(())
}
