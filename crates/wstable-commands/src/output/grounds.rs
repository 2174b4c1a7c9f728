//! What an answer stands on beside its ideal: the field, and any random draws.
//!
//! Every answer names a field other than the rationals, and says if it is not exact, so that a pipe passes on both. A
//! command adds only what it alone knows: that its answer depends on the field, and what its own work rests on.

use wstable::internal::Support;
use wstable::{Characteristic, Evidence, Ring};
use wstable_formats::internal::{Coefficients, coefficients};

use super::fact::{Fact, Value, fact};
use super::kinds::{number, words};
use super::report::write_keys;
use crate::failure::Failure;
use crate::format::Format;

/// Where an answer says the usual thing too: that the characteristic is 0, or that it is exact.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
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
    support: Support,
    field: Said,
    exactness: Said,
}

impl Grounds {
    /// Those of a command whose answers can depend on the field. This one `may`.
    pub(crate) fn on_field(may: bool) -> Self {
        Self { field: Said::new(may), ..Self::default() }
    }

    /// The same, for work that rests on `support`. Text does not call it exact unless it `might_be_drawn`.
    pub(crate) fn resting_on(self, support: impl Into<Support>, might_be_drawn: bool) -> Self {
        Self { exactness: Said::new(might_be_drawn), support: self.support.and(support), ..self }
    }

    /// The same, about an ideal that rests on `evidence`.
    pub(crate) fn inheriting(self, evidence: Evidence) -> Self {
        Self { support: self.support.and(evidence), ..self }
    }

    /// The same, of which JSON gives even the usual thing.
    pub(crate) fn said_in_json(self) -> Self {
        Self { field: self.field.max(Said::InJson), exactness: self.exactness.max(Said::InJson), ..self }
    }

    /// What the answer rests on, unless it is exact.
    pub(crate) fn doubt(self) -> Option<Evidence> {
        (!self.support.is_exact()).then_some(self.support.evidence())
    }

    /// The argument for an exact answer over the rationals. It follows the fact on exactness, and text leaves it out if
    /// none was needed.
    pub(crate) fn proof(self, ring: &Ring, format: Format) -> Fact<'static> {
        let is_due = self.support.is_exact() && ring.characteristic() == Some(Characteristic::ZERO);
        let is_said = match format {
            Format::Json => self.exactness.is_in(format) || !self.support.is_exact(),
            _ => self.exactness.is_in(format) && self.support != Support::EXACT,
        };
        fact("proof", "proof", is_due.then(|| words(self.support))).only_if(is_said)
    }

    /// The characteristic of `ring`, the name of its field, and whether the answer is exact, each if it is due.
    pub(crate) fn facts(self, ring: &Ring, format: Format) -> [Fact<'static>; 3] {
        let field = coefficients(ring);
        let name = match field {
            Coefficients::Prime(_) => Value::default(),
            Coefficients::Extension(_) => words("extension"),
            Coefficients::Integers | Coefficients::Unknown => words("unknown"),
            named => words(named.to_string()),
        };
        let characteristic = (field != Coefficients::RATIONALS || self.field.is_in(format))
            .then(|| fact("characteristic", "characteristic", field.characteristic().map(number)));
        let exact = match self.doubt() {
            Some(evidence) => Some(words(format!("no, {evidence}")).with_json(false)),
            None => self.exactness.is_in(format).then(|| words("yes").with_json(true)),
        };
        [
            characteristic.unwrap_or_default(),
            fact("field", "field", name),
            fact("exact", "exact", exact.unwrap_or_default()),
        ]
    }

    /// Their keys, each after a comma, for the objects that repeat them inside an answer.
    pub(crate) fn keys(self, ring: &Ring) -> Result<String, Failure> {
        let mut keys = Vec::new();
        write_keys(&mut keys, ",", self.facts(ring, Format::Json))?;
        Ok(String::from_utf8_lossy(&keys).into_owned())
    }
}
