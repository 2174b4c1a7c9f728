//! The ideals that we build, and symbolic powers.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use num_rational::BigRational;
use serde_json::{Value, json};
use wstable::{BigInt, Budget, Ideal};
use wstable_commands::internal::given;

use super::field;

fn ideal(input: &Value, budget: &Budget) -> Result<Ideal> {
    let spelled = |value: &Value| value.to_string().replace(['"', '[', ']'], "");
    let keys = input.as_object().context("the input is no object")?.iter();
    let settings = keys.filter(|(_, value)| **value != false).map(|(key, value)| (key.clone(), spelled(value)));
    let [ideal] =
        given(&settings.collect()).map_err(|bad| bad.refusal)?.read([&field::<String>(input, "text")?], budget)?;
    Ok(match (field(input, "symbolic"), field(input, "minimal")) {
        (Ok(exponent), _) => ideal.symbolic_power(exponent, budget)?,
        (_, Ok(exponent)) => ideal.minimal_symbolic_power(exponent, budget)?,
        _ => ideal,
    })
}

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let budget = &Budget::default();
    let ideal = ideal(input, budget)?.with_proofs();
    let prime = ideal.characteristic().and_then(|field| field.prime()).map(BigInt::from);
    match kind {
        "basis" => {
            let basis = ideal.groebner_basis(budget)?;
            ensure!(basis.evidence().is_exact(), "it is not proved");
            let mut members = Vec::new();
            for terms in basis.value().members() {
                let spelled = |value: &BigInt| match &prime {
                    Some(prime) => ((value + prime) % prime).to_string(),
                    None => BigRational::new(value.clone(), terms[0].0.clone()).to_string(),
                };
                let lead = terms[0].1.to_vec();
                let mut terms = Vec::from_iter(terms.iter().map(|(value, u)| (u.to_vec(), spelled(value))));
                terms.sort();
                members.push((lead, terms));
            }
            members.sort();
            Ok(json!(members))
        }
        "count" => Ok(match ideal.polynomials() {
            Some(polynomials) => polynomials.generators().len().into(),
            None => ideal.monomial_ideal(budget)?.generators().len().into(),
        }),
        "edges" => {
            let ends = |u: &[u32]| Vec::from_iter((0..u.len()).filter(|&k| u[k] > 0));
            let mut edges = Vec::from_iter(ideal.monomials()?.iter().map(ends));
            edges.sort();
            Ok(json!([ideal.variables().count(), edges]))
        }
        _ => bail!("no such kind"),
    }
}
