//! `primes`.

use std::fmt::Display;

use itertools::Itertools;
use wstable::{Ideal, Prime, Primes, Variables};
use wstable_formats::internal::Notation;

use super::hilbert::signed;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Layout, Names, Output, Shows, fit, joined, json, or_else, present, yes_no};

const NAMES: Names = Names { label: "associated primes", key: "primes", in_code: "associatedPrimeIdeals" };

/// A longer list gets a line for each prime.
const INLINE_WIDTH: usize = 80;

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

pub(super) fn primes(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let (primes, variables) = (ideal.primes(context.budget)?, ideal.variables());
    let all = primes.iter().collect_vec();
    if !matches!(out.format, Format::Text | Format::Json) {
        return out.ideals(context, ideal, (&NAMES, all.is_empty()), |list, notation| {
            list.extend(all.len(), |text, position| notation.push_prime(text, all[position].variables()))
        });
    }
    let is_strongly_stable = ideal.as_strongly_stable(context.budget)?.is_some();
    let minimal = primes.iter().filter(|prime| prime.is_minimal()).collect_vec();
    let codimension = |prime: Option<&Prime<'_>>| prime.map(|prime| variables.count() - prime.height());
    let (dimension, depth) = (codimension(all.first()), ideal.evident_depth(context.budget)?);
    let is_cohen_macaulay = match (ideal.as_stable(context.budget)?, depth) {
        (Some(stable), _) => Some(stable.is_cohen_macaulay()),
        (_, Some(_)) => Some(depth == dimension),
        (_, None) => (codimension(all.last()) != dimension).then_some(false),
    };
    let dimension = signed(dimension);
    // The primes are the same over every field, but the depth need not be.
    out.grounds.depend_on_field(ideal.as_stable(context.budget)?.is_none());

    if out.format == Format::Json {
        let fields: [Field<'_>; 6] = [
            ("heights", &json::nullable(is_strongly_stable.then(|| heights(primes)))),
            ("dimension", &dimension),
            ("depth", &json::nullable(depth)),
            ("cohen_macaulay", &json::nullable(is_cohen_macaulay)),
            (NAMES.key, &Layout::JSON.hole),
            ("minimal_primes", &Layout::JSON.hole),
        ];
        let mut frame = out.frame(|out| out.json(context, Shows::Weights, &fields))?;
        for primes in [all, minimal] {
            let spell = |text: &mut String, position: usize| json::push_numbers(text, primes[position].variables());
            frame.list(out, context, Layout::JSON)?.extend(primes.len(), spell)?;
        }
        return frame.close(out);
    }
    let inline = prime_list(variables, primes, is_strongly_stable);
    let layout = Layout::text(out, !fit(&inline, INLINE_WIDTH).ends_with("..."));
    let has_embedded = minimal.len() < all.len();
    // The one minimal prime of a strongly stable ideal is the first.
    let of_minimal = (!is_strongly_stable).then_some(if has_embedded { layout.hole } else { "the same" });
    let depth = depth.map(|depth| depth.to_string()).or(all.is_empty().then(|| "infinite".into()));
    let is_cohen_macaulay = is_cohen_macaulay.map(yes_no);
    let fields: [Option<Field<'_>>; 5] = [
        Some((NAMES.label, if is_strongly_stable { &inline } else { &layout.hole })),
        present("minimal primes", &of_minimal),
        Some(("dimension", &dimension)),
        present("depth", &depth),
        present("Cohen-Macaulay", &is_cohen_macaulay),
    ];
    let mut frame =
        out.frame(|out| out.report(context, Shows::Weights, &fields.into_iter().flatten().collect_vec()))?;
    let notation = Notation::plain(variables);
    for primes in [all, minimal].iter().take(if is_strongly_stable { 0 } else { 1 + usize::from(has_embedded) }) {
        let spell = |text: &mut String, position: usize| notation.push_prime(text, primes[position].variables());
        frame.list(out, context, layout)?.extend(primes.len(), spell)?;
    }
    frame.close(out)
}
