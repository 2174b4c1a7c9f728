//! An ideal as the answer, in every format.

use wstable::{MonomialIdeal, WStableIdeal};
use wstable_formats::{Listing, Subject, latex, svg};

use super::json;
use super::text::{Field, fit};
use super::writer::{Output, Shows};
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;

/// A longer list gets a line for each monomial.
const INLINE_WIDTH: usize = 80;

/// What a command says beside its ideal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extra<'a> {
    pub(crate) text: &'a [Field<'a>],
    pub(crate) json: &'a [Field<'a>],
    pub(crate) shows: Shows,
}

/// A monomial ideal that is the answer.
#[derive(Clone, Copy)]
pub(crate) enum Written<'a> {
    Held(&'a WStableIdeal),
    Listed(&'a MonomialIdeal),
}

impl Output<'_> {
    pub(crate) fn generators(&mut self, context: &Context<'_>, ideal: &WStableIdeal, extra: Extra<'_>) -> Outcome {
        self.ideal(context, Written::Held(ideal), extra)
    }

    /// Writes the minimal generators, as a stream.
    pub(crate) fn ideal(&mut self, context: &Context<'_>, ideal: Written<'_>, extra: Extra<'_>) -> Outcome {
        let variables = context.ring.variables();
        let listing = match ideal {
            Written::Held(held) => Listing::Stable(held),
            Written::Listed(listed) => Listing::Any(listed),
        };
        match (self.format, ideal) {
            (Format::Text, _) => {
                let inline = listing.text(variables, ", ");
                let below = format_args!("\n  {}", listing.text(variables, "\n  "));
                let is_inline = self.one_line || !fit(&inline, INLINE_WIDTH).ends_with("...");
                let list: Field<'_> = ("generators", if is_inline { &inline } else { &below });
                self.report(context, extra.shows, &[extra.text, &[list]].concat())
            }
            (Format::Json, _) => {
                self.json(context, extra.shows, &[extra.json, &[("generators", &listing.exponent_vectors())]].concat())
            }
            (Format::Latex, _) => self.block(listing.latex(variables)),
            (Format::Svg, Written::Held(held)) => self.block(svg::staircase(variables, held)?),
            (Format::Svg, _) => self.block(listing.staircase(variables)?),
            _ => {
                let script = self.script_of(context, Subject::Monomial(listing), 0)?;
                self.statements(&script, script.ideal())
            }
        }
    }

    /// Writes the Borel generators with the weights that they refer to.
    pub(crate) fn borel_generators(
        &mut self,
        context: &Context<'_>,
        ideal: &WStableIdeal,
        extra: Extra<'_>,
    ) -> Outcome {
        let (variables, weights, list) = (context.ring.variables(), ideal.weights(), ideal.borel_generators());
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
