//! A diagonal form of a sparse integer matrix, which gives its rank over every field.
//!
//! Nearly every column of a boundary matrix can be reduced in machine words to 0, or to end in 1 or -1. The few others
//! are finished in big integers.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};
use wstable_core::internal::{Meter, cost, exceeded};
use wstable_core::{Characteristic, Error, Limit};

/// The nonzero `(row, entry)`, by rising row.
pub(super) type Column = Vec<(usize, i64)>;
type BigColumn = BTreeMap<usize, BigInt>;

pub(super) const ENTRY_BYTES: usize = size_of::<(usize, i64)>();
const BIG_ENTRY_BYTES: usize = 96;

/// What the rank over each field depends on.
#[derive(Debug)]
pub(super) struct Diagonal {
    /// The rank over the rationals.
    pub rank: usize,
    /// Each prime, once for each diagonal entry that it divides.
    pub primes: Vec<u64>,
    /// For each row, whether an integer combination of the columns ends there in 1.
    pub pivot_rows: Vec<bool>,
}

pub(super) fn diagonal(columns: Vec<Column>, row_count: usize, meter: &mut Meter<'_>) -> Result<Diagonal, Error> {
    // For each row, the column that ends there in 1 or -1, or an empty one.
    let mut pivots: Vec<Column> = vec![Column::new(); row_count];
    let (mut hard, mut difference, mut entries) = (Vec::new(), Column::new(), 0);
    for mut column in columns {
        while let Some(&(row, entry)) = column.last() {
            meter.charge_each(column.len() + pivots[row].len(), cost::TEST)?;
            if cancel_last(&column, &pivots[row], &mut difference).is_some() {
                std::mem::swap(&mut column, &mut difference);
                continue;
            }
            entries += column.len();
            meter.hold(entries, ENTRY_BYTES)?;
            if pivots[row].is_empty() && entry.unsigned_abs() == 1 {
                pivots[row] = column;
            } else {
                hard.push(column);
            }
            break;
        }
    }
    let pivot_rows: Vec<bool> = pivots.iter().map(|pivot| !pivot.is_empty()).collect();
    let mut found = Diagonal { rank: pivot_rows.iter().filter(|&&is| is).count(), primes: Vec::new(), pivot_rows };
    let rest = hard.iter().map(|column| off_the_pivots(column, &pivots, meter)).collect::<Result<_, _>>()?;
    for entry in big_diagonal(rest, meter)? {
        found.rank += 1;
        found.primes.extend(prime_factors(entry, meter)?);
    }
    Ok(found)
}

/// Takes from `column` the multiple of `pivot` that cancels its last entry. `None` without a pivot, or on overflow.
fn cancel_last(column: &Column, pivot: &Column, difference: &mut Column) -> Option<()> {
    let factor = pivot.last()?.1.checked_mul(column.last()?.1)?;
    difference.clear();
    let mut ours = column.iter().copied().peekable();
    for &(row, entry) in pivot {
        difference.extend(std::iter::from_fn(|| ours.next_if(|ours| ours.0 < row)));
        let before = ours.next_if(|ours| ours.0 == row).map_or(0, |ours| ours.1);
        let after = before.checked_sub(factor.checked_mul(entry)?)?;
        if after != 0 {
            difference.push((row, after));
        }
    }
    Some(())
}

