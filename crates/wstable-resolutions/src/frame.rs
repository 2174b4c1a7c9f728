//! The cells, as paths through colon ideals.
//!
//! Sort the generators of a monomial ideal by their exponents, from the last variable back. The colon of the earlier
//! ones by a generator then has only variables before that generator's last. A cell is a path: a generator of the
//! initial ideal, then one of its colon ideal, and so on. Its set has their last variables, and its monomial is the
//! rest of their product.
//!
//! For a part of the table, the paths end one row and one column past the cut.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use wstable_core::internal::{Meter, attempt, cost, exceeded, hold, spend, unless_failed};
use wstable_core::{Budget, Degree, Error, Exponent, Exponents, Grading, Limit, Monomial};
use wstable_homology::internal::Cut;

use crate::TASK;
use crate::fine::{self, Fine, FineGrading};
use crate::question::{HomologicalDegrees, LONGEST_PATH, kept_by, up_to};

/// No other order is tried for a frame with so many cells.
const FEW_CELLS: u128 = 1000;

pub(crate) struct Generator {
    pub(crate) monomial: Monomial,
    pub(crate) last: usize,
    pub(crate) degree: Degree,
    pub(crate) fine: Fine,
    /// The node of its colon ideal.
    pub(crate) colon: u32,
}

/// An ideal. Equal ones share a node.
struct Node {
    generators: Vec<Generator>,
    /// The number of paths from it, the empty one too, by ascending degree and length.
    counts: Vec<(Degree, usize, u64)>,
    /// No path of lower degree was cut off.
    whole_below: Degree,
}

impl Node {
    fn counts_of(&self, degree: Degree) -> impl Iterator<Item = (usize, u64)> {
        let from = self.counts[self.counts.partition_point(|count| count.0 < degree)..].iter();
        from.take_while(move |count| count.0 == degree).map(|&(_, length, count)| (length, count))
    }
}

pub(crate) struct Frame {
    /// Each comes after those of its colon ideals, so the last is the initial ideal.
    nodes: Vec<Node>,
    pub(crate) cut: Cut,
    /// It has all cells of lower degree.
    pub(crate) whole_below: Degree,
}

impl Frame {
    /// The frame of the ideal with these minimal generators, of which none is 1. If they are not `is_complete`, they are
    /// all that the widened `cut` keeps.
    pub(crate) fn new(
        (leads, is_complete): (Vec<Monomial>, bool),
        (grading, fine): (&Grading, &FineGrading),
        cut: Cut,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let order = Vec::from_iter((0..grading.variable_count()).rev());
        Self::sorted_by(&order, (leads, is_complete), (grading, fine), cut, budget)
    }

    /// A frame with few cells, which serves Schreyer's resolution alone. Sorting by the rarest variables first often
    /// gives far fewer.
    pub(crate) fn small(
        leads: Vec<Monomial>,
        degrees: (&Grading, &FineGrading),
        cut: Cut,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let size = |frame: &Self| frame.counts().iter().map(|count| u128::from(count.2)).sum::<u128>();
        let (before, usual) = (budget.spent(), Self::new((leads.clone(), true), degrees, cut, budget)?);
        if size(&usual) <= FEW_CELLS {
            return Ok(usual);
        }
        let (steps, order) = (budget.spent() - before, rarest_first(&leads, degrees.0.variable_count(), budget)?);
        let build = |share: &Budget| Self::sorted_by(&order, (leads, true), degrees, cut, share);
        let other = unless_failed(attempt(budget, steps.saturating_mul(2), TASK, build))?.flatten();
        Ok(other.filter(|other| size(other) < size(&usual)).unwrap_or(usual))
    }

    fn sorted_by(
        order: &[usize],
        (leads, is_complete): (Vec<Monomial>, bool),
        (grading, fine): (&Grading, &FineGrading),
        cut: Cut,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut builder = Builder { nodes: Vec::new(), known: HashMap::new(), bytes: 0, order, grading, fine, budget };
        let root = builder.node(leads, 0, cut.widened())?;
        let known_below = if is_complete { Degree::MAX } else { cut.widened().rows.saturating_add(2) };
        let whole_below = builder.nodes[root as usize].whole_below.min(known_below);
        Ok(Self { nodes: builder.nodes, cut, whole_below })
    }

    /// Where the cells of this degree tell nothing, as some may have been cut off there or next to there.
    pub(crate) fn unsure(&self, degree: Degree) -> HomologicalDegrees {
        if degree < self.whole_below { 0 } else { up_to(LONGEST_PATH) & !kept_by(self.cut, degree) }
    }

