//! The graded Betti numbers of a homogeneous ideal, as the homology of the whole Koszul complex of its quotient.
//!
//! It is linear algebra in one degree at a time, with no Gröbner basis.

use std::collections::BTreeMap;

use crate::{Vector, degree, of_degree};

/// Coefficients and monomials.
type Form = Vec<(u64, Vector)>;

/// For each monomial of one degree, its coordinates in a basis of the quotient; and the monomials of that basis.
struct Piece {
    coordinates: BTreeMap<Vector, Vec<u64>>,
    basis: Vec<Vector>,
}

/// The nonzero `(i, d, beta_(i,d))` of the quotient for `d` up to `top`, in ascending order, modulo a prime below `2^32`.
pub fn graded_betti(n: usize, forms: &[Form], prime: u64, top: usize) -> Vec<(usize, usize, usize)> {
    let pieces: Vec<Piece> = (0..=top).map(|d| piece(n, forms, prime, d as u64)).collect();
    let sets = |size: usize| (0..1_u32 << n).filter(|set| set.count_ones() as usize == size).collect::<Vec<u32>>();
    // The rank of the map from the sets of size `i`, times the quotient in degree `d - i`.
    let rank = |i: usize, d: usize| {
        if i == 0 || i > d {
            return 0;
        }
        let (facets, source, target) = (sets(i - 1), &pieces[d - i], &pieces[d - i + 1]);
        let boundary = |set: u32, u: &Vector| {
            let mut row = vec![vec![0; target.basis.len()]; facets.len()];
            for (position, k) in (0..n).filter(|k| set >> k & 1 == 1).enumerate() {
                let (mut product, sign) = (u.clone(), [1, prime - 1][position % 2]);
                product[k] += 1;
                row[facets.binary_search(&(set ^ 1 << k)).unwrap()] =
                    target.coordinates[&product].iter().map(|entry| entry * sign % prime).collect();
            }
            row.concat()
        };
        echelon_form(sets(i).into_iter().flat_map(|set| source.basis.iter().map(move |u| boundary(set, u))), prime)
            .len()
    };
    let ranks: Vec<Vec<usize>> = (0..=n + 1).map(|i| (0..=top).map(|d| rank(i, d)).collect()).collect();
    let number = |i: usize, d: usize| sets(i).len() * pieces[d - i].basis.len() - ranks[i][d] - ranks[i + 1][d];
    (0..=n).flat_map(|i| (i..=top).map(move |d| (i, d, number(i, d)))).filter(|entry| entry.2 > 0).collect()
}

fn piece(n: usize, forms: &[Form], prime: u64, total: u64) -> Piece {
    let ones = vec![1; n];
    let monomials = of_degree(&ones, total);
    let multiple = |form: &Form, factor: Vector| {
        let mut row = vec![0; monomials.len()];
        for (coefficient, u) in form {
            let product: Vector = u.iter().zip(&factor).map(|(a, b)| a + b).collect();
            row[monomials.binary_search_by(|v| product.cmp(v)).unwrap()] = *coefficient;
        }
        row
    };
    let multiples = forms.iter().flat_map(|form| {
        let rest = total.checked_sub(degree(&ones, &form[0].1));
        rest.into_iter().flat_map(|rest| of_degree(&ones, rest)).map(|factor| multiple(form, factor))
    });
    let ideal = echelon_form(multiples, prime);
    let free: Vec<usize> = (0..monomials.len()).filter(|column| !ideal.contains_key(column)).collect();
    let coordinates = |column: usize| {
        let unit = (0..monomials.len()).map(|k| u64::from(k == column)).collect();
        let row = remainder(unit, &ideal, prime);
        (monomials[column].clone(), free.iter().map(|&k| row[k]).collect())
    };
    Piece {
        coordinates: (0..monomials.len()).map(coordinates).collect(),
        basis: free.iter().map(|&k| monomials[k].clone()).collect(),
    }
}

/// Monic rows with the same span, by their first column.
fn echelon_form(rows: impl Iterator<Item = Vec<u64>>, prime: u64) -> BTreeMap<usize, Vec<u64>> {
    let mut pivots = BTreeMap::new();
    for row in rows {
        let row = remainder(row, &pivots, prime);
        if let Some(column) = row.iter().position(|&entry| entry != 0) {
            let inverse = power(row[column], prime - 2, prime);
            pivots.insert(column, row.iter().map(|entry| entry * inverse % prime).collect());
        }
    }
    pivots
}

fn remainder(mut row: Vec<u64>, pivots: &BTreeMap<usize, Vec<u64>>, prime: u64) -> Vec<u64> {
    for (&column, pivot) in pivots {
        if row[column] != 0 {
            let factor = prime - row[column];
            for (entry, above) in row.iter_mut().zip(pivot).skip(column).filter(|(_, above)| **above != 0) {
                *entry = (*entry + factor * above) % prime;
            }
        }
    }
    row
}

fn power(base: u64, exponent: u64, prime: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    power(base * base % prime, exponent / 2, prime) * if exponent % 2 == 1 { base } else { 1 } % prime
}
