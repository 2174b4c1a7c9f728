//! Our output through the real programs, and theirs through our reader.

mod maps;
mod output;
mod package;
mod scripts;
mod table;

use std::path::Path;

use anyhow::Result;

use self::output::{
    displays_are_read, latex_typesets, lists_and_equations_run, macaulay2_agrees, pictures_render,
    resolutions_are_exact, singular_agrees,
};
use crate::programs::Wstable;

/// Checks something, with a folder to work in, and says on how many cases.
type Check = fn(&Wstable, &Path) -> Result<usize>;

pub(crate) fn interop(filter: &str) -> Result<()> {
    let (wstable, folder) = (Wstable::build()?, tempfile::tempdir()?);
    let checks: [(&str, Check); 14] = [
        ("Macaulay2 runs our code and agrees with it", macaulay2_agrees),
        ("Macaulay2 finds our resolutions exact and minimal", resolutions_are_exact),
        ("Macaulay2 finds the maps of the fixtures exact and minimal", maps::macaulay2_finds_them_exact),
        ("Singular finds the maps of the fixtures exact", maps::singular_finds_them_exact),
        ("we read Macaulay2's displays at every width", displays_are_read),
        ("Singular runs our code and prints the same ideal", singular_agrees),
        ("Both run our lists of ideals and our answers on equations", lists_and_equations_run),
        ("we agree with Macaulay2 on random scripts, or refuse them", scripts::agree_with_macaulay2),
        ("we agree with Singular on random scripts, or refuse them", scripts::agree_with_singular),
        ("we agree with Sage on random scripts, or refuse them", scripts::agree_with_sage),
        ("the package installs, passes its tests and finds the program", package::package_works),
        ("the package asks every command with each option", table::package_has_the_table),
        ("LaTeX typesets our formulas and tables", latex_typesets),
        ("Graphviz and librsvg render our pictures", pictures_render),
    ];
    for (claim, check) in checks.into_iter().filter(|(claim, _)| claim.contains(filter)) {
        println!("{claim}: {} cases", check(&wstable, folder.path())?);
    }
    Ok(())
}
