//! `initial` and `gin`.

use wstable::internal::{Support, held, support};
use wstable::{Generators, Ideal, MonomialIdeal, Remedy, TermOrder};
use wstable_formats::Listing;

use crate::failure::Failure;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{generators, grading, listed, monomials, unless, words};
use crate::output::{Fact, Grounds, Output, Shows, fact, json, key, said};

pub(crate) fn initial(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (found, order) =
        (ideal.polynomials().map(|_| ideal.initial_ideal(run.budget)).transpose()?, ideal.order().ok());
    let (initial, support) = match &found {
        Some(found) => (in_ring_of(ideal, found.value(), run)?, support(found)),
        None => (ideal.clone(), Support::EXACT),
    };
    let findings = Findings::of_ideal(initial, Shows::Grading, move |out, itself| {
        let generators = match &found {
            Some(found) => listed(out, Listing::Any(found.value()), None),
            None => generators(out, itself)?,
        };
        out.facts(order_facts(out, order.as_ref()).into_iter().chain([generators]))
    });
    Ok(findings.on(Grounds::on_field(true).resting_on(support, true)))
}

fn in_ring_of(ideal: &Ideal, found: &MonomialIdeal, run: &Run<'_>) -> Result<Ideal, Failure> {
    Ok(Ideal::in_ring(ideal.ring().clone(), Generators::Monomials(found.generators().clone()), run.budget)?)
}

pub(crate) fn gin(run: &Run<'_>, ideal: &Ideal) -> Found {
    let found = match run.options.graded {
        true => ideal.graded_generic_initial_ideal(run.budget)?,
        false => ideal.generic_initial_ideal(run.budget)?,
    };
    let is_graded = run.options.graded || ideal.grading().as_slice().windows(2).all(|pair| pair[0] == pair[1]);
    let order = ideal.order().ok();
    let grounds = Grounds::on_field(true).resting_on(support(&found), true);
    let gin = match found.value().strongly_stable() {
        Ok(gin) => held(ideal.ring().clone(), gin.clone()),
        Err(gin) => in_ring_of(ideal, gin, run)?,
    };
    let findings = Findings::of_ideal(gin, Shows::Grading, move |out, gin| {
        let (held, witness) = (found.value().strongly_stable().ok(), found.value().witness());
        let (variables, is_unweighted) = (out.variables(), out.ring.weights().are_equal());
        let stability = if is_unweighted { "strongly stable" } else { "w-stable" };
        let borel = if witness.is_none() { "Borel generators" } else { "classical Borel generators" };
        let mixing = format!("the degrees of the variables; {}", out.host.word(&Remedy::KeepGrading));
        out.facts(order_facts(out, order.as_ref()).into_iter().chain([
            said("not kept", words(mixing)).only_if(!is_graded),
            key("graded", is_graded),
            said(stability, unless(variables, witness)).only_if(held.is_none() || !is_unweighted),
            fact(borel, "borel_generators", held.map(|held| monomials(variables, held.borel_generators()))),
            key("w_stable", witness.is_none()),
            key("witness", json::witness(witness)),
            generators(out, gin)?,
        ]))
    });
    Ok(findings.on(grounds))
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
