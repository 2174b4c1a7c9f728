//! What a reader gives.

use wstable_core::{Grading, MonomialList, Variables, Weights};
use wstable_groebner::{Characteristic, PolynomialIdeal, TermOrder};

use super::error::ReadError;

/// Monomials as they were read, with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub(super) variables: Variables,
    pub(super) monomials: MonomialList,
    pub(super) grading: Option<Grading>,
    pub(super) borel_weights: Option<Weights>,
}

impl Input {
    /// The ring: as given, as declared, or as the names imply.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The monomials, in the order written. Terms that are 0 are left out.
    pub fn monomials(&self) -> &MonomialList {
        &self.monomials
    }

    /// The monomials, without a copy.
    pub fn into_monomials(self) -> MonomialList {
        self.monomials
    }

    /// The degrees that the declaration of the ring gave, if it did.
    pub fn grading(&self) -> Option<&Grading> {
        self.grading.as_ref()
    }

    /// If the input calls its monomials Borel generators, the weights under which it stands for their closure.
    pub fn borel_weights(&self) -> Option<&Weights> {
        self.borel_weights.as_ref()
    }
}

/// The generators of an ideal, in the order written. Those that are 0 are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Generators {
    /// Each is one term.
    Monomials(MonomialList),
    /// Monomials that stand for their closure under these weights.
    Borel(MonomialList, Weights),
    /// At least one has several terms.
    Polynomials(PolynomialIdeal),
}

/// Any ideal as it was read, with all that the input says of its ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    pub(super) variables: Variables,
    pub(super) generators: Generators,
    pub(super) grading: Option<Grading>,
    pub(super) characteristic: Option<Characteristic>,
    pub(super) order: Result<Option<TermOrder>, ReadError>,
}

impl Presentation {
    /// The ring: as given, as declared, or as the names imply.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The generators.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// The generators, without a copy.
    pub fn into_generators(self) -> Generators {
        self.generators
    }

    /// The degrees that the declaration of the ring gave, if it did.
    pub fn grading(&self) -> Option<&Grading> {
        self.grading.as_ref()
    }

    /// The characteristic: as given, as declared, or else 0.
    ///
    /// `None` if the declared coefficients are not known to be a field, and then the generators are monomials.
    pub fn characteristic(&self) -> Option<Characteristic> {
        self.characteristic
    }

    /// The term order that the declaration of the ring gave, if it did.
    ///
    /// # Errors
    /// If that is one that [`TermOrder`] lacks, such as an elimination order or a local one.
    pub fn order(&self) -> Result<Option<&TermOrder>, ReadError> {
        self.order.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }
}
