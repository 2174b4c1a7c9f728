//! `lex`.

use wstable::{Ideal, Property};
use wstable_combinatorics::HilbertFunction;
use wstable_combinatorics::internal::{hilbert_polynomial_within, lex_ideal_and_gotzmann_number};

use super::ideals::verdict;
use crate::context::Context;
use crate::failure::Outcome;
use crate::options::Format;
use crate::output::{Extra, Field, Output, Shows, exactness, json, present, yes_no};

pub(super) fn test(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let witness = ideal.witness(&Property::Lex, &context.budget)?;
    match out.format {
        Format::Json => out.json(
            context,
            Shows::Weights,
            &[("is_lex", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
        ),
        _ => out.report(context, Shows::Weights, &[("lex segment ideal", &verdict(context, witness.as_ref()))]),
    }
}

pub(super) fn of_ideal(context: &Context, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.lex_ideal(&context.budget)?;
    let (lex, evidence) = (answer.value(), answer.evidence());
    let is_lex = lex.witness().map_or(yes_no(lex.is_same()).into(), |witness| verdict(context, Some(witness)));
    let exact = ideal.polynomials().map(|_| exactness(evidence));
    let text: Vec<Field<'_>> =
        [Some(("input is lex", &is_lex as _)), present("exact", &exact)].into_iter().flatten().collect();
    let json: [Field<'_>; 3] =
        [("is_lex", &lex.is_same()), ("witness", &json::witness(lex.witness())), ("exact", &evidence.is_exact())];
    let status = out.generators(context, lex.ideal(), Extra { text: &text, json: &json, ..Extra::default() })?;
    out.caveat(evidence).map(|_| status)
}

pub(super) fn of_polynomial(context: &Context, polynomial: &str, out: &mut Output<'_>) -> Outcome {
    let polynomial = hilbert_polynomial_within(polynomial, &context.budget)?;
    let (lex, gotzmann) = lex_ideal_and_gotzmann_number(&polynomial, context.variables.count(), &context.budget)?;
    let extra = Extra {
        text: &[("Hilbert polynomial", &polynomial), ("Gotzmann number", &gotzmann)],
        json: &[("gotzmann_number", &json::string(&gotzmann)), ("exact", &true)],
        ..Extra::default()
    };
    out.generators(context, &lex, extra)
}

pub(super) fn of_function(context: &Context, function: &HilbertFunction, out: &mut Output<'_>) -> Outcome {
    let lex = function.lex_ideal(context.variables.count(), &context.budget)?;
    out.generators(
        context,
        &lex,
        Extra { text: &[("Hilbert function", function)], json: &[("exact", &true)], ..Extra::default() },
    )
}
