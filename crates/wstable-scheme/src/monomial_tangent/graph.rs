//! The equations between the coefficients of a homomorphism of one multidegree.

use hashbrown::HashSet;
use wstable_core::internal::{Meter, contains_metered, cost, hold, minimal_points, spend};
use wstable_core::{Budget, Error, Exponent, Monomial, MonomialIdeal};

use crate::tangent::TASK;

/// The coefficient of a generator on a chart, or on all of affine space.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Node {
    pub(super) generator: usize,
    pub(super) chart: Option<usize>,
}

/// An ideal, with pairs of generators whose syzygies generate all the others.
pub(super) struct Graph<'a> {
    ideal: &'a MonomialIdeal,
    /// For each generator its partners, the earlier ones first.
    partners: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    /// Pairs each generator `g` with one for each minimal generator of `(earlier ones) : g`.
    pub(super) fn new(ideal: &'a MonomialIdeal, budget: &Budget) -> Result<Self, Error> {
        let (generators, count) = (ideal.generators(), ideal.variable_count());
        let (mut partners, mut pairs) = (vec![Vec::new(); generators.len()], 0);
        for (index, g) in generators.iter().enumerate() {
            spend(budget, index, cost::SIFT_MONOMIAL.of(count), TASK)?;
            let earlier = &generators.as_flat()[..index * count];
            let quotients: Vec<Exponent> =
                earlier.iter().zip(g.iter().cycle()).map(|(h, &g)| h.saturating_sub(g)).collect();
            let mut seen = HashSet::new();
            for other in minimal_points(count, index, &quotients, budget)? {
                if seen.insert(&quotients[other * count..][..count]) {
                    partners[index].push(other);
                    partners[other].push(index);
                }
            }
            pairs = hold(budget, pairs + seen.len(), 2 * size_of::<usize>(), TASK)?;
        }
        Ok(Self { ideal, partners })
    }
}

/// Follows the equations from one coefficient. An image is given by its exponents, which may be negative.
pub(super) struct Tracer<'a> {
    graph: &'a Graph<'a>,
    meter: Meter<'a>,
    met: HashSet<Node>,
    waiting: Vec<Node>,
    monomial: Monomial,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, meter: Meter<'a>) -> Self {
        let monomial = Monomial::one(graph.ideal.variable_count());
        Self { graph, meter, met: HashSet::new(), waiting: Vec::new(), monomial }
    }

    pub(super) fn generator(&self, position: usize) -> &'a [Exponent] {
        self.graph.ideal.generators().get(position).expect("positions come from the same list")
    }

    pub(super) fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.meter.charge(steps)
    }

    /// Whether `image` is in the ideal once the variables of `charts` are inverted. No other exponent is negative.
    pub(super) fn vanishes(
        &mut self,
        image: impl Iterator<Item = i64>,
        charts: [Option<usize>; 2],
    ) -> Result<bool, Error> {
        for (exponent, value) in self.monomial.iter_mut().zip(image) {
            *exponent = value.try_into().unwrap_or(Exponent::MAX);
        }
        charts.into_iter().flatten().for_each(|chart| self.monomial[chart] = Exponent::MAX);
        contains_metered(self.graph.ideal, &self.monomial, &mut self.meter)
    }

    /// Whether `start` is the least of its class in the multidegree `shift`, and no equation makes that class 0.
    /// Its own image is a section that does not vanish.
    pub(super) fn leads_a_class(&mut self, start: Node, shift: &[i64]) -> Result<bool, Error> {
        self.met.clear();
        self.waiting.clear();
        self.met.insert(start);
        self.waiting.push(start);
        while let Some(Node { generator, chart }) = self.waiting.pop() {
            let g = self.generator(generator);
            let by_syzygy = self.graph.partners[generator].iter().map(|&generator| Node { generator, chart });
            let by_gluing = chart.into_iter().flat_map(|_| 0..g.len()).map(|k| Node { generator, chart: Some(k) });
            for next in by_syzygy.chain(by_gluing) {
                self.meter.charge(cost::NODE)?;
                let h = self.generator(next.generator);
                let lcm = g.iter().zip(h).zip(shift).map(|((&a, &b), s)| i64::from(a.max(b)) + s);
                if self.met.contains(&next) || self.vanishes(lcm, [chart, next.chart])? {
                    continue;
                }
                let has_pole = (0..h.len()).any(|k| i64::from(h[k]) + shift[k] < 0 && Some(k) != next.chart);
                if has_pole || next < start {
                    return Ok(false);
                }
                self.met.insert(next);
                self.waiting.push(next);
            }
        }
        Ok(true)
    }
}
