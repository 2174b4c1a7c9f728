//! The second stage: one tokenizer and one grammar for every system. What differs between them is in `dialect`.
//!
//! Nothing here knows what a name stands for. A statement that the grammar does not cover is passed on as unread.

mod alphabet;
mod brackets;
mod detect;
mod dialect;
mod expression;
mod long_list;
mod pieces;
mod prose;
mod skip;
mod spellings;
mod statement;
mod token;
mod tree;

pub(crate) use self::alphabet::{GREEK, RAISED_DIGITS};
pub(super) use self::alphabet::{common_alphabet, greek_letter};
pub(super) use self::detect::detect;
pub(super) use self::dialect::{Dialect, Entering, EntryOrder, Lists, Numbering, PLAIN, System};
pub(super) use self::expression::Parser;
pub(super) use self::pieces::locals;
pub(super) use self::prose::printed_ring;
pub(super) use self::skip::{Outline, is_ending};
pub(super) use self::statement::listed_entry;
pub(super) use self::token::{Gap, Kind, Tokens};
pub(super) use self::tree::{
    Assignment, Block, Bracket, Expr, Form, Group, Join, LongList, Node, Operator, Rows, Statement,
};
