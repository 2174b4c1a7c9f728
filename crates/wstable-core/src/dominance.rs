//! A k-d tree that finds points at or below a given one in every coordinate.
//!
//! On exponents that relation is divisibility, and on partial degrees it is the w-Borel order.

use crate::budget::{check_cancelled, spend};
use crate::fitting::fitted_degrees;
use crate::{Budget, Degree, Error};

/// A run this short is scanned: that beats descending further.
const LEAF_SIZE: usize = 16;

/// What a refusal calls the search for minimal points.
pub const MINIMALISING: &str = "finding the minimal monomials";

/// Points of one dimension, arranged for dominance queries.
#[derive(Clone, Debug)]
pub struct DominanceTree<T> {
    dimension: usize,
    /// The points in the order of the leaves, and the position that each had in the input.
    points: Vec<T>,
    positions: Vec<usize>,
    /// Node `i` has children `2i + 1` and `2i + 2`. It stores the coordinatewise minimum and maximum of its points,
    /// and their least sum.
    corners: Vec<T>,
    least_sums: Vec<Degree>,
    /// What each coordinate counts for in a sum. The closer the sums of the points are, the more they prune.
    degrees: Vec<u8>,
}

/// A node, with the range of points under it.
#[derive(Clone, Copy)]
struct Span {
    node: usize,
    start: usize,
    end: usize,
}

/// Room for the upper half of a node while it is split.
#[derive(Default)]
struct Scratch<T> {
    points: Vec<T>,
    positions: Vec<usize>,
}

impl Span {
    fn halves(self) -> Option<[Self; 2]> {
        let Self { node, start, end } = self;
        let middle = start.midpoint(end);
        (end - start > LEAF_SIZE).then_some([
            Self { node: 2 * node + 1, start, end: middle },
            Self { node: 2 * node + 2, start: middle, end },
        ])
    }
}

impl<T: Copy + Ord + Default + Into<Degree>> DominanceTree<T> {
    /// Arranges the `len` points that follow one another in `flat`.
    pub fn new(dimension: usize, len: usize, flat: &[T], budget: &Budget) -> Result<Self, Error> {
        let node_count = 2 * len.div_ceil(LEAF_SIZE).next_power_of_two();
        let mut tree = Self {
            dimension,
            points: flat.to_vec(),
            positions: (0..len).collect(),
            corners: vec![T::default(); 2 * node_count * dimension],
            degrees: fitted_degrees(dimension, len, flat),
            least_sums: vec![Degree::MAX; node_count],
        };
        if let Some(root) = tree.root() {
            tree.build(root, &mut Scratch::default(), budget)?;
        }
        Ok(tree)
    }

    fn root(&self) -> Option<Span> {
        (!self.positions.is_empty()).then_some(Span { node: 0, start: 0, end: self.positions.len() })
    }

    fn build(&mut self, span: Span, scratch: &mut Scratch<T>, budget: &Budget) -> Result<(), Error> {
        check_cancelled(budget)?;
        let dimension = self.dimension;
        let (least, most) = self.corners[2 * span.node * dimension..][..2 * dimension].split_at_mut(dimension);
        let points = &self.points[span.start * dimension..span.end * dimension];
        least.copy_from_slice(&points[..dimension]);
        most.copy_from_slice(least);
        for point in points.chunks_exact(dimension.max(1)) {
            for ((least, most), &value) in least.iter_mut().zip(most.iter_mut()).zip(point) {
                (*least, *most) = (value.min(*least), value.max(*most));
            }
        }
        let Some([lower, upper]) = span.halves() else {
            let sums = (span.start..span.end).map(|index| self.sum(self.point(index).iter().copied()));
            self.least_sums[span.node] = sums.fold(Degree::MAX, Degree::min);
            return Ok(());
        };
        check_cancelled(budget)?;
        let width = |&k: &usize| (most[k].into() - least[k].into()) * Degree::from(self.degrees[k]);
        if let Some(widest) = (0..dimension).max_by_key(width) {
            self.split(span, lower.end, widest, scratch);
        }
        self.build(lower, scratch, budget)?;
        self.build(upper, scratch, budget)?;
        self.least_sums[span.node] = self.least_sums[lower.node].min(self.least_sums[upper.node]);
        Ok(())
    }

    /// Moves the points of `span` so that those before `middle` are the least in this coordinate.
    ///
    /// The points themselves move, in one pass: sorting only their positions would miss the cache at every step.
    fn split(&mut self, span: Span, middle: usize, coordinate: usize, scratch: &mut Scratch<T>) {
        let (dimension, Scratch { points, positions }) = (self.dimension, scratch);
        points.clear();
        points.extend((span.start..span.end).map(|index| self.points[index * dimension + coordinate]));
        let (lower, &mut median, _) = points.select_nth_unstable(middle - span.start);
        let mut ties = lower.iter().filter(|&&key| key == median).count();
        points.clear();
        positions.clear();
        for index in span.start..span.end {
            let point = index * dimension..(index + 1) * dimension;
            let key = self.points[point.start + coordinate];
            if key < median || (key == median && ties > 0) {
                ties -= usize::from(key == median);
                self.points.copy_within(point, (index - positions.len()) * dimension);
                self.positions[index - positions.len()] = self.positions[index];
            } else {
                points.extend_from_slice(&self.points[point]);
                positions.push(self.positions[index]);
            }
        }
        self.points[middle * dimension..span.end * dimension].copy_from_slice(points);
        self.positions[middle..span.end].copy_from_slice(positions);
    }

