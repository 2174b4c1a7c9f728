//! New ideals from old.

use wstable_combinatorics::internal::saturation_within;
use wstable_combinatorics::{BigUint, WStableIdeal};
use wstable_constructions::internal::product;
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList, Remedy};
use wstable_formats::Generators;
use wstable_groebner::Ring;
use wstable_ring::internal::{Polynomials, coefficients, completed_by, given_order};

use crate::ideal::{Form, Ideal, Kind, Monomials, generators_of};
use crate::refusal::{Reason, Refusal};

type Operation<T> = fn(&T, &T, &Budget) -> Result<T, Error>;

/// The ring that both may be, with the weights of the first.
fn common_ring(first: &Ring, second: &Ring) -> Result<Ring, Refusal> {
    if first.variables() != second.variables() {
        return Err(Refusal::new(Reason::Invalid, "the two ideals are in different rings", []));
    }
    let (ours, theirs) = (completed_by(first.clone(), second), completed_by(second.clone(), first));
    let same = |noun: &str| Remedy::Rewrite(format!("give both the same {noun}"));
    let (difference, remedy) = if coefficients(&ours) != coefficients(&theirs) {
        (format!("over {} and over {}", coefficients(&ours), coefficients(&theirs)), Remedy::ChooseCharacteristic)
    } else if ours.given_grading() != theirs.given_grading() {
        (format!("with the degrees {} and {}", ours.grading(), theirs.grading()), same("degrees"))
    } else if given_order(&ours) != given_order(&theirs) {
        ("with different term orders".into(), same("order"))
    } else {
        return Ok(ours);
    };
    Err(Refusal::new(Reason::Invalid, format!("the two ideals are in different rings, {difference}"), [remedy]))
}

impl Ideal {
    /// The intersection of two monomial ideals. If both are strongly stable, nothing is listed.
    ///
    /// It has the weights of the first, and the field, the degrees and the order that either was given.
    ///
    /// # Errors
    /// If one is given by polynomials, they were given different variables, fields, degrees or orders, or the budget
    /// runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal};
    ///
    /// let (a, b): (Ideal, Ideal) = ("x, y^3".parse()?, "x^2, y".parse()?);
    /// assert_eq!(a.intersection(&b, &Budget::default())?.to_string(), "(x^2, x*y, y^3)");
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, Refusal> {
        self.combined(other, WStableIdeal::intersection, MonomialIdeal::intersection, budget)
    }

    /// The product of any two ideals. That of two w-stable ideals is strongly stable, but need not be w-stable.
    ///
    /// # Errors
    /// If their rings differ as for an [`intersection`](Self::intersection), an exponent passes its limit, or the budget
    /// runs out.
    pub fn product(&self, other: &Self, budget: &Budget) -> Result<Self, Refusal> {
        match self.polynomials().or(other.polynomials()) {
            Some(_) => self.of_generators(other, |ours, theirs| product(ours, theirs, budget), budget),
            None => self.combined(other, WStableIdeal::product, MonomialIdeal::product, budget),
        }
    }

    /// The sum of any two ideals.
    ///
    /// # Errors
    /// As for their [`product`](Self::product).
    pub fn sum(&self, other: &Self, budget: &Budget) -> Result<Self, Refusal> {
        let both = |ours: &Polynomials, theirs: &Polynomials| {
            let all = ours.generators().chain(theirs.generators()).map(<[_]>::to_vec);
            Polynomials::new(ours.variable_count(), ours.characteristic(), all)
        };
        self.of_generators(other, both, budget)
    }

    /// The ideal of what `operation` makes of the generators of the two.
    fn of_generators(
        &self,
        other: &Self,
        operation: impl FnOnce(&Polynomials, &Polynomials) -> Result<Polynomials, Error>,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        let ring = common_ring(self.ring(), other.ring())?;
        let generators = |ideal: &Self| match ideal.polynomials() {
            Some(own) if Some(own.characteristic()) == ring.characteristic() => Ok(own.as_ref().clone()),
            Some(_) => Err(Refusal::new(
                Reason::Invalid,
                "the two ideals are over different fields",
                [Remedy::ChooseCharacteristic],
            )),
            None => Ok(Polynomials::of_monomials(
                ring.characteristic().unwrap_or_default(),
                ideal.monomial_ideal(budget)?.generators(),
            )),
        };
        let ideal = self.generated_by(operation(&generators(self)?, &generators(other)?)?)?;
        Ok(ideal.with_ring(ring).resting_on(other.evidence()))
    }

