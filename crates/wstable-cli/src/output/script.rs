//! Answers as code for Macaulay2 or Singular.

use std::fmt::Display;

use wstable::internal::if_stable;
use wstable::{Error, Ideal, StableIdeal};
use wstable_core::Exponent;
use wstable_formats::internal::{Listing, Subject, script};
use wstable_formats::{Script, System};

use super::writer::Output;
use crate::context::Context;
use crate::failure::Outcome;
use crate::options::Format;

impl Output<'_> {
    pub(crate) fn script<'s>(&self, context: &'s Context, ideal: &'s StableIdeal) -> Result<Script<'s>, Error> {
        self.script_of(context, Subject::Monomial(Listing::Stable(ideal)), 0)
    }

    /// A script about `ideal`, whose other monomials have no exponent above `largest_exponent`.
    pub(crate) fn script_of<'s>(
        &self,
        context: &'s Context,
        ideal: Subject<'s>,
        largest_exponent: Exponent,
    ) -> Result<Script<'s>, Error> {
        let system = if self.format == Format::Singular { System::Singular } else { System::Macaulay2 };
        let script = script(system, &context.variables, &context.grading, ideal, largest_exponent)?;
        script.with_characteristic(context.characteristic.unwrap_or_default())
    }

    /// Calls `write` with the script about an ideal of any kind.
    pub(crate) fn with_script(
        &mut self,
        context: &Context,
        ideal: &Ideal,
        largest_exponent: Exponent,
        write: impl FnOnce(&mut Self, &Script<'_>) -> Outcome,
    ) -> Outcome {
        let about = |subject: Subject<'_>| {
            let script = self.script_of(context, subject, largest_exponent)?;
            write(self, &script)
        };
        match (ideal.polynomials(), if_stable(ideal, &context.budget)?) {
            (Some(polynomials), _) => about(Subject::Polynomial(polynomials)),
            (_, Some(stable)) => about(Subject::Monomial(Listing::Stable(&stable))),
            _ => about(Subject::Monomial(Listing::Any(&ideal.monomial_ideal(&context.budget)?))),
        }
    }

    /// Writes the ring of `script`, and then `statements`.
    pub(crate) fn statements(&mut self, script: &Script<'_>, statements: impl Display) -> Outcome {
        self.block(format_args!("{}\n{statements}", script.ring()))
    }
}
