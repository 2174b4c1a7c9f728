//! `lex`.

use wstable::{HilbertFunction, HilbertPolynomial, Ideal, Property};

use super::ideals::verdict;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Extra, Field, Output, Shows, exactness, json, present, yes_no};

pub(super) fn test(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let witness = ideal.witness(&Property::Lex, context.budget)?;
    match out.format {
        Format::Json => out.json(
            context,
            Shows::Weights,
            &[("is_lex", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
        ),
        _ => out.report(context, Shows::Weights, &[("lex segment ideal", &verdict(context, witness.as_ref()))]),
    }
}

pub(super) fn of_ideal(context: &Context<'_>, ideal: &Ideal, out: &mut Output<'_>) -> Outcome {
    let answer = ideal.lex_ideal(context.budget)?;
    let (lex, evidence) = (answer.value(), answer.evidence());
    let is_lex = lex.witness().map_or(yes_no(lex.is_same()).into(), |witness| verdict(context, Some(witness)));
    let exact = ideal.polynomials().map(|_| exactness(evidence));
    let text: Vec<Field<'_>> =
        [Some(("input is lex", &is_lex as _)), present("exact", &exact)].into_iter().flatten().collect();
    let json: [Field<'_>; 3] =
        [("is_lex", &lex.is_same()), ("witness", &json::witness(lex.witness())), ("exact", &evidence.is_exact())];
    out.generators(context, lex.ideal(), Extra { text: &text, json: &json, ..Extra::default() })?;
    out.caveat(evidence)
}

pub(super) fn of_polynomial(context: &Context<'_>, polynomial: &HilbertPolynomial, out: &mut Output<'_>) -> Outcome {
    let (lex, gotzmann) = wstable::saturated_lex_ideal(context.ring, polynomial, context.budget)?;
    let extra = Extra {
        text: &[("Hilbert polynomial", polynomial), ("Gotzmann number", &gotzmann)],
        json: &[("gotzmann_number", &json::string(&gotzmann)), ("exact", &true)],
        ..Extra::default()
    };
    out.generators(context, &lex, extra)
}

pub(super) fn of_function(context: &Context<'_>, function: &HilbertFunction, out: &mut Output<'_>) -> Outcome {
    let lex = function.lex_ideal(context.ring.variables().count(), context.budget)?;
    out.generators(
        context,
        &lex,
        Extra { text: &[("Hilbert function", function)], json: &[("exact", &true)], ..Extra::default() },
    )
}
