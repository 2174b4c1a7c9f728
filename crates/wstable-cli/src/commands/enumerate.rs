//! `enumerate`.

use std::io::{self, IsTerminal};

use wstable_combinatorics::Enumeration;
use wstable_formats::internal::{Listing, generators};

use crate::arguments::EnumerateArguments;
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::options::Format;
use crate::output::{Extra, Output, Shows, json, ring};
use crate::progress::Progress;

pub(super) fn enumerate(
    context: &Context,
    arguments: &EnumerateArguments,
    out: &mut Output<'_>,
    progress: &Progress,
) -> Outcome {
    let ideals = match &arguments.hilbert_polynomial {
        Some(polynomial) => Enumeration::saturated(&context.weights, &polynomial.parse()?, &context.budget)?,
        None => Enumeration::artinian(&context.weights, arguments.colength.unwrap_or(0), &context.budget)?,
    };
    if arguments.count {
        let count = ideals.total(&context.budget)?;
        return match out.format {
            Format::Json => out.json(context, Shows::Weights, &[("count", &json::string(count))]),
            _ => out.report(context, Shows::Weights, &[("number of ideals", &count)]),
        };
    }
    let (ring, is_watched) = (ring(&context.variables).to_string(), io::stdout().is_terminal());
    out.one_line = true;
    for (number, ideal) in (1..).zip(ideals) {
        let ideal = ideal?;
        match out.format {
            Format::Text => {
                out.block(format_args!("({}) in {ring}", generators(&context.variables, Listing::Stable(&ideal), ", ")))
            }
            _ => out.generators(context, &ideal, Extra::default()),
        }?;
        out.end()?;
        if is_watched {
            out.flush()?;
        }
        progress.show(number, "ideals");
    }
    Ok(Status::Done)
}
