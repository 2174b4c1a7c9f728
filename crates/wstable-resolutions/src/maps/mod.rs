//! The maps of the minimal resolution: Schreyer's resolution, with its unit entries cancelled.
//!
//! Its basis is the cells of the frame. The boundary of a cell is a syzygy between those of the cells one shorter, and is
//! found by reducing an S-polynomial. So the cost follows the Gröbner basis, and not the standard monomials.
//!
//! | File | Holds |
//! |---|---|
//! | `vector` | the elements of a free module |
//! | `reduction` | the matrix that reduces some of those by others |
//! | `schreyer` | each module from the one before |
//! | `minimal` | which basis elements cancel, and what is left of the maps |
//! | `lifting` | the maps over the rationals, and their proof |
//! | `tensor` | the products of complexes, such as Koszul's |
//! | `plan` | from an ideal to those |

mod lifting;
mod minimal;
mod plan;
mod reduction;
mod schreyer;
mod tensor;
mod vector;

pub(crate) use lifting::resolve_basis;
pub use plan::resolution;
pub(crate) use schreyer::Schreyer;
pub use tensor::check_size;

const TASK: &str = "the resolution";
