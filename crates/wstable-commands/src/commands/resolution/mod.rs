//! `resolution`.

mod any;
mod pieces;
mod stable;

use wstable::internal::{Support, support, with_ranks};
use wstable::{Ideal, Reason};

use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::{Grounds, Output, Shows};

pub(crate) fn resolution(run: &Run<'_>, ideal: &Ideal) -> Found {
    let length = run.options.length;
    match ideal.as_stable(run.budget)?.map(|_| ideal.resolution(run.budget)) {
        Some(Ok(streamed)) => {
            let state = move |out: &mut Output<'_>| match out.format {
                Format::Text | Format::Json => stable::state(out, &streamed, length),
                Format::M2 if length.is_none() && out.ring.multigrading().is_none() => {
                    stable::state(out, &streamed, None)
                }
                _ => any::state(out, out.subject().minimal_resolution(length, out.budget)?.value(), length),
            };
            Ok(Findings::new(Shows::Grading, state).on(Grounds::on_field(false).resting_on(Support::EXACT, false)))
        }
        Some(Err(refusal)) if length.is_none() || !matches!(refusal.reason(), Reason::Limit(_)) => {
            Err(with_ranks(ideal, refusal, run.budget).into())
        }
        _ => {
            let found = ideal.minimal_resolution(length, run.budget)?;
            let grounds = Grounds::on_field(true).resting_on(support(&found), true);
            Ok(Findings::new(Shows::Grading, move |out| any::state(out, found.value(), length)).on(grounds))
        }
    }
}
