//! Reading ideals. Each folder knows only those before it here.
//!
//! `text` cuts the input into cells, and `syntax` those into statements. `algebra` has the values, `scope` the names,
//! and `functions` what is known of each system's. The `evaluator` gives an expression its value, `script` runs the
//! statements, and `choice` takes the one ideal that is meant.
//!
//! Tables, JSON and the output of gfan are not scripts, and have their own readers in `data`. Either way there comes
//! a `Document`, whose words are tied to variables last, when the ring is settled. Graphs, complexes and vectors are no
//! ideals, and are read in `objects`.

mod algebra;
mod choice;
mod data;
mod error;
mod evaluator;
mod functions;
mod input;
mod limits;
mod objects;
mod reader;
mod scope;
mod script;
mod syntax;
mod text;

pub use data::{
    GfanBases, read_gfan, read_gfan_bases_within, read_grading, read_multigrading, read_variables, read_weights,
};
pub use error::ReadError;
pub use input::{Choice, Generators, Input, Presentation};
pub use limits::MAX_INPUT_BYTES;
pub use objects::{Sets, Vectors, read_sets, read_vectors};
pub use reader::{Reader, needing_degrees, without_fast_paths};
pub(crate) use scope::split_indices;
pub(crate) use syntax::{GREEK, RAISED_DIGITS};
pub use text::decode;
