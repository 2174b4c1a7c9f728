//! What an answer stands on beside its ideal: the field, and any random draws.
//!
//! Every answer names a field other than the rationals, and says if it is not exact, so that a pipe passes on both. A
//! command adds only what it alone knows: that its answer depends on the field, and what its own work rests on.

use wstable::{Evidence, Ring};
use wstable_formats::internal::{Coefficients, coefficients};

use super::json;
use crate::format::Format;

/// Where an answer says the usual thing too: that the characteristic is 0, or that it is exact.
#[derive(Clone, Copy, Default)]
enum Said {
    #[default]
    Nowhere,
    /// A script finds the key in every answer of the command.
    InJson,
    Everywhere,
}

impl Said {
    fn new(concerns_reader: bool) -> Self {
        if concerns_reader { Self::Everywhere } else { Self::InJson }
    }

    fn is_in(self, format: Format) -> bool {
        matches!((self, format), (Self::Everywhere, _) | (Self::InJson, Format::Json))
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Grounds {
    /// What the answer rests on, unless it is exact.
    doubt: Option<Evidence>,
    field: Said,
    exactness: Said,
}

impl Grounds {
    /// Those of any answer about ideals that rest on `evidence`.
    pub(crate) fn of_input(evidence: impl IntoIterator<Item = Evidence>) -> Self {
        Self { doubt: evidence.into_iter().max().filter(|evidence| !evidence.is_exact()), ..Self::default() }
    }

    /// Notes that answers of this command can depend on the field, and whether this one `may`.
    pub(crate) fn depend_on_field(&mut self, may: bool) {
        self.field = Said::new(may);
    }

    /// Notes what the answer rests on. Text does not call it exact unless it `might_be_drawn`.
    pub(crate) fn rest_on(&mut self, evidence: Evidence, might_be_drawn: bool) {
        self.doubt = self.doubt.max(Some(evidence).filter(|evidence| !evidence.is_exact()));
        self.exactness = Said::new(might_be_drawn);
    }

    pub(super) fn doubt(self) -> Option<Evidence> {
        self.doubt
    }

    /// The labelled lines of text, or the keys of JSON, that name the field of `ring`.
    pub(crate) fn field(self, ring: &Ring, format: Format) -> Vec<(&'static str, String)> {
        let (field, is_json) = (coefficients(ring), format == Format::Json);
        let name = match field {
            Coefficients::RATIONALS if !self.field.is_in(format) => return Vec::new(),
            Coefficients::Prime(_) => None,
            Coefficients::Extension(_) => Some("extension".into()),
            Coefficients::Integers | Coefficients::Unknown => Some("unknown".into()),
            named => Some(named.to_string()),
        };
        let characteristic = field.characteristic();
        let characteristic = (is_json || characteristic.is_some()).then(|| json::nullable(characteristic).to_string());
        let name = name.map(|name| if is_json { json::string(name).to_string() } else { name });
        [("characteristic", characteristic), ("field", name)]
            .into_iter()
            .filter_map(|(label, value)| Some((label, value?)))
            .collect()
    }

    /// The line or the key that says whether the answer is exact, if one is due.
    pub(crate) fn exactness(self, format: Format) -> Option<(&'static str, String)> {
        let value = match (self.doubt, format) {
            (None, _) if !self.exactness.is_in(format) => return None,
            (doubt, Format::Json) => doubt.is_none().to_string(),
            (None, _) => "yes".into(),
            (Some(evidence), _) => format!("no, {evidence}"),
        };
        Some(("exact", value))
    }

    /// Both.
    pub(crate) fn fields(self, ring: &Ring, format: Format) -> Vec<(&'static str, String)> {
        self.field(ring, format).into_iter().chain(self.exactness(format)).collect()
    }
}
