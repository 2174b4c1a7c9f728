//! Sorting monomials into descending lex order, with their leading exponents packed into one integer.

use crate::Exponent;
use crate::list::MonomialList;
use crate::trie::is_prefix;

/// The monomials in descending lex order, less those that have another as a prefix.
///
/// Those follow that other directly in ascending order. In a stable ideal they are all the redundant ones.
pub(crate) fn sorted_without_extensions(list: &MonomialList) -> MonomialList {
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
        return from_keys(list.iter().map(pack).collect(), &fields);
    }
    let mut keyed: Vec<(u64, usize)> = list.iter().map(pack).zip(0..).collect();
    keyed.sort_unstable_by_key(|&(key, _)| key);
    for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
        tied.sort_unstable_by_key(|&(_, index)| &list.row(index)[fields.len()..]);
    }
    keyed.dedup_by(|later, earlier| is_prefix(list.row(earlier.1), list.row(later.1)));
    list.select(keyed.iter().rev().map(|&(_, index)| index))
}

/// The same, where the keys hold all the exponents.
fn from_keys(mut keys: Vec<u64>, fields: &[(u32, u64)]) -> MonomialList {
    // For each bit, where the field that it is in ends. The monomial 1 has no bit, and is a prefix of all.
    let mut ends = [u64::BITS - 1; u64::BITS as usize + 1];
    for &(place, mask) in fields {
        ends[place as usize..][..mask.count_ones() as usize].fill(place + mask.count_ones());
    }
    keys.sort_unstable();
    keys.dedup_by(|later, earlier| (*later ^ *earlier) >> ends[earlier.trailing_zeros() as usize] == 0);
    let mut flat = Vec::with_capacity(keys.len() * fields.len());
    for key in keys.iter().rev() {
        flat.extend(
            fields.iter().map(|&(place, mask)| Exponent::try_from(key >> place & mask).unwrap_or(Exponent::MAX)),
        );
    }
    MonomialList::from_flat(fields.len(), keys.len(), flat).expect("there is a row for each key")
}
