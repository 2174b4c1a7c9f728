//! The writers of ideals that need not be stable.

use std::fmt::Display;

use wstable_core::{Error, Variables};

use super::listing::Listing;
use super::{latex, svg};

/// As `latex::ideal`.
pub fn latex_ideal(variables: &Variables, ideal: Listing<'_>) -> impl Display {
    latex::listing(variables, ideal)
}

/// As `svg::staircase`, with no Borel generators.
pub fn plain_staircase(variables: &Variables, ideal: Listing<'_>) -> Result<String, Error> {
    svg::draw(variables, ideal, None)
}
