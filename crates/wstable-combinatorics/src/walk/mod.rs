//! The walk over the minimal generators of an ideal that is given by bounds on partial degrees, and its readings.

mod bounds;
mod collect;
mod generators;
mod merged;
mod nodes;

pub(crate) use bounds::{Bounds, MASK_ROWS, minimal_given_rows, minimal_rows, power_to_reach};
pub(crate) use collect::collect;
pub use generators::{Generators, NodeKey, node_key, skip_node, take_search_steps};
pub(crate) use merged::{MergedNode, TASK as COUNTING, merge, merge_listed};
pub use nodes::Nodes;
