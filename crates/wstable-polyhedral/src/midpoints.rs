//! Drops rows that lie midway between two others, and so follow from them.
//!
//! The conditions of a large ideal are the lattice points of a few thin slabs. Nearly all have a neighbour on both
//! sides in some short direction along the slab, and those are the directions in which the cone is thin.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use num_traits::ToPrimitive;
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error};

use crate::lattice::thin_directions;
use crate::simplex::Vertex;
use crate::system::{Reading, System, TASK};

/// Fewer rows are scanned faster than they are thinned out.
const FEWEST_ROWS: usize = 2000;

/// There are `n^2` directions to try, and in more variables the slabs are mostly surface.
const MOST_VARIABLES: usize = 16;

/// A system with the same integer solutions under either reading. `system` has an interior.
pub(crate) fn without_midpoints(system: System, budget: &Budget) -> Result<System, Error> {
    let count = system.dimension();
    if system.len() < FEWEST_ROWS || count > MOST_VARIABLES {
        return Ok(system);
    }
    let mut vertex = Vertex::corner(&system, Reading::Interior);
    vertex.settle(&system, Reading::Interior, &mut Vec::new(), budget)?;
    let narrow = |direction: &Vec<_>| direction.iter().map(|entry| ToPrimitive::to_i32(entry).map(i64::from)).collect();
    let mut steps: Vec<Vec<i64>> = thin_directions(vertex.edges(), budget)?.iter().filter_map(narrow).collect();
    for (a, b) in (0..steps.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let combined = [1, -1].map(|sign| steps[a].iter().zip(&steps[b]).map(|(x, y)| x + sign * y).collect());
        steps.extend(combined);
    }

    // A linear hash, so that a neighbour is looked up without being written down.
    let factors: Vec<u64> = (0..count).map(|k| DefaultHashBuilder::default().hash_one(k)).collect();
    let hash = |normal: &[i64]| {
        normal
            .iter()
            .zip(&factors)
            .fold(0u64, |sum, (entry, factor)| sum.wrapping_add(entry.cast_unsigned().wrapping_mul(*factor)))
    };
    let spread = |hash: u64| hash.rotate_left(32);
    let mut table: HashTable<usize> = HashTable::with_capacity(system.len());
    for row in 0..system.len() {
        table.insert_unique(spread(hash(system.normal(row))), row, |&row| spread(hash(system.normal(row))));
    }
    let step_hashes: Vec<u64> = steps.iter().map(|step| hash(step)).collect();

    let mut thinned = system.base_only();
    for row in count..system.len() {
        let (normal, own_hash) = (system.normal(row), hash(system.normal(row)));
        let has_neighbour = |step: usize, sign: i64| {
            let is_it = |&other: &usize| {
                system.normal(other).iter().zip(normal).zip(&steps[step]).all(|((o, a), d)| *o == a + sign * d)
            };
            table
                .find(spread(own_hash.wrapping_add(step_hashes[step].wrapping_mul(sign.cast_unsigned()))), is_it)
                .is_some()
        };
        let between = (0..steps.len()).position(|step| has_neighbour(step, 1) && has_neighbour(step, -1));
        spend(budget, between.unwrap_or(steps.len()) + 4, cost::INDEX, TASK)?;
        if between.is_none() {
            thinned.push(normal.iter().copied(), system.bound(row, Reading::Marked) > 0);
        }
    }
    Ok(thinned)
}
