//! The Betti numbers of `S/I` for any monomial ideal, over the integers and so in every characteristic at once.
//!
//! 1. `parts` cuts the generators into groups that share no variable. Their resolutions are tensored.
//! 2. `cones` lists the multidegrees of a free resolution of one part, a slice at a time.
//! 3. `search` keeps those that occur in one homological degree alone, as they cannot cancel.
//! 4. At each of the others, `strand` takes the homology of a simplicial complex: by `morse` if it is small, by
//!    `branches` if their bound is exact, and else by `cells`. Any matrix that is left goes to `smith`.
//!
//! Throughout, `i` is a homological degree, as in `beta_i`.

mod branches;
mod cells;
mod cones;
mod divisors;
mod homology;
mod morse;
mod multigraded;
mod parts;
mod search;
mod sets;
mod smith;
mod strand;
mod tables;
mod tally;

pub use multigraded::MultigradedBetti;

const TASK: &str = "finding the Betti numbers";
