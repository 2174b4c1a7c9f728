//! A part as a squarefree ideal with the same Betti numbers. Each level of each variable is a *vertex*, whose degree is what
//! that level adds.

use wstable_core::internal::{Bits, cost, hold, spend};
use wstable_core::{Budget, Degree, Error, Grading};

use super::TASK;
use super::parts::Part;

/// The search for a narrow order begins at so many vertices, those with the fewest neighbours.
const STARTS: usize = 8;

type Set = Box<[u64]>;

pub(super) struct Polarised {
    pub degrees: Vec<Degree>,
    /// The vertices of each.
    pub generators: Vec<Vec<usize>>,
}

impl Polarised {
    pub(super) fn vertex_count(part: &Part) -> usize {
        part.variables.iter().map(|variable| variable.exponents.len() - 1).sum()
    }

    pub(super) fn new(part: &Part, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        let size: usize = part.generators().flatten().map(|&level| level as usize).sum();
        spend(budget, hold(budget, size, 2 * size_of::<usize>(), TASK)?, cost::TEST, TASK)?;
        let (mut degrees, mut starts) = (Vec::new(), Vec::new());
        for variable in &part.variables {
            starts.push(degrees.len());
            let degree = Degree::from(grading.as_slice()[variable.index]);
            degrees.extend(variable.exponents.array_windows().map(|[low, high]| degree * Degree::from(high - low)));
        }
        let vertices = |levels: &[u32]| {
            starts.iter().zip(levels).flat_map(|(&start, &level)| start..start + level as usize).collect()
        };
        Ok(Self { generators: part.generators().map(vertices).collect(), degrees })
    }

    /// Numbers the vertices so that few later ones share a generator with earlier ones, and gives the most that ever do.
    pub(super) fn narrow(&mut self, budget: &Budget) -> Result<usize, Error> {
        let (count, words) = (self.degrees.len(), self.degrees.len().div_ceil(64));
        let size: usize = self.generators.iter().map(Vec::len).sum();
        spend(budget, size + STARTS * count * count / 4, cost::TEST + words, TASK)?;
        let mut neighbours = vec![Set::empty(words); count];
        for vertices in &self.generators {
            let all = vertices.iter().fold(Set::empty(words), |all, &vertex| all.toggled(vertex));
            vertices
                .iter()
                .for_each(|&vertex| neighbours[vertex].iter_mut().zip(&all).for_each(|(own, more)| *own |= more));
        }
        let mut starts = Vec::from_iter(0..count);
        starts.sort_by_cached_key(|&vertex| neighbours[vertex].size());
        let orders = starts.iter().take(STARTS).map(|&start| greedy_order(&neighbours, start));
        let (widths, order) = orders.min().expect("a part has a vertex");
        let mut numbers = vec![0; count];
        order.iter().enumerate().for_each(|(number, &vertex)| numbers[vertex] = number);
        self.generators.iter_mut().flatten().for_each(|vertex| *vertex = numbers[*vertex]);
        self.degrees = order.iter().map(|&vertex| self.degrees[vertex]).collect();
        Ok(widths[0])
    }

    /// The size of a set of generators of which each has a vertex that the others lack. Any subset of it has a Betti
    /// number of its own in the mapping cones, or nearly so.
    pub(super) fn independent_generators(&self) -> usize {
        // For each vertex, how many of the set have it, and whether it is the own vertex of one.
        let (mut uses, mut is_own) = (vec![0_usize; self.degrees.len()], vec![false; self.degrees.len()]);
        let mut frequency = uses.clone();
        self.generators.iter().flatten().for_each(|&vertex| frequency[vertex] += 1);
        let mut generators = Vec::from_iter(&self.generators);
        generators.sort_by_cached_key(|vertices| std::cmp::Reverse(vertices.iter().map(|&v| (frequency[v], v)).max()));
        let mut take = |vertices: &Vec<usize>| {
            let unused = vertices.iter().copied().filter(|&vertex| uses[vertex] == 0);
            let own = unused
                .min_by_key(|&vertex| frequency[vertex])
                .filter(|_| vertices.iter().all(|&vertex| !is_own[vertex]))?;
            is_own[own] = true;
            vertices.iter().for_each(|&vertex| uses[vertex] += 1);
            Some(())
        };
        generators.into_iter().filter_map(&mut take).count()
    }
}

/// The sizes of the frontier from the largest, and the order. The *frontier* has the later vertices that are neighbours of
/// earlier ones. The next vertex is one that widens it least, and of those the one that joined it last.
fn greedy_order(neighbours: &[Set], start: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut seen, mut frontier) = (Set::empty(neighbours[0].len()).toggled(start), vec![start]);
    let (mut widths, mut order) = (Vec::new(), Vec::new());
    let fresh = |vertex: usize, seen: &Set| {
        neighbours[vertex].word_pairs(seen).map(|(own, seen)| (own & !seen).count_ones()).sum::<u32>()
    };
    while let Some(place) = (0..frontier.len()).rev().min_by_key(|&place| fresh(frontier[place], &seen)) {
        let vertex = frontier.remove(place);
        frontier.extend(neighbours[vertex].minus(&seen).members());
        seen = seen.union(&neighbours[vertex]);
        order.push(vertex);
        widths.push(frontier.len());
    }
    widths.sort_unstable_by(|a, b| b.cmp(a));
    (widths, order)
}
