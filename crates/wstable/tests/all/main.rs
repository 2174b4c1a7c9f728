//! From text to answers, for ideals of every kind.

mod betti;
mod budgets;
mod decompositions;
mod edges;
mod grounds;
mod known;
mod maps;
mod objects;
mod parts;
mod pasted;
mod properties;
mod records;

use wstable::{Budget, Generators, Ideal, MonomialList, Variables};
use wstable_oracle::Vector;

fn listed(n: usize, rows: &[Vector]) -> Ideal {
    let list = MonomialList::from_rows(n, rows).unwrap();
    Ideal::new(Variables::standard(n).unwrap(), Generators::Monomials(list)).unwrap()
}

fn vectors(ideal: &Ideal) -> Vec<Vector> {
    ideal.monomial_ideal(&Budget::default()).unwrap().generators().iter().map(<[u32]>::to_vec).collect()
}

/// A dense form with random coefficients, in the first `n` of `a, b, c, ...`, or some of its terms.
fn form(n: usize, degree: u64, most_terms: usize, random: &mut fastrand::Rng) -> String {
    let mut monomials = wstable_oracle::of_degree(&vec![1; n], degree);
    random.shuffle(&mut monomials);
    let term = |u: &Vec<u32>| {
        let factors: String = ('a'..).zip(u).map(|(name, exponent)| format!("*{name}^{exponent}")).collect();
        format!("{}{factors}", random.u32(1..1000))
    };
    monomials.iter().take(most_terms).map(term).collect::<Vec<_>>().join(" + ")
}

fn generic(n: usize, degrees: &[u64]) -> Ideal {
    let mut random = fastrand::Rng::with_seed(1);
    degrees
        .iter()
        .map(|&degree| form(n, degree, usize::MAX, &mut random))
        .collect::<Vec<_>>()
        .join(", ")
        .parse()
        .unwrap()
}

/// The 2x2 minors or permanents of a generic matrix.
fn two_by_two(field: &str, rows: usize, columns: usize, sign: char) -> String {
    let pairs = |count: usize| (0..count).flat_map(move |j| (0..j).map(move |i| (i, j)));
    let x = |i: usize, j: usize| format!("x_{}", 1 + i * columns + j);
    let each =
        |(a, b)| pairs(columns).map(move |(c, d)| format!("{}*{} {sign} {}*{}", x(a, c), x(b, d), x(a, d), x(b, c)));
    format!(
        "R = {field}[x_1..x_{}]; I = ideal({})",
        rows * columns,
        pairs(rows).flat_map(each).collect::<Vec<_>>().join(", ")
    )
}

fn gin(ideal: &Ideal) -> MonomialList {
    let budget = Budget::new(100_000_000_000);
    match ideal.generic_initial_ideal(&budget).unwrap().value().strongly_stable() {
        Ok(held) => held.collect_generators(&budget).unwrap(),
        Err(listed) => listed.generators().clone(),
    }
}
