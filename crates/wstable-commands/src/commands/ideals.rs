//! `closure`, `borel-gens`, `is-stable`, `intersect`, `product`, `saturate` and `radical`.

use wstable::{Ideal, Property, Ring, Witness};

use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::output::{Extra, Output, Shows, Written, json};

/// A list this long is announced to a host that wants it.
const LONG_LIST: usize = 1000;
const ANNOUNCING_STEPS: u64 = 1_000_000_000;

pub(super) fn closure(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (closure, budget) = (ideal.closure(context.budget)?.strongly_stable()?, context.budget);
    if context.host.wants_warnings() && !out.one_line && closure.generators().nth(LONG_LIST).is_some() {
        let count = closure.generator_count(&budget.derive(budget.limit().min(ANNOUNCING_STEPS)));
        context.host.warn_of_generators(count.as_ref().ok());
    }
    out.generators(context, &closure, Extra::default())
}

pub(super) fn count(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let count = ideal.closure(context.budget)?.generator_count(context.budget)?;
    match out.format {
        Format::Json => out.json(context, Shows::Weights, &[("count", &json::string(count))]),
        _ => out.report(context, Shows::Weights, &[("number of generators", &count)]),
    }
}

pub(super) fn borel_generators(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    out.borel_generators(context, &ideal.w_stable(context.budget)?, Extra::default())
}

pub(super) fn w_stability(ring: &Ring) -> Property {
    if ring.weights().are_equal() { Property::StronglyStable } else { Property::WStable(ring.weights().clone()) }
}

pub(super) fn has_property(
    context: &Context<'_>,
    ideal: &Ideal,
    property: &Property,
    out: &mut Output<'_>,
) -> Result<bool, Failure> {
    let witness = ideal.witness(property, context.budget)?;
    match out.format {
        Format::Json => out.json(
            context,
            Shows::Weights,
            &[("stable", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
        ),
        _ => out.report(context, Shows::Ring, &[(&property.to_string(), &verdict(context, witness.as_ref()))]),
    }?;
    Ok(witness.is_none())
}

/// Yes, or no with the evidence.
pub(super) fn verdict(context: &Context<'_>, witness: Option<&Witness>) -> String {
    let Some(witness) = witness else { return "yes".into() };
    let show = |u| context.ring.variables().display(u);
    format!("no, it contains {} but not {}", show(witness.member()), show(witness.missing()))
}

/// Writes an ideal that an operation gave, in its own ring.
pub(super) fn generators(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    with_generators(&Context { ring: ideal.ring(), ..*context }, ideal, Extra::default(), out)
}

pub(super) fn with_generators(context: &Context<'_>, ideal: &Ideal, extra: Extra<'_>, out: &mut Output<'_>) -> Outcome {
    match ideal.as_strongly_stable(context.budget)? {
        Some(held) => out.ideal(context, Written::Held(held), extra),
        None => out.ideal(context, Written::Listed(&ideal.monomial_ideal(context.budget)?), extra),
    }
}
