//! The generators by degree, the tree, and the Catalan diagram that counts its vertices.

mod catalan;
mod counts;
mod tree;

pub use catalan::CatalanDiagram;
pub use counts::{GeneratorCounts, Tally, counts_by_last_variable, counts_codimension};
pub use tree::Tree;
