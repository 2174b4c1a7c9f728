//! Our answers about an ideal of any kind, from its text.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use serde_json::{Value, json};
use wstable::{Answer, BettiTable, BigInt, Budget, Ideal, TermOrder};
use wstable_formats::internal::monic;

use super::{field, numeric, rows};

/// What `ask` gives with proofs, which must be exact, and the same as without.
fn proved<T: PartialEq, E: Into<anyhow::Error>>(
    ideal: Ideal,
    ask: impl Fn(&Ideal) -> Result<Answer<T>, E>,
) -> Result<T> {
    let (usual, insisted) = (ask(&ideal).map_err(E::into)?, ask(&ideal.with_seed(1).with_proofs()).map_err(E::into)?);
    ensure!(insisted.evidence().is_exact() && usual.value() == insisted.value(), "it is not proved");
    Ok(insisted.into_value())
}

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let (ideal, budget): (Ideal, _) = (field::<String>(input, "text")?.parse()?, &Budget::new(100_000_000_000));
    let in_order = || if kind.ends_with("_lex") { ideal.clone().with_order(TermOrder::lex()) } else { ideal.clone() };
    let series = || proved(ideal.clone(), |ideal| ideal.hilbert_series(budget));
    Ok(match kind {
        "initial" | "initial_lex" => json!(rows(proved(in_order(), |ideal| ideal.initial_ideal(budget))?.generators())),
        "basis" => {
            let basis = proved(ideal.clone(), |ideal| ideal.groebner_basis(budget))?;
            let term = |(above, below, u): (BigInt, BigInt, &[u32])| {
                json!([if below == 1.into() { above.to_string() } else { format!("{above}/{below}") }, u])
            };
            Value::from_iter(basis.members().map(|terms| Value::from_iter(monic(terms).map(term))))
        }
        "gin" | "gin_lex" => match in_order().generic_initial_ideal(budget)?.value().strongly_stable() {
            Ok(held) => json!(rows(&held.collect_generators(budget)?)),
            Err(listed) => json!(rows(listed.generators())),
        },
        "lex" => json!(rows(&ideal.lex_ideal(budget)?.value().ideal().collect_generators(budget)?)),
        "betti" => {
            let whole = proved(ideal.clone(), |ideal| ideal.betti_table(budget))?;
            parts_agree(&ideal, &whole, budget)?;
            numeric(Vec::from_iter(whole.entries()))?
        }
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

/// Holds some parts of the table, the depth and the regularity, each found afresh, to the `whole`.
pub(super) fn parts_agree(ideal: &Ideal, whole: &BettiTable, budget: &Budget) -> Result<()> {
    let (ideal, last_row, last_column) =
        (ideal.clone().with_seed(1).with_proofs(), whole.regularity(), whole.projective_dimension());
    for (rows, length) in
        [(last_row.map(|row| row * 2 / 3), None), (None, last_column.map(|i| i / 2)), (last_row, Some(2))]
    {
        let is_kept = |&(i, degree, _): &(usize, u128, _)| {
            rows.is_none_or(|rows| degree - i as u128 <= rows) && length.is_none_or(|length| i <= length)
        };
        let part = ideal.partial_betti_table(rows, length, budget)?;
        ensure!(
            part.value().entries().eq(whole.entries().filter(is_kept)),
            "the cut at {rows:?} and {length:?} differs"
        );
    }
    let length = ideal.depth(budget)?.value().map(|depth| ideal.variables().count() - depth);
    ensure!((length, *ideal.regularity(budget)?.value()) == (last_column, last_row), "the extent differs");
    Ok(())
}