    /// Where it has cells of this degree.
    pub(crate) fn occupied(&self, degree: Degree) -> HomologicalDegrees {
        self.counts_of(degree).map(|(i, _)| 1 << i).sum()
    }

    pub(crate) fn root(&self) -> u32 {
        u32::try_from(self.nodes.len() - 1).expect("the builder numbered it")
    }

    pub(crate) fn generators(&self, node: u32) -> &[Generator] {
        &self.nodes[node as usize].generators
    }

    /// The number of cells of each degree and homological degree, in ascending order.
    pub(crate) fn counts(&self) -> &[(Degree, usize, u64)] {
        &self.nodes[self.root() as usize].counts
    }

    /// Those of one degree.
    pub(crate) fn counts_of(&self, degree: Degree) -> impl Iterator<Item = (usize, u64)> {
        self.nodes[self.root() as usize].counts_of(degree)
    }

    /// The coefficient of the Hilbert numerator in each degree that has a cell.
    pub(crate) fn numerator(&self) -> BTreeMap<Degree, i128> {
        let mut sums = BTreeMap::new();
        for &(degree, i, count) in self.counts() {
            *sums.entry(degree).or_default() += [1, -1][i % 2] * i128::from(count);
        }
        sums
    }

    /// The cells of the degrees that have some in several homological degrees, and so may need a rank.
    pub(crate) fn open_cells(&self) -> u128 {
        let degrees = self.counts().chunk_by(|a, b| a.0 == b.0).filter(|counts| counts.len() > 1);
        degrees.flatten().map(|count| u128::from(count.2)).sum()
    }

    /// The largest sum of `length` over the generators of a path.
    pub(crate) fn longest(&self, length: impl Fn(&[Exponent]) -> Degree) -> Degree {
        let mut longest: Vec<Degree> = Vec::new();
        for node in &self.nodes {
            let paths = node.generators.iter().map(|own| length(&own.monomial) + longest[own.colon as usize]);
            longest.push(paths.max().unwrap_or(0));
        }
        longest[self.root() as usize]
    }

