//! The integral homology of a simplicial complex, which is given by its minimal non-faces.
//!
//! The star of a vertex is contractible, so only the faces outside it are needed: the *cells*. By Hochster's formula,
//! a cell that lacks `i` of the vertices is in homological degree `i`.

use hashbrown::HashMap;
use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, cost};

use super::homology::Homology;
use super::sets::rarest_vertex;
use super::smith::{self, Column};

const CELL_BYTES: usize = 64;

/// Adds to an empty `homology` that of the complex, moved along by `i`. The sets cover the vertices.
pub(super) fn homology<B: Bits>(
    (sets, vertices, i): (&[B], &B, usize),
    homology: &mut Homology,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    // A cell is a set with some of the vertices that it lacks, so the side whose sets lack fewer has fewer cells.
    let most_lacking = |sets: &[B], vertices: &B| sets.iter().map(|set| vertices.minus(set).size()).max();
    let other_side = if sets.len() < vertices.size() { Some(transposed(sets, vertices, meter)?) } else { None };
    let cells = match other_side.filter(|side| most_lacking(&side.0, &side.1) < most_lacking(sets, vertices)) {
        Some((sets, vertices)) => cells(&sets, &vertices, meter)?,
        None => cells(sets, vertices, meter)?,
    };
    cells.iter().zip(i..).for_each(|(layer, i)| homology.add(i, layer.len() as u64));
    let mut spanned = Vec::new();
    for (pair, i) in cells.windows(2).zip(i..) {
        let map = smith::diagonal(boundary(&pair[0], &pair[1], &spanned, meter)?, pair[1].len(), meter)?;
        homology.cancel(i, &map);
        spanned = map.pivot_rows;
    }
    Ok(())
}

/// The sets and the vertices in each other's roles, which by Dowker's theorem changes no Betti number.
fn transposed<B: Bits>(sets: &[B], vertices: &B, meter: &mut Meter<'_>) -> Result<(Vec<B>, B), Error> {
    meter.charge_each(sets.len() * vertices.steps(), vertices.size())?;
    let names: Vec<B> = vertices.singletons().take(sets.len()).collect();
    let containing = |vertex: &B| {
        let named = sets.iter().zip(&names).filter(|(set, _)| set.meets(vertex));
        named.fold(vertices.cleared(), |all, (_, name)| all.union(name))
    };
    Ok((vertices.singletons().map(|vertex| containing(&vertex)).collect(), containing(vertices)))
}

/// The cells, by the number of vertices that they lack. The sets need not be minimal, but none is empty.
fn cells<B: Bits>(sets: &[B], vertices: &B, meter: &mut Meter<'_>) -> Result<Vec<Vec<B>>, Error> {
    let mut cells = vec![Vec::new(); vertices.size() + 1];
    let Some(apex) = rarest_vertex(sets, vertices) else { return Ok(cells) };
    let (through_apex, mut forbidden): (Vec<B>, Vec<B>) = sets.iter().cloned().partition(|set| set.meets(&apex));
    let mut count = 0;
    // Each cell becomes a non-face with the apex. It is found from the first set that shows this.
    for least in through_apex.iter().map(|set| set.minus(&apex)) {
        meter.charge_each(forbidden.len(), vertices.steps())?;
        if forbidden.iter().any(|set| set.is_subset_of(&least)) {
            continue;
        }
        let mut waiting = vec![(least.clone(), vertices.minus(&least).minus(&apex))];
        while let Some((cell, mut free)) = waiting.pop() {
            for missing in forbidden.iter().map(|set| set.minus(&cell)).filter(B::has_at_most_one) {
                free = free.minus(&missing);
            }
            while let Some(vertex) = free.first() {
                free = free.minus(&vertex);
                waiting.push((cell.union(&vertex), free.clone()));
            }
            count += 1;
            meter.charge_each(cost::HASH + forbidden.len(), vertices.steps())?;
            meter.hold(count + waiting.len(), CELL_BYTES + 2 * vertices.bytes())?;
            cells[vertices.minus(&cell).size()].push(cell);
        }
        forbidden.push(least);
    }
    Ok(cells)
}

/// The boundaries of the cells, but for those `spanned`, whose boundaries are combinations of the others.
fn boundary<B: Bits>(cells: &[B], facets: &[B], spanned: &[bool], meter: &mut Meter<'_>) -> Result<Vec<Column>, Error> {
    let mut rows: HashMap<&B, usize> = HashMap::with_capacity(facets.len());
    for (row, facet) in facets.iter().enumerate() {
        meter.charge_each(cost::INDEX, facet.steps())?;
        rows.insert(facet, row);
    }
    let (mut columns, mut entries) = (Vec::new(), 0);
    for (_, cell) in cells.iter().enumerate().filter(|&(index, _)| spanned.get(index) != Some(&true)) {
        let signed = cell.singletons().zip([1, -1].into_iter().cycle());
        let mut column: Column =
            signed.filter_map(|(vertex, sign)| Some((*rows.get(&cell.minus(&vertex))?, sign))).collect();
        column.sort_unstable();
        entries += column.len();
        meter.charge_each(cost::HASH + cost::INDEX * cell.size(), cell.steps())?;
        meter.hold(entries, smith::ENTRY_BYTES)?;
        columns.push(column);
    }
    Ok(columns)
}
