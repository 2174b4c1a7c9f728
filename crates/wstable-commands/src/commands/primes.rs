//! `primes`.

use std::fmt::Display;

use itertools::Itertools;
use wstable::{Ideal, Prime, Primes, Variables};

use crate::failure::Outcome;
use crate::findings::{Findings, Found, Run};
use crate::format::Format;
use crate::output::kinds::{self, formula, ideals, number, verdict, words};
use crate::output::{Grounds, Output, Shows, Value, fact, joined, json, key, or_else, said};

/// `(x), (x, y)`. A long prime of a strongly stable ideal is written `(x_1..x_9)`.
pub(super) fn prime_list(variables: &Variables, primes: &Primes, is_strongly_stable: bool) -> impl Display {
    let show = move |prime: Prime<'_>| match &prime.variables().map(|k| &variables.names()[k]).collect_vec()[..] {
        [] => "(0)".into(),
        [first, _, _, .., last] if is_strongly_stable => format!("({first}..{last})"),
        names => format!("({})", names.iter().format(", ")),
    };
    or_else((!primes.is_empty()).then(|| joined(", ", move || primes.iter().map(show))), "none")
}

pub(super) fn heights(primes: &Primes) -> impl Display {
    json::array(|| primes.iter().map(Prime::height))
}

pub(crate) fn primes(run: &Run<'_>, ideal: &Ideal) -> Found {
    // The ideal remembers them.
    ideal.primes(run.budget)?;
    // The primes are the same over every field, but the depth need not be.
    let grounds = Grounds::on_field(ideal.as_stable(run.budget)?.is_none());
    // Code has the primes alone.
    let depth = if run.format.is_report() { ideal.evident_depth(run.budget)? } else { None };
    let findings = Findings::new(Shows::Weights, move |out| state(out, depth)).on(grounds);
    Ok(if run.format.is_report() { findings } else { findings.only_as(&[Format::M2, Format::Singular]) })
}

fn stream<'a, 'o: 'a>(out: &Output<'o>, primes: &'a [Prime<'a>], separator: &'static str) -> Value<'a> {
    let width = out.variables().count();
    ideals(out, "associatedPrimeIdeals", separator, primes.is_empty(), move |list, notation| {
        list.extend(primes.len(), width, |text, position| match notation {
            Some(notation) => notation.push_prime(text, primes[position].variables()),
            None => json::push_numbers(text, primes[position].variables()),
        })
    })
}

fn state(out: &mut Output<'_>, depth: Option<usize>) -> Outcome {
    let ideal = out.subject();
    let (primes, variables) = (ideal.primes(out.budget)?, out.variables());
    let all = primes.iter().collect_vec();
    if !out.format.is_report() {
        return out.facts([said("", stream(out, &all, ", "))]);
    }
    let is_strongly_stable = ideal.as_strongly_stable(out.budget)?.is_some();
    let minimal = primes.iter().filter(|prime| prime.is_minimal()).collect_vec();
    let codimension = |prime: Option<&Prime<'_>>| prime.map(|prime| variables.count() - prime.height());
    let dimension = codimension(all.first());
    let is_cohen_macaulay = match (ideal.as_stable(out.budget)?, depth) {
        (Some(stable), _) => Some(stable.is_cohen_macaulay()),
        (_, Some(_)) => Some(depth == dimension),
        (_, None) => (codimension(all.last()) != dimension).then_some(false),
    };
    let inline = prime_list(variables, primes, is_strongly_stable);
    let (separator, is_text) = (out.separator(&inline), out.format == Format::Text);
    let (associated, minimal) = match (stream(out, &all, separator), minimal.len() == all.len()) {
        // The one minimal prime of a strongly stable ideal is the first.
        _ if is_text && is_strongly_stable => (formula(&inline), Value::default()),
        (associated, true) if is_text => (associated, words("the same")),
        (associated, _) => (associated, stream(out, &minimal, separator)),
    };
    let depth = if all.is_empty() { words("infinite").with_json("null") } else { depth.map(number).into() };
    out.facts([
        key("heights", json::nullable(is_strongly_stable.then(|| heights(primes)))),
        fact("associated primes", "primes", associated),
        fact("minimal primes", "minimal_primes", minimal),
        fact("dimension", "dimension", kinds::dimension(dimension)),
        fact("depth", "depth", depth),
        fact("Cohen-Macaulay", "cohen_macaulay", is_cohen_macaulay.map(verdict)),
    ])
}
