//! The crate against the paper, published sequences and the literal definitions.

mod cancellation;
mod closures;
mod counting;
mod enumeration;
mod lex;
mod operations;
mod paper;

use wstable_combinatorics::{Budget, MonomialIdeal, MonomialList, StableIdeal, WStableIdeal, Weights};
use wstable_oracle::Vector;

fn weights(entries: &[u64]) -> Weights {
    Weights::new(entries).unwrap()
}

fn closure(w: &[u64], monomials: &[Vector]) -> WStableIdeal {
    WStableIdeal::closure(&weights(w), &MonomialList::from_rows(w.len(), monomials).unwrap()).unwrap()
}

fn listed(n: usize, monomials: &[Vector]) -> MonomialIdeal {
    MonomialIdeal::new(MonomialList::from_rows(n, monomials).unwrap())
}

fn vectors(list: &MonomialList) -> Vec<Vector> {
    list.iter().map(<[u32]>::to_vec).collect()
}

fn generators(ideal: &StableIdeal) -> Vec<Vector> {
    vectors(&ideal.collect_generators(&Budget::default()).unwrap())
}
