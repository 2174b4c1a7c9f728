//! `primes`.

use std::fmt::Display;

use wstable::{Ideal, Variables};

use super::hilbert::signed;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Field, Output, Shows, joined, json, or_else, yes_no};

/// `(x), (x, y)`, with long ones as `(x_1..x_9)`.
pub(super) fn prime_list(variables: &Variables, heights: &[usize]) -> impl Display {
    let prime = |&height: &usize| match &variables.names()[..height] {
        [] => "(0)".into(),
        [first, _, _, .., last] => format!("({first}..{last})"),
        names => format!("({})", names.join(", ")),
    };
    or_else((!heights.is_empty()).then(|| joined(", ", move || heights.iter().map(prime))), "none")
}

pub(super) fn primes(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let held = ideal.strongly_stable()?;
    let (heights, dimension) = (ideal.associated_prime_heights(context.budget)?, signed(held.dimension()));
    match out.format {
        Format::Text => {
            let fields: [Field<'_>; 4] = [
                ("associated primes", &prime_list(context.ring.variables(), &heights)),
                ("dimension", &dimension),
                ("depth", &or_else(held.depth(), "infinite")),
                ("Cohen-Macaulay", &yes_no(held.is_cohen_macaulay())),
            ];
            out.report(context, Shows::Weights, &fields)
        }
        Format::Json => {
            let fields: [Field<'_>; 4] = [
                ("heights", &json::numbers(&heights)),
                ("dimension", &dimension),
                ("depth", &json::nullable(held.depth())),
                ("cohen_macaulay", &held.is_cohen_macaulay()),
            ];
            out.json(context, Shows::Weights, &fields)
        }
        _ => out.with_script(context, ideal, 0, |out, script| out.statements(script, script.primes(&heights))),
    }
}
