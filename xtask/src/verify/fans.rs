//! Our answers about one Gröbner fan.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};
use wstable_formats::read_gfan;
use wstable_groebner::{Budget, Fan, FanCone, Generic, Inequality};

use super::{field, numeric, rows};

fn fan(input: &Value, folder: &Path) -> Result<Fan> {
    if let Some(file) = input["gfan"].as_str() {
        let (variables, bases) = read_gfan(&fs::read_to_string(folder.join("gfan").join(file))?)?;
        return Ok(Fan::from_bases(variables.count(), &bases, &Budget::default())?);
    }
    let family = match field::<Vec<u32>>(input, "degrees") {
        Ok(degrees) => Generic::equations(&degrees)?,
        Err(_) => Generic::points(field(input, "points")?, field(input, "variables")?)?,
    };
    Ok(Fan::generic(&family, 0, |_| {})?)
}

fn cone_at<'a>(fan: &'a Fan, input: &Value) -> Result<&'a FanCone> {
    let weights: Vec<i64> = field(input, "at")?;
    let is_positive = |facet: &Inequality| facet.normal().iter().zip(&weights).map(|(a, w)| a * w).sum::<i64>() > 0;
    fan.cones()
        .iter()
        .find(|cone| cone.cone().facets().iter().all(is_positive))
        .context("no cone has these weights inside")
}

pub(super) fn answer(input: &Value, kind: &str, folder: &Path) -> Result<Value> {
    let fan = fan(input, folder)?;
    Ok(match kind {
        "cones" => {
            let mut cones: Vec<_> =
                fan.cones().iter().map(|cone| (rows(cone.generators()), cone.cone().rays())).collect();
            cones.sort();
            numeric(cones)?
        }
        "initial_ideal" => json!(rows(cone_at(&fan, input)?.generators())),
        "always_w_stable" => json!(cone_at(&fan, input)?.counterexample().is_none()),
        _ => bail!("no such kind"),
    })
}
