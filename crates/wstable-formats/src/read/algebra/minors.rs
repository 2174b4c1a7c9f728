//! Minors, by Laplace's expansion along the last row. The smaller minors are shared.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use hashbrown::HashSet;
use wstable_combinatorics::internal::binomial;

use super::cost::{PRODUCT_STEPS, TERM_BYTES};
use super::declaration::RingId;
use super::elements;
use super::matrix::Matrix;
use super::polynomial::Polynomial;
use super::rings::Rings;
use super::value::{Known, Value};
use crate::read::limits::check_list_size;

/// The minors of some rows that are not 0, by their columns.
type Minors = BTreeMap<Vec<usize>, Polynomial>;

/// The minors of `matrix` with `size` rows, in `ring`. Those that are 0 are left out.
pub(crate) fn minors(
    rings: &Rings<'_>,
    matrix: &Matrix,
    size: usize,
    ring: RingId,
    at: usize,
) -> Known<Vec<Polynomial>> {
    let polynomial = |entry: &Value| elements::polynomial(rings, entry.clone(), ring, at);
    let entries: Vec<Polynomial> = matrix.entries.iter().map(polynomial).collect::<Known<_>>()?;
    if size > matrix.rows.min(matrix.columns) {
        return Ok(Vec::new());
    }
    foresee(rings, matrix, &entries, size)?;
    let rows: Vec<&[Polynomial]> = entries.chunks(matrix.columns).collect();
    // For each row that is chosen so far, the minors down to it and the next row to try after it.
    let mut path = vec![(Minors::from([(Vec::new(), polynomial(&Value::integer(1))?)]), 0)];
    let mut found = Vec::new();
    while let Some((minors, row)) = path.pop() {
        let missing = size - path.len();
        if missing == 0 {
            rings.account.store(minors.values().map(Polynomial::bytes).fold(0, usize::saturating_add))?;
            found.extend(minors.into_values());
        } else if row + missing <= rows.len() {
            let larger = with_row(rings, &minors, rows[row], ring)?;
            path.extend([(minors, row + 1), (larger, row + 1)]);
        }
    }
    Ok(found)
}

/// Refuses at once minors that are too many, or too long because most entries are different variables.
fn foresee(rings: &Rings<'_>, matrix: &Matrix, entries: &[Polynomial], size: usize) -> Known<()> {
    let choices = |count: usize, chosen: usize| {
        let chosen = chosen.min(count - chosen);
        if chosen > 64 { usize::MAX } else { binomial(count as u64, chosen).try_into().unwrap_or(usize::MAX) }
    };
    let count = choices(matrix.rows, size).saturating_mul(choices(matrix.columns, size));
    let variables = entries.iter().filter_map(Polynomial::word).collect::<HashSet<u32>>().len();
    // Of the terms of a symmetric determinant, at most 2^(size/3) are alike.
    let terms = match 2 * variables >= entries.len() && entries.iter().all(|entry| !entry.terms.is_empty()) {
        true => (1..=size).map(|k| if k % 3 == 0 { k / 2 } else { k }).fold(count, usize::saturating_mul),
        false => count,
    };
    check_list_size(terms, terms.saturating_mul(variables))?;
    rings.account.check_room(terms.saturating_mul(TERM_BYTES))?;
    let halfway = choices(matrix.columns, size.min(matrix.columns / 2));
    check_list_size(halfway, 0)?;
    Ok(rings.account.foresee(terms.max(halfway), size.saturating_mul(PRODUCT_STEPS))?)
}

fn with_row(rings: &Rings<'_>, minors: &Minors, row: &[Polynomial], ring: RingId) -> Known<Minors> {
    let (arithmetic, mut larger, mut bytes) = (rings.arithmetic(ring), Minors::new(), 0_usize);
    rings.account.charge(minors.len().max(1).saturating_mul(row.len()), PRODUCT_STEPS)?;
    for (columns, minor) in minors {
        for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.terms.is_empty()) {
            let Err(place) = columns.binary_search(&column) else { continue };
            let product = minor.times(entry, arithmetic)?;
            let product = if (columns.len() - place) % 2 == 1 { product.negated() } else { product };
            bytes = bytes.saturating_add(product.bytes());
            rings.account.check_room(bytes)?;
            match larger.entry([&columns[..place], &[column], &columns[place..]].concat()) {
                Entry::Occupied(sum) => sum.into_mut().add(product, arithmetic.budget)?,
                Entry::Vacant(sum) => drop(sum.insert(product)),
            }
        }
    }
    let merged = larger.into_iter().map(|(columns, minor)| (columns, minor.merged(arithmetic.modulus)));
    Ok(merged.filter(|(_, minor)| !minor.terms.is_empty()).collect())
}
