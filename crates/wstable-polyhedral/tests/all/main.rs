//! The crate against the paper and against trying every weight vector in a box.

mod cancellation;
mod compress;
mod corner_cuts;
mod regions;

use wstable_oracle::Vector;
use wstable_polyhedral::{MonomialList, Variables, WStableIdeal, Weights};

fn closure(w: &[u64], monomials: &[Vector]) -> WStableIdeal {
    let monomials = MonomialList::from_rows(w.len(), monomials).unwrap();
    WStableIdeal::closure(&Weights::new(w).unwrap(), &monomials).unwrap()
}

fn generators(ideal: &WStableIdeal) -> Vec<Vector> {
    ideal.generators().map(|u| u.to_vec()).collect()
}

fn parse(n: usize, text: &str) -> WStableIdeal {
    WStableIdeal::new(&Weights::ones(n).unwrap(), Variables::standard(n).unwrap().parse_ideal(text).unwrap()).unwrap()
}

/// The rows `a` to `i` of the paper's table of initial ideals. Only `h` is principal for no weights.
const TABLE: [(char, [u64; 3], &str); 9] = [
    ('a', [8, 8, 1], "x, y, z^8"),
    ('b', [7, 6, 1], "x, y^2, y*z, z^7"),
    ('c', [5, 5, 1], "x^2, x*y, y^2, x*z, y*z, z^6"),
    ('d', [6, 4, 1], "x, y^2, y*z^2, z^6"),
    ('e', [4, 3, 1], "x^2, x*y, y^2, x*z, y*z^2, z^5"),
    ('f', [10, 5, 2], "x, y^2, y*z^3, z^5"),
    ('g', [8, 3, 2], "x, y^3, y^2*z, y*z^3, z^4"),
    ('h', [5, 3, 2], "x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4"),
    ('i', [2, 2, 1], "x^2, x*y, y^2, x*z^2, y*z^2, z^4"),
];
