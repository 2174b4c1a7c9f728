//! `closure`, `borel-gens`, `is-stable`, `intersect`, `product` and `saturate`.

use std::io::{self, IsTerminal};

use wstable::Ideal;
use wstable::internal::strongly_stable_within;
use wstable_combinatorics::internal::saturation_within;
use wstable_core::{Property, Witness};

use crate::context::Context;
use crate::failure::{Outcome, Status, note};
use crate::options::Format;
use crate::output::{Extra, Output, Shows, json};
use crate::progress::Progress;

/// A list this long is announced on a terminal.
const LONG_LIST: usize = 1000;
const ANNOUNCING_STEPS: u64 = 1_000_000_000;

pub(super) fn closure(context: &Context, ideal: &Ideal, out: &mut Output<'_>, progress: &Progress) -> Outcome {
    let closure = ideal.closure(&context.budget)?.strongly_stable()?;
    if io::stderr().is_terminal() && !out.one_line && closure.generators().nth(LONG_LIST).is_some() {
        let count = closure.generator_count(&context.budget.derive(context.budget.limit().min(ANNOUNCING_STEPS)));
        progress.stop();
        match count {
            Ok(count) => note(format_args!("{count} generators are coming; --count gives only their number.")),
            Err(_) => note(format_args!("More generators are coming than can be counted in a second.")),
        }
    }
    out.generators(context, &closure, Extra::default())
}

pub(super) fn count(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let count = ideal.closure(&context.budget)?.strongly_stable()?.generator_count(&context.budget)?;
    match out.format {
        Format::Json => out.json(context, Shows::Weights, &[("count", &json::string(count))]),
        _ => out.report(context, Shows::Weights, &[("number of generators", &count)]),
    }
}

pub(super) fn borel_generators(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    out.borel_generators(context, &ideal.w_stable(&context.budget)?, Extra::default())
}

pub(super) fn is_stable(context: &Context, ideal: &Ideal, out: &mut Output<'_>, eliahou_kervaire: bool) -> Outcome {
    let property = match &context.weights {
        _ if eliahou_kervaire => Property::Stable,
        weights if weights.are_equal() => Property::StronglyStable,
        weights => Property::WStable(weights.clone()),
    };
    let witness = ideal.witness(&property, &context.budget)?;
    match out.format {
        Format::Json => out.json(
            context,
            Shows::Weights,
            &[("stable", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
        ),
        _ => out.report(context, Shows::Ring, &[(&property.to_string(), &verdict(context, witness.as_ref()))]),
    }?;
    Ok(if witness.is_none() { Status::Done } else { Status::No })
}

/// Yes, or no with the evidence.
pub(super) fn verdict(context: &Context, witness: Option<&Witness>) -> String {
    let Some(witness) = witness else { return "yes".into() };
    let show = |u| context.variables.display(u);
    format!("no, it contains {} but not {}", show(witness.member()), show(witness.missing()))
}

pub(super) fn intersect(context: &Context, [a, b]: &[Ideal; 2], out: &mut Output<'_>) -> Outcome {
    out.generators(
        context,
        &a.w_stable(&context.budget)?.intersection(&b.w_stable(&context.budget)?, &context.budget)?,
        Extra::default(),
    )
}

pub(super) fn product(context: &Context, [a, b]: &[Ideal; 2], out: &mut Output<'_>) -> Outcome {
    out.generators(
        context,
        &a.w_stable(&context.budget)?.product(&b.w_stable(&context.budget)?, &context.budget)?,
        Extra::default(),
    )
}

pub(super) fn saturate(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    out.generators(
        context,
        &saturation_within(&strongly_stable_within(ideal, &context.budget)?, &context.budget)?,
        Extra::default(),
    )
}
