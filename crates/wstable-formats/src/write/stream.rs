//! Lists of any length, written in constant memory.

use std::fmt::{self, Display};

use wstable_core::Exponent;

use super::listing::Listing;

/// Enough to make the cost of a call on the formatter vanish, and small enough to stay in the cache.
pub(super) const CHUNK_BYTES: usize = 1 << 16;

/// Writes the generators of `ideal`, each appended to a buffer by `push`, with `separator` between them.
pub(super) fn write_each(
    f: &mut fmt::Formatter<'_>,
    ideal: Listing<'_>,
    separator: &str,
    mut push: impl FnMut(&mut String, &[Exponent]),
) -> fmt::Result {
    let (mut chunk, mut before) = (String::new(), "");
    ideal.try_for_each(|generator| {
        chunk.push_str(std::mem::replace(&mut before, separator));
        push(&mut chunk, generator);
        if chunk.len() >= CHUNK_BYTES {
            f.write_str(&chunk)?;
            chunk.clear();
        }
        Ok(())
    })?;
    f.write_str(&chunk)
}

/// The items that `items` makes, with `separator` between them.
pub fn joined<I: IntoIterator<Item: Display>>(separator: &str, items: impl Fn() -> I) -> impl Display {
    fmt::from_fn(move |f| {
        let mut before = "";
        items().into_iter().try_for_each(|item| write!(f, "{}{item}", std::mem::replace(&mut before, separator)))
    })
}
