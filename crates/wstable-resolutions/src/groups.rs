//! The groups of generators that share no variable. The resolution of their sum is the product of theirs.

use std::borrow::Cow;

use itertools::Itertools;
use wstable_core::{Error, Grading};
use wstable_ring::internal::{Polynomials, Term};

pub(crate) fn check_homogeneous(ideal: &Polynomials, grading: &Grading) -> Result<(), Error> {
    let Some(position) = ideal.inhomogeneous_generator(grading)? else { return Ok(()) };
    Err(Error::Undefined(format!("generator {} is not homogeneous for the degrees {grading}", position + 1)))
}

/// The ideals of the groups, in the order of their first generators.
pub(crate) fn groups(ideal: &Polynomials) -> Result<Vec<Cow<'_, Polynomials>>, Error> {
    // Each generator leads to an earlier one of its group, and the first to itself.
    let (mut earlier, mut users) = (Vec::from_iter(0..ideal.generators().len()), vec![None; ideal.variable_count()]);
    let first = |earlier: &mut [usize], mut position: usize| {
        while earlier[position] != position {
            earlier[position] = earlier[earlier[position]];
            position = earlier[position];
        }
        position
    };
    for (position, terms) in ideal.generators().enumerate() {
        for variable in terms.iter().flat_map(|(_, u)| u.iter().positions(|&exponent| exponent > 0)) {
            let ends = [*users[variable].get_or_insert(position), position].map(|own| first(&mut earlier, own));
            earlier[ends[0].max(ends[1])] = ends[0].min(ends[1]);
        }
    }
    let labels = Vec::from_iter((0..earlier.len()).map(|position| first(&mut earlier, position)));
    if labels.iter().all_equal() {
        return Ok(vec![Cow::Borrowed(ideal)]);
    }
    let sorted = labels.into_iter().zip(ideal.generators()).sorted_by_key(|labelled| labelled.0).collect_vec();
    let group = |labelled: &[(usize, &[Term])]| {
        let generators = labelled.iter().map(|(_, terms)| terms.to_vec());
        Polynomials::new(ideal.variable_count(), ideal.characteristic(), generators).map(Cow::Owned)
    };
    sorted.chunk_by(|a, b| a.0 == b.0).map(group).collect()
}
