//! Collects the generators of the walk into one buffer, mostly by copying.
//!
//! Two nodes with one level, degree and set of active rows have the same generators under them, apart from their
//! prefixes. So the second is a copy of a block that is in the buffer already, with a few columns overwritten.

use std::ops::Range;

use hashbrown::HashMap;
use wstable_core::internal::{Meter, cost, hold, spend};
use wstable_core::{Budget, Error, Exponent, MonomialList};

use super::bounds::Bounds;
use super::generators::{NodeKey, Walk};

const TASK: &str = "the list of generators";

/// A shorter block is walked as fast as it is looked up and copied.
const SHORTEST_BLOCK: usize = 4;

/// A block is copied in pieces of this many exponents, which are then patched while they are in the nearest cache.
const PIECE: usize = 4096;

/// When the list gets this long, it is worth knowing whether it can be finished.
const LONG_LIST: usize = 1 << 20;

/// Calls `look_ahead` once, if the list gets long.
pub(crate) fn collect(
    bounds: &Bounds,
    budget: &Budget,
    look_ahead: impl FnOnce() -> Result<(), Error>,
) -> Result<MonomialList, Error> {
    let mut look_ahead = Some(look_ahead);
    let width = bounds.weights().variable_count();
    let (mut walk, mut flat, mut len) = (Walk::new(bounds), Vec::<Exponent>::new(), 0);
    // The latest block of each kind, and for each open node its kind and where its block begins.
    let mut blocks: HashMap<NodeKey, Range<usize>> = HashMap::new();
    let mut open: Vec<(Option<NodeKey>, usize)> = Vec::new();
    let mut meter = Meter::new(budget, 0, TASK);
    while walk.step() {
        meter.count(cost::NODE + cost::READ_MONOMIAL.of(width) + walk.take_search_steps());
        for (key, start) in open.drain(walk.level()..).filter(|&(_, start)| len - start >= SHORTEST_BLOCK) {
            blocks.extend(key.map(|key| (key, start..len)));
        }
        look_ahead.take_if(|_| len > LONG_LIST).map_or(Ok(()), |look_ahead| look_ahead())?;
        let key = walk.key();
        open.push((key, len));
        if let Some(block) = key.and_then(|key| blocks.get(&key)) {
            hold(budget, len + block.len(), size_of_val(walk.generator()), TASK)?;
            spend(budget, block.len(), cost::SCAN * width, TASK)?;
            copy(&mut flat, width, block.clone(), &walk.generator()[..walk.level()]);
            len += block.len();
            walk.close_node();
        } else {
            flat.extend_from_slice(walk.generator());
            len += 1;
        }
        if meter.is_due() {
            hold(budget, size_of_val(&flat[..]) + blocks.allocation_size(), 1, TASK)?;
            meter.settle()?;
        }
    }
    MonomialList::from_flat(width, len, flat)
}

/// Appends the rows of `block` again, with `prefix` in place of theirs.
fn copy(flat: &mut Vec<Exponent>, width: usize, block: Range<usize>, prefix: &[Exponent]) {
    let (start, end, piece) = (block.start * width, block.end * width, PIECE.next_multiple_of(width));
    flat.reserve(end - start);
    for from in (start..end).step_by(piece) {
        let copied = flat.len();
        flat.extend_from_within(from..end.min(from + piece));
        for (column, &exponent) in prefix.iter().enumerate() {
            if flat[start + column] != exponent {
                flat[copied..].chunks_exact_mut(width).for_each(|row| row[column] = exponent);
            }
        }
    }
}
