//! The integral homology of a simplicial complex with few vertices, by discrete Morse theory on a table of all subsets.
//!
//! The cells are the faces outside the star of the last vertex. For each other vertex in turn, every free cell is
//! matched with its union with that vertex, if that is free too. Such a matching has no cycle, and is made 64 cells at
//! a time. The cells that stay free span a complex with the same homology, whose maps count paths through the matching.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, cost, positions};

use super::homology::Homology;
use super::smith::{self, Column};

/// The vertices that tell apart the subsets within a word. For each, the subsets that lack it.
const LACKING: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// Paths can be exponentially many. Past so many moves from one cell, elimination is the better way.
const MOST_MOVES: usize = 1 << 12;

/// What a path does when it reaches a subset.
#[derive(Clone, Copy)]
enum Role {
    /// It is no cell, or is matched with a facet.
    DeadEnd,
    Free,
    /// It is matched with its union with this vertex.
    Below(u8),
}

/// The working space. A subset is the number whose bits are its vertices, and a table has a bit for each subset.
#[derive(Default)]
pub(super) struct Morse {
    non_faces: Vec<usize>,
    cells: Vec<u64>,
    unmatched: Vec<u64>,
    /// The cells that stay free, as `(i, cell)`.
    free: Vec<(usize, usize)>,
    roles: Vec<Role>,
    /// A cell, its coefficient, and the vertex by which the path entered it.
    paths: Vec<(usize, i64, usize)>,
}

impl Morse {
    /// Adds to an empty `homology` that of the complex with these non-faces, moved along by `i`.
    ///
    /// Returns false, and leaves it empty, if there are too many paths. There must be a vertex, and no empty set.
    pub(super) fn homology<B: Bits>(
        &mut self,
        (sets, vertices, i): (&[B], &B, usize),
        homology: &mut Homology,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let count = self.number(sets, vertices);
        self.find_cells(count - 1);
        meter.charge(cost::ALLOCATE + count * (sets.len() / 2 + 2 * self.cells.len()))?;
        self.unmatched.clone_from(&self.cells);
        match_cells(&mut self.unmatched, |_, _, _| {});
        self.free.clear();
        for (index, &word) in self.unmatched.iter().enumerate() {
            let cells = positions(word).map(|bit| 64 * index + bit);
            self.free.extend(cells.map(|cell| (i + count - cell.count_ones() as usize, cell)));
        }
        self.free.iter().for_each(|&(i, _)| homology.add(i, 1));
        let is_done = !homology.may_cancel() || self.cancel(homology, meter)?;
        if !is_done {
            homology.clear();
        }
        Ok(is_done)
    }

    /// Writes the sets as numbers, and returns the number of vertices.
    fn number<B: Bits>(&mut self, sets: &[B], vertices: &B) -> usize {
        self.non_faces.clear();
        self.non_faces.resize(sets.len(), 0);
        let mut count = 0;
        for (index, &word) in vertices.as_ref().iter().enumerate().rev() {
            for bit in positions(word) {
                for (number, set) in self.non_faces.iter_mut().zip(sets) {
                    *number |= usize::from(set.as_ref()[index] >> bit & 1 == 1) << count;
                }
                count += 1;
            }
        }
        count
    }

    /// Makes the table of the faces that the `apex` turns into non-faces.
    fn find_cells(&mut self, apex: usize) {
        let words = (1_usize << apex).div_ceil(64);
        self.cells.clear();
        self.cells.resize(2 * words, 0);
        for &set in &self.non_faces {
            let rest = set & !(1 << apex);
            self.cells[if set == rest { words } else { 0 } + rest / 64] |= 1 << (rest % 64);
        }
        for word in &mut self.cells {
            LACKING.iter().enumerate().for_each(|(vertex, lacking)| *word |= (*word & lacking) << (1 << vertex));
        }
        for vertex in LACKING.len()..apex {
            for_each_pair(&mut self.cells, vertex, |_, without, with| *with |= *without);
        }
        let (with_apex, without_apex) = self.cells.split_at_mut(words);
        let subsets = u64::MAX >> (64 - (1 << apex.min(LACKING.len())));
        with_apex.iter_mut().zip(without_apex).for_each(|(with, without)| *with &= !*without & subsets);
        self.cells.truncate(words);
    }

