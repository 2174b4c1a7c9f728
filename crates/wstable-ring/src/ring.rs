//! A polynomial ring, with the rules for whatever is not said of it.

use wstable_core::internal::same_variable_count;
use wstable_core::{Characteristic, Error, Grading, Variables, Weights};

use crate::coefficients::Coefficients;
use crate::multigrading::Multigrading;
use crate::order::TermOrder;

/// The variables of a polynomial ring, with its weights, grading, field and term order.
///
/// | If none is given | It has |
/// |---|---|
/// | weights | all ones |
/// | grading | the weights |
/// | characteristic | 0 |
/// | order | revlex, in any grading that was given, after any weights that were |
///
/// # Examples
/// ```
/// use wstable_core::{Variables, Weights};
/// use wstable_ring::Ring;
///
/// let ring = Ring::new(Variables::standard(3)?).with_weights(Weights::new([3, 2, 1])?)?;
/// assert_eq!(ring.grading().as_slice(), [3, 2, 1]);
/// assert!(ring.order()?.compare(&[1, 0, 0], &[0, 0, 2]).is_gt());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct Ring {
    variables: Variables,
    weights: Weights,
    is_weighted: bool,
    grading: Option<Grading>,
    multigrading: Option<Multigrading>,
    coefficients: Option<Coefficients>,
    order: Result<Option<TermOrder>, Error>,
    /// Whether revlex was declared by the total degree, beside other degrees.
    is_ungraded_revlex: bool,
}

impl PartialEq for Ring {
    /// The rationals are the same field whether or not they were named.
    fn eq(&self, other: &Self) -> bool {
        let Self { variables, weights, is_weighted, grading, multigrading, coefficients: _, order, is_ungraded_revlex } =
            self;
        (variables, weights, is_weighted, grading, multigrading)
            == (&other.variables, &other.weights, &other.is_weighted, &other.grading, &other.multigrading)
            && (order, is_ungraded_revlex) == (&other.order, &other.is_ungraded_revlex)
            && coefficients(self) == coefficients(other)
    }
}

impl Ring {
    /// The ring of these variables, of which nothing else is given.
    pub fn new(variables: Variables) -> Self {
        let weights = Weights::ones(variables.count()).expect("names are never too many");
        Self {
            variables,
            weights,
            is_weighted: false,
            grading: None,
            multigrading: None,
            coefficients: None,
            order: Ok(None),
            is_ungraded_revlex: false,
        }
    }

    /// The same ring with these weights.
    ///
    /// # Errors
    /// If there is not one for each variable.
    pub fn with_weights(self, weights: Weights) -> Result<Self, Error> {
        same_variable_count(self.variables.count(), weights.variable_count())?;
        Ok(Self { weights, is_weighted: true, ..self })
    }

    /// The ring as it was before it was given weights, and those weights if it was.
    pub fn without_weights(self) -> (Self, Option<Weights>) {
        let Self { weights: ones, .. } = Self::new(self.variables.clone());
        (Self { weights: ones, is_weighted: false, ..self }, self.is_weighted.then_some(self.weights))
    }

    /// The same ring with these degrees of the variables.
    ///
    /// # Errors
    /// If there is not one for each variable.
    pub fn with_grading(self, grading: Grading) -> Result<Self, Error> {
        same_variable_count(self.variables.count(), grading.variable_count())?;
        Ok(Self { grading: Some(grading), multigrading: None, ..self })
    }

    /// The same ring with these vectors as the degrees of the variables. Its [`grading`](Self::grading) is theirs.
    ///
    /// # Errors
    /// If there is not one for each variable.
    pub fn with_multigrading(self, multigrading: Multigrading) -> Result<Self, Error> {
        let graded = self.with_grading(multigrading.grading().clone())?;
        Ok(Self { multigrading: Some(multigrading), ..graded })
    }

    /// The same ring over the prime field of this characteristic, or with `None` over coefficients that are not known
    /// to be a field.
    #[must_use]
    pub fn with_characteristic(self, characteristic: impl Into<Option<Characteristic>>) -> Self {
        with_coefficients(self, characteristic.into().map_or(Coefficients::Unknown, Coefficients::Prime))
    }

    /// The same ring with this order, in the place of any that it had.
    #[must_use]
    pub fn with_order(self, order: TermOrder) -> Self {
        Self { order: Ok(Some(order)), is_ungraded_revlex: false, ..self }
    }

    /// The variables, largest first.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The weights.
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// The degrees of the variables.
    pub fn grading(&self) -> &Grading {
        self.grading.as_ref().unwrap_or(self.weights.grading())
    }

    /// The degrees of the variables, if they were given.
    pub fn given_grading(&self) -> Option<&Grading> {
        self.grading.as_ref()
    }

    /// The degrees of the variables as vectors, if they were given so.
    pub fn multigrading(&self) -> Option<&Multigrading> {
        self.multigrading.as_ref()
    }

    /// The characteristic. `None` if the coefficients are not known to be a field.
    pub fn characteristic(&self) -> Option<Characteristic> {
        coefficients(self).characteristic()
    }

    /// The term order. Revlex takes its degree in a grading that was given, as Macaulay2's does.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the ring was declared with an order that [`TermOrder`] lacks, and none was given since.
    pub fn order(&self) -> Result<TermOrder, Error> {
        let ties = match (self.order.clone()?.unwrap_or_else(TermOrder::revlex), &self.grading) {
            (order, Some(grading)) if order == TermOrder::revlex() && !self.is_ungraded_revlex => {
                TermOrder::revlex_in(grading.clone())
            }
            (order, _) => order,
        };
        Ok(if self.is_weighted { ties.after_weights(self.weights.grading().clone()) } else { ties })
    }
}

/// The coefficients of `ring`.
pub fn coefficients(ring: &Ring) -> Coefficients {
    ring.coefficients.unwrap_or(Coefficients::RATIONALS)
}

/// `ring` over these coefficients.
pub fn with_coefficients(ring: Ring, coefficients: Coefficients) -> Ring {
    Ring { coefficients: Some(coefficients), ..ring }
}

/// `ring` with the coefficients, the grading and the order of `other`, where it was given none. The two must have
/// the same variables.
pub fn completed_by(mut ring: Ring, other: &Ring) -> Ring {
    if ring.order == Ok(None) {
        (ring.order, ring.is_ungraded_revlex) = (other.order.clone(), other.is_ungraded_revlex);
    }
    if ring.grading.is_none() {
        (ring.grading, ring.multigrading) = (other.grading.clone(), other.multigrading.clone());
    }
    Ring { coefficients: ring.coefficients.or(other.coefficients), ..ring }
}

/// `ring` with an order that we lack. The sentence says so, and where it was declared.
pub fn with_foreign_order(ring: Ring, sentence: String) -> Ring {
    Ring { order: Err(Error::Undefined(sentence)), ..ring }
}

/// The order that was given to `ring`, before any rule is applied to it.
pub fn given_order(ring: &Ring) -> Option<&TermOrder> {
    ring.order.as_ref().ok()?.as_ref()
}

/// `ring` with an order that was declared beside its degrees, and so does not follow them.
pub fn with_declared_order(ring: Ring, order: TermOrder) -> Ring {
    let differs = |grading: &Grading| TermOrder::revlex_in(grading.clone()) != order;
    let is_ungraded_revlex = order == TermOrder::revlex() && ring.grading.as_ref().is_some_and(differs);
    Ring { is_ungraded_revlex, ..ring.with_order(order) }
}
