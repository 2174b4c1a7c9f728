//! A proof that a matrix of fractions has no larger a rank than modulo a prime.
//!
//! Modulo each of some primes, the reduced echelon form gives a basis of the kernel. Those are lifted to vectors of
//! integers. The product of a row with such a vector is then a multiple of all the primes, and it has a bound that
//! follows from the sizes of the entries alone. Once the product of the primes passes the bound, it is 0.

use std::borrow::Cow;
use std::collections::BTreeMap;

use hashbrown::HashMap;
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use polycore::modp;
use wstable_core::internal::{Meter, cost, hold, side_by_side, spend};
use wstable_core::{Budget, Error};

use crate::eliminate::{Sparse, echelon_form};
use crate::field::Field;
use crate::lift::{Modulus, more_primes, words};
use crate::matrix::{Matrix, Row};

/// Fractions that are not 0, each known by a word, so that they fit wherever residues do. The lowest bit is set for a
/// positive one, and the word 1 stands for 1.
#[derive(Clone, Debug)]
pub struct Rationals {
    sizes: Vec<BigRational>,
    numbers: HashMap<(BigInt, BigInt), u64>,
    bytes: usize,
}

impl Default for Rationals {
    fn default() -> Self {
        let mut table = Self { sizes: Vec::new(), numbers: HashMap::new(), bytes: 0 };
        table.word(&BigRational::one());
        table
    }
}

impl Rationals {
    /// The word for `value`.
    pub fn word(&mut self, value: &BigRational) -> u64 {
        let number = *self.numbers.entry(value.abs().into_raw()).or_insert_with(|| {
            self.bytes += 4 * cost::BIG_INTEGER.of(Self::words_of(value));
            self.sizes.push(value.abs());
            self.sizes.len() as u64 - 1
        });
        2 * number + u64::from(value.is_positive())
    }

    /// The sum of some sparse vectors, each times a factor. All coefficients are words.
    pub fn combination<'a>(
        &mut self,
        parts: impl Iterator<Item = (u64, &'a [(u32, u64)])>,
        budget: &Budget,
    ) -> Result<Vec<(u32, u64)>, Error> {
        let (mut sums, mut meter) = (BTreeMap::<u32, BigRational>::new(), Meter::new(budget, 0, "exact normal forms"));
        for (factor, (column, value)) in
            parts.flat_map(|(factor, vector)| vector.iter().map(move |&term| (factor, term)))
        {
            let (a, b, sum) = (self.size(factor), self.size(value), sums.entry(column).or_default());
            let size = Self::words_of(a) + Self::words_of(b) + Self::words_of(sum);
            let is_negative = (factor ^ value) & 1 == 1;
            // Integers need no greatest common divisor.
            if a.is_integer() && b.is_integer() && sum.is_integer() {
                meter.charge(2 * cost::ALLOCATE + size * size)?;
                let product = a.numer() * b.numer();
                *sum = (if is_negative { sum.numer() - product } else { sum.numer() + product }).into();
            } else {
                meter.charge_each(size * (size + 4), cost::BIG_DIVISION)?;
                *sum += if is_negative { -(a * b) } else { a * b };
            }
        }
        meter.settle()?;
        Ok(sums.iter().filter(|(_, sum)| !sum.is_zero()).map(|(&column, sum)| (column, self.word(sum))).collect())
    }

    /// The word for its negative.
    #[inline]
    pub fn negative(word: u64) -> u64 {
        word ^ 1
    }

    /// The words of memory in the numerator and the denominator.
    fn words_of(value: &BigRational) -> usize {
        words(value.numer().magnitude()) + words(value.denom().magnitude())
    }

    /// What the table takes.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    fn size(&self, word: u64) -> &BigRational {
        &self.sizes[usize::try_from(word / 2).unwrap_or(usize::MAX)]
    }
}

