//! Answers as code for Macaulay2 or Singular.

use std::fmt::Display;

use wstable::{Error, Exponent, Ideal, StableIdeal};
use wstable_formats::{Listing, Script, Subject, System};

use super::writer::Output;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;

impl Output<'_> {
    pub(crate) fn script<'s>(&self, context: &Context<'s>, ideal: &'s StableIdeal) -> Result<Script<'s>, Error> {
        self.script_of(context, Subject::Monomial(Listing::Stable(ideal)), 0)
    }

    /// A script about `ideal`, whose other monomials have no exponent above `largest_exponent`.
    pub(crate) fn script_of<'s>(
        &self,
        context: &Context<'s>,
        ideal: Subject<'s>,
        largest_exponent: Exponent,
    ) -> Result<Script<'s>, Error> {
        let system = if self.format == Format::Singular { System::Singular } else { System::Macaulay2 };
        Script::about(system, context.ring, ideal, largest_exponent)
    }

    /// Calls `write` with the script about an ideal of any kind.
    pub(crate) fn with_script(
        &mut self,
        context: &Context<'_>,
        ideal: &Ideal,
        largest_exponent: Exponent,
        write: impl FnOnce(&mut Self, &Script<'_>) -> Outcome,
    ) -> Outcome {
        let about = |subject: Subject<'_>| {
            let script = self.script_of(context, subject, largest_exponent)?;
            write(self, &script)
        };
        match (ideal.polynomials(), ideal.as_stable(context.budget)?) {
            (Some(polynomials), _) => about(Subject::Polynomial(polynomials)),
            (_, Some(stable)) => about(Subject::Monomial(Listing::Stable(stable))),
            _ => about(Subject::Monomial(Listing::Any(&ideal.monomial_ideal(context.budget)?))),
        }
    }

    /// Writes the ring of `script`, and then `statements`.
    pub(crate) fn statements(&mut self, script: &Script<'_>, statements: impl Display) -> Outcome {
        self.block(format_args!("{}\n{statements}", script.ring()))
    }
}
