//! The notes that say how an input was read: which ideal of a script was taken, which monomials for bare numbers, or
//! what was built.

use wstable::{Choice, MonomialList, Origin, Remedy, Variables};

use super::json;
use super::text::fit;
use crate::host::Host;
use crate::options::object_name;

/// Text names so many other ideals.
const MOST_OTHERS: usize = 4;

/// The labels and the keys of the notes on the first and the second ideal.
const NAMES: [(&str, &str); 2] = [("read", "read"), ("second read", "second_read")];
const EXPONENT_NAMES: [(&str, &str); 2] = [("exponents read as", "read_as"), ("second read as", "second_read_as")];
const ORIGIN_NAMES: [(&str, &str); 2] = [("built", "built"), ("second built", "second_built")];

/// The monomials are shown up to so many characters.
const SHOWN_WIDTH: usize = 60;

pub(crate) struct Note {
    pub(crate) label: &'static str,
    pub(crate) key: &'static str,
    /// It has nothing that could end a comment, or that a reader could take for more than one string.
    pub(crate) sentence: String,
    /// What would take another ideal, with its separator.
    pub(crate) others: String,
    pub(crate) json: String,
}

impl Note {
    /// The note on the ideal at `position`, whose numbers were taken for the exponents of `monomials`.
    pub(crate) fn on_exponents(position: usize, variables: &Variables, monomials: &MonomialList) -> Self {
        let ((label, key), sentence) =
            (EXPONENT_NAMES[position.min(1)], fit(variables.display_list(monomials), SHOWN_WIDTH));
        let json = json::string(&sentence).to_string();
        Self { label, key, sentence, others: String::new(), json }
    }

    /// The note on the ideal at `position`, which has this origin.
    pub(crate) fn on_origin(position: usize, origin: &Origin) -> Self {
        let (label, key) = ORIGIN_NAMES[position.min(1)];
        let json = json::object! {
            "from": json::string(object_name(origin.object())),
            "description": json::string(origin),
            "vertices": json::strings(origin.vertices()),
        };
        Self { label, key, sentence: origin.to_string(), others: String::new(), json }
    }

    /// Adds that the answer is the ideal as it was made, and not what the script went on to ask of it.
    pub(crate) fn on_own_generators(self) -> Self {
        let json = format!(r#"{},"own_generators":true"#, self.json);
        Self { sentence: self.sentence + ", shown by its own generators", json, ..self }
    }

    /// The note on the ideal at `position`, whose statement begins on `line`.
    pub(crate) fn new(position: usize, choice: &Choice, line: usize, host: &dyn Host) -> Self {
        let statement = choice
            .statement()
            .replace(['"', '\\', '`'], "'")
            .replace("--", "- -")
            .replace("*-", "* -")
            .replace("*/", "* /");
        let subject = choice.name().map_or_else(|| format!("\"{statement}\""), String::from);
        let others = match Vec::from_iter(choice.others().iter().take(MOST_OTHERS).cloned()) {
            names if names.is_empty() => String::new(),
            names => format!("; {}", host.word(&Remedy::TakeOtherIdeal(names))),
        };
        let json = json::object! {
            "name": json::nullable(choice.name().map(json::string)),
            "line": line,
            "others": json::strings(choice.others()),
            "statement": json::string(choice.statement()),
        };
        let (label, key) = NAMES[position.min(1)];
        Self { label, key, sentence: format!("{subject}, on line {line}"), others, json }
    }
}
