//! The definitions, followed to the letter.

use std::collections::BTreeSet;

use crate::Vector;

/// The degree of `u` when the variables have these degrees.
pub fn degree(grading: &[u64], u: &[u32]) -> u64 {
    grading.iter().zip(u).map(|(g, &e)| g * u64::from(e)).sum()
}

fn divides(u: &[u32], v: &[u32]) -> bool {
    u.iter().zip(v).all(|(a, b)| a <= b)
}

/// Whether some generator divides `u`.
pub fn contains(generators: &[Vector], u: &[u32]) -> bool {
    generators.iter().any(|generator| divides(generator, u))
}

/// The monomials that no other divides, in descending lex order.
pub fn minimalize(monomials: impl IntoIterator<Item = Vector>) -> Vec<Vector> {
    let mut kept: Vec<Vector> = Vec::new();
    for u in monomials.into_iter().collect::<BTreeSet<_>>() {
        if !contains(&kept, &u) {
            kept.push(u);
        }
    }
    kept.reverse();
    kept
}

fn moved(u: &[u32], from: usize, to: usize) -> Vector {
    let mut moved = u.to_vec();
    moved[from] -= 1;
    moved[to] += 1;
    moved
}

fn psi(weights: &[u64], u: &[u32]) -> Vector {
    u.iter().zip(weights).map(|(e, &w)| e * u32::try_from(w).unwrap()).collect()
}

/// Applies psi, closes under Borel moves, and pulls back.
pub fn closure(weights: &[u64], monomials: &[Vector]) -> Vec<Vector> {
    let mut pending: Vec<Vector> = monomials.iter().map(|u| psi(weights, u)).collect();
    let mut seen: BTreeSet<Vector> = pending.iter().cloned().collect();
    while let Some(u) = pending.pop() {
        for from in (1..u.len()).filter(|&from| u[from] > 0) {
            let up = (0..from).map(|to| moved(&u, from, to));
            pending.extend(up.filter(|v| seen.insert(v.clone())));
        }
    }
    // The least monomial whose image `v` divides has each exponent of `v` divided and rounded up.
    let pull_back = |v: Vector| v.iter().zip(weights).map(|(e, &w)| e.div_ceil(u32::try_from(w).unwrap())).collect();
    minimalize(seen.into_iter().map(pull_back))
}

/// Whether `psi(u)` precedes `psi(m)` in the Borel order, compared factor by factor.
pub fn is_above(weights: &[u64], u: &[u32], m: &[u32]) -> bool {
    let factors = |u: &[u32]| -> Vec<usize> {
        let image = psi(weights, u).into_iter().enumerate();
        image.flat_map(|(variable, e)| std::iter::repeat_n(variable, e as usize)).collect()
    };
    let (of_u, of_m) = (factors(u), factors(m));
    of_u.len() >= of_m.len() && of_u.iter().zip(&of_m).all(|(i, j)| i <= j)
}

/// The generators that lie above no other.
pub fn w_minimal(weights: &[u64], generators: &[Vector]) -> Vec<Vector> {
    let is_minimal = |u: &&Vector| !generators.iter().any(|m| m != *u && is_above(weights, u, m));
    generators.iter().filter(is_minimal).cloned().collect()
}

/// Whether the ideal equals its closure.
pub fn is_w_stable(weights: &[u64], generators: &[Vector]) -> bool {
    closure(weights, generators) == generators
}

/// Whether trading the last variable of a generator for an earlier one always stays inside.
pub fn is_stable(generators: &[Vector]) -> bool {
    generators.iter().all(|u| {
        let last = u.iter().rposition(|&e| e > 0).unwrap_or(0);
        (0..last).all(|to| contains(generators, &moved(u, last, to)))
    })
}

fn pairwise(a: &[Vector], b: &[Vector], combine: fn(u32, u32) -> u32) -> Vec<Vector> {
    let pairs = a.iter().flat_map(|u| b.iter().map(move |v| (u, v)));
    minimalize(pairs.map(|(u, v)| u.iter().zip(v).map(|(&x, &y)| combine(x, y)).collect()))
}

/// The ideal of the least common multiples.
pub fn intersection(a: &[Vector], b: &[Vector]) -> Vec<Vector> {
    pairwise(a, b, u32::max)
}

/// The ideal of the products.
pub fn product(a: &[Vector], b: &[Vector]) -> Vec<Vector> {
    pairwise(a, b, |x, y| x + y)
}

/// All monomials in `n` variables with no exponent above `most`, in ascending lex order.
pub fn boxed(n: usize, most: u32) -> Vec<Vector> {
    (0..n).fold(vec![Vec::new()], |prefixes, _| {
        prefixes.iter().flat_map(|p| (0..=most).map(move |e| [&p[..], &[e]].concat())).collect()
    })
}

/// All monomials of degree `total` under `grading`, in descending lex order.
pub fn of_degree(grading: &[u64], total: u64) -> Vec<Vector> {
    let Some((first, rest)) = grading.split_first() else {
        return if total == 0 { vec![Vec::new()] } else { Vec::new() };
    };
    let with_first = |e: u64| {
        let tails = of_degree(rest, total - e * first).into_iter();
        tails.map(move |tail| [&[u32::try_from(e).unwrap()], &tail[..]].concat())
    };
    (0..=total / first).rev().flat_map(with_first).collect()
}

/// All weights with entries up to `most`, by increasing sum and then in lex order.
pub fn decreasing_weights(n: usize, most: u32) -> Vec<Vec<u64>> {
    let valid = |w: &Vector| w.is_sorted_by(|a, b| a >= b) && !w.contains(&0);
    let mut all: Vec<Vec<u64>> =
        boxed(n, most).into_iter().filter(valid).map(|w| w.into_iter().map(u64::from).collect()).collect();
    all.sort_by_key(|w| w.iter().sum::<u64>());
    all
}

/// All strongly stable ideals of a colength, found by removing every generator in every order.
pub fn strongly_stable_of_colength(n: usize, colength: usize) -> BTreeSet<Vec<Vector>> {
    let without = |ideal: &[Vector], removed: &Vector| {
        let multiples = (0..n).map(|variable| {
            let mut multiple = removed.clone();
            multiple[variable] += 1;
            multiple
        });
        minimalize(ideal.iter().filter(|&u| u != removed).cloned().chain(multiples))
    };
    (0..colength).fold(BTreeSet::from([vec![vec![0; n]]]), |ideals, _| {
        let smaller = ideals.iter().flat_map(|ideal| ideal.iter().map(|u| without(ideal, u)));
        smaller.filter(|ideal| is_w_stable(&vec![1; n], ideal)).collect()
    })
}