/// Whether the rows of `matrix`, modulo its pivots, have at most this `rank` over the rationals. Its coefficients are
/// words of `table`. The rank must be reached modulo some prime, or else this runs to the limit.
pub fn has_rank_at_most(matrix: &Matrix<'_>, table: &Rationals, rank: usize, budget: &Budget) -> Result<bool, Error> {
    let all_rows = || matrix.pivots.iter().flatten().chain(&matrix.rows);
    let used: Vec<u64> = all_rows().flat_map(|row| row.coefficients).copied().unique().collect();
    let (denominator, bound) = bound(matrix, table, &used, budget)?;
    let is_usable = |&prime: &u64| modp::is_prime(prime) && !(&denominator % prime).is_zero();
    let mut primes = (1 << 30..1 << 31).rev().filter(is_usable);
    let (mut forms, mut wanted): (Vec<(u64, Vec<Sparse>)>, usize) = (Vec::new(), 1);
    loop {
        let round = Vec::from_iter(primes.by_ref().take(wanted - forms.len()));
        let reduce = |prime, lane: &Budget| Ok((prime, echelon_form_modulo(matrix, table, &used, prime, lane)?));
        forms.extend(side_by_side(round, budget, matrix.task, reduce)?);
        if forms.iter().any(|(_, rows)| rows.len() > rank) {
            return Ok(false);
        }
        // Modulo an unlucky prime there are fewer leads, or later ones.
        let leads = |rows: &[Sparse]| Vec::from_iter(rows.iter().map(|row| row.columns[0]));
        let best = forms.iter().filter(|(_, rows)| rows.len() == rank).map(|(_, rows)| leads(rows)).min();
        forms.retain(|(_, rows)| Some(leads(rows)) == best);
        if forms.len() == wanted {
            if kernel_lifts(&forms, &bound, matrix.task, budget)? {
                return Ok(true);
            }
            wanted = more_primes(wanted);
        }
    }
}

fn echelon_form_modulo(
    matrix: &Matrix<'_>,
    table: &Rationals,
    used: &[u64],
    prime: u64,
    budget: &Budget,
) -> Result<Vec<Sparse>, Error> {
    let sizes = used.iter().map(|&word| cost::BIG_INTEGER.of(Rationals::words_of(table.size(word))));
    spend(budget, cost::SET_UP * used.len() + sizes.sum::<usize>(), 1, matrix.task)?;
    let reduced = |number: &BigInt| (number.magnitude() % prime).iter_u64_digits().next().unwrap_or(0);
    let residue = |&word: &u64| {
        let size =
            modp::mul(reduced(table.size(word).numer()), modp::inv(reduced(table.size(word).denom()), prime), prime);
        (word, if word & 1 == 1 { size } else { modp::neg(size, prime) })
    };
    let residues: HashMap<u64, u64> = used.iter().map(residue).collect();
    let all = matrix.pivots.iter().flatten().chain(&matrix.rows).flat_map(|row| row.coefficients);
    let flat: Vec<u64> = all.map(|word| residues[word]).collect();
    spend(budget, flat.len(), cost::INDEX, matrix.task)?;
    let mut rest = &flat[..];
    let mut image = |row: &Row<'_>| {
        let coefficients = rest.split_off(..row.coefficients.len()).unwrap_or_default();
        Row { lead: row.lead, tail: row.tail, coefficients }
    };
    let pivots = matrix.pivots.iter().map(|pivot| pivot.as_ref().map(&mut image)).collect();
    let (rows, tails) = (matrix.rows.iter().map(image).collect(), Cow::Borrowed(&*matrix.tails));
    echelon_form(&Matrix { tails, pivots, rows, task: matrix.task }, Field::prime(prime), None, usize::MAX, budget)
}

/// The common denominator of the entries, and a number `B`. The product of a reduced row with a vector of integers of
/// size at most `H` is a fraction whose numerator is at most `B H`.
fn bound(matrix: &Matrix<'_>, table: &Rationals, used: &[u64], budget: &Budget) -> Result<(BigUint, BigUint), Error> {
    let (mut denominator, mut meter) = (BigUint::one(), Meter::new(budget, 0, matrix.task));
    for own in used.iter().map(|&word| table.size(word).denom().magnitude()) {
        meter.charge(cost::BIG_DIVISION * words(own) * (words(own) + words(&denominator)))?;
        denominator *= own / (&denominator % own).gcd(own);
    }
    let ceilings: HashMap<u64, BigUint> = used
        .iter()
        .map(|&word| (word, table.size(word).numer().magnitude().div_ceil(table.size(word).denom().magnitude())))
        .collect();
    // For each column, the sum of the sizes of what it reduces to, and the most fractions that multiply on the way.
    let mut columns: Vec<(BigUint, u32)> = vec![(BigUint::one(), 0); matrix.pivots.len()];
    let mut total = |row: &Row<'_>, skipped: usize, columns: &[(BigUint, u32)]| {
        let (mut sum, mut depth) = (BigUint::zero(), 0);
        let entries = [&row.lead].into_iter().chain(&matrix.tails[row.tail as usize]).zip(row.coefficients);
        for (&column, &word) in entries.skip(skipped) {
            let (size, below) = &columns[column as usize];
            match word / 2 {
                0 => sum += size,
                _ => sum += size * &ceilings[&word],
            }
            depth = depth.max(below + u32::from(!table.size(word).is_integer()));
        }
        meter.charge_each(row.coefficients.len(), cost::NODE + words(&sum).pow(2)).map(|()| (sum, depth))
    };
    for pivot in matrix.pivots.iter().flatten().rev() {
        columns[pivot.lead as usize] = total(pivot, 1, &columns)?;
    }
    let (mut size, mut depth) = (BigUint::zero(), 0);
    for row in &matrix.rows {
        let own = total(row, 0, &columns)?;
        (size, depth) = (size.max(own.0), depth.max(own.1));
    }
    meter.charge((words(&denominator) as u64 * u64::from(depth)).saturating_pow(2))?;
    meter.settle()?;
    let bound = size * denominator.pow(depth);
    Ok((denominator, bound))
}

