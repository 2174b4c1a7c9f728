//! The crate against the paper, published tables and brute force.

mod cancellation;
mod known;
mod monomial_betti;
mod pivot;
mod resolution;
mod series;
mod states;

use wstable_homology::{
    BettiTable, Budget, Grading, HilbertSeries, MonomialIdeal, MonomialList, StableIdeal, WStableIdeal, Weights,
};
use wstable_oracle::Vector;

fn closure(w: &[u64], monomials: &[Vector]) -> WStableIdeal {
    let monomials = MonomialList::from_rows(w.len(), monomials).unwrap();
    WStableIdeal::closure(&Weights::new(w).unwrap(), &monomials).unwrap()
}

fn series(ideal: &StableIdeal, grading: &[u64]) -> HilbertSeries {
    HilbertSeries::new(ideal, &Grading::new(grading).unwrap(), &Budget::default()).unwrap()
}

fn by_pivots(monomials: &[Vector], grading: &[u64]) -> HilbertSeries {
    let ideal = MonomialIdeal::new(MonomialList::from_rows(grading.len(), monomials).unwrap());
    HilbertSeries::of_monomial_ideal(&ideal, &Grading::new(grading).unwrap(), &Budget::new(1 << 33)).unwrap()
}

fn betti(ideal: &StableIdeal, grading: &[u64]) -> BettiTable {
    BettiTable::new(ideal, &Grading::new(grading).unwrap(), &Budget::default()).unwrap()
}

/// The smallest stable ideal that contains the monomials. It is seldom strongly stable.
fn stable_closure(n: usize, monomials: &[Vector]) -> StableIdeal {
    let mut all = monomials.to_vec();
    let mut next = 0;
    while let Some(u) = all.get(next).cloned() {
        let last = u.iter().rposition(|&e| e > 0).unwrap_or(0);
        for to in 0..last {
            let mut moved = u.clone();
            (moved[to], moved[last]) = (u[to] + 1, u[last] - 1);
            all.extend((!all.contains(&moved)).then_some(moved));
        }
        next += 1;
    }
    StableIdeal::new(MonomialIdeal::new(MonomialList::from_rows(n, all).unwrap())).unwrap()
}
