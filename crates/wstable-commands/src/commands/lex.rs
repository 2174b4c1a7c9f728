//! `lex`.

use wstable::{Evidence, HilbertFunction, HilbertPolynomial, Ideal, Property};

use super::ideals::verdict;
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;
use crate::output::{Extra, Field, Output, Shows, json, yes_no};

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
    let (lex, has_polynomials) = (answer.value(), ideal.polynomials().is_some());
    out.grounds.depend_on_field(has_polynomials);
    out.grounds.rest_on(answer.evidence(), has_polynomials);
    let is_lex = lex.witness().map_or(yes_no(lex.is_same()).into(), |witness| verdict(context, Some(witness)));
    let json: [Field<'_>; 2] = [("is_lex", &lex.is_same()), ("witness", &json::witness(lex.witness()))];
    out.generators(context, lex.ideal(), Extra { text: &[("input is lex", &is_lex)], json: &json, ..Extra::default() })
}

pub(super) fn of_polynomial(context: &Context<'_>, polynomial: &HilbertPolynomial, out: &mut Output<'_>) -> Outcome {
    let (lex, gotzmann) = wstable::saturated_lex_ideal(context.ring, polynomial, context.budget)?;
    out.grounds.rest_on(Evidence::Exact, false);
    let extra = Extra {
        text: &[("Hilbert polynomial", polynomial), ("Gotzmann number", &gotzmann)],
        json: &[("gotzmann_number", &json::string(&gotzmann))],
        ..Extra::default()
    };
    out.generators(context, &lex, extra)
}

pub(super) fn of_function(context: &Context<'_>, function: &HilbertFunction, out: &mut Output<'_>) -> Outcome {
    let lex = function.lex_ideal(context.ring.variables().count(), context.budget)?;
    out.grounds.rest_on(Evidence::Exact, false);
    out.generators(context, &lex, Extra { text: &[("Hilbert function", function)], ..Extra::default() })
}
