//! `initial` and `gin`.

use wstable::{Evidence, Gin, Ideal, TermOrder};

use super::ideals::verdict;
use crate::context::Context;
use crate::failure::Outcome;
use crate::output::{Extra, Field, Output, Shows, Written, json, present};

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
    out.grounds.depend_on_field(true);
    out.grounds.rest_on(evidence, true);
    let order = ideal.order().ok();
    let first = order.as_ref().and_then(TermOrder::weights);
    let unsaid = first.filter(|first| ![context.ring.grading(), context.ring.weights().grading()].contains(first));
    let text = [present("order", &order), present("weights of the order", &unsaid)];
    let json: [Field<'_>; 2] = [
        ("order", &json::nullable(order.as_ref().map(json::string))),
        ("order_weights", &json::nullable(first.map(|weights| json::numbers(weights.as_slice())))),
    ];
    let text: Vec<Field<'_>> = text.into_iter().flatten().chain(extra.text.iter().copied()).collect();
    out.ideal(context, initial, Extra { text: &text, json: &[&json, extra.json].concat(), shows: Shows::Grading })
}
