//! The proof that an ideal lacks a property: a monomial inside it, and one outside that it would force.

use std::fmt;

use crate::{Monomial, Variables, Weights};

/// A way for an ideal to be closed under moves between monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// Closed under trading the last variable of a monomial for an earlier one (Eliahou and Kervaire).
    Stable,
    /// Closed under trading any variable for an earlier one.
    StronglyStable,
    /// Closed upward in the Borel order of these weights.
    WStable(Weights),
    /// Closed upward in the lex order within each total degree.
    Lex,
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stable => f.write_str("stable"),
            Self::StronglyStable => f.write_str("strongly stable"),
            Self::WStable(weights) => write!(f, "{weights}-stable"),
            Self::Lex => f.write_str("a lex segment ideal"),
        }
    }
}

/// Two monomials that show that an ideal lacks a [`Property`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    property: Property,
    member: Monomial,
    missing: Monomial,
}

impl Witness {
    /// The property that fails.
    pub fn property(&self) -> &Property {
        &self.property
    }

    /// A minimal generator of the ideal.
    pub fn member(&self) -> &Monomial {
        &self.member
    }

    /// A monomial outside the ideal that lies above [`member`](Self::member).
    pub fn missing(&self) -> &Monomial {
        &self.missing
    }

    /// The witness as a sentence, in the given names. `Display` uses [`Variables::standard`].
    pub fn describe(&self, variables: &Variables) -> String {
        format!(
            "the ideal is not {}: it contains {} but not {}",
            self.property,
            variables.display(&self.member),
            variables.display(&self.missing)
        )
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let variables = Variables::standard(self.member.len()).map_err(|_| fmt::Error)?;
        f.write_str(&self.describe(&variables))
    }
}

/// The witness with these parts. Equal weights ask for strong stability, and are reported as such.
pub fn witness(property: Property, member: &[crate::Exponent], missing: Monomial) -> Witness {
    let property = match property {
        Property::WStable(weights) if weights.are_equal() => Property::StronglyStable,
        other => other,
    };
    Witness { property, member: member.into(), missing }
}