    fn point(&self, index: usize) -> &[T] {
        &self.points[index * self.dimension..][..self.dimension]
    }

    fn corner(&self, node: usize) -> &[T] {
        &self.corners[2 * node * self.dimension..][..self.dimension]
    }

    /// At most `2^12` coordinates below `2^108`, with degrees below `2^8`, so the sum fits.
    #[inline]
    fn sum(&self, point: impl Iterator<Item = T>) -> Degree {
        point.zip(&self.degrees).map(|(value, &degree)| value.into() * Degree::from(degree)).sum()
    }

    /// Whether the box of `node` has room, at or below `query`, for a point with the least sum there.
    #[inline]
    fn may_reach(&self, node: usize, query: &[T]) -> bool {
        let (least, most) = self.corners[2 * node * self.dimension..][..2 * self.dimension].split_at(self.dimension);
        is_below(least, query) && self.sum(most.iter().zip(query).map(|(&a, &b)| a.min(b))) >= self.least_sums[node]
    }

    /// The input position of some point that is at most `query` in every coordinate.
    pub fn find_below(&self, query: &[T]) -> Option<usize> {
        self.search(self.root()?, query, Degree::MAX, &mut 0)
    }

    /// The same, with the steps that the search took.
    pub fn find_below_counting(&self, query: &[T]) -> (Option<usize>, usize) {
        let mut nodes = 0;
        let found = self.root().and_then(|root| self.search(root, query, Degree::MAX, &mut nodes));
        (found, nodes * self.steps_per_node())
    }

    fn steps_per_node(&self) -> usize {
        15 + 2 * self.dimension
    }

    /// Looks among the points whose sum is at most `most_sum`, and counts the nodes that it meets.
    fn search(&self, span: Span, query: &[T], most_sum: Degree, nodes: &mut usize) -> Option<usize> {
        *nodes += 1;
        if self.least_sums[span.node] > most_sum || !self.may_reach(span.node, query) {
            return None;
        }
        match span.halves() {
            Some(halves) => halves.into_iter().find_map(|half| self.search(half, query, most_sum, nodes)),
            None => (span.start..span.end)
                .find(|&i| is_below(self.point(i), query) && self.sum(self.point(i).iter().copied()) <= most_sum)
                .map(|index| self.positions[index]),
        }
    }

    /// The input positions, ascending, of the points that have no different point below them.
    pub fn minimal(&self, mut charge: impl FnMut(usize) -> Result<(), Error>) -> Result<Vec<usize>, Error> {
        let mut positions: Vec<usize> = Vec::new();
        let least_degree: Degree = self.degrees.iter().copied().min().unwrap_or(1).into();
        // Querying in the order of the leaves keeps successive searches on the same paths.
        for (index, &position) in self.positions.iter().enumerate() {
            let (point, mut nodes) = (self.point(index), 0);
            let smaller = self.root().zip(self.sum(point.iter().copied()).checked_sub(least_degree));
            if smaller.and_then(|(root, most_sum)| self.search(root, point, most_sum, &mut nodes)).is_none() {
                positions.push(position);
            }
            charge(nodes * self.steps_per_node())?;
        }
        positions.sort_unstable();
        Ok(positions)
    }

    /// The least last coordinate among the points whose leading coordinates are at most `prefix`.
    /// Adds what the search took to `steps`.
    pub fn least_last_below(&self, prefix: &[T], steps: &mut usize) -> Option<T> {
        let (mut least, mut comparisons) = (None, 0);
        self.lower_last(self.root()?, prefix, &mut least, &mut comparisons);
        *steps = steps.saturating_add(comparisons * (4 + prefix.len() / 2));
        least
    }

    fn lower_last(&self, span: Span, prefix: &[T], least: &mut Option<T>, comparisons: &mut usize) {
        *comparisons += 1;
        let improves = |point: &[T], least: Option<T>| {
            least.is_none_or(|least| point.last() < Some(&least)) && is_below(point, prefix)
        };
        if !improves(self.corner(span.node), *least) {
            return;
        }
        if let Some(halves) = span.halves() {
            halves.into_iter().for_each(|half| self.lower_last(half, prefix, least, comparisons));
            return;
        }
        *comparisons += span.end - span.start;
        for index in span.start..span.end {
            if improves(self.point(index), *least) {
                *least = self.point(index).last().copied();
            }
        }
    }
}

/// The positions, ascending, of the points in `flat` that have no different point below them.
pub fn minimal_points<T: Copy + Ord + Default + Into<Degree>>(
    dimension: usize,
    len: usize,
    flat: &[T],
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    DominanceTree::new(dimension, len, flat, budget)?.minimal(|steps| spend(budget, steps, 1, MINIMALISING))
}

fn is_below<T: Ord>(point: &[T], query: &[T]) -> bool {
    point.iter().zip(query).all(|(a, b)| a <= b)
}
