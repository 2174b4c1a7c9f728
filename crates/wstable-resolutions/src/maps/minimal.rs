//! From Schreyer's resolution to the minimal one.
//!
//! Choose a largest invertible minor of the constant entries of each map. Its columns are the *sources* and its rows the
//! *targets*, and they cancel. In the boundary of any other cell a source counts as 0, and a multiple of a target is
//! cleared by the boundaries of the sources. Short boundaries and rare targets are chosen, as they fill in least.

use std::cmp::Reverse;

use hashbrown::HashMap;
use itertools::Itertools;
use wstable_core::internal::{Meter, cost, hold, side_by_side, spend};
use wstable_core::{Budget, Error, Monomial, MonomialList};
use wstable_linear::internal::{Matrix, Row, echelon_form, remainders};
use wstable_ring::internal::Map;

use super::TASK;
use super::reduction::{Reduction, Role, Roles};
use super::schreyer::{Level, Schreyer};
use super::vector::{Vector, component, is_constant};
use crate::fine::Fine;
use crate::tally::{Degrees, Multidegree, sum};

/// The minimal maps modulo a prime. They have no numbers of coefficients, as `residues` has those of each.
pub(super) struct Residual {
    pub(super) maps: Vec<Map>,
    pub(super) monomials: MonomialList,
    pub(super) residues: Vec<Vec<u64>>,
}

/// The role of each basis element.
impl Roles for Vec<Role> {
    #[inline(always)]
    fn is_plainly_dropped(&self, key: &[u64]) -> bool {
        matches!(self[component(key)], Role::Dropped)
    }

    fn of(&self, key: &[u64], _: &mut Meter<'_>) -> Role {
        self[component(key)]
    }
}

/// The roles that put the constants first, from the rarest basis element. Sources have no count.
struct Rarity(Vec<Option<u64>>);

impl Roles for Rarity {
    #[inline(always)]
    fn is_plainly_dropped(&self, key: &[u64]) -> bool {
        self.0[component(key)].is_none()
    }

    fn of(&self, key: &[u64], _: &mut Meter<'_>) -> Role {
        Role::Kept(self.0[component(key)].filter(|_| is_constant(key)).unwrap_or(u64::MAX))
    }
}

