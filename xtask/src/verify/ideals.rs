//! Our answers about one ideal, and about one Hilbert polynomial.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use serde_json::{Value, json};
use wstable_combinatorics::{Enumeration, HilbertPolynomial, Property, find_witness};
use wstable_homology::{
    BettiTable, Budget, Grading, HilbertSeries, MonomialIdeal, MonomialList, StableIdeal, WStableIdeal, Weights,
};
use wstable_polyhedral::Principality;

use super::{field, numeric, rows};

fn generators(ideal: &StableIdeal) -> Result<Vec<Vec<u32>>> {
    Ok(rows(&ideal.collect_generators(&Budget::default())?))
}

fn list(input: &Value, key: &str, variable_count: usize) -> Result<MonomialList> {
    Ok(MonomialList::from_rows(variable_count, field::<Vec<Vec<u32>>>(input, key)?)?)
}

/// The input lists a stable ideal, or gives weights and monomials to close.
pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    if let Some(first) = input["listed"][0].as_array() {
        let listed = MonomialIdeal::new(list(input, "listed", first.len())?);
        return of_listed(input, kind, listed);
    }
    let (weights, budget) = (Weights::new(field::<Vec<u64>>(input, "weights")?)?, Budget::default());
    let monomials = list(input, "monomials", weights.variable_count())?;
    let ideal = WStableIdeal::closure(&weights, &monomials)?;
    let other = WStableIdeal::closure(&weights, &list(input, "other", weights.variable_count())?)?;
    let input_is =
        |property| anyhow::Ok(json!(find_witness(&MonomialIdeal::new(monomials.clone()), &property)?.is_none()));
    let listed = MonomialIdeal::new(ideal.collect_generators(&budget)?);
    // Where the ideal can be held in two ways, both must give the answer.
    let (held, from_list) = match kind {
        "generators" => return Ok(json!(generators(&ideal)?)),
        "input_is_strongly_stable" => return input_is(Property::StronglyStable),
        "input_is_w_stable" => return input_is(Property::WStable(weights)),
        "intersection" => return Ok(json!(generators(&*ideal.intersection(&other, &budget)?)?)),
        "product" => return Ok(json!(generators(&*ideal.product(&other, &budget)?)?)),
        "saturation" => return Ok(json!(generators(&*ideal.saturation()?)?)),
        "heights" => return Ok(json!(ideal.associated_prime_heights(&budget)?)),
        "borel_generators" => (
            json!(rows(ideal.borel_generators())),
            json!(rows(WStableIdeal::new(&weights, listed)?.borel_generators())),
        ),
        "is_lex" => (json!(ideal.lex_witness(&budget)?.is_none()), of_listed(input, kind, listed)?),
        _ => (of_stable(input, kind, &ideal)?, of_listed(input, kind, listed)?),
    };
    ensure!(held == from_list, "{held} from the Borel generators, but {from_list} from the list");
    Ok(held)
}

fn of_listed(input: &Value, kind: &str, listed: MonomialIdeal) -> Result<Value> {
    let budget = Budget::default();
    match kind {
        "is_lex" => Ok(json!(find_witness(&listed, &Property::Lex)?.is_none())),
        "rays" => {
            match Principality::of(&WStableIdeal::new(&Weights::ones(listed.variable_count())?, listed)?, &budget)? {
                Principality::Principal(region) => numeric(region.cone(&budget)?.rays()),
                Principality::Impossible(_) => Ok(json!([])),
            }
        }
        _ => of_stable(input, kind, &StableIdeal::new(listed)?),
    }
}

fn of_stable(input: &Value, kind: &str, ideal: &StableIdeal) -> Result<Value> {
    let (grading, budget) = (Grading::new(field::<Vec<u64>>(input, "grading")?)?, Budget::default());
    let (table, series) = (BettiTable::new(ideal, &grading, &budget)?, HilbertSeries::new(ideal, &grading, &budget)?);
    let standard = || HilbertSeries::new(ideal, &Grading::standard(ideal.variable_count())?, &budget);
    Ok(match kind {
        "betti" => numeric(table.entries().collect::<Vec<_>>())?,
        "betti_text" => {
            json!((!ideal.is_unit()).then(|| table.to_string().lines().map(String::from).collect::<Vec<_>>()))
        }
        "numerator" => numeric(series.numerator().terms())?,
        "values" => numeric(series.values(8, &budget)?)?,
        "dimension" => series.dimension().map_or(json!(-1), Value::from),
        "regularity" => json!(table.regularity()),
        "projective_dimension" => json!(ideal.projective_dimension()),
        "multiplicity" => json!(standard()?.multiplicity(&budget)?.to_string()),
        "hilbert_polynomial" => {
            standard()?.polynomial(&budget)?.coefficients().iter().map(ToString::to_string).collect()
        }
        "lex_ideal" => json!(generators(&*ideal.lex_ideal(&budget)?)?),
        _ => bail!("no such kind"),
    })
}

pub(super) fn of_polynomial(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let polynomial: HilbertPolynomial = field::<String>(input, "polynomial")?.parse()?;
    let (count, budget) = (field(input, "variables")?, Budget::default());
    Ok(match kind {
        "gotzmann_number" => numeric(polynomial.gotzmann_number(&budget)?)?,
        "saturated_lex_ideal" => json!(generators(&*polynomial.lex_ideal(count, &budget)?)?),
        "saturated_ideals" => {
            let ideals = Enumeration::saturated(&Weights::ones(count)?, &polynomial, &budget)?;
            let mut ideals: Vec<_> = ideals.map(|ideal| generators(&*ideal?)).collect::<Result<_>>()?;
            ideals.sort();
            json!(ideals)
        }
        _ => bail!("no such kind"),
    })
}
