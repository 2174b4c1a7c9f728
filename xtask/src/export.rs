//! Regenerates `fixtures/`. The cases and the answers both come from the Macaulay2 scripts, which know nothing of
//! the Rust code.

use std::fs;

use anyhow::Result;
use rayon::prelude::*;

use crate::programs::{GENG, GFAN, MACAULAY2};
use crate::root;
use crate::verify::FILES;

const SECONDS: u32 = 1800;

pub(crate) fn export() -> Result<()> {
    GFAN.check_installed().and(GENG.check_installed())?;
    let (scripts, fixtures) = (root().join("xtask/macaulay2"), root().join("fixtures"));
    fs::create_dir_all(fixtures.join("gfan"))?;
    FILES.par_iter().try_for_each(|(name, _)| {
        let arguments = ["--script", &format!("{name}.m2"), "../../fixtures/gfan"];
        let (lines, elapsed) = MACAULAY2.run(&arguments, "", &scripts, SECONDS)?;
        println!("{name}: {} cases in {elapsed:.0?}", lines.lines().count());
        anyhow::Ok(fs::write(fixtures.join(format!("{name}.jsonl")), lines)?)
    })?;
    let versions = MACAULAY2.run(&["--script", "versions.m2"], "", &scripts, SECONDS)?.0;
    Ok(fs::write(fixtures.join("versions.txt"), versions)?)
}
