//! Permutations of the variables that keep an ideal, once some variables change their signs.
//!
//! The forms of least degree are a space that no choice of generators affects. In its echelon basis, monomials that share a
//! form are linked, and the connected classes of monomials do not depend on the order either. Candidates are the
//! permutations that keep those classes, found by refining colours. Each is then checked by normal forms.

use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;
use polycore::modp_echelon::Echelon;
use polycore::{Lead, modp};
use wstable_bases::internal::{Basis, Polynomial, Quotient, Scalars};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading, Monomial};

const TASK: &str = "finding the symmetries";

/// A longer generator is checked, but gives no equation for the signs.
const LONGEST_FOR_SIGNS: usize = 64;

type Colours = Vec<u64>;

/// The monomials of a class, each by its variables and their exponents.
type Class = Vec<Vec<(usize, Exponent)>>;

struct Search<'a> {
    classes: Vec<Class>,
    generators: Vec<&'a Polynomial>,
    quotient: Quotient,
    prime: u64,
    /// The colours before each variable of the base is singled out, with that variable; and then the last colours.
    levels: Vec<(Colours, usize)>,
    last: Colours,
    budget: &'a Budget,
}

/// Adds to `found` generators of a group that keeps `grading` and the ideal of a reduced `basis`, which is generated up
/// to the degree `top`. Those that were found before a failure are symmetries all the same.
pub(crate) fn find(
    basis: &Basis,
    grading: &Grading,
    top: Degree,
    found: &mut Vec<Vec<usize>>,
    budget: &Budget,
) -> Result<(), Error> {
    let (count, prime) = (grading.variable_count(), basis.field().characteristic());
    let degree = |member: &Polynomial| grading.degree(&member.lead).unwrap_or(0);
    let generators = Vec::from_iter(basis.members.iter().filter(|member| degree(member) <= top));
    let classes = classes(&generators.iter().copied().min_set_by_key(|member| degree(member)), budget)?;
    let quotient = Quotient::new(Arc::from(&basis.members[..]), count, Scalars::Residues(prime))?;
    let mut search = Search { classes, generators, quotient, prime, levels: Vec::new(), last: Vec::new(), budget };
    search.last = search.refined(grading.as_slice().into())?;
    while let Some(variable) = (0..count).find(|&k| search.last[k + 1..].contains(&search.last[k])) {
        let next = search.singled(&search.last, variable)?;
        search.levels.push((std::mem::replace(&mut search.last, next), variable));
    }
    for (level, (colours, variable)) in search.levels.clone().into_iter().enumerate().rev() {
        for other in (0..count).filter(|&other| colours[other] == colours[variable]) {
            let mut orbit = vec![variable];
            for done in 0..count {
                let Some(&own) = orbit.get(done) else { break };
                orbit.extend(found.iter().map(|map| map[own]).unique().filter(|k| !orbit.contains(k)).collect_vec());
            }
            spend(budget, orbit.len() * (found.len() + 1), cost::HASH, TASK)?;
            if !orbit.contains(&other) {
                found.extend(search.extension(level + 1, search.singled(&colours, other)?)?);
            }
        }
    }
    Ok(())
}

fn classes(forms: &[&Polynomial], budget: &Budget) -> Result<Vec<Class>, Error> {
    let (mut labels, mut first_users) = (Vec::from_iter(0..forms.len()), HashMap::new());
    for (number, (_, u)) in forms.iter().enumerate().flat_map(|(number, f)| f.terms().map(move |term| (number, term))) {
        spend(budget, 1, cost::FIND_MONOMIAL.of(u.len()), TASK)?;
        let (own, other) = (labels[number], labels[*first_users.entry(u).or_insert(number)]);
        if own != other {
            spend(budget, labels.len(), cost::SCAN, TASK)?;
            labels.iter_mut().filter(|label| **label == own).for_each(|label| *label = other);
        }
    }
    let mut classes = vec![Class::new(); forms.len()];
    for (u, user) in first_users {
        classes[labels[user]].push(u.iter().copied().enumerate().filter(|power| power.1 > 0).collect());
    }
    Ok(classes)
}

/// A hash of two words. Sums of them stand for multisets.
fn mixed(a: u64, b: u64) -> u64 {
    fastrand::Rng::with_seed(a ^ fastrand::Rng::with_seed(b).u64(..)).u64(..)
}

