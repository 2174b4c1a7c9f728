//! Markdown. If a text has fenced code, the rest is prose about it.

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
            code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
    }
    Some((code, Some(language).filter(|language| !language.is_empty())))
}
