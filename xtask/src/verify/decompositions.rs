//! Our primes, components and arithmetic of a monomial ideal.

use std::path::Path;

use anyhow::{Result, bail};
use serde::Serialize;
use serde_json::{Value, json};
use wstable::{Budget, Error, Generators, Ideal, MonomialList, Variables};

use super::{field, numeric, rows};

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let (count, budget) = (field(input, "variables")?, &Budget::default());
    let read = |key: &str| {
        let list = MonomialList::from_rows(count, field::<Vec<Vec<u32>>>(input, key)?)?;
        anyhow::Ok(Ideal::new(Variables::standard(count)?, Generators::Monomials(list))?)
    };
    let (ideal, other) = (read("generators")?, read("others")?);
    let generators = |ideal: Ideal| Ok(json!(rows(ideal.monomial_ideal(budget)?.generators())));
    match kind {
        "components" => sorted(ideal.components(budget)?.map(|component| Ok(component?.to_vec()))),
        "primes" | "minimal_primes" => {
            let primes = ideal.primes(budget)?.iter().filter(|prime| kind == "primes" || prime.is_minimal());
            sorted(primes.map(|prime| Ok(Vec::from_iter(prime.variables()))))
        }
        "primary" => {
            let components = ideal.primary_components(budget)?;
            sorted(components.map(|next| next.map(|(prime, component)| (prime, rows(component.generators())))))
        }
        "dual" => generators(ideal.dual(None, budget)?),
        "radical" => generators(ideal.radical(budget)?),
        "saturation" => generators(ideal.saturation(budget)?),
        "intersection" => generators(ideal.intersection(&other, budget)?),
        "product" => generators(ideal.product(&other, budget)?),
        "tangent" => numeric(ideal.tangent_dimension(budget)?),
        _ => bail!("no such kind"),
    }
}

fn sorted<T: Ord + Serialize>(items: impl Iterator<Item = Result<T, Error>>) -> Result<Value> {
    let mut all = items.collect::<Result<Vec<T>, Error>>()?;
    all.sort_unstable();
    Ok(json!(all))
}
