//! The last stage: which value is the ideal, in which ring it lies, and what its words are there.

mod candidates;
mod chosen;
mod document;
mod infer;
mod lists;
mod present;
mod resolve;

pub(super) use self::chosen::choose;
pub(super) use self::document::Document;
pub(super) use self::infer::common_ring;
pub(super) use self::present::{Wanted, present};
pub(super) use self::resolve::Resolver;
