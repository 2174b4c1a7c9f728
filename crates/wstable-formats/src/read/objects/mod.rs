//! Readers of graphs, complexes and vectors. They share nothing with the reader of scripts but its errors.
//!
//! `tree` finds the brackets and the separators, and `lists` the lists that those make. `vertices` and `vectors` say what
//! the words in the lists are.

mod graph6;
mod lists;
mod tree;
mod vectors;
mod vertices;

pub use vectors::{Vectors, read_vectors};
pub use vertices::{Sets, read_sets};
