//! Leading monomials modulo a prime, by the F4 of the crate `groebner`. No type of that crate gets past this file
//! and `metered`.

use groebner::{Order, Poly, groebner_basis_f4};
use wstable_core::internal::{exceeded, to_exponent};
use wstable_core::{Budget, Degree, Error, Exponents, Limit, Monomial};

use super::metered::{Meter, Metered, Reduction};
use super::modular::Modular;
use crate::polynomial::{TermOrder, Ties};

/// A polynomial ring over a prime field, and the terms on which F4 runs in it.
#[derive(Clone, Copy)]
pub(super) struct Engine<'a> {
    pub(super) prime: u64,
    pub(super) variable_count: usize,
    pub(super) reduction: Reduction,
    pub(super) budget: &'a Budget,
}

impl Engine<'_> {
    /// Generators of the initial ideal. They need not be minimal.
    ///
    /// F4 takes pairs by total degree, which goes badly when neither the ideal nor the order respects it. Then a
    /// revlex basis is made homogeneous with one more variable, which is set to 1 at the end.
    pub(super) fn leading_monomials(
        self,
        mut generators: Vec<Modular>,
        order: &TermOrder,
    ) -> Result<Vec<Monomial>, Error> {
        let count = self.variable_count;
        let is_homogeneous = |terms: &Modular| terms.windows(2).all(|t| t[0].1.total_degree() == t[1].1.total_degree());
        let mut engine = self;
        if !order.is_graded() && !generators.iter().all(is_homogeneous) {
            generators = self.basis(generators, Order::GRevLex, homogenize)?.into_iter().collect::<Result<_, _>>()?;
            engine.variable_count += 1;
        }
        let order = translate(order, count, engine.variable_count)?;
        engine.basis(generators, order, |member| member.terms[0].0.exps()[..count].into())
    }

    /// What `read` takes from each member of a Gröbner basis.
    fn basis<T>(
        self,
        generators: Vec<Modular>,
        order: Order,
        read: impl Fn(&Poly<Metered<'_>>) -> T,
    ) -> Result<Vec<T>, Error> {
        let meter = Meter::new(self.prime, self.reduction, self.variable_count, self.budget);
        let term = |(value, u): (u64, Monomial)| (groebner::Monomial::new(&u[..]), meter.element(value));
        let polynomial =
            |terms: Modular| Poly::new(terms.into_iter().map(term).collect(), self.variable_count, order.clone());
        let input: Vec<Poly<Metered<'_>>> =
            generators.into_iter().filter(|terms| !terms.is_empty()).map(polynomial).collect();
        if input.is_empty() {
            return Ok(Vec::new());
        }
        let basis = meter.run(input.len(), || groebner_basis_f4(input, false))?;
        Ok(basis.map_err(|error| Error::Undefined(format!("F4 failed: {error}")))?.iter().map(read).collect())
    }
}

/// The polynomial with a last variable that brings each term up to the degree of the leading one.
fn homogenize(member: &Poly<Metered<'_>>) -> Result<Modular, Error> {
    let degree = member.terms[0].0.exps().total_degree();
    let term = |(u, coefficient): &(groebner::Monomial, Metered<'_>)| {
        let lacking = to_exponent(degree - Degree::from(u.degree()), "a degree in the Gröbner basis")?;
        Ok((coefficient.value, u.exps().iter().copied().chain([lacking]).collect()))
    };
    member.terms.iter().map(term).collect()
}

/// `order` on the first `count` of `total` variables. The others count only when those tie.
fn translate(order: &TermOrder, count: usize, total: usize) -> Result<Order, Error> {
    let weighted = |ties: Order, weights: &[u64]| {
        let too_large = |_| exceeded(Limit::Weight, u32::MAX.into(), "for a Gröbner basis, a weight");
        let mut weights: Vec<u32> =
            weights.iter().map(|&w| w.try_into().map_err(too_large)).collect::<Result<_, _>>()?;
        weights.resize(total, 0);
        Ok::<Order, Error>(Order::weighted(weights, ties))
    };
    let ties = match &order.ties {
        Ties::Lex => Order::Lex,
        Ties::Revlex if count == total => Order::GRevLex,
        Ties::Revlex => Order::block([(Order::GRevLex, count), (Order::Lex, total - count)]),
        // At equal degrees, less of the last variable is more degree in the others.
        Ties::GradedRevlex(grading) => {
            (1..=count).map(|len| &grading.as_slice()[..len]).try_fold(Order::Lex, weighted)?
        }
    };
    order.weights.iter().rev().map(|weights| weights.as_slice()).try_fold(ties, weighted)
}
