//! An ideal of any kind, with its ring.

use std::str::FromStr;
use std::sync::OnceLock;

use wstable_combinatorics::internal::{closure_within, listed_ideal};
use wstable_combinatorics::{StableIdeal, WStableIdeal};
use wstable_core::internal::{ideal_within, same_variable_count, unlimited};
use wstable_core::{Budget, Error, Grading, MonomialIdeal, MonomialList, Variables, Weights};
use wstable_formats::{Generators, Presentation, ReadError, Reader};
use wstable_groebner::internal::display_polynomial;
use wstable_groebner::{Characteristic, PolynomialIdeal, TermOrder};

/// An ideal that is given by polynomials, by monomials or by Borel generators, with all that is known of its ring.
///
/// Parse one from text, or make one from what a [`Reader`] gives.
///
/// # Examples
/// ```
/// use wstable::{Budget, Ideal, Weights};
///
/// let budget = Budget::default();
/// let closure = "x*y*z^2".parse::<Ideal>()?.with_weights(Weights::new([3, 2, 1])?)?.closure(&budget)?;
/// assert_eq!(closure.monomial_ideal(&budget)?.generators().len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal {
    pub(crate) ring: Ring,
    pub(crate) form: Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Ring {
    variables: Variables,
    weights: Weights,
    /// Whether the weights were given, and so come first in the term order.
    is_weighted: bool,
    /// `None` if the weights serve.
    grading: Option<Grading>,
    characteristic: Option<Characteristic>,
    order: Result<Option<TermOrder>, Error>,
    pub(crate) seed: u64,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// Monomials as they were written, and their ideal once it has been needed.
    Written(MonomialList, OnceLock<Listed>),
    /// An ideal that is known by Borel generators, and need never be listed.
    Held(WStableIdeal),
    Polynomials(PolynomialIdeal),
}

#[derive(Clone, Debug)]
pub(crate) enum Listed {
    Stable(StableIdeal),
    Unstable(MonomialIdeal),
}

impl Listed {
    fn new(list: &MonomialList, budget: &Budget) -> Result<Self, Error> {
        let ideal = ideal_within(list, budget)?;
        Ok(if ideal.is_stable() { Self::Stable(StableIdeal::new(ideal)?) } else { Self::Unstable(ideal) })
    }

    fn ideal(&self) -> Option<&MonomialIdeal> {
        match self {
            Self::Stable(ideal) => listed_ideal(ideal),
            Self::Unstable(ideal) => Some(ideal),
        }
    }
}

