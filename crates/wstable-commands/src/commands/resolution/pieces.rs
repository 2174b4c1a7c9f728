//! Long arrays of JSON, spelled as bytes on all cores.

use std::fmt::{self, Display};

use rayon::prelude::*;
use wstable::Exponent;

/// The text of so many columns is long enough to hand to a core, and short enough to stay in its cache.
pub(super) const PIECE_COLUMNS: usize = 512;

/// Appends `,[row,column,`.
#[inline]
pub(super) fn push_place(text: &mut Vec<u8>, row: usize, column: &[u8]) {
    text.extend_from_slice(b",[");
    text.extend_from_slice(itoa::Buffer::new().format(row).as_bytes());
    text.push(b',');
    text.extend_from_slice(column);
    text.push(b',');
}

/// Appends `[1,0,2]`, for at least one variable.
#[inline]
pub(super) fn push_vector(text: &mut Vec<u8>, u: &[Exponent]) {
    let start = text.len();
    if u.iter().fold(0, |most, &exponent| exponent.max(most)) < 10 {
        text.resize(start + 2 * u.len(), b',');
        for ([_, digit], exponent) in text[start..].as_chunks_mut().0.iter_mut().zip(u) {
            *digit = b'0' | exponent.to_le_bytes()[0];
        }
    } else {
        for &exponent in u {
            text.push(b',');
            text.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes());
        }
    }
    text[start] = b'[';
    text.push(b']');
}

/// A JSON array from `count` pieces, which `spell` writes on all cores with a comma before each item.
pub(super) fn in_order(count: usize, spell: impl Fn(usize, &mut Vec<u8>) + Sync) -> impl Display {
    fmt::from_fn(move |f| {
        let mut texts = vec![String::new(); count.min(8 * rayon::current_num_threads())];
        f.write_str("[")?;
        for start in (0..count).step_by(texts.len().max(1)) {
            texts.truncate(count - start);
            texts.par_iter_mut().enumerate().for_each(|(offset, text)| {
                let mut bytes = std::mem::take(text).into_bytes();
                bytes.clear();
                spell(start + offset, &mut bytes);
                *text = String::from_utf8(bytes).expect("it is digits and punctuation");
            });
            (start..).zip(&texts).try_for_each(|(piece, text)| f.write_str(&text[usize::from(piece == 0)..]))?;
        }
        f.write_str("]")
    })
}