/// Whether the kernel of these echelon forms, which have the same leads, lifts to vectors that are small enough.
fn kernel_lifts(
    forms: &[(u64, Vec<Sparse>)],
    bound: &BigUint,
    task: &'static str,
    budget: &Budget,
) -> Result<bool, Error> {
    let modulus = Modulus::new(&Vec::from_iter(forms.iter().map(|form| form.0)), budget)?;
    if modulus.product() <= bound {
        return Ok(false);
    }
    let entries: usize = forms.iter().flat_map(|(_, rows)| rows).map(|row| row.columns.len()).sum();
    hold(budget, entries, 4 * cost::WORD_BYTES, task)?;
    spend(budget, entries, cost::INDEX, task)?;
    // Each column without a lead gives a vector: 1 there, and less its entries at the leads.
    let mut vectors: BTreeMap<u32, Vec<(usize, usize, u64)>> = BTreeMap::new();
    for row in 0..forms[0].1.len() {
        for (prime, (_, rows)) in forms.iter().enumerate() {
            for (&column, &value) in rows[row].columns.iter().zip(&rows[row].coefficients).skip(1) {
                vectors.entry(column).or_default().push((row, prime, value));
            }
        }
    }
    for vector in vectors.values() {
        let entries = Vec::from_iter(vector.chunk_by(|a, b| a.0 == b.0));
        let residue = |position: usize, prime: usize| {
            entries[position].binary_search_by_key(&prime, |entry| entry.1).map_or(0, |at| entries[position][at].2)
        };
        let Some((denominator, numerators)) = modulus.fractions(entries.len(), residue, budget)? else {
            return Ok(false);
        };
        let height = numerators.iter().map(BigInt::magnitude).fold(denominator.magnitude(), Ord::max);
        if height * bound >= *modulus.product() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The verdict on a dense matrix, whose first row is a pivot if there `is_pivot`.
    fn verdict(entries: &[[&str; 3]], is_pivot: bool, rank: usize) -> bool {
        let mut table = Rationals::default();
        let words = Vec::from_iter(entries.iter().map(|row| row.map(|entry| table.word(&entry.parse().unwrap()))));
        let mut rows = Vec::from_iter(words.iter().map(|coefficients| Row { lead: 0, tail: 0, coefficients }));
        let pivots = vec![is_pivot.then(|| rows.remove(0)), None, None];
        let matrix = Matrix { tails: vec![vec![1, 2]].into(), pivots, rows, task: "a test" };
        has_rank_at_most(&matrix, &table, rank, &Budget::default()).unwrap()
    }

    #[test]
    fn a_dependence_with_large_fractions_is_proved() {
        let large = "100000000000000000000000000000000000000003";
        let (first, second) = (["1", large, "-2/7"], ["3", "5/11", "1"]);
        assert!(verdict(&[first, second, ["4", "1100000000000000000000000000000000000000038/11", "5/7"]], false, 2));
        assert!(verdict(&[first, second, ["-6", "-10/11", "-2"]], true, 1));
    }

    #[test]
    fn a_rank_that_the_first_primes_miss_is_found() {
        // The product of the three largest primes below 2^31, plus 1.
        let disguised = (BigInt::from(2_147_483_647) * 2_147_483_629_u32 * 2_147_483_587_u32 + 1_u8).to_string();
        assert!(!verdict(&[["1", "1", "1"], ["1", "1", &disguised]], false, 1));
        assert!(!verdict(&[["1", "1", &disguised], ["1", "1", "1"]], true, 0));
        assert!(!verdict(&[["1", "1", &format!("1/{disguised}")], ["1", "1", "1"]], true, 0));
    }
}
