//! What common pieces of work are charged. A step is roughly a nanosecond.

/// Steps or bytes that grow with one size, such as the variables of a monomial or the words of a big integer.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    fixed: usize,
    each: usize,
}

impl Cost {
    /// `fixed`, and `each` for every unit of the size.
    pub const fn new(fixed: usize, each: usize) -> Self {
        Self { fixed, each }
    }

    /// The cost at this size.
    #[inline]
    pub const fn of(self, size: usize) -> usize {
        self.fixed.saturating_add(self.each.saturating_mul(size))
    }
}

/// The bytes of one word of a big integer.
pub const WORD_BYTES: usize = size_of::<u64>();

/// The steps of an operation that makes a new big integer, beside those for its words.
pub const BIG_OPERATION_STEPS: usize = 60;

/// The steps for each word of a big integer that is copied, or multiplied or divided by a small one.
pub const BIG_WORD_STEPS: usize = 8;

/// The steps to make a monomial and find its place in a hash table or a sorted list, by its variables.
pub const LOOK_UP_STEPS: Cost = Cost::new(100, 4);