impl Schreyer<'_> {
    /// Which cells of `level` are sources, where `earlier` says that of the module before.
    fn sources(&self, level: &Level<'_>, earlier: &[bool], budget: &Budget) -> Result<Vec<bool>, Error> {
        let width = self.packing.words() + 1;
        let constants = |position: usize| {
            let terms =
                level.boundaries[position].keys.chunks_exact(width).zip(&level.boundaries[position].coefficients);
            terms.filter(|(key, _)| is_constant(key) && !earlier[component(key)])
        };
        spend(budget, level.boundaries.iter().map(Vector::len).sum::<usize>(), cost::SCAN * width, TASK)?;
        let jobs = level.jobs(|position| constants(position).next().is_some());
        let found = side_by_side(jobs, budget, TASK, |mut job, lane| {
            // The cells are the columns of the transposed matrix, so its pivots are the first independent ones.
            job.sort_by_key(|&position| level.boundaries[position].len());
            let (mut numbers, mut rows) = (HashMap::new(), Vec::<(Vec<u32>, Vec<u64>)>::new());
            for (column, &position) in (0..).zip(&job) {
                for (key, &coefficient) in constants(position) {
                    let number = *numbers.entry(key[0]).or_insert(rows.len());
                    rows.extend((number == rows.len()).then(Default::default));
                    rows[number].0.push(column);
                    rows[number].1.push(coefficient);
                }
            }
            spend(lane, rows.iter().map(|row| row.0.len()).sum::<usize>(), cost::HASH, TASK)?;
            let mut matrix = Matrix { pivots: vec![None; job.len()], ..Matrix::new(TASK) };
            for (tail, (columns, coefficients)) in (0..).zip(&rows) {
                matrix.rows.push(Row { lead: columns[0], tail, coefficients });
                matrix.tails.to_mut().push(columns[1..].into());
            }
            let pivots = echelon_form(&matrix, self.field, None, usize::MAX, lane)?;
            Ok(pivots.iter().map(|row| job[row.columns[0] as usize]).collect_vec())
        })?;
        let mut are_sources = vec![false; level.cells.len()];
        found.into_iter().flatten().for_each(|position| are_sources[position] = true);
        Ok(are_sources)
    }

    /// For each target of the `sources` of `level`, the combination of their boundaries that has no other target of its degree.
    fn clearing(
        &self,
        level: &Level<'_>,
        [earlier, sources]: [&[bool]; 2],
        budget: &Budget,
    ) -> Result<Vec<Vector>, Error> {
        let (mut rarity, one) =
            (Rarity(earlier.iter().map(|is_source| (!is_source).then_some(0)).collect()), self.one());
        for key in level.boundaries.iter().flat_map(|vector| vector.keys.chunks_exact(one.len() + 1)) {
            rarity.0[component(key)].iter_mut().for_each(|count| *count += 1);
        }
        let found = side_by_side(level.jobs(|position| sources[position]), budget, TASK, |job, lane| {
            let rows = job.iter().map(|&position| (&one[..], &level.boundaries[position]));
            let reduction = Reduction::new(rows, (&rarity, &[]), self.packing, lane)?;
            let rows = echelon_form(&reduction.matrix(), self.field, None, usize::MAX, lane)?;
            Ok(rows.iter().map(|row| reduction.vector(row)).collect_vec())
        })?;
        Ok(found.into_iter().flatten().collect())
    }

    fn one(&self) -> Vec<u64> {
        vec![0; self.packing.words()]
    }

    /// The boundaries of the cells of `level` that are kept, in any order, where the module before has these `roles`.
    fn cleared(
        &self,
        level: &Level<'_>,
        is_kept: impl Fn(usize) -> bool,
        roles: (&Vec<Role>, &[Vector]),
        budget: &Budget,
    ) -> Result<Vec<(usize, Vector)>, Error> {
        let (one, width) = (self.one(), self.packing.words() + 1);
        let has_target = |&position: &usize| {
            level.boundaries[position]
                .keys
                .chunks_exact(width)
                .any(|key| matches!(roles.0[component(key)], Role::Reduced(_)))
        };
        let found = side_by_side(level.jobs(is_kept), budget, TASK, |job, lane| {
            let (job, plain): (Vec<usize>, Vec<usize>) = job.into_iter().partition(has_target);
            spend(
                lane,
                plain.iter().map(|&position| level.boundaries[position].len()).sum::<usize>(),
                cost::HASH,
                TASK,
            )?;
            let plain =
                plain.into_iter().map(|position| (position, kept_terms(&level.boundaries[position], roles.0, width)));
            let rows = job.iter().map(|&position| (&one[..], &level.boundaries[position]));
            let reduction = Reduction::new(rows, roles, self.packing, lane)?;
            let rows = if job.is_empty() { Vec::new() } else { remainders(&reduction.matrix(), self.field, lane)? };
            Ok(job.into_iter().zip(rows.iter().map(|row| reduction.vector(row))).chain(plain).collect_vec())
        })?;
        Ok(found.into_iter().flatten().collect())
    }

    /// The first `length` maps of the minimal resolution. The frame must have one more.
    pub(super) fn minimal(&self, length: usize, budget: &Budget) -> Result<Residual, Error> {
        let (count, width) = (self.packing.variable_count(), self.packing.words() + 1);
        let mut found = Residual { maps: Vec::new(), monomials: MonomialList::new(count)?, residues: Vec::new() };
        let (mut level, mut numbers) = (self.first(length.saturating_add(1), budget)?, HashMap::<Vec<u64>, u32>::new());
        let (mut sources, mut roles, mut reducers) = (vec![false; level.cells.len()], vec![Role::Kept(0)], Vec::new());
        let (mut u, mut all_terms) = (Monomial::one(count), 0);
        while found.maps.len() < length {
            let next = self.next(&level, budget)?;
            let next_sources = self.sources(&next, &sources, budget)?;
            let next_reducers = self.clearing(&next, [&sources, &next_sources], budget)?;
            let mut next_roles =
                Vec::from_iter(sources.iter().map(|&is| if is { Role::Dropped } else { Role::Kept(0) }));
            for (number, reducer) in next_reducers.iter().enumerate() {
                next_roles[component(&reducer.keys)] = Role::Reduced(number);
            }
            let is_kept = |position: usize| matches!(next_roles[position], Role::Kept(_));
            let mut columns = self.cleared(&level, is_kept, (&roles, &reducers), budget)?;
            if columns.is_empty() {
                break;
            }
            columns.sort_unstable_by_key(|&(position, _)| (level.cells[position].degree, position));
            let terms = columns.iter().map(|(_, vector)| vector.len()).sum();
            all_terms = hold(budget, all_terms + terms, size_of::<(u64, u64, u64)>(), TASK)?;
            spend(budget, terms, cost::NODE + width, TASK)?;
            let (mut map, mut residues) = (Map::default(), Vec::with_capacity(terms));
            map.places.reserve_exact(terms);
            for (column, (position, vector)) in (0..).zip(columns) {
                for key in vector.keys.chunks_exact(width) {
                    let (Role::Kept(row), fresh) = (roles[component(key)], Matrix::narrow(numbers.len())?) else {
                        unreachable!("all others were cleared")
                    };
                    let number = *numbers.entry_ref(&key[1..]).or_insert(fresh);
                    if number == fresh {
                        self.packing.unpack(&key[1..], &mut u);
                        found.monomials.push(&u)?;
                    }
                    map.places.push((u32::try_from(row).expect("the cells were counted"), number));
                }
                residues.extend(vector.coefficients);
                map.ends.push(residues.len());
                map.degrees.push(level.cells[position].degree);
                next_roles[position] = Role::Kept(column);
            }
            found.maps.push(map);
            found.residues.push(residues);
            (level, sources, roles, reducers) = (next, next_sources, next_roles, next_reducers);
        }
        Ok(found)
    }

    /// The Betti numbers up to the homological degree `length`, by that, by fine degree and by vector in `degrees`.
    pub(crate) fn betti_numbers(
        &self,
        length: usize,
        degrees: &Degrees,
        budget: &Budget,
    ) -> Result<HashMap<(usize, Fine, Multidegree), u64>, Error> {
        let mut numbers = HashMap::from([((0, Fine::default(), degrees.zero()), 1)]);
        let mut level = self.first(length.saturating_add(1), budget)?;
        let (mut earlier, mut parents) = (vec![false], vec![degrees.zero()]);
        for i in 1.. {
            let sources = self.sources(&level, &earlier, budget)?;
            let steps = cost::STORE + degrees.zero().len() * self.packing.variable_count();
            spend(budget, level.cells.len(), steps, TASK)?;
            parents = level.cells.iter().map(|c| sum(&parents[c.parent], &degrees.of(&c.generator.monomial))).collect();
            for ((cell, vector), &is_source) in level.cells.iter().zip(&parents).zip(&sources) {
                let count = numbers.entry((i - usize::from(is_source), cell.fine, vector.clone())).or_insert(0);
                *count = if is_source { *count - 1 } else { *count + 1 };
            }
            if i > length || level.cells.is_empty() {
                break;
            }
            (level, earlier) = (self.next(&level, budget)?, sources);
        }
        numbers.retain(|key, count| key.0 <= length && *count > 0);
        Ok(numbers)
    }
}

/// The terms of `vector` that are kept, in the order that a reduction gives them.
fn kept_terms(vector: &Vector, roles: &[Role], width: usize) -> Vector {
    let mut terms = Vec::with_capacity(vector.len());
    for (key, &coefficient) in vector.keys.chunks_exact(width).zip(&vector.coefficients) {
        if let Role::Kept(rank) = roles[component(key)] {
            terms.push((rank, Reverse(key), coefficient));
        }
    }
    terms.sort_unstable();
    let mut keys = Vec::with_capacity(terms.len() * width);
    terms.iter().for_each(|term| keys.extend_from_slice(term.1.0));
    Vector { keys, coefficients: terms.iter().map(|term| term.2).collect() }
}