fn subtract<'a, T: 'a>(
    column: &mut BigColumn,
    factor: &BigInt,
    other: impl Iterator<Item = (usize, &'a T)>,
    meter: &mut Meter<'_>,
) -> Result<(), Error>
where
    for<'b> &'b BigInt: std::ops::Mul<&'a T, Output = BigInt>,
{
    for (row, entry) in other {
        let target = column.entry(row).or_default();
        *target -= factor * entry;
        meter.charge_each(1 + target.iter_u64_digits().len(), cost::ALLOCATE)?;
        if target.is_zero() {
            column.remove(&row);
        }
    }
    Ok(())
}

/// The column, less the combination of pivots that clears all their rows.
fn off_the_pivots(column: &Column, pivots: &[Column], meter: &mut Meter<'_>) -> Result<BigColumn, Error> {
    let mut column: BigColumn = column.iter().map(|&(row, entry)| (row, entry.into())).collect();
    let mut done = pivots.len();
    while let Some((&row, entry)) = column.range(..done).next_back() {
        if let Some(&(_, sign)) = pivots[row].last() {
            let factor = entry * sign;
            subtract::<i64>(&mut column, &factor, pivots[row].iter().map(|(row, entry)| (*row, entry)), meter)?;
        }
        done = row;
    }
    Ok(column)
}

/// The nonzero entries of a diagonal form, by Euclid's algorithm: each round ends a column or leaves a smaller entry.
fn big_diagonal(mut columns: Vec<BigColumn>, meter: &mut Meter<'_>) -> Result<Vec<BigUint>, Error> {
    let mut diagonal = Vec::new();
    loop {
        let size = columns.iter().map(BigColumn::len).sum();
        meter.hold(size, BIG_ENTRY_BYTES)?;
        meter.charge_each(size + columns.len(), cost::TEST)?;
        let entries = columns.iter().enumerate().flat_map(|(index, column)| column.iter().map(move |e| (index, e)));
        let Some((index, (&row, least))) = entries.min_by_key(|(_, (_, entry))| entry.magnitude()) else {
            return Ok(diagonal);
        };
        let least = least.clone();
        let mut pivot = columns.swap_remove(index);
        for column in &mut columns {
            if let Some(factor) = column.get(&row).map(|entry| entry / &least) {
                subtract::<BigInt>(column, &factor, pivot.iter().map(|(row, entry)| (*row, entry)), meter)?;
            }
        }
        if columns.iter().all(|column| !column.contains_key(&row)) {
            // The row has no other entry, so its multiples change this column alone.
            pivot.values_mut().for_each(|entry| *entry %= &least);
            pivot.retain(|_, entry| !entry.is_zero());
            if pivot.is_empty() {
                diagonal.push(least.into_parts().1);
                continue;
            }
            pivot.insert(row, least);
        }
        columns.push(pivot);
    }
}

/// The different primes that divide a positive number.
fn prime_factors(mut number: BigUint, meter: &mut Meter<'_>) -> Result<Vec<u64>, Error> {
    /// A number that is still past `2^64` when it has no factor below this is given up.
    const TRIAL_BOUND: u64 = 1 << 22;
    let (mut primes, mut divisor) = (Vec::new(), 2_u64);
    while !number.is_one() {
        let small = u64::try_from(&number).ok();
        if let Some(prime) = small.filter(|&small| Characteristic::new(small).is_ok()) {
            primes.push(prime);
            break;
        }
        while !number.is_multiple_of(&divisor.into()) {
            meter.charge_each(number.iter_u64_digits().len(), cost::BIG_DIVISION)?;
            divisor += 1;
            if small.is_none() && divisor > TRIAL_BOUND {
                return Err(exceeded(Limit::Size, u64::MAX, "the order of the torsion"));
            }
        }
        primes.push(divisor);
        while number.is_multiple_of(&divisor.into()) {
            number /= divisor;
        }
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use wstable_core::Budget;

    use super::*;

    fn rank_and_primes(columns: &[&[i64]]) -> Result<(usize, Vec<u64>), Error> {
        let sparse = |column: &&[i64]| column.iter().copied().enumerate().filter(|entry| entry.1 != 0).collect();
        let budget = Budget::default();
        let mut found =
            diagonal(columns.iter().map(sparse).collect(), columns[0].len(), &mut Meter::new(&budget, 0, "a test"))?;
        found.primes.sort_unstable();
        Ok((found.rank, found.primes))
    }

    #[test]
    fn the_primes_are_those_of_the_invariant_factors() {
        assert_eq!(rank_and_primes(&[&[2, 4, 4], &[-6, 6, 12], &[10, -4, -16]]), Ok((3, vec![2, 2, 2, 3, 3])));
        assert_eq!(rank_and_primes(&[&[2, 3], &[4, 6]]), Ok((1, vec![])));
    }

    #[test]
    fn entries_may_outgrow_machine_words() {
        assert_eq!(rank_and_primes(&[&[1 << 62, 1], &[0, 3 << 60]]), Ok((2, vec![2, 3])));
    }

    #[test]
    fn a_prime_past_64_bits_is_a_limit() {
        // The determinant is 2^89 - 1.
        assert!(matches!(rank_and_primes(&[&[1 << 45, 1], &[1, 1 << 44]]), Err(Error::Limit(_))));
    }
}
