//! The reduced Gröbner basis for any term order, by linear algebra in the quotient (Faugère, Gianni, Lazard, Mora).
//!
//! Monomials are taken in ascending order. One that is independent of those before is standard. Any other leads a
//! relation, and its multiples are skipped.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error, Exponent, Exponents, Monomial};

use crate::algebra::Algebra;
use crate::field::Echelon;

/// The term order that compares by `first`, then by `second`, then in lex order. `first` is positive.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub(crate) first: Vec<i64>,
    pub(crate) second: Vec<i64>,
}

/// The monomials of a reduced Gröbner basis. The cone depends on nothing else.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Basis {
    standard: Vec<Monomial>,
    /// Each leading monomial, in lex order, with the positions of the standard monomials in its relation.
    relations: Vec<(Monomial, Vec<usize>)>,
}

impl Basis {
    /// `None` if the monomials do not span the algebra, as when two points coincide.
    pub(crate) fn new(algebra: &Algebra, order: &Order, budget: &Budget) -> Result<Option<Self>, Error> {
        let (count, dimension) = (algebra.variable_count(), algebra.one.len());
        let mut basis = Self { standard: Vec::new(), relations: Vec::new() };
        let (mut classes, mut echelon): (Vec<Vec<u64>>, Echelon) = Default::default();
        // Each monomial is queued once, by its quotient by its last variable.
        let mut queue = BinaryHeap::from([Reverse(((0i128, 0i128), Monomial::one(count), 0))]);
        while let Some(Reverse((degrees, u, parent))) = queue.pop() {
            check_cancelled(budget)?;
            if basis.leading().any(|leading| leading.divides(&u)) {
                continue;
            }
            let class = match u.last_variable() {
                Some(variable) => algebra.times(variable, &classes[parent]),
                None => algebra.one.clone(),
            };
            // The entries after the class record which combination of monomials a row is.
            let record = (0..=classes.len()).map(|position| u64::from(position == classes.len()));
            if let Some(relation) = echelon.insert(class.iter().copied().chain(record), dimension) {
                let support = (0..classes.len()).filter(|position| relation[dimension + position] != 0);
                basis.relations.push((u, support.collect()));
                continue;
            }
            for variable in u.last_variable().unwrap_or(0)..count {
                let mut multiple = u.clone();
                multiple[variable] += 1;
                let degrees =
                    (degrees.0 + i128::from(order.first[variable]), degrees.1 + i128::from(order.second[variable]));
                queue.push(Reverse((degrees, multiple, classes.len())));
            }
            classes.push(class);
            basis.standard.push(u);
        }
        basis.relations.sort_unstable();
        Ok((classes.len() == dimension).then_some(basis))
    }

    /// The minimal generators of the initial ideal.
    pub(crate) fn leading(&self) -> impl Iterator<Item = &Monomial> {
        self.relations.iter().map(|(leading, _)| leading)
    }

    /// Each leading monomial with each other monomial of its relation.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&[Exponent], &[Exponent])> {
        self.relations.iter().flat_map(move |(leading, support)| {
            support.iter().map(move |&position| (&leading[..], &self.standard[position][..]))
        })
    }
}
