//! `initial` and `gin`.

use wstable::{Evidence, Ideal, TermOrder};

use crate::findings::{Found, Generated, Run};
use crate::output::kinds::{grading, monomials, unless, words};
use crate::output::{Fact, Grounds, Output, Shows, fact, json, key, said};

pub(crate) fn initial(run: &Run<'_>, ideal: Ideal) -> Found {
    let (evidence, initial) = match ideal.as_strongly_stable(run.budget)? {
        Some(held) => (Evidence::Exact, Generated::held(held.clone())),
        None => {
            ideal.initial_ideal(run.budget).map(|found| (found.evidence(), Generated::listed(found.into_value())))?
        }
    };
    let (order, itself) = (ideal.order().ok(), ideal.polynomials().is_none().then_some(ideal));
    let findings = initial.equal_to(itself).stated(Shows::Grading, move |out, initial| {
        out.facts(order_facts(out, order.as_ref()).into_iter().chain([initial.generators(out)]))
    });
    Ok(findings.on(Grounds::on_field(true).resting_on(evidence, true)))
}

pub(crate) fn gin(run: &Run<'_>, ideal: Ideal) -> Found {
    let found = ideal.generic_initial_ideal(run.budget)?;
    let gin =
        found.value().strongly_stable().cloned().map_or_else(|any| Generated::listed(any.clone()), Generated::held);
    let (order, witness) = (ideal.order().ok(), found.value().witness().cloned());
    let findings = gin.stated(Shows::Grading, move |out, gin| {
        let (variables, held, is_unweighted) = (out.variables(), gin.as_held(), out.ring.weights().are_equal());
        let stability = if is_unweighted { "strongly stable" } else { "w-stable" };
        let borel = if witness.is_none() { "Borel generators" } else { "classical Borel generators" };
        out.facts(order_facts(out, order.as_ref()).into_iter().chain([
            said(stability, unless(variables, witness.as_ref())).only_if(held.is_none() || !is_unweighted),
            fact(borel, "borel_generators", held.map(|held| monomials(variables, held.borel_generators()))),
            key("w_stable", witness.is_none()),
            key("witness", json::witness(witness.as_ref())),
            gin.generators(out),
        ]))
    });
    Ok(findings.on(Grounds::on_field(true).resting_on(found.evidence(), true)))
}

/// The order, and the evidence. Text leaves out the weights that come first in the order if its heading has them.
fn order_facts<'a>(out: &Output<'_>, order: Option<&'a TermOrder>) -> [Fact<'a>; 4] {
    let [.., exact] = out.ground_lines();
    let first = order.and_then(TermOrder::weights);
    let unsaid = first.filter(|first| ![out.ring.grading(), out.ring.weights().grading()].contains(first));
    [
        fact("order", "order", order.map(words)),
        said("weights of the order", unsaid.map(grading)),
        key("order_weights", json::nullable(first.map(|weights| json::numbers(weights.as_slice())))),
        exact,
    ]
}
