//! The fast paths for long lists: plain products, on all cores, and rows of exponents. Neither builds a tree.
//!
//! A fast path takes only items that are followed by another of their kind. So the grammar sees the last item, and
//! alone decides how a list goes on or ends.

use std::ops::Range;

use rayon::prelude::*;
use wstable_core::{Exponent, MAX_VARIABLES};

use super::spellings::{Spellings, narrow};
use super::token::{Gap, Kind, Tokens};
use super::tree::{Block, LongList, Rows};

/// A shorter list gains nothing.
const LEAST_ITEMS: usize = 32;
const BLOCK_BYTES: usize = 1 << 16;

/// Which separators a list may have, and which items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Commas. An item may begin with a sign or a number.
    Bracketed,
    /// Commas, or else line breaks. An item begins with a letter.
    Commas,
    Lines,
}

/// A block with spellings of its own, where its last two items end, and whether the list goes on in the next.
struct Scanned {
    block: Block,
    spellings: Vec<Range<usize>>,
    last_ends: [usize; 2],
    is_whole: bool,
}

const fn plain_bytes() -> [bool; 256] {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < u8::MAX {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'^');
        byte += 1;
    }
    table
}

static IS_PLAIN: [bool; 256] = plain_bytes();

/// Where the factor at `start` ends: letters, digits, `_` and `^`, with numbers in brackets after a short name.
fn factor_end(bytes: &[u8], start: usize) -> usize {
    let mut at = start;
    loop {
        while bytes.get(at).is_some_and(|&byte| IS_PLAIN[usize::from(byte)]) {
            at += 1;
        }
        at += match bytes.get(at..).unwrap_or_default() {
            [b'*', b'*', b'0'..=b'9', ..] => 2,
            [b'(' | b'[' | b'{', inside @ ..] if at - start <= 2 || !bytes[at - 1].is_ascii_alphabetic() => {
                let length = inside.iter().take(32).take_while(|byte| byte.is_ascii_digit() || **byte == b',').count();
                if at == start || !matches!(inside.get(length), Some(b')' | b']' | b'}')) {
                    return at;
                }
                length + 2
            }
            _ => return at,
        };
    }
}

/// Where the item begins that follows the separator at `at`.
#[inline]
fn after_separator(bytes: &[u8], at: usize, setting: Setting) -> Option<usize> {
    let (mut next, mut commas, mut breaks) = (at, 0_usize, 0_usize);
    loop {
        match bytes.get(next)? {
            b',' => commas += 1,
            b'\n' => breaks += 1,
            b' ' | b'\t' => {}
            _ => break,
        }
        next += 1;
    }
    // A comma that begins a line would not go on with a bare list in every system.
    let separates =
        if setting == Setting::Lines { commas == 0 && breaks > 0 } else { commas == 1 && bytes[at] == b',' };
    separates.then_some(next)
}

fn scan_block(bytes: &[u8], range: Range<usize>, setting: Setting) -> Scanned {
    let (mut block, mut last_ends, mut at) = (Block::default(), [range.start; 2], range.start);
    let mut spellings = Spellings::new(bytes);
    block.factors.reserve(range.len().min(BLOCK_BYTES) / 4);
    while at < range.end {
        let mut start = at;
        let mut from = at + usize::from(setting == Setting::Bracketed && bytes[at] == b'-');
        let first = bytes.get(from).copied().unwrap_or(0);
        if !(first.is_ascii_alphabetic() || (setting == Setting::Bracketed && first.is_ascii_digit())) {
            break;
        }
        let end = loop {
            let (number, end) = spellings.known(start).unwrap_or_else(|| spellings.add(start..factor_end(bytes, from)));
            block.factors.push(number);
            match bytes.get(end..end + 2) {
                Some([b'*', next]) if next.is_ascii_alphabetic() => (start, from) = (end + 1, end + 1),
                _ => break end,
            }
        };
        let Some(next) = after_separator(bytes, end, setting) else { break };
        block.ends.push(narrow(block.factors.len()));
        (last_ends, at) = ([last_ends[1], end], next);
    }
    Scanned { block, spellings: spellings.ranges, last_ends, is_whole: at >= range.end }
}

/// The start of an item some way after `start`, or the end. A letter after a separator is never within a factor.
fn block_end(bytes: &[u8], start: usize, setting: Setting) -> usize {
    let separator = if setting == Setting::Lines { b'\n' } else { b',' };
    let item_after = |at: usize| after_separator(bytes, at, setting).filter(|&next| bytes[next].is_ascii_alphabetic());
    let is_first = |&at: &usize| bytes[at] == separator && bytes[at - 1] != separator;
    let near = start + BLOCK_BYTES..bytes.len().min(start + 2 * BLOCK_BYTES);
    near.filter(is_first).take(64).find_map(item_after).unwrap_or(bytes.len())
}

