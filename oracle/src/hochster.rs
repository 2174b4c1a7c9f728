//! Multigraded Betti numbers by Hochster's formula, with a dense matrix for every boundary map.

use std::collections::BTreeSet;

use crate::{Vector, contains};

/// The nonzero `(i, a, beta_(i,a))` of the quotient, by rising `i` and then in descending lex order.
///
/// Each is the dimension of the homology, at the sets of size `i`, of the Koszul complex of the quotient in the
/// multidegree `a`. Its basis is the sets `s` of variables with `x^(a - s)` outside the ideal.
pub fn multigraded_betti(n: usize, generators: &[Vector], characteristic: u64) -> Vec<(usize, Vector, u64)> {
    let mut lcms = BTreeSet::from([vec![0; n]]);
    for u in generators {
        lcms.extend(lcms.clone().iter().map(|v| u.iter().zip(v).map(|(a, b)| *a.max(b)).collect::<Vector>()));
    }
    let mut entries = Vec::new();
    for a in lcms.into_iter().rev() {
        let mut bases = vec![Vec::new(); n + 2];
        for set in 0..1_u32 << n {
            let quotient: Option<Vector> = (0..n).map(|k| a[k].checked_sub(set >> k & 1)).collect();
            if quotient.is_some_and(|u| !contains(generators, &u)) {
                bases[set.count_ones() as usize].push(set);
            }
        }
        let boundary =
            |i: usize| bases[i].iter().map(|&s| bases[i - 1].iter().map(|&t| sign(s, t)).collect()).collect();
        let ranks: Vec<usize> =
            (0..n + 2).map(|i| if i == 0 { 0 } else { rank(boundary(i), characteristic) }).collect();
        entries.extend((0..=n).map(|i| (i, a.clone(), (bases[i].len() - ranks[i] - ranks[i + 1]) as u64)));
    }
    entries.retain(|entry| entry.2 > 0);
    entries.sort_by_key(|entry| entry.0);
    entries
}

/// The coefficient of `facet`, which has one member fewer, in the boundary of `set`.
fn sign(set: u32, facet: u32) -> i128 {
    if facet & !set != 0 { 0 } else { (-1_i128).pow((set & ((set ^ facet) - 1)).count_ones()) }
}

/// Elimination without fractions. Over the rationals, each row is kept small by Bareiss's exact division.
fn rank(mut rows: Vec<Vec<i128>>, characteristic: u64) -> usize {
    let (mut rank, mut previous) = (0, 1);
    while let Some(pivot) = rows.pop() {
        let Some(column) = pivot.iter().position(|&entry| entry != 0) else { continue };
        for row in &mut rows {
            let factor = row[column];
            for (entry, above) in row.iter_mut().zip(&pivot) {
                let cross = *entry * pivot[column] - factor * above;
                *entry = if characteristic == 0 { cross / previous } else { cross % i128::from(characteristic) };
            }
        }
        (rank, previous) = (rank + 1, pivot[column]);
    }
    rank
}
