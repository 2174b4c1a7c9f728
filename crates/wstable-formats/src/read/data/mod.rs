//! Readers of what is data and no script.

mod arguments;
mod gfan;
mod heading;
mod json;
mod remarks;
mod sheet;
mod table;

pub use self::arguments::{read_grading, read_multigrading, read_variables, read_weights};
pub use self::gfan::{GfanBases, read_gfan, read_gfan_bases_within};
pub(super) use self::json::read_json;
pub(super) use self::remarks::remarks;
pub(super) use self::table::read_table;
