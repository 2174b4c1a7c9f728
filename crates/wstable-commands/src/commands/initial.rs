//! `initial` and `gin`.

use std::fmt::Display;

use wstable::{Evidence, Gin, Ideal, TermOrder};

use super::ideals::verdict;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Extra, Field, Output, Shows, Written, exactness, json, present};

pub(super) fn initial(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    if let Some(held) = ideal.as_strongly_stable(context.budget)? {
        return write(context, ideal, Written::Held(held), Evidence::Exact, Extra::default(), out);
    }
    let initial = ideal.initial_ideal(context.budget)?;
    write(context, ideal, Written::Listed(initial.value()), initial.evidence(), Extra::default(), out)
}

pub(super) fn gin(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.generic_initial_ideal(context.budget)?;
    let gin: &Gin = answer.value();
    let (held, witness) = (gin.strongly_stable().ok(), gin.witness());
    let list = held.map(|held| context.ring.variables().display_list(held.borel_generators()));
    let stability = (held.is_none() || !context.ring.weights().are_equal()).then(|| verdict(context, witness));
    let text = [
        present(if context.ring.weights().are_equal() { "strongly stable" } else { "w-stable" }, &stability),
        present(if witness.is_none() { "Borel generators" } else { "classical Borel generators" }, &list),
    ];
    let json: [Field<'_>; 3] = [
        ("borel_generators", &json::nullable(held.map(|held| json::monomials(held.borel_generators())))),
        ("w_stable", &witness.is_none()),
        ("witness", &json::witness(witness)),
    ];
    let extra = Extra { text: &text.into_iter().flatten().collect::<Vec<_>>(), json: &json, ..Extra::default() };
    write(
        context,
        ideal,
        gin.strongly_stable().map_or_else(Written::Listed, Written::Held),
        answer.evidence(),
        extra,
        out,
    )
}

/// Writes an initial ideal of `ideal`, with the ring in which it is one.
fn write(
    context: &Context<'_>,
    ideal: &Ideal,
    initial: Written<'_>,
    evidence: Evidence,
    extra: Extra<'_>,
    out: &mut Output<'_>,
) -> Outcome {
    let (order, characteristic) = (ideal.order().ok(), ideal.characteristic());
    let first = order.as_ref().and_then(TermOrder::weights);
    let unsaid = first.filter(|first| ![context.ring.grading(), context.ring.weights().grading()].contains(first));
    let exact = (out.format == Format::Text).then(|| exactness(evidence));
    let text = [
        present("characteristic", &characteristic),
        present("order", &order),
        present("weights of the order", &unsaid),
        present("exact", &exact),
    ];
    let json: [(&str, &dyn Display); 4] = [
        ("characteristic", &json::nullable(characteristic)),
        ("order", &json::nullable(order.as_ref().map(json::string))),
        ("order_weights", &json::nullable(first.map(|weights| json::numbers(weights.as_slice())))),
        ("exact", &evidence.is_exact()),
    ];
    let text: Vec<Field<'_>> = text.into_iter().flatten().chain(extra.text.iter().copied()).collect();
    out.ideal(context, initial, Extra { text: &text, json: &[&json, extra.json].concat(), shows: Shows::Grading })?;
    out.caveat(evidence)
}
