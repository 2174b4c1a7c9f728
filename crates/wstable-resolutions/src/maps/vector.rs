//! Elements of a free module over a prime field.
//!
//! A term has a *key*: the number of a basis element, and then the words of a packed monomial. To multiply by a monomial
//! is to add words.

/// Terms with their coefficients. One that is to reduce others begins with its leading term, whose coefficient is 1.
#[derive(Clone, Default)]
pub(super) struct Vector {
    /// One after another.
    pub(super) keys: Vec<u64>,
    pub(super) coefficients: Vec<u64>,
}

/// The basis element of a key.
#[inline]
#[expect(clippy::cast_possible_truncation, reason = "it was a position")]
pub(super) fn component(key: &[u64]) -> usize {
    key[0] as usize
}

/// Whether the monomial of a key is 1.
#[inline]
pub(super) fn is_constant(key: &[u64]) -> bool {
    key[1..].iter().all(|&word| word == 0)
}

impl Vector {
    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.keys) + size_of_val(&*self.coefficients)
    }
}