/// The three cases that have algorithms of their own.
pub(crate) enum Kind<'a> {
    Stable(&'a StableIdeal),
    Monomial(&'a MonomialIdeal),
    Polynomial(&'a PolynomialIdeal),
}

/// A generator is quoted in a message up to so many characters.
const QUOTED_LENGTH: usize = 60;

impl Ideal {
    /// The ideal with these generators, in the standard grading. Monomials are taken in characteristic 0.
    ///
    /// # Errors
    /// If the generators belong to another ring, or a Borel generator has a degree past the limit on exponents.
    pub fn new(variables: Variables, generators: Generators) -> Result<Self, Error> {
        Self::new_within(variables, generators, &unlimited())
    }

    fn new_within(variables: Variables, generators: Generators, budget: &Budget) -> Result<Self, Error> {
        let (count, form) = match generators {
            Generators::Monomials(list) => (list.variable_count(), Form::Written(list, OnceLock::new())),
            Generators::Borel(list, weights) => {
                (list.variable_count(), Form::Held(closure_within(&weights, &list, budget)?))
            }
            Generators::Polynomials(ideal) => (ideal.variable_count(), Form::Polynomials(ideal)),
        };
        same_variable_count(variables.count(), count)?;
        let characteristic =
            if let Form::Polynomials(ideal) = &form { ideal.characteristic() } else { Characteristic::ZERO };
        let (weights, characteristic) = (Weights::ones(count)?, Some(characteristic));
        Ok(Self {
            ring: Ring {
                variables,
                weights,
                is_weighted: false,
                grading: None,
                characteristic,
                order: Ok(None),
                seed: 0,
            },
            form,
        })
    }

    /// The same ideal, to be held with these weights. They come first in its term order, and grade it if nothing else does.
    ///
    /// # Errors
    /// If they belong to another ring.
    pub fn with_weights(mut self, weights: Weights) -> Result<Self, Error> {
        same_variable_count(self.variables().count(), weights.variable_count())?;
        (self.ring.weights, self.ring.is_weighted) = (weights, true);
        Ok(self)
    }

    /// The same ideal, with these degrees of the variables.
    ///
    /// # Errors
    /// If they belong to another ring.
    pub fn with_grading(mut self, grading: Grading) -> Result<Self, Error> {
        same_variable_count(self.variables().count(), grading.variable_count())?;
        self.ring.grading = Some(grading);
        Ok(self)
    }

    /// The same ideal, with this order in the place of any that its ring declares. See [`order`](Self::order).
    #[must_use]
    pub fn with_order(mut self, order: TermOrder) -> Self {
        self.ring.order = Ok(Some(order));
        self
    }

    /// The same ideal, with this seed for its random draws. The default is 0.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.ring.seed = seed;
        self
    }

    /// The variables, largest first.
    pub fn variables(&self) -> &Variables {
        &self.ring.variables
    }

    /// The weights: as given, or else all ones.
    pub fn weights(&self) -> &Weights {
        &self.ring.weights
    }

    /// The degrees of the variables: as given, as declared, or else the weights.
    pub fn grading(&self) -> &Grading {
        self.ring.grading.as_ref().unwrap_or(self.weights().grading())
    }

    /// The characteristic. `None` if the declared coefficients are not known to be a field.
    pub fn characteristic(&self) -> Option<Characteristic> {
        self.ring.characteristic
    }

    /// The term order: any weights that were given, and then the order given, the one declared, or revlex.
    ///
    /// Revlex takes its degree in a grading that was given or declared, as Macaulay2's does.
    ///
    /// # Errors
    /// If the ring declares an order that [`TermOrder`] lacks, and none was given.
    pub fn order(&self) -> Result<TermOrder, Error> {
        let Ring { weights, is_weighted, grading, order, .. } = &self.ring;
        let ties = match (order.clone()?.unwrap_or_else(TermOrder::revlex), grading) {
            (order, Some(grading)) if order == TermOrder::revlex() => TermOrder::revlex_in(grading.clone()),
            (order, _) => order,
        };
        Ok(if *is_weighted { ties.after_weights(weights.grading().clone()) } else { ties })
    }

    /// The monomials that give the ideal: those written, or its Borel generators.
    ///
    /// # Errors
    /// [`Error::Undefined`] if it is given by polynomials.
    pub fn monomials(&self) -> Result<&MonomialList, Error> {
        match &self.form {
            Form::Written(list, _) => Ok(list),
            Form::Held(ideal) => Ok(ideal.borel_generators()),
            Form::Polynomials(ideal) => {
                let sum = ideal.generators().position(|terms| terms.len() > 1).unwrap_or(0);
                Err(Error::Undefined(format!("the generator {} is not a monomial", self.quoted_generator(ideal, sum))))
            }
        }
    }

    /// The polynomials that give the ideal, unless monomials do.
    pub fn polynomials(&self) -> Option<&PolynomialIdeal> {
        if let Form::Polynomials(ideal) = &self.form { Some(ideal) } else { None }
    }

    /// The ideal by its minimal monomial generators.
    ///
    /// # Errors
    /// As for [`monomials`](Self::monomials), and if they are more than the budget allows.
    pub fn monomial_ideal(&self, budget: &Budget) -> Result<MonomialIdeal, Error> {
        match &self.form {
            Form::Held(ideal) => ideal_within(&ideal.collect_generators(budget)?, budget),
            Form::Written(_, listed) if let Some(known) = listed.get().and_then(Listed::ideal) => Ok(known.clone()),
            _ => ideal_within(self.monomials()?, budget),
        }
    }

    pub(crate) fn kind(&self) -> Kind<'_> {
        self.kind_within(&unlimited()).expect("2^64 steps take centuries")
    }

    /// Only the first call that succeeds is charged.
    pub(crate) fn kind_within(&self, budget: &Budget) -> Result<Kind<'_>, Error> {
        Ok(match &self.form {
            Form::Written(list, listed) => {
                let listed = match listed.get() {
                    Some(known) => known,
                    None => Listed::new(list, budget).map(|found| listed.get_or_init(|| found))?,
                };
                match listed {
                    Listed::Stable(ideal) => Kind::Stable(ideal),
                    Listed::Unstable(ideal) => Kind::Monomial(ideal),
                }
            }
            Form::Held(ideal) => Kind::Stable(ideal),
            Form::Polynomials(ideal) => Kind::Polynomial(ideal),
        })
    }

    pub(crate) fn quoted_generator(&self, ideal: &PolynomialIdeal, position: usize) -> String {
        let terms = ideal.generators().nth(position).unwrap_or_default();
        let shown = display_polynomial(self.variables(), &terms[..terms.len().min(QUOTED_LENGTH)]).to_string();
        let end = if shown.len() > QUOTED_LENGTH {
            shown[..shown.floor_char_boundary(QUOTED_LENGTH)].rfind(' ').unwrap_or(0)
        } else {
            shown.len()
        };
        format!("`{}{}`", &shown[..end], if end < shown.len() { " ..." } else { "" })
    }
}

impl TryFrom<Presentation> for Ideal {
    type Error = Error;

    /// Keeps the degrees, the characteristic and the order that were declared.
    fn try_from(read: Presentation) -> Result<Self, Error> {
        presented_within(read, &unlimited())
    }
}

/// As `Ideal::try_from`, but the closure of any Borel generators is charged.
pub fn presented_within(read: Presentation, budget: &Budget) -> Result<Ideal, Error> {
    let order = read.order().map(Option::<&TermOrder>::cloned).map_err(|error| Error::Undefined(error.to_string()));
    let (grading, characteristic) = (read.grading().cloned(), read.characteristic());
    let Ideal { ring, form } = Ideal::new_within(read.variables().clone(), read.into_generators(), budget)?;
    Ok(Ideal { ring: Ring { grading, characteristic, order, ..ring }, form })
}

impl FromStr for Ideal {
    type Err = ReadError;

    /// Reads any notation that a [`Reader`] does, within the default budget.
    fn from_str(text: &str) -> Result<Self, ReadError> {
        let [read] = Reader::new().read_any([text], &Budget::default())?;
        Ok(read.try_into()?)
    }
}
