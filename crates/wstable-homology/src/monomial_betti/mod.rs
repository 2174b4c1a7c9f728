//! The Betti numbers of `S/I` for any monomial ideal, over the integers and so in every characteristic at once.
//!
//! 1. `parts` cuts the generators into groups that share no variable. Their resolutions are tensored.
//!
//! A part is resolved by listing or by merged states, as `choice` decides. To list:
//!
//! 2. `cones` lists the multidegrees of a free resolution of one part, a slice at a time.
//! 3. `search` keeps those that occur in one homological degree alone, as they cannot cancel.
//! 4. At each of the others, `strand` takes the homology of a simplicial complex: by `morse` if it is small, by
//!    `branches` if their bound is exact, and else by `cells`. Any matrix that is left goes to `smith`.
//!
//! To merge states, `polarised` makes the part squarefree and orders its vertices. `states` then sums Hochster's formula by
//! the recursion of `moves`, in the polynomials of `counts`. `extent` finds only the last row and the last column,
//! for small `graphs` from all their subgraphs.
//!
//! Throughout, `i` is a homological degree, as in `beta_i`.

mod branches;
mod cells;
mod choice;
mod cones;
mod counts;
mod divisors;
mod extent;
mod graphs;
mod homology;
mod morse;
mod moves;
mod multigraded;
mod parts;
mod polarised;
mod search;
mod sets;
mod smith;
mod states;
mod strand;
mod tables;
mod tally;

pub use choice::Route;
pub use extent::Extent;
pub use multigraded::MultigradedBetti;
pub use tables::tables_within;

const TASK: &str = "finding the Betti numbers";
