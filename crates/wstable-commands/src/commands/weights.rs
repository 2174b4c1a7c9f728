//! `compress` and `corner-cut`.

use std::time::Duration;

use wstable::{CornerCut, Ideal};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Extra, Field, Output, Shows, json};

pub(super) fn compress(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>, time_limit: Duration) -> Outcome {
    let deadline = context.host.now().saturating_add(time_limit);
    let best = ideal.compression(|| context.host.now() >= deadline, context.budget)?;
    let verdict = if best.is_optimal() { "yes" } else { "not proved within the time limit" };
    out.borel_generators(
        context,
        best.ideal(),
        Extra { text: &[("fewest possible", &verdict)], json: &[("optimal", &best.is_optimal())], ..Extra::default() },
    )
}

pub(super) fn corner_cut(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let cut = ideal.corner_cut(context.budget)?;
    match (out.format, &cut) {
        (Format::Json, _) => {
            let fields: [Field<'_>; 3] = [
                ("corner_cut", &cut.is_some()),
                ("weights", &json::nullable(cut.as_ref().map(|cut| json::numbers(cut.weights().as_slice())))),
                ("threshold", &json::nullable(cut.as_ref().map(CornerCut::threshold))),
            ];
            out.json(context, Shows::Ring, &fields)
        }
        (_, None) => out.report(context, Shows::Ring, &[("corner cut", &"no")]),
        (_, Some(cut)) => {
            let verdict = format!("yes, the standard monomials are those of weighted degree below {}", cut.threshold());
            out.report(context, Shows::Ring, &[("corner cut", &verdict), ("weights", cut.weights())])
        }
    }
}
