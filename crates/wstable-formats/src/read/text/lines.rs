//! A quick way through the lines of a long text.

/// The lines of `text` without their ends, less those whose first byte is `skipped`.
pub(super) fn lines_unless(text: &str, skipped: impl Fn(u8) -> bool) -> impl Iterator<Item = &str> {
    let mut next = 0;
    memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]).filter_map(move |end| {
        let start = std::mem::replace(&mut next, end + 1);
        (start == end || !skipped(text.as_bytes()[start])).then(|| &text[start..end])
    })
}