    /// The ideal of the same ring with these generators.
    pub(crate) fn generated_by(&self, polynomials: Polynomials) -> Result<Self, Error> {
        Ok(self.sibling(match generators_of(polynomials)? {
            Generators::Polynomials(ideal) => Form::Polynomials(ideal),
            Generators::Monomials(list) | Generators::Borel(list, _) => Form::Written(list, Default::default()),
        }))
    }

    fn combined(
        &self,
        other: &Self,
        of_held: Operation<WStableIdeal>,
        of_listed: Operation<MonomialIdeal>,
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        self.given_monomials().and(other.given_monomials())?;
        let ring = common_ring(self.ring(), other.ring())?;
        let ideal = match self.held_alike(other, budget)? {
            Some([ours, theirs]) => self.sibling(Form::Held(of_held(&ours, &theirs, budget)?)),
            None => {
                self.listed_sibling(of_listed(&self.monomial_ideal(budget)?, &other.monomial_ideal(budget)?, budget)?)?
            }
        };
        Ok(ideal.with_ring(ring).resting_on(other.evidence()))
    }

    /// Both ideals by Borel generators for the same weights, if both are strongly stable.
    fn held_alike(&self, other: &Self, budget: &Budget) -> Result<Option<[WStableIdeal; 2]>, Refusal> {
        let Some((ours, theirs)) = self.as_strongly_stable(budget)?.zip(other.as_strongly_stable(budget)?) else {
            return Ok(None);
        };
        Ok(Some(match (self.w_stable(budget), other.w_stable(budget)) {
            (Ok(ours), Ok(theirs)) if ours.weights() == theirs.weights() => [ours, theirs],
            (Ok(_) | Err(Error::NotStable(_)), Ok(_) | Err(Error::NotStable(_))) => {
                [ours.unweighted(budget)?, theirs.unweighted(budget)?]
            }
            (Err(Error::NotStable(_)) | Ok(_), Err(error)) | (Err(error), _) => return Err(error.into()),
        }))
    }

    /// The saturation of a monomial ideal by the ideal of all variables.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn saturation(&self, budget: &Budget) -> Result<Self, Refusal> {
        self.given_monomials()?;
        Ok(match self.as_strongly_stable(budget)? {
            Some(held) => self.sibling(Form::Held(saturation_within(held, budget)?)),
            None => self.listed_sibling(self.monomial_ideal(budget)?.saturation(budget)?)?,
        })
    }

    /// The radical of a monomial ideal.
    ///
    /// # Errors
    /// As for [`saturation`](Self::saturation).
    pub fn radical(&self, budget: &Budget) -> Result<Self, Refusal> {
        let stable = match self.required_monomials(budget)? {
            Monomials::Stable(stable) => stable,
            Monomials::Other(ideal) => return Ok(self.listed_sibling(ideal.radical(budget)?)?),
        };
        let count = stable.variable_count();
        let variable = |position: usize| Monomial::from_iter((0..count).map(|k| (k == position).into()));
        let generators = match stable.codimension() {
            Some(height) => MonomialList::from_rows(count, (0..height).map(variable))?,
            None => MonomialList::from_rows(count, [Monomial::one(count)])?,
        };
        Ok(self.sibling(Form::Written(generators, Default::default())))
    }

    /// The number of minimal generators of a monomial ideal. Those of a closure are counted without being listed.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn generator_count(&self, budget: &Budget) -> Result<BigUint, Refusal> {
        match self.kind(budget)? {
            Kind::Monomial(ideal) => Ok(ideal.generators().len().into()),
            _ => Ok(self.required_stable(budget)?.generator_count(budget)?),
        }
    }
}
