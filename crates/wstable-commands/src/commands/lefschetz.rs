//! `lefschetz`.

use itertools::Itertools;
use wstable::{Ideal, LefschetzFailure};

use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, columns, joined, json, present, yes_no};

/// The steps to write one failure.
const FAILURE_STEPS: u128 = 1500;

pub(super) fn lefschetz(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.lefschetz(context.budget)?;
    let lefschetz = answer.value();
    out.grounds.depend_on_field(true);
    out.grounds.rest_on(answer.evidence(), true);
    let failures = || lefschetz.failures().iter();
    context.charge_writing(failures().len() as u128 * FAILURE_STEPS)?;
    if out.format == Format::Json {
        let fields: [Field<'_>; 3] = [
            ("weak", &lefschetz.is_weak()),
            ("strong", &lefschetz.is_strong()),
            ("failures", &json::array(|| failures().map(json_failure))),
        ];
        return out.json(context, Shows::Ring, &fields);
    }
    let inline = joined(", ", || failures().map(|failure| cells(failure).join(" ")));
    let table = columns(false, || failures().map(cells));
    let grading = (!ideal.grading().is_standard()).then_some("the total degree");
    let fields: [Option<Field<'_>>; 4] = [
        present("grading", &grading),
        Some(("weak Lefschetz property", &yes_no(lefschetz.is_weak()))),
        Some(("strong Lefschetz property", &yes_no(lefschetz.is_strong()))),
        (!lefschetz.is_strong()).then_some(("maps that fail", if out.one_line { &inline } else { &table })),
    ];
    out.report(context, Shows::Ring, &fields.into_iter().flatten().collect_vec())
}

fn json_failure(failure: &LefschetzFailure) -> String {
    let fields: [Field<'_>; 4] = [
        ("degree", &failure.degree()),
        ("power", &failure.power()),
        ("rank", failure.rank()),
        ("expected", failure.expected()),
    ];
    json::object(&fields).to_string()
}

fn cells(failure: &LefschetzFailure) -> Vec<String> {
    let (degree, power) = (failure.degree(), failure.power());
    vec![
        if power == 1 { "l".into() } else { format!("l^{power}") },
        format!("from degree {degree} to {}", degree + power),
        format!("has rank {}, not {}", failure.rank(), failure.expected()),
    ]
}
