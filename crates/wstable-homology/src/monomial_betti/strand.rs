//! The Betti numbers in one multidegree `a`.
//!
//! Each generator that divides `x^a` gives a set: the variables of `x^a` in which it has the full exponent. The
//! numbers are those of the squarefree ideal of these sets in the degree of all the vertices, which by Hochster's
//! formula are the homology of the simplicial complex that has the sets as its non-faces.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, Packing, cost, insert_minimal, keep};

use super::branches::Branches;
use super::cells;
use super::divisors::Divisors;
use super::homology::Homology;
use super::morse::Morse;
use super::sets::lone_vertices;

/// Up to so many vertices, a table of all subsets costs less than finding the minimal sets.
const FEW_VERTICES: usize = 12;
/// Up to so many, it costs less than listing the cells.
const MOST_VERTICES_IN_A_TABLE: usize = 18;

/// The working space, which serves one multidegree after another.
pub(super) struct Strand<'a, B> {
    divisors: &'a Divisors<'a, B>,
    packing: &'a Packing,
    found: Vec<u64>,
    sets: Vec<B>,
    minimal: Vec<B>,
    branches: Branches<B>,
    morse: Morse,
}

impl<'a, B: Bits> Strand<'a, B> {
    pub(super) fn new(divisors: &'a Divisors<'a, B>, packing: &'a Packing) -> Self {
        let (found, sets, minimal, morse) = Default::default();
        Self { divisors, packing, found, sets, minimal, branches: Branches::new(), morse }
    }

    /// Adds to an empty `homology` that of a multidegree other than 0, whose levels are given too.
    pub(super) fn homology(
        &mut self,
        (multidegree, levels): (&B, &[u32]),
        homology: &mut Homology,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (packing, sets) = (self.packing, &mut self.sets);
        let support = packing.support(multidegree);
        sets.clear();
        self.divisors.for_each((multidegree, levels), packing, &mut self.found, |u| {
            sets.push(packing.reaching(u, multidegree).intersection(&support));
        });
        meter.charge(self.divisors.steps(packing) + cost::TEST * sets.len() * support.steps())?;
        if sets.iter().any(B::is_empty) {
            return Ok(());
        }
        let lone = lone_vertices(sets.iter().cloned(), &support);
        keep(sets, |set| !set.meets(&lone));
        let vertices = support.minus(&lone);
        if vertices.is_empty() {
            homology.add(lone.size(), 1);
        } else if sets.iter().fold(support.cleared(), |all, set| all.union(set)) == vertices {
            self.of_complex(&vertices, lone.size(), homology, meter)?;
        }
        Ok(())
    }

    /// Tries the methods from the cheapest, until one is exact.
    fn of_complex(
        &mut self,
        vertices: &B,
        i: usize,
        homology: &mut Homology,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let count = vertices.size();
        if count <= FEW_VERTICES && self.morse.homology((&self.sets, vertices, i), homology, meter)? {
            return Ok(());
        }
        self.minimal.clear();
        for set in self.sets.drain(..) {
            insert_minimal(&mut self.minimal, set, B::is_subset_of);
            meter.charge_each(self.minimal.len(), vertices.steps())?;
        }
        let complex = (&self.minimal[..], vertices, i);
        self.branches.bound(complex, homology, meter)?;
        if !homology.may_cancel() {
            return Ok(());
        }
        homology.clear();
        let fits_a_table = (FEW_VERTICES + 1..=MOST_VERTICES_IN_A_TABLE).contains(&count);
        if fits_a_table && self.morse.homology(complex, homology, meter)? {
            return Ok(());
        }
        cells::homology(complex, homology, meter)
    }
}

#[cfg(test)]
mod tests {
    use wstable_core::Budget;

    use super::*;

    #[test]
    fn the_three_methods_agree() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), Budget::new(u64::MAX));
        let (mut morse, mut branches, meter) =
            (Morse::default(), Branches::new(), &mut Meter::new(&budget, 0, "a test"));
        for _ in 0..600 {
            let (count, size, mut sets) = (random.usize(5..=15), random.usize(2..=4), Vec::new());
            for _ in 0..random.usize(2..=count * size * size / 2) {
                let set = random.choose_multiple(0..count, size).iter().map(|vertex| 1_u64 << vertex).sum();
                insert_minimal(&mut sets, [set], Bits::is_subset_of);
            }
            let complex = (&sets[..], &sets.iter().fold([0], |all, set| all.union(set)), 1);
            let [mut by_cells, mut by_matching, mut bound] = std::array::from_fn(|_| Homology::default());
            cells::homology(complex, &mut by_cells, meter).unwrap();
            if morse.homology(complex, &mut by_matching, meter).unwrap() {
                assert_eq!((by_matching.free(), by_matching.torsion()), (by_cells.free(), by_cells.torsion()));
            }
            branches.bound(complex, &mut bound, meter).unwrap();
            assert!(bound.may_cancel() || (bound.free() == by_cells.free() && by_cells.torsion().is_empty()));
        }
    }
}
