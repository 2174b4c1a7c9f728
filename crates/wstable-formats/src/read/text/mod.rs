//! The first stage: from what was pasted to cells, each of which is some statements and the output shown for them.

mod decode;
mod display;
mod doubt;
mod lines;
mod markdown;
mod places;
mod prompt;
mod session;

use std::borrow::Cow;

use wstable_core::Budget;

pub use self::decode::decode;
pub(super) use self::doubt::is_marked_as_drawn;
pub(super) use self::places::Places;
pub(super) use self::session::Cell;
use super::error::ReadError;

/// The input with plain line ends, without fences or prompts, and with each display on one line.
pub(super) struct Text<'a> {
    pub source: Cow<'a, str>,
    /// A script is one cell.
    pub cells: Vec<Cell>,
    /// The system that a prompt or a fence names, in lower case.
    pub system: Option<String>,
}

/// The input with plain line ends and without fences, and the language of the first fence. No byte moves.
pub(super) fn tidy(input: &str) -> (Cow<'_, str>, Option<String>) {
    let mut text = Cow::Borrowed(input);
    if memchr::memchr(b'\r', input.as_bytes()).is_some() {
        let mut bytes = input.as_bytes().to_vec();
        for at in memchr::memchr_iter(b'\r', input.as_bytes()) {
            bytes[at] = if bytes.get(at + 1) == Some(&b'\n') { b' ' } else { b'\n' };
        }
        text = String::from_utf8(bytes).expect("only ASCII has changed").into();
    }
    match markdown::code_blocks(&text) {
        Some((code, language)) => (code.into(), language),
        None => (text, None),
    }
}

impl<'a> Text<'a> {
    /// Takes what `tidy` gives, and notes in `places` which bytes move.
    pub(crate) fn new<'p>(
        mut source: Cow<'a, str>,
        language: Option<String>,
        mut places: Places<'p>,
        budget: &Budget,
    ) -> Result<(Self, Places<'p>), ReadError> {
        if let Some(flat) = display::flatten(&source, budget).map_err(|error| places.locate(error))? {
            (source, places.offsets) = (flat.text.into(), Some(flat.offsets));
        }
        let (cells, system) = session::cells(&mut source, budget)?;
        Ok((Self { source, cells, system: system.map(String::from).or(language) }, places))
    }
}
