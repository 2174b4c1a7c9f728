//! Sorting monomials into descending lex order, with their leading exponents packed into one integer.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::budget::check_cancelled;
use crate::list::MonomialList;
use crate::{Budget, Error, Exponent, Exponents};

/// So many items are sorted, or partitioned, between two looks at the budget. More are shared among the cores.
pub(crate) const AT_ONCE: usize = 1 << 14;

/// A long list is split at the median of so many items.
const SAMPLES: usize = 63;

/// An unstable sort on all cores, which can be cancelled. It takes no steps.
pub fn sort_within<T: Send>(
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy + Sync,
    budget: &Budget,
) -> Result<(), Error> {
    check_cancelled(budget)?;
    if items.len() <= AT_ONCE {
        items.sort_unstable_by(compare);
    } else if items.is_sorted_by(|a, b| compare(a, b).is_ge()) {
        items.reverse();
    } else if !items.is_sorted_by(|a, b| compare(a, b).is_le()) {
        let mut middle = partition(items, compare, budget)?;
        // Repeats or bad luck must not make the recursion deep.
        if middle.min(items.len() - middle) < items.len() / 8 {
            middle = items.len() / 2;
            items.select_nth_unstable_by(middle, compare);
        }
        let (low, high) = items.split_at_mut(middle);
        let (low, high) = rayon::join(|| sort_within(low, compare, budget), || sort_within(high, compare, budget));
        low.and(high)?;
    }
    Ok(())
}

/// Moves the items below a likely median to the front, and counts them.
fn partition<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering, budget: &Budget) -> Result<usize, Error> {
    let mut samples: [usize; SAMPLES] = std::array::from_fn(|k| items.len() / SAMPLES * k);
    samples.sort_unstable_by(|&a, &b| compare(&items[a], &items[b]));
    items.swap(samples[SAMPLES / 2], items.len() - 1);
    let (rest, pivot) = items.split_at_mut(items.len() - 1);
    let mut below = 0;
    for start in (0..rest.len()).step_by(AT_ONCE) {
        check_cancelled(budget)?;
        for index in start..rest.len().min(start + AT_ONCE) {
            let is_below = compare(&rest[index], &pivot[0]).is_lt();
            rest.swap(index, below);
            below += usize::from(is_below);
        }
    }
    Ok(below)
}

/// Whether `u = g * v`, where `v` has no variable before the last one of `g`.
fn is_prefix(g: &[Exponent], u: &[Exponent]) -> bool {
    g.last_variable().is_none_or(|last| g[last] <= u[last] && g[..last].iter().eq(&u[..last]))
}

/// The monomials in descending lex order, less those that have another as a prefix.
///
/// Those follow that other directly in ascending order. In a stable ideal they are all the redundant ones.
pub(crate) fn sorted_without_extensions(list: &MonomialList, budget: &Budget) -> Result<MonomialList, Error> {
    let mut occurring = vec![0; list.variable_count()];
    for row in list.iter() {
        occurring.iter_mut().zip(row).for_each(|(bits, exponent)| *bits |= exponent);
    }
    // The place and the mask of each exponent that there is room for. One bit stays free, so that every shift is valid.
    let mut room = u64::BITS - 1;
    let field = |bits: &Exponent| {
        let width = Exponent::BITS - bits.leading_zeros();
        room = room.checked_sub(width)?;
        Some((room, (1 << width) - 1))
    };
    let fields: Vec<(u32, u64)> = occurring.iter().map_while(field).collect();
    let pack = |row: &[Exponent]| fields.iter().zip(row).fold(0, |key: u64, (field, &e)| key | u64::from(e) << field.0);
    if fields.len() == list.variable_count() {
        let mut keys = vec![0; list.len()];
        in_runs(&mut keys, 1, |start, keys| (start..).zip(keys).for_each(|(index, key)| *key = pack(list.row(index))));
        return from_keys(keys, &fields, budget);
    }
    let mut keyed: Vec<(u64, usize)> = list.iter().map(pack).zip(0..).collect();
    sort_within(&mut keyed, |a, b| a.0.cmp(&b.0), budget)?;
    let rest = |index: usize| &list.row(index)[fields.len()..];
    for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0).filter(|tied| tied.len() > 1) {
        sort_within(tied, |a, b| rest(a.1).cmp(rest(b.1)), budget)?;
    }
    keyed.dedup_by(|later, earlier| is_prefix(list.row(earlier.1), list.row(later.1)));
    check_cancelled(budget)?;
    Ok(list.select(keyed.iter().rev().map(|&(_, index)| index)))
}

/// The same, where the keys hold all the exponents.
fn from_keys(mut keys: Vec<u64>, fields: &[(u32, u64)], budget: &Budget) -> Result<MonomialList, Error> {
    // For each bit, where the field that it is in ends. The monomial 1 has no bit, and is a prefix of all.
    let mut ends = [u64::BITS - 1; u64::BITS as usize + 1];
    for &(place, mask) in fields {
        ends[place as usize..][..mask.count_ones() as usize].fill(place + mask.count_ones());
    }
    sort_within(&mut keys, u64::cmp, budget)?;
    keys.dedup_by(|later, earlier| (*later ^ *earlier) >> ends[earlier.trailing_zeros() as usize] == 0);
    let mut flat = vec![0; keys.len() * fields.len()];
    in_runs(&mut flat, fields.len().max(1), |start, rows| {
        for (row, key) in rows.chunks_exact_mut(fields.len()).zip(keys.iter().rev().skip(start)) {
            for (exponent, &(place, mask)) in row.iter_mut().zip(fields) {
                *exponent = Exponent::try_from(key >> place & mask).unwrap_or(Exponent::MAX);
            }
        }
    });
    MonomialList::from_flat(fields.len(), keys.len(), flat)
}

/// Calls `fill` on runs of the rows of a table, each with the position of its first. A short table needs no threads.
fn in_runs<T: Send>(table: &mut [T], width: usize, fill: impl Fn(usize, &mut [T]) + Sync) {
    const RUN: usize = AT_ONCE / 4;
    match table.len() / width {
        0 => {}
        1..=AT_ONCE => fill(0, table),
        _ => table.par_chunks_mut(RUN * width).enumerate().for_each(|(run, rows)| fill(run * RUN, rows)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lists_are_sorted_whatever_their_order_and_repeats() {
        let shapes: [fn(u64) -> u64; 5] =
            [|k| k, |k| !k, |k| k % 3, |k| u64::from(k % 1000 == 7), |k| k.wrapping_mul(0x9e37_79b9_7f4a_7c15)];
        for shape in shapes {
            let mut items: Vec<u64> = (0..5 * AT_ONCE as u64).map(shape).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            sort_within(&mut items, u64::cmp, &Budget::default()).unwrap();
            assert!(items == expected);
        }
    }
}
