//! Whether some cones tile the chamber, as those of a whole Gröbner fan do.
//!
//! If every inner facet has a cone on each side, all generic points lie in equally many cones. One point then shows
//! how many.

use hashbrown::HashMap;
use wstable_core::Error;
use wstable_polyhedral::{BigInt, Cone, Inequality};

use crate::analysis::FanCone;

fn value(facet: &Inequality, point: &[BigInt]) -> BigInt {
    point.iter().zip(facet.normal()).map(|(x, &a)| x * a).sum()
}

/// Each facet that is on no wall of the chamber, with the sum of its rays, by which it is known from either side.
pub(crate) fn inner_facets(cone: &Cone) -> impl Iterator<Item = (&Inequality, Vec<BigInt>)> {
    cone.facets().iter().filter(|facet| facet.is_strict()).map(|facet| {
        let rays: Vec<&Vec<BigInt>> = cone.rays().iter().filter(|ray| value(facet, ray) == BigInt::ZERO).collect();
        (facet, (0..facet.normal().len()).map(|k| rays.iter().map(|ray| &ray[k]).sum()).collect())
    })
}

/// Refuses cones of which the first has an inner point in another.
pub(crate) fn check_disjoint(cones: &[FanCone]) -> Result<(), Error> {
    let Some((first, others)) = cones.split_first() else { return Ok(()) };
    let point: Vec<BigInt> = first.weights().as_slice().iter().map(|&weight| weight.into()).collect();
    if others.iter().any(|other| other.cone().facets().iter().all(|facet| value(facet, &point) >= BigInt::ZERO)) {
        return Err(Error::Invalid(format!(
            "these are not the reduced Gröbner bases of one ideal, for two of their cones hold the weights {}; \
             give the whole output of gfan_bases, and not of gfan_leadingterms",
            first.weights()
        )));
    }
    Ok(())
}

/// The error for a fan with a hole at `place`.
pub(crate) fn incomplete(place: &str) -> Error {
    Error::Invalid(format!(
        "these bases are not the whole fan, for no cone lies {place}; give the whole output of gfan_bases, run without \
         --symmetry"
    ))
}

/// Refuses cones that have an inner facet with nothing beyond it.
pub(crate) fn check_closed(cones: &[FanCone]) -> Result<(), Error> {
    let mut balance: HashMap<Vec<BigInt>, i64> = HashMap::new();
    for (facet, middle) in cones.iter().flat_map(|cone| inner_facets(cone.cone())) {
        *balance.entry(middle).or_default() += facet.normal().iter().find(|&&a| a != 0).map_or(0, |a| a.signum());
    }
    match balance.iter().filter(|(_, sides)| **sides != 0).map(|(middle, _)| middle).min() {
        None => Ok(()),
        Some(middle) => {
            let entries: Vec<String> = middle.iter().map(BigInt::to_string).collect();
            Err(incomplete(&format!("on one side of the weights ({})", entries.join(","))))
        }
    }
}
