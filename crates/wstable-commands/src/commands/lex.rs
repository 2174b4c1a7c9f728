//! `lex`.

use wstable::internal::{held, support};
use wstable::{Evidence, Ideal, Property};

use super::expected;
use crate::findings::{Findings, Found, Run};
use crate::output::kinds::{count, formula, generators, unless, verdict};
use crate::output::{Grounds, Shows, fact, json, key, said};

pub(crate) fn test(run: &Run<'_>, ideal: &Ideal) -> Found {
    let witness = ideal.witness(&Property::Lex, run.budget)?;
    Ok(Findings::new(Shows::Weights, move |out| {
        out.facts([
            fact("lex segment ideal", "is_lex", unless(out.variables(), witness.as_ref())),
            key("witness", json::witness(witness.as_ref())),
        ])
    }))
}

pub(crate) fn of_ideal(run: &Run<'_>, ideal: &Ideal) -> Found {
    let (found, has_polynomials) = (ideal.lex_ideal(run.budget)?, ideal.polynomials().is_some());
    let grounds = Grounds::on_field(has_polynomials).resting_on(support(&found), has_polynomials);
    let lex = held(ideal.ring().clone(), found.value().ideal().clone());
    let findings = Findings::of_ideal(lex, Shows::Weights, move |out, lex| {
        let (is_same, witness) = (found.value().is_same(), found.value().witness());
        let [.., exact] = out.ground_lines();
        let is_lex = if witness.is_some() { unless(out.variables(), witness) } else { verdict(is_same) };
        out.facts([
            fact("input is lex", "is_lex", is_lex),
            key("witness", json::witness(witness)),
            exact,
            generators(out, lex)?,
        ])
    });
    Ok(findings.on(grounds))
}

pub(crate) fn of_polynomial(run: &Run<'_>) -> Found {
    let (ring, polynomial) = (run.options.given.ring(None)?, expected(&run.options.family.hilbert_polynomial)?);
    let (lex, gotzmann) = wstable::saturated_lex_ideal(&ring, &polynomial, run.budget)?;
    let findings = Findings::of_ideal(held(ring, lex), Shows::Weights, move |out, lex| {
        out.facts([
            said("Hilbert polynomial", formula(&polynomial)),
            fact("Gotzmann number", "gotzmann_number", count(&gotzmann)),
            generators(out, lex)?,
        ])
    });
    Ok(findings.on(Grounds::default().resting_on(Evidence::Exact, false)))
}

pub(crate) fn of_function(run: &Run<'_>) -> Found {
    let function = expected(&run.options.family.hilbert_function)?;
    let ring = run.options.given.ring(function.embedding_dimension())?;
    let lex = function.lex_ideal(ring.variables().count(), run.budget)?;
    let findings = Findings::of_ideal(held(ring, lex), Shows::Weights, move |out, lex| {
        out.facts([said("Hilbert function", formula(&function)), generators(out, lex)?])
    });
    Ok(findings.on(Grounds::default().resting_on(Evidence::Exact, false)))
}