    /// Takes into account the maps between the free cells. False if there are too many paths.
    fn cancel(&mut self, homology: &mut Homology, meter: &mut Meter<'_>) -> Result<bool, Error> {
        self.roles.clear();
        self.roles.resize(64 * self.cells.len(), Role::DeadEnd);
        meter.charge(cost::STORE + cost::NODE * self.cells.len())?;
        match_cells(&mut self.cells, |index, lower, vertex| {
            let role = Role::Below(u8::try_from(vertex).expect("a table has few vertices"));
            positions(lower).for_each(|bit| self.roles[64 * index + bit] = role);
        });
        self.free.iter().for_each(|&(_, cell)| self.roles[cell] = Role::Free);
        self.free.sort_unstable();
        let layers = self.free.chunk_by(|a, b| a.0 == b.0);
        for (cells, facets) in layers.clone().zip(layers.skip(1)).filter(|(a, b)| a[0].0 + 1 == b[0].0) {
            let mut columns = Vec::new();
            for &(_, cell) in cells {
                let Some(column) = boundary(cell, facets, &self.roles, &mut self.paths, meter)? else {
                    return Ok(false);
                };
                columns.extend(Some(column).filter(|column| !column.is_empty()));
            }
            if !columns.is_empty() {
                meter.charge_each(columns.len(), cost::STORE)?;
                homology.cancel(cells[0].0, &smith::diagonal(columns, facets.len(), meter)?);
            }
        }
        Ok(true)
    }
}

/// Visits the words of a table that differ only in `vertex`, with the index of the one that lacks it.
#[inline]
fn for_each_pair(table: &mut [u64], vertex: usize, mut visit: impl FnMut(usize, &mut u64, &mut u64)) {
    let distance = 1 << (vertex - LACKING.len());
    let mut index = 0;
    while let Ok([without, with]) = table.get_disjoint_mut([index, index | distance]) {
        visit(index, without, with);
        index = ((index | distance) + 1) & !distance;
    }
}

/// Takes the matched cells out of the table, and reports the smaller of each pair: their word, bits and vertex.
#[inline]
fn match_cells(table: &mut [u64], mut report: impl FnMut(usize, u64, usize)) {
    for vertex in (LACKING.len()..LACKING.len() + table.len().ilog2() as usize).rev() {
        for_each_pair(table, vertex, |index, without, with| {
            let lower = *without & *with;
            (*without, *with) = (*without ^ lower, *with ^ lower);
            report(index, lower, vertex);
        });
    }
    for (index, word) in table.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
        for (vertex, lacking) in LACKING.iter().enumerate().rev() {
            let lower = *word & lacking & *word >> (1 << vertex);
            *word ^= lower | lower << (1 << vertex);
            report(index, lower, vertex);
        }
    }
}

/// The signed number of paths from a free cell to each of the free `facets`. `None` if there are too many.
fn boundary(
    cell: usize,
    facets: &[(usize, usize)],
    roles: &[Role],
    paths: &mut Vec<(usize, i64, usize)>,
    meter: &mut Meter<'_>,
) -> Result<Option<Column>, Error> {
    let (mut column, mut moves) = (Column::new(), 0);
    paths.clear();
    paths.push((cell, 1, usize::MAX));
    while moves < MOST_MOVES
        && let Some((cell, mut sign, entered_by)) = paths.pop()
    {
        moves += 1;
        for vertex in positions(cell as u64) {
            let facet = cell ^ 1 << vertex;
            match roles[facet] {
                Role::Free => column.push((facets.partition_point(|free| free.1 < facet), sign)),
                // The facet is homologous to the rest of the boundary of its match.
                Role::Below(added) if vertex != entered_by => {
                    let is_odd = (facet & !(usize::MAX << added)).count_ones() % 2 == 1;
                    paths.push((facet | 1 << added, if is_odd { sign } else { -sign }, added.into()));
                }
                Role::Below(_) | Role::DeadEnd => {}
            }
            sign = -sign;
        }
    }
    meter.charge_each(moves, cost::NODE)?;
    column.sort_unstable();
    column.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    column.retain(|entry| entry.1 != 0);
    Ok(paths.is_empty().then_some(column))
}
