//! Our answers about a point of a Hilbert scheme.

use std::path::Path;

use anyhow::{Result, bail};
use serde_json::Value;
use wstable_combinatorics::{Budget, MonomialIdeal, MonomialList, WStableIdeal, Weights};
use wstable_scheme::{Segment, SegmentKind, tangent_dimension};

use super::{field, numeric};

pub(super) fn answer(input: &Value, kind: &str, _: &Path) -> Result<Value> {
    let (count, budget) = (field(input, "variables")?, &Budget::default());
    let generators = MonomialList::from_rows(count, field::<Vec<Vec<u32>>>(input, "generators")?)?;
    let ideal = WStableIdeal::new(&Weights::ones(count)?, MonomialIdeal::new(generators))?;
    let kind = match kind {
        "tangent" => return numeric(tangent_dimension(&ideal, budget)?),
        "gen" => SegmentKind::Gen,
        "reg" => SegmentKind::Reg,
        "hilb" => SegmentKind::Hilb,
        _ => bail!("no such kind"),
    };
    Ok(matches!(Segment::of(&ideal, kind, budget)?, Segment::Weights(_)).into())
}
