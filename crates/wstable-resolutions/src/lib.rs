#![doc = include_str!("../README.md")]
//!
//! The table of an ideal `I` is the homology of the Koszul complex of `S/I`.
//!
//! That complex has a *term* `(s, m)` for each set `s` of variables and each standard monomial `m`. Most terms cancel in
//! pairs, for a reason that only the initial ideal has a part in. The rest are the *cells*: the basis of a free
//! resolution, which for a stable initial ideal is that of Eliahou and Kervaire. A Betti number is a number of cells,
//! less the ranks of the two maps beside them.
//!
//! | File | Holds |
//! |---|---|
//! | `frame` | the cells, as paths through colon ideals |
//! | `matching` | which terms cancel |
//! | `block` | the map on the cells of one degree |
//! | `chain` | which of those maps need a rank |
//! | `fine` | the finest grading of the ideal, which cuts the maps into blocks |
//! | `coordinates` | all of that in one set of coordinates |
//! | `degree`, `workers` | the numbers of one degree, and its blocks on all cores |
//! | `structure` | what is sought first: `regular` variables, each `symmetry`, and the `lattice` that those act on |
//! | `store` | finished blocks as records, and the share of a part |
//! | `routes` | the choice between the given coordinates and a section by regular linear forms |
//! | `table` | which numbers need any work: the plan of the whole |
//! | `high` | when Schreyer's resolution gives them instead |
//! | `proof` | why a table modulo a prime is that over the rationals |
//! | `whole` | the Gröbner basis, the primes for the rationals, and complete intersections |
//! | `groups`, `tally` | generators that share no variable, and the products of their tables |
//! | `maps` | the minimal resolution itself |

mod block;
mod chain;
mod coordinates;
mod degree;
mod fine;
mod frame;
mod groups;
mod high;
mod lattice;
mod maps;
mod matching;
mod proof;
mod question;
mod regular;
mod routes;
mod store;
mod structure;
mod symmetry;
mod table;
mod tally;
mod whole;
mod workers;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::maps::{check_size, resolution};
    pub use crate::routes::Choice;
    pub use crate::store::{Sharing, Store};
    pub use crate::structure::Shortcuts;
    pub use crate::tally::Tally;
    pub use crate::whole::Wanted;
}

const TASK: &str = "the Betti table";
