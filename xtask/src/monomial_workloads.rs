//! Monomial ideals with large Betti tables, each as its number of variables `x_1, x_2, ...` and its generators.

use std::collections::BTreeSet;

use wstable_combinatorics::{Monomial, Variables};

use crate::equations::{edge_ideal, random_monomials};

/// The minimal generators of a power of the edge ideal of a random graph.
pub fn edge_ideal_power(vertices: usize, edges: usize, exponent: usize) -> (usize, String) {
    let ring = Variables::new((1..=vertices).map(|index| format!("x_{index}"))).unwrap();
    let edges = ring.parse_list(&edge_ideal(vertices, edges).1).unwrap();
    let mut power = BTreeSet::from([Monomial::one(vertices)]);
    for _ in 0..exponent {
        let product = |u: &Monomial, edge: &[u32]| u.iter().zip(edge).map(|(a, b)| a + b).collect();
        power = power.iter().flat_map(|u| edges.iter().map(move |edge| product(u, edge))).collect();
    }
    (vertices, power.iter().map(|u| ring.display(u).to_string()).collect::<Vec<String>>().join(",\n"))
}

/// Named ideals whose Betti table takes the fastest of Macaulay2 and Singular from 2 to 30 seconds.
pub fn monomial_betti_workloads() -> Vec<(String, (usize, String))> {
    let graph =
        |vertices, edges| (format!("edge ideal, {vertices} vertices, {edges} edges"), edge_ideal(vertices, edges));
    let power = |vertices, edges, exponent| {
        let name = format!("power {exponent} of an edge ideal, {vertices} vertices, {edges} edges");
        (name, edge_ideal_power(vertices, edges, exponent))
    };
    let random = |count, degree, length| {
        (format!("{length} monomials of degree {degree} in {count} variables"), random_monomials(count, degree, length))
    };
    vec![
        graph(18, 50),
        graph(20, 36),
        graph(22, 30),
        power(14, 28, 2),
        power(11, 22, 3),
        random(7, 24, 700),
        random(8, 12, 500),
        random(10, 8, 200),
    ]
}

/// An ideal whose Betti table neither Macaulay2 nor Singular should finish in five minutes.
pub fn hard_monomial_betti_workload() -> (String, (usize, String)) {
    ("edge ideal, 24 vertices, 70 edges".to_owned(), edge_ideal(24, 70))
}
