//! Arithmetic and row reduction modulo the Mersenne prime `2^61 - 1`, where reducing is a shift and an addition.
//!
//! A fan reduces thousands of small dense matrices. At 27 to 100 rows this takes a third to a fifth of the time of
//! `polycore`'s echelon form, and unlike `wstable-linear` it takes one row at a time and gives each relation.

pub(crate) const PRIME: u64 = (1 << 61) - 1;

/// This many products of residues, and one residue, add up to less than `2^128`.
const LAZY_TERMS: usize = 63;

#[inline]
#[expect(clippy::cast_possible_truncation, reason = "each cast keeps one group of 61 bits")]
pub(crate) fn reduce(value: u128) -> u64 {
    let folded = (value as u64 & PRIME) + ((value >> 61) as u64 & PRIME) + (value >> 122) as u64;
    let folded = (folded & PRIME) + (folded >> 61);
    if folded >= PRIME { folded - PRIME } else { folded }
}

#[inline]
pub(crate) fn multiply(a: u64, b: u64) -> u64 {
    reduce(u128::from(a) * u128::from(b))
}

/// By Fermat's little theorem.
fn invert(value: u64) -> u64 {
    (0..61).rev().fold(1, |power, bit| {
        let square = multiply(power, power);
        if (PRIME - 2) >> bit & 1 == 1 { multiply(square, value) } else { square }
    })
}

/// A linear combination of vectors, reduced only when it could otherwise overflow.
pub(crate) struct Combination {
    entries: Vec<u128>,
    terms: usize,
}

impl Combination {
    pub(crate) fn new(start: impl IntoIterator<Item = u64>) -> Self {
        Self { entries: start.into_iter().map(u128::from).collect(), terms: 0 }
    }

    /// Adds `factor * vector`, which begins at position `start`.
    #[inline]
    pub(crate) fn add(&mut self, factor: u64, start: usize, vector: &[u64]) {
        if factor == 0 {
            return;
        }
        if self.terms == LAZY_TERMS {
            self.entries.iter_mut().for_each(|entry| *entry = reduce(*entry).into());
            self.terms = 0;
        }
        self.terms += 1;
        for (entry, &added) in self.entries[start..].iter_mut().zip(vector) {
            *entry += u128::from(factor) * u128::from(added);
        }
    }

    pub(crate) fn finish(self) -> Vec<u64> {
        self.entries.into_iter().map(reduce).collect()
    }
}

/// Independent rows. Each is 0 before its pivot, -1 there, and 0 at the pivots of the earlier rows.
#[derive(Default)]
pub(crate) struct Echelon {
    /// The pivot, and the entries from there on.
    pub(crate) rows: Vec<(usize, Vec<u64>)>,
}

impl Echelon {
    /// Reduces `row`. If its first `width` entries do not all vanish it joins the rows; otherwise it is returned.
    pub(crate) fn insert(&mut self, row: impl IntoIterator<Item = u64>, width: usize) -> Option<Vec<u64>> {
        let mut combination = Combination::new(row);
        for (pivot, known) in &self.rows {
            combination.add(reduce(combination.entries[*pivot]), *pivot, known);
        }
        let row = combination.finish();
        let Some(pivot) = row[..width].iter().position(|&entry| entry != 0) else { return Some(row) };
        let factor = PRIME - invert(row[pivot]);
        self.rows.push((pivot, row[pivot..].iter().map(|&entry| multiply(entry, factor)).collect()));
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reduction_agrees_with_division_at_the_extremes() {
        let p = u128::from(PRIME);
        for value in [0, p - 1, p, p + 1, 2 * p, p * p, p * p - 1, u128::MAX - 1, u128::MAX] {
            assert_eq!(u128::from(reduce(value)), value % p);
        }
    }

    #[test]
    fn a_long_combination_of_the_largest_residues_does_not_overflow() {
        let mut sum = Combination::new([PRIME - 1]);
        (0..1000).for_each(|_| sum.add(PRIME - 1, 0, &[PRIME - 1]));
        assert_eq!(sum.finish(), [999]);
        assert_eq!(multiply(invert(12345), 12345), 1);
    }
}
