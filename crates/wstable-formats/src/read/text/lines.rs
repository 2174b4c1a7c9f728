//! A quick way through the lines of a long text.

/// So many bytes are passed over at once if no wanted line begins in them.
const WINDOW: usize = 512;

/// The lines of `text` without their ends, less those whose first byte is `skipped`.
pub(super) fn lines_unless(text: &str, skipped: impl Fn(u8) -> bool + Copy) -> impl Iterator<Item = &str> {
    let bytes = text.as_bytes();
    let windows = bytes.chunks(WINDOW).zip((0..).step_by(WINDOW));
    // With no branch for each byte, this becomes vector instructions.
    let is_wanted = move |&(window, at): &(&[u8], usize)| {
        let pairs = window.iter().zip(&bytes[at + 1..]);
        pairs.fold(false, |found, (&byte, &next)| found | ((byte == b'\n') & !skipped(next)))
    };
    let starts = |(window, at)| memchr::memchr_iter(b'\n', window).map(move |end| at + end + 1);
    ([0].into_iter().chain(windows.filter(is_wanted).flat_map(starts)))
        .filter(move |&start| bytes.get(start).is_some_and(|&first| !skipped(first)))
        .map(move |start| &text[start..memchr::memchr(b'\n', &bytes[start..]).map_or(text.len(), |end| start + end)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_found_wherever_a_window_ends() {
        for length in 1..3 * WINDOW {
            let text = format!("{}\n1 é\nb\n\n2", "a".repeat(length));
            let lines: Vec<&str> = lines_unless(&text, |byte| byte.is_ascii_alphabetic()).collect();
            assert_eq!(lines, ["1 é", "", "2"]);
        }
        assert!(lines_unless("1\na\n", |byte| byte == b'a').eq(["1"]));
    }
}
