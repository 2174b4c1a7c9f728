//! The ideals that the benchmarks and `cargo xtask compare` measure. Random ones are seeded.

mod equations;
mod monomial_workloads;

pub use equations::{
    Matrix, edge_ideal, generic_monomials, minors, powers, powers_of_linear_forms, random_forms, random_monomials,
};
pub use monomial_workloads::{edge_ideal_power, hard_monomial_betti_workload, monomial_betti_workloads};
use wstable_combinatorics::{Budget, Degree, Exponent, Monomial, MonomialList, Variables, WStableIdeal, Weights};

fn parse(weights: &[u64], monomials: &str) -> WStableIdeal {
    let monomials = Variables::standard(weights.len()).and_then(|ring| ring.parse_list(monomials)).unwrap();
    WStableIdeal::closure(&Weights::new(weights).unwrap(), &monomials).unwrap()
}

/// The Borel closure of `x_1 ... x_n`, which has a Catalan number of generators.
pub fn catalan(n: usize) -> WStableIdeal {
    WStableIdeal::principal(&Weights::ones(n).unwrap(), &vec![1; n]).unwrap()
}

/// The Borel closure of `x_n^degree`: that power of the ideal of all variables.
pub fn power(n: usize, degree: Exponent) -> WStableIdeal {
    WStableIdeal::principal(&Weights::ones(n).unwrap(), &[vec![0; n - 1], vec![degree]].concat()).unwrap()
}

/// Six Borel generators and about 35,000 minimal ones, in 7 variables.
pub fn six_generators() -> WStableIdeal {
    parse(
        &[7, 5, 4, 3, 2, 2, 1],
        "x_1^3*x_7^27, x_1^2*x_2^3*x_7^20, x_1*x_3^7*x_6^7*x_7, x_2^4*x_5^13*x_7^5, x_2^2*x_4^12*x_7^6, x_3^3*x_5^10*x_7^21",
    )
}

/// A principal ideal in 6 variables. With `power` 68 it has about 100,000 generators.
pub fn principal_in_six(power: u32) -> WStableIdeal {
    parse(&[13, 11, 7, 5, 3, 2], &format!("x_2*x_4^3*x_6^{power}"))
}

/// A principal ideal with about 100,000 generators in 8 variables.
pub fn principal_in_eight() -> WStableIdeal {
    parse(&[17, 13, 11, 8, 7, 5, 3, 2], "x_3*x_5^2*x_8^42")
}

/// Weights that fall evenly from `first` to 1.
pub fn falling_weights(n: usize, first: u64) -> Weights {
    let steps = (n as u64 - 1).max(1);
    Weights::new((0..n as u64).map(|k| first - (first - 1) * k / steps).collect::<Vec<u64>>()).unwrap()
}

/// An ideal with exactly `count` Borel generators, each a product of random variables up to about `degree`.
///
/// `None` if a thousand draws for each do not give so many.
pub fn random(weights: &Weights, degree: Degree, count: usize, seed: u64) -> Option<WStableIdeal> {
    let (mut random, n) = (fastrand::Rng::with_seed(seed), weights.variable_count());
    let mut kept: Vec<Monomial> = Vec::new();
    for _ in 0..1000 * count {
        let (mut u, goal) = (Monomial::one(n), degree + random.u128(..=degree / 8));
        while weights.grading().degree(&u).unwrap() < goal {
            u[random.usize(..n)] += 1;
        }
        if kept.iter().all(|other| weights.compare(&u, other).is_none()) {
            kept.push(u);
        }
        if kept.len() == count {
            return WStableIdeal::closure(weights, &MonomialList::from_rows(n, kept).unwrap()).ok();
        }
    }
    None
}

/// The same ideal, with every weight multiplied by `factor`.
pub fn scaled(ideal: &WStableIdeal, factor: u64) -> WStableIdeal {
    let weights: Vec<u64> = ideal.weights().as_slice().iter().map(|weight| weight * factor).collect();
    WStableIdeal::closure(&Weights::new(weights).unwrap(), ideal.borel_generators()).unwrap()
}

/// The minimal generators in random order, as text with a comma and a line break between them.
pub fn shuffled_text(ideal: &WStableIdeal) -> String {
    let ring = Variables::standard(ideal.variable_count()).unwrap();
    let generators = ideal.collect_generators(&Budget::default()).unwrap();
    let mut lines: Vec<String> = generators.iter().map(|u| ring.display(u).to_string()).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut lines);
    lines.join(",\n")
}
