//! The value of an expression.
//!
//! A value is known, or it is unknown with the place and the reason. So is all that is computed from one that is not.
//!
//! The `State` has the names and the algebra, and what changes both. The `Evaluator` is the one recursion of the reader:
//! it follows a tree, and hands the values of the parts to the state and to `functions`.

mod calls;
mod expressions;
mod pieces;
mod questions;
mod rings;
mod state;
mod terms;

pub(super) use self::expressions::Evaluator;
pub(super) use self::state::State;
