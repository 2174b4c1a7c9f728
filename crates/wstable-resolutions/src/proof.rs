//! The proof that a table modulo a prime is that over the rationals.
//!
//! Once the series is proved, the complex of cells over the rationals reduces to that modulo the prime. So its ranks can
//! only be larger, and each excess lowers the two Betti numbers at the ends of its map. Only a map with a number at both
//! ends, in one fine degree, is in doubt. Its rank is proved by lifting its kernel. Past a cut, any cell may be a number.

use itertools::Itertools;
use wstable_bases::internal::{Basis, Lifted, Study};
use wstable_core::{Budget, Characteristic, Error};
use wstable_ring::internal::{Argument, Support};

use crate::coordinates::Coordinates;
use crate::maps::resolve_basis;
use crate::question::{HomologicalDegrees, Question, kept_by};
use crate::table::Found;

/// The proof of what was `found` from `basis` in its `given` coordinates, unless the prime of that is unlucky.
pub(crate) fn prove(
    study: &Study<'_>,
    basis: &Basis,
    (given, found): (&Coordinates, &Found),
    budget: &Budget,
) -> Result<Option<Support>, Error> {
    // An ideal that is Gorenstein modulo the prime is so over the rationals, and then both tables are symmetric.
    let computed = found.numbers.keys().take_while(|(degree, _)| *degree <= found.last_computed).chunk_by(|key| key.0);
    let nonzero =
        computed.into_iter().map(|(degree, keys)| (degree, keys.map(|(_, i)| 1 << i).sum::<HomologicalDegrees>()));
    let frame = &given.frame;
    let questions = nonzero.map(|(degree, wanted)| Question {
        degree,
        possible: wanted | (frame.occupied(degree) & !kept_by(frame.cut, degree)),
        wanted,
    });
    let doubtful = Vec::from_iter(questions.filter(|own| (own.wanted << 1 | own.wanted >> 1) & own.possible != 0));
    if doubtful.is_empty() {
        return Ok(study.prove_series(basis, budget)?.map(|series| series.and(Argument::NoCancellation)));
    }
    // It has the monomials of `basis`, and so the same finest grading.
    let Some(lifted) = study.lift(basis, budget)? else { return Ok(None) };
    if let Some(is_in_doubt) = found.has_fine_neighbours {
        return by_maps(is_in_doubt, (given, found), &lifted, budget);
    }
    let mut exact = None;
    for question in doubtful {
        let chains = given.doubts(question, budget)?;
        if !chains.is_empty() {
            let coordinates = exact.take().map_or_else(|| given.exact(&lifted, budget), Ok)?;
            if !exact.insert(coordinates).keeps_ranks(question.degree, chains, budget)? {
                return Ok(None);
            }
        }
    }
    let ranks = if exact.is_some() { Argument::LiftedKernels } else { Argument::NoCancellation };
    Ok(Some(Support::from(Argument::LiftedBasis).and(ranks)))
}

/// The proof of a table that came from Schreyer's resolution. If it `is_in_doubt`, that is found over the rationals.
fn by_maps(
    is_in_doubt: bool,
    (given, found): (&Coordinates, &Found),
    lifted: &Lifted,
    budget: &Budget,
) -> Result<Option<Support>, Error> {
    let basis = Support::from(Argument::LiftedBasis);
    if !is_in_doubt {
        return Ok(Some(basis.and(Argument::NoCancellation)));
    }
    let (members, rationals) = (given.integral(lifted), (Characteristic::ZERO, &[][..]));
    let maps = resolve_basis(&members, &given.grading, rationals, given.frame.cut.length, budget)?.maps;
    // No number can be larger over the rationals, so their sums decide.
    let total: u64 = maps.iter().map(|map| map.degrees.len() as u64).sum();
    Ok((1 + total == found.numbers.values().sum()).then_some(basis.and(Argument::LiftedMaps)))
}
