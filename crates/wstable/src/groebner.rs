//! The reduced Gröbner basis.

use wstable_combinatorics::BigInt;
use wstable_core::{Budget, Monomial};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::need::Need;
use crate::refusal::Refusal;

/// A reduced Gröbner basis. That of the zero ideal is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroebnerBasis(Vec<Vec<(BigInt, Monomial)>>);

impl GroebnerBasis {
    /// The members from the smallest leading monomial, each with its terms from the leading one.
    ///
    /// Modulo a prime a member is monic. Over the rationals it is given by integers with no common factor, of which the
    /// first is positive, so the monic member has them divided by that.
    pub fn members(&self) -> impl ExactSizeIterator<Item = &[(BigInt, Monomial)]> + Clone {
        self.0.iter().map(Vec::as_slice)
    }
}

impl Ideal {
    /// The reduced Gröbner basis in its [`order`](Self::order). That of a monomial ideal is its minimal generators.
    ///
    /// # Errors
    /// If the order is not one that we have, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let ideal: wstable::Ideal = "x^2 - y*z, 2*x*y - 3*z^2".parse()?;
    /// let basis = ideal.groebner_basis(&wstable::Budget::default())?;
    /// assert!(basis.evidence().is_exact());
    /// assert_eq!(basis.value().members().last().unwrap(), [(2.into(), [0, 2, 1].into()), ((-3).into(), [1, 0, 2].into())]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn groebner_basis(&self, budget: &Budget) -> Result<Answer<GroebnerBasis>, Refusal> {
        self.require(Need::InitialIdeal, budget)?;
        let Answer { value, support } = match self.polynomials() {
            Some(ideal) => Answer::new(self.study(ideal, &self.order()?).reduced_basis(budget)?),
            None => {
                let ideal = self.monomial_ideal(budget)?;
                let mut members =
                    Vec::from_iter(ideal.generators().iter().map(|u| vec![(1.into(), Monomial::from(u))]));
                if let Ok(order) = self.order() {
                    members.sort_by(|f, g| order.compare(&f[0].1, &g[0].1));
                }
                Answer::exact(members)
            }
        };
        Ok(Answer { value: GroebnerBasis(value), support }.inheriting(self.evidence()))
    }
}
