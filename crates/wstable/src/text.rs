//! An ideal to and from text.

use std::fmt;
use std::str::FromStr;

use wstable_core::internal::unlimited;
use wstable_core::{Budget, Error};
use wstable_formats::internal::polynomial_texts;
use wstable_formats::{Presentation, ReadError, Reader};

use crate::ideal::{Form, Ideal};

impl fmt::Display for Ideal {
    /// Writes the generators as they were given, in brackets. A closure is not listed.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables = self.variables();
        match &*self.form {
            Form::Written(list, _) => write!(f, "({})", variables.display_list(list)),
            Form::Held(ideal) => {
                let list = variables.display_list(ideal.borel_generators());
                match ideal.weights() {
                    weights if weights.are_equal() => write!(f, "the Borel closure of ({list})"),
                    weights => write!(f, "the {weights}-stable closure of ({list})"),
                }
            }
            Form::Polynomials(ideal) => {
                let shown = polynomial_texts(variables, ideal).map(|text| text.to_string());
                let list = shown.collect::<Vec<String>>().join(", ");
                write!(f, "({})", if list.is_empty() { "0" } else { &list })
            }
        }
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ideal").field("ring", self.ring()).field("generators", &format_args!("{self}")).finish()
    }
}

impl TryFrom<Presentation> for Ideal {
    type Error = Error;

    /// Keeps the degrees, the characteristic and the order that were declared.
    fn try_from(read: Presentation) -> Result<Self, Error> {
        Self::read_in(read.ring().clone(), read, &unlimited())
    }
}

impl FromStr for Ideal {
    type Err = ReadError;

    /// Reads any notation that a [`Reader`] does, within the default budget.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        let [read] = Reader::new().read_any([text], &Budget::default())?;
        Ok(read.try_into()?)
    }
}
