//! Numbers the distinct factors of a long list, in the order in which they first occur.

use std::ops::Range;

use hashbrown::HashMap;

pub(super) struct Spellings<'a> {
    bytes: &'a [u8],
    /// Where each first occurs.
    pub ranges: Vec<Range<usize>>,
    /// Those of fewer than 8 bytes, each packed into an integer.
    short: HashMap<u64, u32>,
    long: HashMap<&'a [u8], u32>,
}

/// The whole input is far below 2^32 bytes.
pub(super) fn narrow(count: usize) -> u32 {
    u32::try_from(count).unwrap_or(u32::MAX)
}

impl<'a> Spellings<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, ranges: Vec::new(), short: HashMap::new(), long: HashMap::new() }
    }

    /// The number of the factor in `range`, and where it ends.
    pub(super) fn add(&mut self, range: Range<usize>) -> (u32, usize) {
        let (spelling, end) = (&self.bytes[range.clone()], range.end);
        let new = || {
            self.ranges.push(range);
            narrow(self.ranges.len() - 1)
        };
        let number = if spelling.len() < 8 {
            let key = spelling.iter().rev().fold(0, |key: u64, &byte| key << 8 | u64::from(byte));
            self.short.entry(key).or_insert_with(new)
        } else {
            self.long.entry(spelling).or_insert_with(new)
        };
        (*number, end)
    }

    /// The same, if a short factor that has been seen stands at `start`, and nothing that could go on with it follows.
    ///
    /// Every separator is less than `0`, so one subtraction finds the first. Most factors need no more scanning.
    #[inline]
    pub(super) fn known(&self, start: usize) -> Option<(u32, usize)> {
        let window: &[u8; 10] = self.bytes.get(start..)?.first_chunk()?;
        let word = u64::from_le_bytes(*window.first_chunk()?);
        let lesser = word.wrapping_sub(u64::from_le_bytes([b'0'; 8])) & !word & u64::from_le_bytes([0x80; 8]);
        let length = lesser.trailing_zeros() as usize / 8;
        let is_ended = matches!(window[length], b',' | b'\n') || (window[length] == b'*' && window[length + 1] != b'*');
        if !is_ended || !(1..8).contains(&length) {
            return None;
        }
        Some((*self.short.get(&(word & !(u64::MAX << (8 * length))))?, start + length))
    }
}
