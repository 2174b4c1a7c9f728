//! The marks with which a session begins its lines.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prompt {
    /// What follows was typed, in the system named if the prompt tells.
    Input(Option<&'static str>),
    /// What follows goes on with the line before.
    More,
    /// What follows was printed.
    Printed,
    /// Macaulay2's `o3 =`.
    Value,
    /// Macaulay2's `o3 :`.
    Type,
}

const FIXED: [(&str, Prompt); 12] = [
    ("sage:", Prompt::Input(Some("sage"))),
    (">>>", Prompt::Input(Some("sage"))),
    ("julia>", Prompt::Input(Some("julia"))),
    ("/**/", Prompt::Input(Some("cocoa"))),
    ("==>", Prompt::Printed),
    ("....:", Prompt::More),
    ("...:", Prompt::More),
    ("for>", Prompt::More),
    ("if>", Prompt::More),
    ("while>", Prompt::More),
    ("function>", Prompt::More),
    ("procedure>", Prompt::More),
];

/// What follows `stem`, a number and `close` at the start of `line`, without blanks before it.
fn numbered<'a>(line: &'a str, stem: &str, close: &str) -> Option<&'a str> {
    let digits = line.strip_prefix(stem)?;
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    Some(rest.strip_prefix(close).filter(|_| rest.len() < digits.len())?.trim_start())
}

/// Macaulay2's `o3 =` or `o3 :` at the start of `line`, and what follows it.
pub(super) fn output_prompt(line: &str) -> Option<(Prompt, &str)> {
    let rest = numbered(line.trim_start(), "o", "")?;
    let value = rest.strip_prefix('=').map(|rest| (Prompt::Value, rest));
    value.or_else(|| Some((Prompt::Type, rest.strip_prefix(':').filter(|rest| !rest.starts_with('='))?)))
}

/// Whether `byte` is a letter that no prompt begins with.
pub(super) fn begins_no_prompt(byte: u8) -> bool {
    byte.is_ascii_alphabetic() && !matches!(byte, b's' | b'j' | b'f' | b'i' | b'w' | b'p' | b'o' | b'I' | b'O')
}

/// The prompt that `line` begins with, and what follows it.
pub(super) fn prompt(line: &str) -> Option<(Prompt, &str)> {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if line.bytes().next().is_none_or(begins_no_prompt) {
        return None;
    }
    let fixed = FIXED.iter().find_map(|(mark, prompt)| Some((*prompt, line.strip_prefix(mark)?)));
    let typed = || numbered(line, "i", "")?.strip_prefix(':').filter(|rest| !rest.starts_with('='));
    let spaced = |mark: &str| line.strip_prefix(mark).filter(|rest| rest.starts_with(char::is_whitespace));
    let angle = || line.strip_prefix('>').filter(|rest| !rest.starts_with([';', ',', '.', '^', '$']));
    (fixed.or_else(|| output_prompt(line)))
        .or_else(|| Some((Prompt::Input(Some("macaulay2")), typed()?)))
        .or_else(|| Some((Prompt::Input(None), angle().or_else(|| numbered(line, "In [", "]:"))?)))
        .or_else(|| Some((Prompt::Printed, numbered(line, "Out[", "]:")?)))
        .or_else(|| Some((Prompt::More, spaced(".").or_else(|| spaced("..."))?)))
}

/// Whether some system begins the report of an error so.
pub(super) fn reports_error(line: &str) -> bool {
    let line = line.trim_start();
    let marks = ["? ", "Traceback", "ERROR", "--> ERROR", "Runtime error", "User error"];
    marks.iter().any(|mark| line.starts_with(mark))
        || (line.starts_with("stdio:") && line.contains("error"))
        || line.split_once(':').is_some_and(|(word, _)| word.ends_with("Error"))
}
