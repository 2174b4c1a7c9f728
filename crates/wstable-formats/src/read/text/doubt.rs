//! The marks by which an answer says that it rests on a random draw.
//!
//! They are sought in the text as it came, so that no fence, comment or `end` hides one, and each holds for every
//! ideal in that text.

/// The reason that follows `not exact:` names the draw within so many bytes.
const REASON_BYTES: usize = 100;

/// Whether `text` has the line `exact: no`, the key `"exact": false`, or the comment `not exact:` with its reason.
pub(crate) fn is_marked_as_drawn(text: &str) -> bool {
    if let Some((plain, coloured)) = text.split_once('\u{1b}') {
        // A terminal's code for a colour ends with its first letter.
        let pieces = coloured.split('\u{1b}').map(|piece| piece.split_once(char::is_alphabetic).unwrap_or_default().1);
        return is_marked_as_drawn(&String::from_iter([plain].into_iter().chain(pieces)));
    }
    memchr::memmem::find_iter(text.as_bytes(), "exact").any(|at| {
        let (before, after) = (text[..at].trim_end_matches([' ', '\t', '\u{a0}']), &text[at + "exact".len()..]);
        let Some(value) = after.trim_start_matches('"').trim_start().strip_prefix(':').map(str::trim_start) else {
            return false;
        };
        let value = &value[..value.floor_char_boundary(REASON_BYTES)];
        match value.split(|c: char| !c.is_alphabetic()).next() {
            // A user's own comment may say that a sequence is not exact.
            _ if before.ends_with("not") => value.contains("random"),
            Some("no" | "false") => !before.ends_with(char::is_alphanumeric),
            _ => false,
        }
    })
}
