//! The cost model: what each kind of work is charged. A step is roughly a nanosecond.
//!
//! A loop is charged as the dearest kind of thing that one of its turns does, or a few of them. That is right within a
//! small factor, which `cargo xtask limits` holds it to. It decides where work is refused, and how far
//! optional work gets within its *allowance*: so the search for small weights ends elsewhere if its prices change.

/// To read or write one word, in sequence.
pub const SCAN: usize = 2;

/// To compare a word and branch on it, or to multiply and add.
pub const TEST: usize = 4;

/// To follow an index into a table that is in the cache, or to divide a word.
pub const INDEX: usize = 10;

/// To visit one node of a search.
pub const NODE: usize = 20;

/// To find a small key in a hash table, or to append to a list of its own.
pub const HASH: usize = 40;

/// To allocate, or to miss the cache.
pub const ALLOCATE: usize = 100;

/// To put a new entry in a large table, with its share of the sorting or the growth of that.
pub const STORE: usize = 200;

/// To set up a small matrix, or to test a word for being prime.
pub const SET_UP: usize = 1000;

/// To copy a monomial, or to compare two.
pub const COPY_MONOMIAL: Cost = Cost::new(10, 1);

/// To compute with each exponent of a monomial, as for its degree.
pub const READ_MONOMIAL: Cost = Cost::new(20, 2);

/// To make a monomial from others.
pub const MAKE_MONOMIAL: Cost = Cost::new(40, 3);

/// To make a monomial and find its place in a hash table or a sorted list.
pub const FIND_MONOMIAL: Cost = Cost::new(100, 4);

/// To make a monomial, sort it among others, and look for a divisor there.
pub const SIFT_MONOMIAL: Cost = Cost::new(200, 20);

/// To copy a big integer, or to multiply or divide it by a small one, by its words.
pub const BIG_INTEGER: Cost = Cost::new(60, BIG_WORD);

/// The part of that for each word.
pub const BIG_WORD: usize = 8;

/// To divide big integers or to take their gcd, for each pair of their words.
pub const BIG_DIVISION: usize = 50;

/// The bytes of one word of a big integer.
pub const WORD_BYTES: usize = size_of::<u64>();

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
