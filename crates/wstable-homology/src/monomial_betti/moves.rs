//! The recursion on Hochster's formula.
//!
//! A *state* is a squarefree ideal `J` with some *forced* vertices. Its value `P` is the sum, over the sets `W` of vertices
//! that have all forced ones, of the Betti numbers of `S/J` in the multidegree `W`. Let `t` mark the degree of a vertex `v`
//! and `u` a homological degree, and let `c` be `u t` if `v` is forced, and else `1 + u t`.
//!
//! - A forced vertex in no generator gives 0, as the complex is a cone. A generator `v` gives the factor `c`.
//! - Parts that share no vertex multiply.
//! - If the link of `v` contracts inside its deletion for every `W`, then `P(J) = c P(J with v = 0) + t P(J : v)`. It does if
//!   another vertex `w` is forced, and `m / w` lies in `J : v` for each generator `m` that has `w` and not `v`.
//! - Let the generators with a forced `v` be `v a` for `k` forced vertices `a`, no two of which share a generator. The stars
//!   of those have a contractible union, and with the star of `v` they cover the complex. So that is the suspension of the
//!   complex of the intersection of the `J : a`, in the other vertices. This gives a factor `u^k`, and the `t` of all `k + 1`.
//! - Otherwise an open vertex is left out of `W`, or is forced.
//! - With all vertices forced, the formula holds if the link and the deletion have no homology in one degree.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, cost};

use super::counts::{Place, place};

/// A vertex is taken away with its neighbours only if they are so few with it, and give so few new generators.
const LARGEST_STAR: usize = 4;
const MOST_PRODUCTS: usize = 64;

/// One that is connected, and has no vertex as a generator. Its vertices are numbered from 0 in the order of the whole, so
/// that like states in different places are equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State<B> {
    /// In ascending order.
    pub generators: Vec<B>,
    pub forced: B,
    pub vertices: B,
    /// Those of the vertices, or just one if it is that of all.
    degrees: Vec<u64>,
}

/// The value of an ideal: the product of the monomial at `shift`, some binomials `1 + m`, and the values of some states.
pub(super) struct Product<B> {
    pub shift: Place,
    pub binomials: Vec<Place>,
    pub states: Vec<State<B>>,
}

/// How the value of a state follows from those of two ideals. One that is `None` has the value 0.
pub(super) struct Move<B> {
    pub rule: Rule,
    pub sides: [Option<Product<B>>; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// The values add up, as when a vertex is out or in.
    Sum,
    /// The sides are the deletion and the link of a vertex of this degree.
    Split { degree: u64, is_forced: bool, is_certain: bool },
}

impl<B: Bits> State<B> {
    /// The ideal of these minimal generators, with no vertex forced.
    pub(super) fn whole(
        generators: &[Vec<usize>],
        degrees: Vec<u64>,
        meter: &mut Meter<'_>,
    ) -> Result<Product<B>, Error> {
        let none = B::empty(degrees.len().div_ceil(64));
        let generators = generators.iter().map(|set| set.iter().fold(none.clone(), |all, &vertex| all.toggled(vertex)));
        let whole = Self { generators: Vec::new(), forced: none.clone(), vertices: none.clone(), degrees };
        Ok(whole.product(generators.collect(), &none, meter)?.expect("no vertex is forced"))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + (2 + self.generators.len()) * self.forced.bytes() + size_of_val(&*self.degrees)
    }

    fn degree(&self, vertex: usize) -> u64 {
        self.degrees.get(vertex).copied().unwrap_or(self.degrees[0])
    }

    pub(super) fn total_degree(&self) -> u64 {
        self.vertices.members().map(|vertex| self.degree(vertex)).sum()
    }

    pub(super) fn next_move(&self, meter: &mut Meter<'_>) -> Result<Move<B>, Error> {
        let mut neighbours = vec![self.forced.cleared(); self.vertices.size()];
        for generator in &self.generators {
            generator.members().for_each(|vertex| neighbours[vertex] = neighbours[vertex].union(generator));
        }
        meter.charge_each(self.generators.len() + neighbours.len(), cost::INDEX * self.forced.steps())?;
        let mut forced = Vec::from_iter(self.forced.members());
        forced.sort_by_cached_key(|&vertex| neighbours[vertex].size());
        for &vertex in &forced {
            if let Some(other) = self.dominating(vertex, meter)? {
                return self.split(other, true, meter);
            }
        }
        for &vertex in forced.iter().filter(|&&vertex| neighbours[vertex].size() <= LARGEST_STAR) {
            if let Some(rest) = self.suspended(vertex, &neighbours[vertex], meter)? {
                return Ok(rest);
            }
        }
        let open = self.vertices.minus(&self.forced);
        let near =
            forced.iter().fold(open.cleared(), |all, &vertex| all.union(&neighbours[vertex])).intersection(&open);
        let Some(vertex) = near.members().next().or(open.members().next()) else {
            let busiest = (0..neighbours.len()).max_by_key(|&vertex| neighbours[vertex].size()).unwrap_or(0);
            return self.split(busiest, false, meter);
        };
        let within = Self { forced: self.forced.clone().toggled(vertex), ..self.clone() };
        let within = Product { shift: 0, binomials: Vec::new(), states: vec![within] };
        Ok(Move { rule: Rule::Sum, sides: [self.product(self.without(vertex), &self.forced, meter)?, Some(within)] })
    }

    fn without(&self, vertex: usize) -> Vec<B> {
        self.generators.iter().filter(|generator| !generator.has(vertex)).cloned().collect()
    }