    /// Calls `visit` with the path and the fine degree of each cell of this degree.
    pub(crate) fn for_each_cell<'a>(
        &'a self,
        degree: Degree,
        budget: &Budget,
        visit: &mut impl FnMut(&[&'a Generator], Fine),
    ) -> Result<(), Error> {
        self.walk(self.root(), (degree, Fine::default()), &mut Vec::new(), &mut Meter::new(budget, 0, TASK), visit)
    }

    fn walk<'a>(
        &'a self,
        node: u32,
        (left, fine): (Degree, Fine),
        path: &mut Vec<&'a Generator>,
        meter: &mut Meter<'_>,
        visit: &mut impl FnMut(&[&'a Generator], Fine),
    ) -> Result<(), Error> {
        if left == 0 {
            visit(path, fine);
            return Ok(());
        }
        meter.charge(cost::INDEX * self.generators(node).len())?;
        for generator in self.generators(node).iter().filter(|generator| generator.degree <= left) {
            let (left, below) = (left - generator.degree, &self.nodes[generator.colon as usize].counts);
            if left == 0
                || (left <= below[below.len() - 1].0 && below.binary_search_by_key(&left, |count| count.0).is_ok())
            {
                path.push(generator);
                self.walk(generator.colon, (left, fine::sum(fine, generator.fine)), path, meter, visit)?;
                path.pop();
            }
        }
        Ok(())
    }
}

/// The variables, each the rarest in the `monomials` that have none of those before it.
fn rarest_first(monomials: &[Monomial], count: usize, budget: &Budget) -> Result<Vec<usize>, Error> {
    spend(budget, (monomials.len() + count) as u128 * count as u128, cost::TEST, TASK)?;
    let weight = |monomials: &[&Monomial], k: usize| monomials.iter().map(|u| u128::from(u[k])).sum::<u128>();
    let (mut left, mut order) = (Vec::from_iter(monomials), Vec::new());
    let mut waiting = Vec::from_iter((0..count).map(|k| (weight(&left, k), k)));
    while let Some(rarest) = (0..waiting.len()).min_by_key(|&position| waiting[position]) {
        let (_, k) = waiting.swap_remove(rarest);
        let met = Vec::from_iter(left.extract_if(.., |u| u[k] > 0));
        waiting.iter_mut().for_each(|(own, other)| *own -= weight(&met, *other));
        order.push(k);
    }
    Ok(order)
}

struct Builder<'a> {
    nodes: Vec<Node>,
    known: HashMap<(Vec<Monomial>, Cut, Degree), u32>,
    bytes: u128,
    /// The variables by which generators are sorted, in turn.
    order: &'a [usize],
    grading: &'a Grading,
    fine: &'a FineGrading,
    budget: &'a Budget,
}

fn too_many_cells() -> Error {
    exceeded(Limit::Size, 1 << LONGEST_PATH, "the rank of a resolution")
}

impl Builder<'_> {
    /// The node with the paths that `left` keeps. A generator in a later row gives its colon ideals only such ones.
    fn node(&mut self, mut monomials: Vec<Monomial>, depth: usize, left: Cut) -> Result<u32, Error> {
        let mut whole_below = Degree::MAX;
        if left != Cut::WHOLE {
            let degree = |u: &Monomial| self.grading.degree(u).unwrap_or(Degree::MAX);
            let late = monomials.extract_if(.., |u| !left.keeps(1, degree(u)));
            whole_below = late.map(|u| degree(&u)).fold(whole_below, Degree::min);
        }
        monomials.sort_unstable_by(|u, v| self.order.iter().map(|&k| u[k]).cmp(self.order.iter().map(|&k| v[k])));
        let key = (monomials, left, whole_below);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let (monomials, mut generators, mut counts) = (&key.0, Vec::new(), BTreeMap::from([((0, 0), 1_u64)]));
        for (position, monomial) in monomials.iter().enumerate() {
            if depth >= LONGEST_PATH {
                return Err(too_many_cells());
            }
            let degree = self.grading.degree(monomial)?;
            // In the last column the colon ideal is not needed, but only that it has a generator.
            let is_last = left.length == 1 && position > 0;
            let quotients = if is_last { Vec::new() } else { self.colon(&monomials[..position], monomial)? };
            let colon = self.node(quotients, depth + 1, left.after(degree))?;
            let Node { counts: below, whole_below: own, .. } = &self.nodes[colon as usize];
            whole_below = whole_below.min(degree.saturating_add(if is_last { 1 } else { *own }));
            spend(self.budget, below.len(), cost::HASH, TASK)?;
            for &(more, length, count) in below {
                let total = counts.entry((degree + more, length + 1)).or_default();
                *total = Some(*total + count)
                    .filter(|&total| total < 1 << LONGEST_PATH && length < LONGEST_PATH)
                    .ok_or_else(too_many_cells)?;
            }
            let (last, fine) = (monomial.last_variable().unwrap_or(0), self.fine.degree(monomial));
            generators.push(Generator { monomial: monomial.clone(), last, degree, fine, colon });
        }
        let counts: Vec<(Degree, usize, u64)> =
            counts.into_iter().map(|((d, length), count)| (d, length, count)).collect();
        let generator_bytes = 2 * (size_of::<Generator>() + size_of::<Exponent>() * self.grading.variable_count());
        self.bytes += generators.len() as u128 * generator_bytes as u128 + size_of_val(&*counts) as u128;
        hold(self.budget, self.bytes, 1, TASK)?;
        let number = u32::try_from(self.nodes.len()).map_err(|_| too_many_cells())?;
        self.nodes.push(Node { generators, counts, whole_below });
        self.known.insert(key, number);
        Ok(number)
    }

    /// The minimal generators of `earlier : u`.
    fn colon(&self, earlier: &[Monomial], u: &Monomial) -> Result<Vec<Monomial>, Error> {
        spend(self.budget, earlier.len() + 4, cost::MAKE_MONOMIAL.of(u.len()), TASK)?;
        // The degree of a quotient, and a bit for each variable in it.
        let sketch = |(position, v): (usize, &Monomial)| {
            let excess = v.iter().zip(u.iter()).map(|(&a, &b)| u64::from(a.saturating_sub(b))).enumerate();
            let (degree, mask) =
                excess.fold((0, 0), |(sum, mask), (k, e)| (sum + e, mask | u64::from(e > 0) << (k % 64)));
            (degree, mask, position)
        };
        let mut candidates: Vec<(u64, u64, usize)> = earlier.iter().enumerate().map(sketch).collect();
        candidates.sort_unstable();
        let (mut masks, mut kept): (Vec<u64>, Vec<Monomial>) = (Vec::new(), Vec::new());
        for (_, mask, position) in candidates {
            let quotient = || earlier[position].iter().zip(u.iter()).map(|(&a, &b)| a.saturating_sub(b));
            let divides =
                |(&own, v): (&u64, &Monomial)| own & mask == own && v.iter().zip(quotient()).all(|(&a, b)| a <= b);
            if !masks.iter().zip(&kept).any(divides) {
                spend(self.budget, earlier.len(), 2, TASK)?;
                masks.push(mask);
                kept.push(quotient().collect());
            }
        }
        Ok(kept)
    }
}
