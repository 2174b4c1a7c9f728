//! Ideals that are not stable, each as its number of variables `x_1, x_2, ...` and the text of its generators.

use std::collections::BTreeSet;

use wstable_combinatorics::{Monomial, Variables};

/// Which entries of a matrix of variables are equal.
#[derive(Clone, Copy, Debug)]
pub enum Matrix {
    /// None.
    Generic,
    /// Those that mirror each other.
    Symmetric,
    /// Those on one antidiagonal.
    Hankel,
}

/// The ascending lists of `size` numbers below `count`.
fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let longer =
        |shorter: Vec<usize>| (shorter.last().map_or(0, |k| k + 1)..count).map(move |k| [&shorter[..], &[k]].concat());
    (0..size).fold(vec![Vec::new()], |all, _| all.into_iter().flat_map(longer).collect())
}

fn determinant(entry: &impl Fn(usize, usize) -> usize, rows: &[usize], columns: &[usize]) -> String {
    let term = |k: usize| {
        let rest = determinant(entry, &rows[1..], &[&columns[..k], &columns[k + 1..]].concat());
        format!("{}x_{}*({rest})", [" + ", " - "][k % 2], entry(rows[0], columns[k]) + 1)
    };
    match (rows, columns) {
        ([row], [column]) => format!("x_{}", entry(*row, *column) + 1),
        _ => (0..columns.len()).map(term).collect::<String>().split_off(3),
    }
}

/// The minors of one size.
pub fn minors(matrix: Matrix, size: usize, height: usize, width: usize) -> (usize, String) {
    let entry = |i: usize, j: usize| match matrix {
        Matrix::Generic => i * width + j,
        Matrix::Symmetric => i.max(j) * (i.max(j) + 1) / 2 + i.min(j),
        Matrix::Hankel => i + j,
    };
    let mut all = Vec::new();
    for rows in subsets(height, size) {
        let is_new = |columns: &&Vec<usize>| !matches!(matrix, Matrix::Symmetric) || **columns >= rows;
        all.extend(subsets(width, size).iter().filter(is_new).map(|columns| determinant(&entry, &rows, columns)));
    }
    (entry(height - 1, width - 1) + 1, all.join(",\n"))
}

/// One power of each variable.
pub fn powers(count: usize, exponent: u32) -> (usize, String) {
    (count, (1..=count).map(|index| format!("x_{index}^{exponent}")).collect::<Vec<String>>().join(",\n"))
}

/// Dense forms with random coefficients below 100.
pub fn random_forms(count: usize, degree: usize, forms: usize) -> (usize, String) {
    let mut random = fastrand::Rng::with_seed(1);
    let monomial =
        |bars: &Vec<usize>| bars.iter().enumerate().map(|(k, bar)| format!("*x_{}", bar - k + 1)).collect::<String>();
    let monomials: Vec<String> = subsets(count + degree - 1, degree).iter().map(monomial).collect();
    let form = |_| monomials.iter().map(|u| format!("{}{u}", random.u8(1..100))).collect::<Vec<String>>().join(" + ");
    (count, (0..forms).map(form).collect::<Vec<String>>().join(",\n"))
}

fn distinct(count: usize, length: usize, degree: usize, is_wanted: impl Fn(&Monomial) -> bool) -> (usize, String) {
    let (mut random, mut all) = (fastrand::Rng::with_seed(1), BTreeSet::new());
    while all.len() < length {
        let mut u = Monomial::one(count);
        (0..degree).for_each(|_| u[random.usize(..count)] += 1);
        all.extend(Some(u).filter(&is_wanted));
    }
    let ring = Variables::new((1..=count).map(|index| format!("x_{index}"))).unwrap();
    (count, all.iter().map(|u| ring.display(u).to_string()).collect::<Vec<String>>().join(",\n"))
}

/// The edge ideal of a random graph.
pub fn edge_ideal(vertices: usize, edges: usize) -> (usize, String) {
    distinct(vertices, edges, 2, |u| !u.contains(&2))
}

/// Different products of `degree` random variables.
pub fn random_monomials(count: usize, degree: usize, length: usize) -> (usize, String) {
    distinct(count, length, degree, |_| true)
}

/// `length` monomials in `count` variables, with every exponent drawn from 0 to `largest`.
pub fn generic_monomials(count: usize, largest: u32, length: usize) -> (usize, String) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut monomial = || Vec::from_iter((1..=count).map(|k| format!("x_{k}^{}", random.u32(..=largest)))).join("*");
    (count, Vec::from_iter((0..length).map(|_| monomial())).join(",\n"))
}

/// The powers of `forms` linear forms in `count` variables: the variables themselves, and then random ones.
pub fn powers_of_linear_forms(count: usize, power: u32, forms: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut form = || Vec::from_iter((1..=count).map(|k| format!("{}*x_{k}", random.u32(1..1000)))).join("+");
    let powers =
        (1..=forms).map(|k| if k <= count { format!("x_{k}^{power}") } else { format!("({})^{power}", form()) });
    Vec::from_iter(powers).join(",\n")
}