    /// The first vertex whose link contracts to the forced vertex `apex` inside its deletion.
    fn dominating(&self, apex: usize, meter: &mut Meter<'_>) -> Result<Option<usize>, Error> {
        let mut candidates = self.vertices.clone().toggled(apex);
        for rest in self.generators.iter().filter(|generator| generator.has(apex)).map(|own| own.clone().toggled(apex))
        {
            meter.charge_each(self.generators.len(), cost::SCAN * rest.steps())?;
            let completing = self.generators.iter().map(|generator| generator.minus(&rest)).filter(B::has_at_most_one);
            candidates = candidates.intersection(&completing.fold(rest.clone(), |all, vertex| all.union(&vertex)));
            if candidates.is_empty() {
                break;
            }
        }
        Ok(candidates.members().next())
    }

    /// The move that takes away `centre` with its neighbours, which together are `star`, if the rule allows it.
    fn suspended(&self, centre: usize, star: &B, meter: &mut Meter<'_>) -> Result<Option<Move<B>>, Error> {
        meter.charge_each(self.generators.len(), cost::TEST * star.steps())?;
        let is_free =
            |own: &B| if own.has(centre) { own.size() == 2 } else { own.intersection(star).has_at_most_one() };
        if !star.is_subset_of(&self.forced) || !self.generators.iter().all(is_free) {
            return Ok(None);
        }
        let mut products = vec![star.cleared()];
        for vertex in star.members().filter(|&vertex| vertex != centre) {
            let colon = self.generators.iter().filter(|own| own.has(vertex) && !own.has(centre));
            products = colon.flat_map(|own| products.iter().map(|earlier| earlier.union(own).minus(star))).collect();
            if products.len() > MOST_PRODUCTS {
                return Ok(None);
            }
        }
        meter.charge_each(products.len() * (products.len() + self.generators.len()), 2 * star.steps())?;
        let mut generators = Vec::from_iter(self.generators.iter().filter(|own| !own.meets(star)).cloned());
        for new in products {
            if !generators.iter().any(|own| own.is_subset_of(&new)) {
                generators.retain(|own| !new.is_subset_of(own));
                generators.push(new);
            }
        }
        let shift = place(star.size() - 1, star.members().map(|vertex| self.degree(vertex)).sum());
        let rest = self.product(generators, &self.forced.minus(star), meter)?;
        Ok(Some(Move {
            rule: Rule::Sum,
            sides: [rest.map(|rest| Product { shift: rest.shift + shift, ..rest }), None],
        }))
    }

    fn split(&self, vertex: usize, is_certain: bool, meter: &mut Meter<'_>) -> Result<Move<B>, Error> {
        let (deletion, is_forced) = (self.without(vertex), self.forced.has(vertex));
        let through = self.generators.iter().filter(|generator| generator.has(vertex));
        let shortened = Vec::from_iter(through.map(|generator| generator.clone().toggled(vertex)));
        meter.charge_each(deletion.len() * shortened.len(), self.forced.steps())?;
        let minimal = deletion.iter().filter(|generator| !shortened.iter().any(|short| short.is_subset_of(generator)));
        let link = minimal.chain(&shortened).cloned().collect();
        let forced = if is_forced { self.forced.clone().toggled(vertex) } else { self.forced.clone() };
        let sides = [self.product(deletion, &forced, meter)?, self.product(link, &forced, meter)?];
        Ok(Move { rule: Rule::Split { degree: self.degree(vertex), is_forced, is_certain }, sides })
    }

    /// The ideal of these minimal generators, in its vertices.
    fn product(&self, mut generators: Vec<B>, forced: &B, meter: &mut Meter<'_>) -> Result<Option<Product<B>>, Error> {
        meter.charge(cost::ALLOCATE + generators.len() * forced.steps())?;
        if !forced.is_subset_of(&generators.iter().fold(forced.cleared(), |all, generator| all.union(generator))) {
            return Ok(None);
        }
        let mut product = Product { shift: 0, binomials: Vec::new(), states: Vec::new() };
        for lone in generators.extract_if(.., |generator| generator.has_at_most_one()) {
            let term = place(1, lone.members().map(|vertex| self.degree(vertex)).sum());
            if lone.meets(forced) { product.shift += term } else { product.binomials.push(term) }
        }
        while let Some(first) = generators.pop() {
            let (mut vertices, mut own, mut known) = (first.clone(), vec![first], 0);
            while own.len() > known {
                meter.charge_each(generators.len(), cost::SCAN * forced.steps())?;
                known = own.len();
                generators.reverse();
                own.extend(generators.extract_if(.., |generator| {
                    let is_joined = generator.meets(&vertices);
                    vertices = if is_joined { vertices.union(generator) } else { vertices.clone() };
                    is_joined
                }));
            }
            meter.charge(2 * cost::ALLOCATE + own.len() * (cost::NODE + forced.steps()))?;
            product.states.push(self.renumbered(own, &vertices, forced));
        }
        Ok(Some(product))
    }

    fn renumbered(&self, mut generators: Vec<B>, vertices: &B, forced: &B) -> Self {
        let (mut numbers, mut degrees) = (vec![0; vertices.members().last().map_or(0, |last| last + 1)], Vec::new());
        for (number, vertex) in vertices.members().enumerate() {
            numbers[vertex] = number;
            degrees.push(self.degree(vertex));
        }
        if degrees.iter().all(|&degree| degree == degrees[0]) {
            degrees = vec![degrees[0]];
        }
        let renumber = |set: &B| set.members().fold(set.cleared(), |all, vertex| all.toggled(numbers[vertex]));
        generators.iter_mut().for_each(|generator| *generator = renumber(generator));
        generators.sort_unstable();
        Self { generators, forced: renumber(&forced.intersection(vertices)), vertices: renumber(vertices), degrees }
    }
}
