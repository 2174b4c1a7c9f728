//! What the work of a run is charged, in steps, and what its values are taken to hold, in bytes.

/// To make a term, beyond its coefficient and its words.
pub(super) const TERM_STEPS: usize = 150;
pub(super) const TERM_BYTES: usize = 160;
/// For each word of a term that is multiplied.
pub(super) const POWER_STEPS: usize = 4;
/// For each factor of a long list that becomes a polynomial of its own.
pub(super) const FACTOR_STEPS: usize = 200;
/// To multiply two generators, and to see whether the product is new.
pub(super) const PRODUCT_STEPS: usize = 400;
/// To make a variable, a sum or a product as a new value.
pub(super) const VALUE_STEPS: usize = 300;
/// To make or to sort a name.
pub(super) const NAME_STEPS: usize = 200;
/// To copy a term, a name or an item of a list.
pub(super) const COPY_STEPS: usize = 100;
pub(super) const ITEM_BYTES: usize = 100;
/// To look at a value, a name or a byte of a string.
pub(super) const VISIT_STEPS: usize = 20;
/// To share a generator with another list.
pub(super) const SHARE_STEPS: usize = 10;
/// For each pair of machine words of two numbers whose gcd is taken, which goes bit by bit.
pub(super) const GCD_STEPS: usize = 64;

pub(super) const RING_BYTES: usize = 500;
pub(super) const VARIABLE_BYTES: usize = 200;
pub(super) const WORD_BYTES: usize = size_of::<u64>();
/// The decimal digits that a machine word is taken to hold.
pub(super) const WORD_DIGITS: usize = 16;
