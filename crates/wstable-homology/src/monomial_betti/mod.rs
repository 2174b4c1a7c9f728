//! The Betti numbers of `S/I` for any monomial ideal, over the integers and so in every characteristic at once.
//!
//! 1. `parts` cuts the generators into groups that share no variable. Their resolutions are tensored.
//! 2. `cones` lists the multidegrees of a free resolution of one part, a slice at a time.
//! 3. `search` keeps those that cannot cancel. At each of the others, `strand` bounds the Betti numbers again.
//! 4. Where that leaves a doubt, `cells` builds a chain complex, and `smith` diagonalises it.
//!
//! A *step* is a homological degree, the `i` of `beta_i`, except where a budget is charged.

mod cells;
mod cones;
mod multigraded;
mod packed;
mod parts;
mod ranks;
mod search;
mod sets;
mod smith;
mod strand;
mod tables;
mod tally;
mod work;

pub use multigraded::MultigradedBetti;