/// The distinct spellings of all blocks, and the blocks with their factors numbered among those, unless cancelled.
fn share_spellings(tokens: Tokens<'_>, scanned: Vec<Scanned>) -> Option<(Vec<Range<usize>>, Vec<Block>)> {
    let (mut all, mut blocks): (Spellings<'_>, Vec<Block>) = (Spellings::new(tokens.source.as_bytes()), Vec::new());
    let mut numbers: Vec<Vec<u32>> = Vec::new();
    for Scanned { block, spellings, .. } in scanned {
        if tokens.is_cancelled() {
            return None;
        }
        numbers.push(spellings.into_iter().map(|spelling| all.add(spelling).0).collect());
        blocks.push(block);
    }
    // A lone block keeps its numbers, and needs no threads.
    if blocks.len() > 1 {
        blocks.par_iter_mut().zip(numbers).for_each(|(block, numbers)| {
            block.factors.iter_mut().for_each(|factor| *factor = numbers[*factor as usize]);
        });
    }
    Some((all.ranges, blocks))
}

/// The long list that begins at the cursor, and where it ends. Otherwise, an offset before which none begins.
pub(super) fn products(tokens: Tokens<'_>, setting: Setting) -> Result<(LongList, usize), usize> {
    let (bytes, start) = (tokens.source.as_bytes(), tokens.start);
    // Most brackets hold no long list, and a glance shows it.
    let glance = scan_block(bytes, start..bytes.len().min(start + 2 * LEAST_ITEMS), setting);
    if !glance.is_whole {
        return Err(glance.last_ends[1]);
    }
    let mut next = block_end(bytes, start, setting);
    let mut scanned = vec![scan_block(bytes, start..next, setting)];
    // A wave is a fixed multiple of all before it, which bounds the work that is done past the end of the list.
    while scanned.iter().all(|block| block.is_whole) && next < bytes.len() {
        let mut wave: Vec<Range<usize>> = Vec::new();
        while wave.len() < 8 * scanned.len() && next < bytes.len() {
            let end = block_end(bytes, next, setting);
            wave.push(std::mem::replace(&mut next, end)..end);
        }
        // A block that is cut to nothing keeps its place, and so the iterator its length.
        let wanted = |range: Range<usize>| if tokens.is_cancelled() { 0..0 } else { range };
        scanned.par_extend(wave.into_par_iter().map(|range| scan_block(bytes, wanted(range), setting)));
        if tokens.is_cancelled() {
            return Err(bytes.len());
        }
    }
    scanned.truncate(1 + scanned.iter().take_while(|block| block.is_whole).count());
    while scanned.len() > 1 && scanned.pop_if(|last| last.block.ends.len() < 2).is_some() {}
    let Some(Scanned { block, spellings, last_ends: [end, reached], .. }) = scanned.last_mut() else {
        return Err(start);
    };
    let (end, reached) = (*end, *reached);
    block.ends.pop();
    block.factors.truncate(block.ends.last().map_or(0, |&end| end as usize));
    spellings.retain(|spelling| spelling.start < end);
    let (spellings, blocks) = share_spellings(tokens, scanned).ok_or(bytes.len())?;
    let count: usize = blocks.iter().map(|block| block.ends.len()).sum();
    let has_products = blocks.iter().any(|block| block.factors.len() > block.ends.len());
    // Without a product, these could be the variables of a ring or their degrees.
    if count < if has_products { LEAST_ITEMS } else { MAX_VARIABLES } {
        return Err(reached);
    }
    Ok((LongList { spellings, blocks, has_products }, end))
}

/// Moves past a bracket of exponents, and appends them.
fn row(tokens: &mut Tokens<'_>, entries: &mut Vec<Exponent>) -> Option<()> {
    let Kind::Open(bracket) = tokens.kind else { return None };
    tokens.advance();
    while tokens.kind == Kind::Number {
        entries.push(tokens.text.parse().ok()?);
        tokens.advance();
        tokens.eat(Kind::Symbol(','));
    }
    tokens.eat(Kind::Close(bracket)).then_some(())
}

/// The many rows of one length that begin at the cursor, and the cursor after them. Otherwise as for `products`.
pub(super) fn rows(mut tokens: Tokens<'_>) -> Result<(Rows, Tokens<'_>), usize> {
    let (mut rows, mut last_ends) = (Rows::default(), [tokens; 2]);
    while row(&mut tokens, &mut rows.entries).is_some() {
        if rows.count == 0 {
            rows.width = rows.entries.len();
        }
        if rows.width == 0 || rows.entries.len() != (rows.count + 1) * rows.width {
            break;
        }
        (rows.count, last_ends) = (rows.count + 1, [last_ends[1], tokens]);
        if !tokens.eat(Kind::Symbol(',')) && tokens.gap != Gap::Line {
            break;
        }
    }
    if rows.count < 16 * LEAST_ITEMS {
        return Err(last_ends[1].start);
    }
    rows.count -= 1;
    rows.entries.truncate(rows.count * rows.width);
    Ok((rows, last_ends[0]))
}
