//! The extent of the edge ideal of a small graph, from the independence complexes of all its induced subgraphs.
//!
//! A complex is the deletion of a vertex with a cone on its link. If those two have no homology in one degree, that of the
//! whole is that of the deletion, and that of the link one degree up. So it is free, and the same over every field.

use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Error, Grading, MonomialIdeal};

use super::TASK;

const MOST_VERTICES: usize = 13;

/// The neighbours of each variable as bits, if the generators are the edges of a graph.
fn neighbours(ideal: &MonomialIdeal) -> Option<[usize; MOST_VERTICES]> {
    let mut neighbours = [0; MOST_VERTICES];
    for u in ideal.generators().iter() {
        let mut ends = (0..u.len()).filter(|&k| u[k] > 0);
        let (a, b) = ends.next().zip(ends.next()).filter(|&(a, b)| u[a] == 1 && u[b] == 1 && ends.next().is_none())?;
        neighbours[a] |= 1 << b;
        neighbours[b] |= 1 << a;
    }
    Some(neighbours)
}

/// The codimension, the last column and the last row. `None` for any other ideal, or if some subgraph has no such vertex.
pub(super) fn of_small_graph(
    ideal: &MonomialIdeal,
    grading: &Grading,
    budget: &Budget,
) -> Result<Option<(usize, usize, Degree)>, Error> {
    let count = ideal.variable_count();
    let Some(neighbours) = (count <= MOST_VERTICES && grading.is_standard()).then(|| neighbours(ideal)).flatten()
    else {
        return Ok(None);
    };
    spend(budget, 1_u64 << count, cost::INDEX, TASK)?;
    // For each set of vertices: the rows in which it has Betti numbers, as bits, and the size of its largest independent part.
    let (mut known, mut length, mut all_rows) = (vec![(1_u16, 0_u8); 1 << count], 0, 1);
    for set in 1..1_usize << count {
        let sides = |vertex: usize| [0, neighbours[vertex]].map(|gone| known[set & !gone & !(1 << vertex)]);
        let mut members = (set.trailing_zeros() as usize..count).filter(|vertex| set >> vertex & 1 == 1);
        let rows = members.find_map(|vertex| match sides(vertex) {
            _ if neighbours[vertex] & set == 0 => Some(0),
            [(deletion, _), (link, _)] => (deletion & link == 0).then_some(deletion | link << 1),
        });
        let (Some(rows), [(_, without), (_, with)]) = (rows, sides(set.trailing_zeros() as usize)) else {
            return Ok(None);
        };
        known[set] = (rows, without.max(with + 1));
        length = length.max(set.count_ones().saturating_sub(rows.trailing_zeros()));
        all_rows |= rows;
    }
    Ok(Some((count - usize::from(known[(1 << count) - 1].1), length as usize, all_rows.ilog2().into())))
}
