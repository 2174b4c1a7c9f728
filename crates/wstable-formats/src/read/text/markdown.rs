//! Markdown. If a text has fenced code, the rest is prose about it, of which only a ring counts.

use std::ops::Range;

/// The first piece of code or mathematics in a line of prose that names a ring, like `R = ZZ/2[x, y]`.
fn ring_span(line: &str) -> Option<Range<usize>> {
    let is_ring = |span: &str| {
        let Some((field, variables)) = span.rsplit('=').next().and_then(|ring| ring.trim().split_once('[')) else {
            return false;
        };
        let is_field = ["QQ", "ZZ", "GF(", "\\mathb", "\\Bbb"].iter().any(|mark| field.starts_with(mark))
            || ["k", "K", "kk"].contains(&field);
        is_field && variables.starts_with(char::is_alphabetic)
    };
    let marks: Vec<usize> = line.match_indices(['`', '$']).map(|(at, _)| at).collect();
    marks.as_chunks().0.iter().map(|&[open, close]| open + 1..close).find(|span| is_ring(&line[span.clone()]))
}

/// `text` with blanks for all but the fenced code, and the language of the first fence. `None` if there is no fence.
pub(super) fn code_blocks(text: &str) -> Option<(String, Option<String>)> {
    let is_fence = |line: &str| {
        let line = line.trim();
        (line.starts_with("```") && !line.trim_start_matches('`').contains('`')) || line.starts_with("~~~")
    };
    memchr::memchr2(b'`', b'~', text.as_bytes())?;
    let first = text.lines().find(|line| is_fence(line))?;
    let language = first.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    // With one fence, the copy began or ended inside the code, and nothing says which.
    let is_lone = text.lines().filter(|line| is_fence(line)).count() == 1;
    let (mut code, mut inside) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        inside ^= is_fence(line);
        if (inside || is_lone) && !is_fence(line) {
            code.push_str(line);
        } else {
            let blank =
                |prose: &'_ str| Vec::from_iter(prose.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            let ring = ring_span(line).filter(|_| !is_fence(line)).unwrap_or_default();
            code.extend(blank(&line[..ring.start]));
            code.push_str(&line[ring.clone()]);
            code.extend(blank(&line[ring.end..]));
        }
    }
    Some((code, Some(language).filter(|language| !language.is_empty())))
}