impl Search<'_> {
    /// Colours each variable by those of the classes and monomials that it is in, until that tells no more of them apart.
    fn refined(&self, mut colours: Colours) -> Result<Colours, Error> {
        let kinds = |colours: &Colours| colours.iter().sorted_unstable().dedup().count();
        loop {
            let powers: usize = self.classes.iter().flatten().map(Vec::len).sum();
            spend(self.budget, powers + colours.len(), cost::NODE, TASK)?;
            let mut next = Vec::from_iter(colours.iter().map(|&colour| mixed(colour, 0)));
            let of = |u: &Vec<(usize, Exponent)>| {
                u.iter().map(|&(k, e)| mixed(colours[k], e.into())).fold(0, u64::wrapping_add)
            };
            for class in &self.classes {
                let whole = class.iter().map(|u| mixed(of(u), 0)).fold(0, u64::wrapping_add);
                for u in class {
                    let own = mixed(whole, of(u));
                    u.iter().for_each(|&(k, exponent)| next[k] = next[k].wrapping_add(mixed(own, exponent.into())));
                }
            }
            if kinds(&next) <= kinds(&colours) {
                return Ok(next);
            }
            colours = next;
        }
    }

    fn singled(&self, colours: &Colours, variable: usize) -> Result<Colours, Error> {
        let mut colours = colours.clone();
        colours[variable] = mixed(colours[variable], 1);
        self.refined(colours)
    }

    /// A symmetry that takes the colours of `level` to `colours`.
    fn extension(&mut self, level: usize, colours: Colours) -> Result<Option<Vec<usize>>, Error> {
        let (own, variable) =
            self.levels.get(level).map_or((&self.last, None), |(own, variable)| (own, Some(*variable)));
        if !own.iter().sorted_unstable().eq(colours.iter().sorted_unstable()) {
            return Ok(None);
        }
        let Some(wanted) = variable.map(|variable| own[variable]) else {
            let map = Vec::from_iter(own.iter().filter_map(|colour| colours.iter().position(|other| other == colour)));
            return Ok(self.keeps_ideal(&map)?.then_some(map));
        };
        for other in colours.iter().positions(|&colour| colour == wanted) {
            if let Some(found) = self.extension(level + 1, self.singled(&colours, other)?)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// For each standard monomial, its coefficients in the normal forms of the images of the terms of `generator`.
    fn images(&mut self, generator: &Polynomial, map: &[usize]) -> Result<Vec<Vec<(usize, u64)>>, Error> {
        let mut rows: HashMap<u32, Vec<(usize, u64)>> = HashMap::new();
        for (column, (coefficient, u)) in generator.terms().enumerate() {
            let mut image = Monomial::one(u.len());
            map.iter().zip(u).for_each(|(&k, &exponent)| image[k] = exponent);
            let number = self.quotient.number(&image)?;
            let form = self.quotient.normal_form(number, self.budget)?;
            spend(self.budget, form.len() + 1, cost::FIND_MONOMIAL.of(u.len()), TASK)?;
            for (standard, value) in form.map(|place| self.quotient.term(place)) {
                rows.entry(standard).or_default().push((column, modp::mul(coefficient, value, self.prime)));
            }
        }
        Ok(rows.into_values().collect())
    }

    /// Whether some change of signs, with this permutation, takes each generator into the ideal.
    fn keeps_ideal(&mut self, map: &[usize]) -> Result<bool, Error> {
        let (prime, count, generators) = (self.prime, map.len(), self.generators.clone());
        // The unknowns modulo 2 are the signs of the variables, and the last is 1.
        let (mut equations, mut all) = (Echelon::new(Lead::Low, 2), Vec::new());
        for generator in &generators {
            let (rows, length) = (self.images(generator, map)?, generator.coefficients.len());
            if length <= LONGEST_FOR_SIGNS {
                spend(self.budget, length * (rows.len() + count), cost::NODE, TASK)?;
                let mut span = Echelon::new(Lead::Low, prime);
                rows.iter().for_each(|row| _ = span.insert(row));
                match &span.nullspace(length)[..] {
                    [] => return Ok(false),
                    [only] if only.len() == length => {
                        let first = only.iter().find(|entry| entry.0 == 0).map_or(0, |entry| entry.1);
                        for &(column, value) in only.iter().filter(|entry| entry.0 > 0) {
                            let other = generator.tail.get(column - 1).unwrap_or_default();
                            let odd =
                                generator.lead.iter().zip(other).map(|(a, b)| (a ^ b) & 1 == 1).chain([value != first]);
                            equations.insert(&odd.positions(|is_odd| is_odd).map(|k| (k, 1)).collect_vec());
                        }
                    }
                    _ => {}
                }
            }
            all.push(rows);
        }
        let solutions = equations.nullspace(count + 1);
        let Some(signs) = solutions.iter().find(|solution| solution.contains(&(count, 1))) else { return Ok(false) };
        Ok(generators.iter().zip(all).all(|(generator, rows)| {
            let is_negated =
                |u: &[Exponent]| signs.iter().filter(|sign| u.get(sign.0).is_some_and(|e| e % 2 == 1)).count() % 2 == 1;
            let negated = Vec::from_iter(generator.terms().map(|(_, u)| is_negated(u)));
            let add = |sum, &(k, value): &(usize, u64)| {
                modp::add(sum, if negated[k] { modp::neg(value, prime) } else { value }, prime)
            };
            rows.iter().all(|row| row.iter().fold(0, add) == 0)
        }))
    }
}
