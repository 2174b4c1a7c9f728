//! Our answers about an ideal of any kind, from its text.

use std::path::Path;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use wstable::{BigInt, Budget, Ideal, TermOrder};

use super::{field, numeric, rows};

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let (ideal, budget): (Ideal, _) = (field::<String>(input, "text")?.parse()?, &Budget::new(100_000_000_000));
    let in_order = || if kind.ends_with("_lex") { ideal.clone().with_order(TermOrder::lex()) } else { ideal.clone() };
    let series = || ideal.hilbert_series(budget).map(|answer| answer.into_value());
    Ok(match kind {
        "initial" | "initial_lex" => json!(rows(in_order().initial_ideal(budget)?.value().generators())),
        "gin" | "gin_lex" => match in_order().generic_initial_ideal(budget)?.value().strongly_stable() {
            Ok(held) => json!(rows(&held.collect_generators(budget)?)),
            Err(listed) => json!(rows(listed.generators())),
        },
        "lex" => json!(rows(&ideal.lex_ideal(budget)?.value().ideal().collect_generators(budget)?)),
        "betti" => numeric(ideal.betti_table(budget)?.value().entries().collect::<Vec<_>>())?,
        "lefschetz" => {
            let lefschetz = ideal.lefschetz(budget)?.into_value();
            let failures = lefschetz.failures().iter();
            numeric(Vec::from_iter(failures.map(|map| (map.degree(), map.power(), map.rank(), map.expected()))))?
        }
        "regularity" => json!(ideal.summary(budget)?.regularity()),
        "depth" => json!(ideal.summary(budget)?.depth()),
        "numerator" => numeric(series()?.numerator().terms())?,
        "dimension" => series()?.dimension().map_or(json!(-1), Value::from),
        "values" => numeric(series()?.values(8, budget)?)?,
        "multiplicity" => serde_json::from_str(&series()?.multiplicity(budget)?.to_string())?,
        "polynomial" => {
            let polynomial = series()?.polynomial(budget)?;
            numeric((0..ideal.variables().count()).map(|t| polynomial.value(t)).collect::<Vec<BigInt>>())?
        }
        _ => bail!("no such kind"),
    })
}
