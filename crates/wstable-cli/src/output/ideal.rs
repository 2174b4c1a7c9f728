//! An ideal as the answer, in every format.

use wstable_combinatorics::WStableIdeal;
use wstable_formats::internal::generators;
use wstable_formats::{latex, svg};

use super::{Field, Output, Shows, fit, json};
use crate::failure::Outcome;
use crate::options::Format;
use crate::subject::Context;

/// A longer list gets a line for each monomial.
const INLINE_WIDTH: usize = 80;

/// What a command says beside its ideal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extra<'a> {
    pub(crate) text: &'a [Field<'a>],
    pub(crate) json: &'a [Field<'a>],
}

impl Output<'_> {
    /// Writes the minimal generators, as a stream.
    pub(crate) fn generators(&mut self, context: &Context, ideal: &WStableIdeal, extra: Extra<'_>) -> Outcome {
        let variables = &context.variables;
        match self.format {
            Format::Text => {
                let inline = generators(variables, ideal, ", ");
                let below = format_args!("\n  {}", generators(variables, ideal, "\n  "));
                let is_inline = self.one_line || !fit(&inline, INLINE_WIDTH).ends_with("...");
                let list: Field<'_> = ("generators", if is_inline { &inline } else { &below });
                self.report(context, Shows::Weights, &[extra.text, &[list]].concat())
            }
            Format::Json => {
                self.json(context, Shows::Weights, &[extra.json, &[("generators", &json::generators(ideal))]].concat())
            }
            Format::Latex => self.block(latex::ideal(variables, ideal)),
            Format::Svg => self.block(svg::staircase(variables, ideal)?),
            _ => {
                let script = self.script(context, ideal)?;
                self.statements(&script, script.ideal())
            }
        }
    }

    /// Writes the Borel generators with the weights that they refer to.
    pub(crate) fn borel_generators(&mut self, context: &Context, ideal: &WStableIdeal, extra: Extra<'_>) -> Outcome {
        let (variables, weights, list) = (&context.variables, ideal.weights(), ideal.borel_generators());
        match self.format {
            Format::Text => {
                let fields: [Field<'_>; 2] =
                    [("weights", weights), ("Borel generators", &variables.display_list(list))];
                self.report(context, Shows::Ring, &[&fields, extra.text].concat())
            }
            Format::Json => {
                let fields: [Field<'_>; 2] =
                    [("weights", &json::numbers(weights.as_slice())), ("borel_generators", &json::monomials(list))];
                self.json(context, Shows::Ring, &[&fields, extra.json].concat())
            }
            Format::Latex => self.block(format_args!("{}, $w = {weights}$", latex::monomials(variables, list))),
            Format::Svg => self.block(svg::staircase(variables, ideal)?),
            _ => {
                let script = self.script(context, ideal)?;
                self.statements(&script, script.borel_generators(ideal)?)
            }
        }
    }
}
