//! The generators in groups that share no variable, with their exponents made small.
//!
//! Betti numbers depend only on how exponents compare. So each is replaced by its *level*: its place among the
//! exponents that the variable has.

use wstable_core::internal::{cost, hold_input, spend};
use wstable_core::{Budget, Error, Exponent, MonomialIdeal};

use super::TASK;

/// A variable of the ring that occurs in a part.
pub(super) struct Variable {
    pub index: usize,
    /// The exponent at each level. They rise from 0.
    pub exponents: Vec<Exponent>,
}

/// At least one generator, none of them 1, connected through the variables that they share.
pub(super) struct Part {
    pub variables: Vec<Variable>,
    /// A row for each generator.
    levels: Vec<u32>,
}

impl Part {
    fn new(generators: &[&[Exponent]], indices: &[usize], budget: &Budget) -> Result<Self, Error> {
        let size = hold_input(budget, generators.len() * indices.len(), size_of::<u32>(), TASK)?;
        let mut part = Self { variables: Vec::new(), levels: vec![0; size] };
        for (column, &index) in indices.iter().enumerate() {
            spend(budget, generators.len(), cost::INDEX, TASK)?;
            let mut exponents: Vec<Exponent> = generators.iter().map(|u| u[index]).chain([0]).collect();
            exponents.sort_unstable();
            exponents.dedup();
            exponents.shrink_to_fit();
            for (row, u) in part.levels.chunks_mut(indices.len()).zip(generators) {
                let level = exponents.partition_point(|&exponent| exponent < u[index]);
                row[column] = u32::try_from(level).expect("a level is at most its exponent");
            }
            part.variables.push(Variable { index, exponents });
        }
        Ok(part)
    }

    /// The levels of each generator.
    pub(super) fn generators(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.levels.chunks(self.variables.len())
    }

    pub(super) fn highest_level(&self) -> u32 {
        self.levels.iter().copied().max().unwrap_or(0)
    }

    /// The variables of the ring and their exponents, in the monomial with these levels.
    #[inline]
    pub(super) fn powers(&self, levels: &[u32]) -> impl Iterator<Item = (usize, Exponent)> {
        let power = |(variable, &level): (&Variable, &u32)| (variable.index, variable.exponents[level as usize]);
        self.variables.iter().zip(levels).map(power)
    }
}

/// The parts of the ideal, so none for the zero ideal. `None` for the unit ideal.
pub(super) fn parts(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Vec<Part>>, Error> {
    let count = ideal.variable_count();
    // Each variable is labelled by one variable of its part. Fewer than `count` merges relabel them all.
    let mut labels: Vec<usize> = (0..count).collect();
    let mut first_variables = Vec::with_capacity(ideal.generators().len());
    for u in ideal.generators().iter() {
        spend(budget, count, cost::SCAN, TASK)?;
        let mut support = (0..count).filter(|&k| u[k] > 0);
        let Some(first) = support.next() else { return Ok(None) };
        for other in support {
            let (kept, dropped) = (labels[first], labels[other]);
            if kept != dropped {
                labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
            }
        }
        first_variables.push(first);
    }
    let mut groups: Vec<(Vec<&[Exponent]>, Vec<usize>)> = vec![Default::default(); count];
    ideal.generators().iter().zip(first_variables).for_each(|(u, first)| groups[labels[first]].0.push(u));
    (0..count).for_each(|k| groups[labels[k]].1.push(k));
    groups.retain(|(generators, _)| !generators.is_empty());
    let part = |(generators, indices): &(Vec<_>, Vec<_>)| {
        Part::new(generators, &rarest_first(generators, indices, budget)?, budget)
    };
    groups.iter().map(part).collect::<Result<_, _>>().map(Some)
}

/// The variables in an order that keeps the mapping cones small: each is the rarest in the generators that have none
/// of those before it. For a graph this is the degeneracy order, and the resolution is then close to minimal.
fn rarest_first(generators: &[&[Exponent]], indices: &[usize], budget: &Budget) -> Result<Vec<usize>, Error> {
    let weight = |generators: &[&[Exponent]], k: usize| generators.iter().map(|u| u128::from(u[k])).sum::<u128>();
    let mut waiting = Vec::with_capacity(indices.len());
    for &k in indices {
        spend(budget, generators.len(), cost::SCAN, TASK)?;
        let total = weight(generators, k);
        waiting.push((total, total, k));
    }
    let (mut order, mut left) = (Vec::with_capacity(indices.len()), generators.to_vec());
    while let Some(rarest) = (0..waiting.len()).min_by_key(|&index| waiting[index]) {
        let (.., k) = waiting.swap_remove(rarest);
        let met: Vec<&[Exponent]> = left.extract_if(.., |u| u[k] > 0).collect();
        spend(budget, left.len() + (met.len() + 1) * waiting.len(), cost::SCAN, TASK)?;
        waiting.iter_mut().for_each(|(weight_left, _, k)| *weight_left -= weight(&met, *k));
        order.push(k);
    }
    Ok(order)
}
