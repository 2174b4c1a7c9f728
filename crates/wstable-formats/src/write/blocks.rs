//! Long lists of generators, written mostly by copying.
//!
//! In a stable ideal, a generator differs from the one before only in its last two variables, so the text up to there
//! is kept. And the generators under like nodes of the walk end alike, so those endings are spelled once.

use std::fmt;

use hashbrown::HashMap;
use wstable_combinatorics::Generators;
use wstable_combinatorics::internal::{NodeKey, node_key, skip_node};
use wstable_core::{Exponent, Exponents};

use super::listing::Listing;
use super::stream::{CHUNK_BYTES, write_each};

/// The endings of a node are kept if there are at most so many.
const LONGEST_BLOCK: usize = 128;

/// What all the endings and keys may take. Past it, the table starts afresh.
const TABLE_BYTES: usize = 1 << 22;

/// How a monomial is written: each variable in turn, and then something that closes it.
pub(super) trait Spelling {
    /// Appends what stands for the power of the variable at `position`. `is_first` if nothing has been appended so far.
    fn push_power(&self, text: &mut String, position: usize, exponent: Exponent, is_first: bool);

    /// What follows a monomial whose last variable is the one before `end`.
    fn closing(&self, end: usize) -> &str;
}

/// What is known of the nodes with one key.
enum Block {
    SeenOnce,
    TooLong,
    /// The text of each generator after a prefix that is not 1.
    Endings(Vec<String>),
}

struct Table {
    blocks: HashMap<NodeKey, Block>,
    bytes: usize,
}

impl Table {
    /// The endings under the node of `first`, which is the latest of `generators`, once such a node has been seen twice.
    fn endings(
        &mut self,
        generators: &Generators<'_>,
        first: &[Exponent],
        spelling: &impl Spelling,
    ) -> Option<&[String]> {
        let key @ (level, ..) = node_key(generators)?;
        if self.bytes > TABLE_BYTES {
            self.blocks.clear();
            self.bytes = 0;
        }
        let ending = |u: &[Exponent]| {
            let (mut text, end) = (String::new(), u.last_variable().map_or(0, |last| last + 1));
            (level..end).for_each(|position| spelling.push_power(&mut text, position, u[position], false));
            text + spelling.closing(end)
        };
        let block = self.blocks.entry(key).and_modify(|block| {
            if matches!(block, Block::SeenOnce) {
                // They are counted first, since in many variables even copying them would dwarf the writing.
                let mut ahead = generators.clone();
                let is_under = |u: &[Exponent]| u[..level] == first[..level];
                *block = Block::TooLong;
                if let Some(later) = (0..LONGEST_BLOCK).find(|_| !ahead.advance().is_some_and(is_under)) {
                    let (mut ahead, mut endings) = (generators.clone(), vec![ending(first)]);
                    endings.extend((0..later).filter_map(|_| ahead.advance().map(ending)));
                    self.bytes += endings.iter().map(|ending| ending.len() + 40).sum::<usize>();
                    *block = Block::Endings(endings);
                }
            }
        });
        match block.or_insert_with(|| {
            self.bytes += 128;
            Block::SeenOnce
        }) {
            Block::Endings(endings) => Some(endings),
            _ => None,
        }
    }
}

/// Writes the minimal generators of `ideal` with `separator` between them, in constant memory.
pub(super) fn write_generators(
    f: &mut fmt::Formatter<'_>,
    ideal: Listing<'_>,
    separator: &str,
    spelling: &impl Spelling,
) -> fmt::Result {
    let Listing::Stable(stable) = ideal else {
        return write_each(f, ideal, separator, |text, u| {
            let (start, end) = (text.len(), u.last_variable().map_or(0, |last| last + 1));
            (0..end).for_each(|position| spelling.push_power(text, position, u[position], text.len() == start));
            text.push_str(spelling.closing(end));
        });
    };
    let (mut generators, mut table) = (stable.generators(), Table { blocks: HashMap::new(), bytes: 0 });
    // The separator and the latest generator, and where the power of each variable begins in that.
    let (mut latest, mut starts) = (separator.to_owned(), vec![separator.len(); stable.variable_count() + 1]);
    let (mut chunk, mut skipped, mut first) = (String::new(), separator.len(), Vec::new());
    while let Some(u) = generators.advance() {
        let end = u.last_variable().map_or(0, |last| last + 1);
        let changed = end.saturating_sub(2);
        latest.truncate(starts[changed]);
        for position in changed..end {
            starts[position] = latest.len();
            spelling.push_power(&mut latest, position, u[position], starts[position] == separator.len());
        }
        let prefix = &latest[..starts[end.saturating_sub(1)]];
        let may_repeat = end < u.len() && prefix.len() > separator.len();
        if may_repeat {
            u.clone_into(&mut first);
        }
        if let Some(endings) = may_repeat.then(|| table.endings(&generators, &first, spelling)).flatten() {
            for ending in endings {
                chunk.push_str(prefix);
                chunk.push_str(ending);
            }
            skip_node(&mut generators);
        } else {
            chunk.push_str(&latest);
            chunk.push_str(spelling.closing(end));
        }
        if chunk.len() >= CHUNK_BYTES {
            f.write_str(&chunk[std::mem::take(&mut skipped)..])?;
            chunk.clear();
        }
    }
    f.write_str(chunk.get(skipped..).unwrap_or_default())
}
