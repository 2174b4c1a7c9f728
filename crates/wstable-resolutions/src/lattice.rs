//! The multidegrees of an ideal as exact codes of one word, and their orbits under its symmetries.

use hashbrown::HashSet;
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading, Monomial};

use crate::TASK;

#[derive(Clone)]
pub(crate) struct Lattice {
    /// The degree of each variable, and its code. The coordinates are the digits of that.
    pub(crate) vectors: Vec<Vec<i64>>,
    pub(crate) codes: Vec<u64>,
    /// Generators of a group, each with the image of each variable.
    pub(crate) symmetries: Vec<Vec<usize>>,
}

impl Lattice {
    /// The lattice of `vectors`, which have no negative entry, for monomials up to the degree `top` in `grading`. If their
    /// codes do not fit in a word, it has only the first coordinates, and no symmetries.
    pub(crate) fn new(
        mut vectors: Vec<Vec<i64>>,
        mut symmetries: Vec<Vec<usize>>,
        grading: &Grading,
        top: Degree,
    ) -> Self {
        let (mut codes, mut place) = (vec![0; vectors.len()], 1_u64);
        for j in 0..vectors.first().map_or(0, Vec::len) {
            let entries = vectors.iter().map(|vector| vector[j].unsigned_abs());
            let most = |(entry, &weight): (u64, &u64)| {
                top.max(weight.into()).saturating_mul(entry.into()) / Degree::from(weight)
            };
            let base = entries.clone().zip(grading.as_slice()).map(most).max().unwrap_or(0).saturating_add(1);
            let Some(next) = u64::try_from(base).ok().and_then(|base| place.checked_mul(base)) else {
                vectors.iter_mut().for_each(|vector| vector.truncate(j));
                symmetries.clear();
                break;
            };
            codes.iter_mut().zip(entries).for_each(|(code, entry)| *code += place * entry);
            place = next;
        }
        Self { vectors, codes, symmetries }
    }

    pub(crate) fn vector(&self, u: &[Exponent]) -> Vec<i128> {
        let entry = |j: usize| self.vectors.iter().zip(u).map(|(own, &e)| i128::from(own[j]) * i128::from(e)).sum();
        (0..self.vectors.first().map_or(0, Vec::len)).map(entry).collect()
    }

    /// The codes in the orbit of the multidegree of `u`, each with a monomial. It is empty if it has been `seen`.
    pub(crate) fn orbit(
        &self,
        u: Monomial,
        seen: &mut HashSet<u64>,
        budget: &Budget,
    ) -> Result<Vec<(u64, Monomial)>, Error> {
        let code = |symmetry: &[usize], u: &Monomial| {
            symmetry.iter().zip(u.iter()).map(|(&k, &e)| self.codes[k] * u64::from(e)).sum()
        };
        let own = code(&Vec::from_iter(0..u.len()), &u);
        let (mut orbit, mut done) = (Vec::from_iter(seen.insert(own).then_some((own, u))), 0);
        while let Some((_, u)) = orbit.get(done).cloned() {
            spend(budget, self.symmetries.len() + 4, cost::READ_MONOMIAL.of(u.len()), TASK)?;
            for symmetry in self.symmetries.iter().filter(|symmetry| seen.insert(code(symmetry, &u))) {
                let mut image = Monomial::one(u.len());
                symmetry.iter().zip(u.iter()).for_each(|(&k, &exponent)| image[k] = exponent);
                orbit.push((code(symmetry, &u), image));
            }
            done += 1;
        }
        Ok(orbit)
    }
}
