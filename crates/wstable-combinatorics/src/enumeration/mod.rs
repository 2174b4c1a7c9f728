//! All w-stable ideals with a given Hilbert polynomial or function, by depth-first search.
//!
//! Let `J_k` be an ideal with the variables after `x_k` set to 1, so that `J_0` is the unit ideal. In `x_1..x_k`,
//! `J_k` is `J_(k-1)` less finitely many monomials. The search removes these one at a time, each a Borel generator of
//! what is left, in ascending order of weighted degree and then lex. That order refines the w-Borel order, so every
//! ideal is reached, and by one path.
//!
//! The removals for one `k` are a *stage*. Stages are numbered by how many usable variables come after `x_k`, so the
//! last is stage 0. The leading term of what the Hilbert polynomial still lacks says which stage is next and how many
//! monomials it takes.

mod family;
mod foresight;
mod frontier;
mod search;
mod stream;

pub use stream::{Enumeration, next_within};
