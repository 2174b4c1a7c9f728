//! Our resolutions of the fixtures, through Macaulay2 and Singular.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::programs::{Wstable, macaulay2, singular};
use crate::root;

const SECONDS: u32 = 900;

fn fixtures() -> Result<Vec<String>> {
    let text = |line| Ok(serde_json::from_str::<Value>(line)?["input"]["text"].as_str().context("no text")?.to_owned());
    fs::read_to_string(root().join("fixtures/maps.jsonl"))?.lines().map(text).collect()
}

pub(super) fn macaulay2_finds_them_exact(wstable: &Wstable, _: &Path) -> Result<usize> {
    const CLAIMS: &str = "C.dd^2 == 0 and isHomogeneous C and ideal C.dd_1 == sub(J, vars R)
        and all(1 .. length C, i -> HH_i C == 0 and sub(C.dd_i, 0 * vars R) == 0)";
    let (ideals, mut script) = (fixtures()?, String::new());
    for (number, text) in ideals.iter().enumerate() {
        let write = |command: &str| wstable.output(&[command, "--format", "m2"], text);
        script += &format!("{text}; J = I;\n{}if not ({CLAIMS}) then print {number};\n", write("resolution")?);
        script += &write("hilbert")?;
        script += &format!("if hilbertNumerator != poincare sub(J, vars R) then print {number};\n");
    }
    let wrong = macaulay2(&script, SECONDS)?;
    ensure!(wrong.trim().is_empty(), "Macaulay2 disagrees on these fixtures:\n{wrong}");
    Ok(ideals.len())
}

pub(super) fn singular_finds_them_exact(wstable: &Wstable, _: &Path) -> Result<usize> {
    const CLAIMS: &str = "int wrong; for (int i = 1; i <= size(differentials); i++) {
        module kernel = syz(differentials[i]); module next; if (i < size(differentials)) { next = differentials[i + 1]; }
        wrong = wrong + size(reduce(kernel, std(next))) + size(reduce(next, std(kernel))); kill kernel, next; }
        wrong;";
    let ideals = Vec::from_iter(fixtures()?.into_iter().step_by(4));
    for text in &ideals {
        let script = wstable.output(&["resolution", "--format", "singular"], text)? + CLAIMS;
        let printed = singular(&script, SECONDS)?;
        ensure!(printed.trim() == "0", "Singular prints {printed} for\n{script}");
    }
    Ok(ideals.len())
}
