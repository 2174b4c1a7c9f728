//! `lex`.

use wstable_combinatorics::{HilbertPolynomial, StableIdeal, find_witness};
use wstable_core::{Error, Property, Witness};

use super::ideals::verdict;
use crate::failure::Outcome;
use crate::options::Format;
use crate::output::{Extra, Output, Shows, json};
use crate::subject::{Context, Form, Ideal};

fn witness(context: &Context, form: &Form) -> Result<Option<Witness>, Error> {
    match form {
        Form::Listed(ideal) => find_witness(ideal, &Property::Lex),
        Form::Held(ideal) => ideal.lex_witness(&context.budget),
    }
}

pub(super) fn test(context: &Context, ideal: Ideal, out: &mut Output<'_>) -> Outcome {
    let witness = witness(context, &ideal.form(context)?)?;
    match out.format {
        Format::Json => out.json(
            context,
            Shows::Weights,
            &[("is_lex", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
        ),
        _ => out.report(context, Shows::Weights, &[("lex segment ideal", &verdict(context, witness.as_ref()))]),
    }
}

pub(super) fn of_ideal(context: &Context, ideal: Ideal, out: &mut Output<'_>) -> Outcome {
    let form = ideal.form(context)?;
    let witness = witness(context, &form)?;
    let lex = match form {
        Form::Listed(ideal) => StableIdeal::new(ideal)?.lex_ideal(&context.budget)?,
        Form::Held(ideal) => ideal.lex_ideal(&context.budget)?,
    };
    let extra = Extra {
        text: &[("input is lex", &verdict(context, witness.as_ref()))],
        json: &[("is_lex", &witness.is_none()), ("witness", &json::witness(witness.as_ref()))],
    };
    out.generators(context, &lex, extra)
}

pub(super) fn of_polynomial(context: &Context, polynomial: &str, out: &mut Output<'_>) -> Outcome {
    let polynomial: HilbertPolynomial = polynomial.parse()?;
    let lex = polynomial.lex_ideal(context.variables.count(), &context.budget)?;
    let gotzmann = polynomial.gotzmann_number(&context.budget)?;
    let extra = Extra {
        text: &[("Hilbert polynomial", &polynomial), ("Gotzmann number", &gotzmann)],
        json: &[("gotzmann_number", &json::string(&gotzmann))],
    };
    out.generators(context, &lex, extra)
}
