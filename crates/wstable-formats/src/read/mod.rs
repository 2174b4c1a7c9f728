//! Reading ideals, in four stages: `text`, `syntax`, `values` and `choice`.
//!
//! Tables, JSON and the output of gfan are not scripts, and have their own readers in `data`. Either way there comes
//! a `Document`, whose words are tied to variables last, when the ring is settled.

mod choice;
mod data;
mod error;
mod input;
mod limits;
mod reader;
mod syntax;
mod text;
mod values;

pub use data::{GfanBases, read_gfan, read_gfan_bases_within, read_grading, read_variables, read_weights};
pub use error::ReadError;
pub use input::{Generators, Input, Presentation};
pub use limits::MAX_INPUT_BYTES;
pub use reader::{Reader, without_fast_paths};
pub(crate) use syntax::{GREEK, RAISED_DIGITS};
pub use text::decode;
pub(crate) use values::split_indices;
