//! Our Betti numbers of a monomial ideal, graded and multigraded, in one characteristic.

use std::path::Path;

use anyhow::{Result, bail};
use serde_json::{Value, json};
use wstable::{Generators, Ideal, Ring, Variables};
use wstable_homology::{BettiTable, Budget, Characteristic, Grading, MonomialIdeal, MonomialList, MultigradedBetti};

use super::any_ideal::parts_agree;
use super::{field, numeric};

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let grading = Grading::new(field::<Vec<u64>>(input, "degrees")?)?;
    let generators = field::<Vec<Vec<u32>>>(input, "generators")?;
    let ideal = MonomialIdeal::new(MonomialList::from_rows(grading.variable_count(), generators)?);
    let (characteristic, budget) = (Characteristic::new(field(input, "characteristic")?)?, &Budget::default());
    let table = || BettiTable::of_monomial_ideal(&ideal, &grading, characteristic, budget);
    Ok(match kind {
        "table" => {
            let ring = Ring::new(Variables::standard(ideal.variable_count())?).with_characteristic(characteristic);
            let generators = Generators::Monomials(ideal.generators().clone());
            let whole = table()?;
            parts_agree(&Ideal::in_ring(ring.with_grading(grading.clone())?, generators, budget)?, &whole, budget)?;
            numeric(whole.entries().collect::<Vec<_>>())?
        }
        "multigraded" => json!(MultigradedBetti::new(&ideal, budget)?.entries(characteristic).collect::<Vec<_>>()),
        "special" => {
            let tables = BettiTable::in_every_characteristic(&ideal, &grading, budget)?;
            json!(tables.iter().any(|table| characteristic.prime().is_some() && table.0 == characteristic))
        }
        _ => bail!("no such kind"),
    })
}
