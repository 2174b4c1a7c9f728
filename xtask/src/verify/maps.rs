//! Our resolutions and multigraded answers.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use serde_json::Value;
use wstable::{Budget, Ideal};
use wstable_oracle::composes_to_zero;

use super::{field, numeric};

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let (ideal, budget): (Ideal, _) = (field::<String>(input, "text")?.parse()?, &Budget::new(100_000_000_000));
    match kind {
        "maps" => {
            let found = ideal.minimal_resolution(None, budget)?;
            ensure!(found.evidence().is_exact(), "it is not proved");
            let (found, mut counts) = (found.value(), BTreeMap::new());
            let map = |i| Vec::from_iter(found.terms(i).map(|t| (t.row, t.column, t.coefficient, t.monomial)));
            let prime = ideal.characteristic().and_then(|field| field.prime());
            ensure!((1..found.length()).all(|i| composes_to_zero(&map(i), &map(i + 1), prime)), "it is no complex");
            let coarse = |i| found.degrees(i).iter().map(|degree| vec![degree.cast_signed()]).collect();
            let (degrees, rank) = match ideal.ring().multigrading() {
                Some(vectors) => (found.multidegrees(vectors)?, vectors.combination().len()),
                None => ((1..=found.length()).map(coarse).collect(), 1),
            };
            for (i, column) in [vec![vec![0; rank]]].into_iter().chain(degrees).enumerate() {
                column.into_iter().for_each(|degree| *counts.entry((i, degree)).or_insert(0) += 1);
            }
            numeric(Vec::from_iter(counts.into_iter().map(|((i, degree), count)| (i, degree, count))))
        }
        "fine" => {
            let (fine, coarse) = (ideal.fine_betti_table(budget)?, ideal.betti_table(budget)?);
            ensure!(fine.evidence().is_exact() && fine.value().table() == coarse.value(), "it is not the table");
            let mut entries = fine.value().entries().to_vec();
            entries.sort();
            numeric(entries)
        }
        "numerator" => numeric(ideal.multigraded_series(budget)?.value().numerator()),
        "multidegree" => numeric(ideal.multigraded_series(budget)?.value().multidegree()),
        _ => bail!("no such kind"),
    }
}
