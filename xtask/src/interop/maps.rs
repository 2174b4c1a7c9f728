//! Our resolutions of the fixtures, through Macaulay2 and Singular.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::programs::{Wstable, macaulay2, singular};
use crate::root;

const SECONDS: u32 = 300;

/// Both systems take minutes for the syzygies of some longer ones.
const SHORT_SCRIPT: usize = 3000;

fn fixtures() -> Result<Vec<String>> {
    let text = |line| Ok(serde_json::from_str::<Value>(line)?["input"]["text"].as_str().context("no text")?.to_owned());
    fs::read_to_string(root().join("fixtures/maps.jsonl"))?.lines().map(text).collect()
}

pub(super) fn macaulay2_finds_them_exact(wstable: &Wstable, _: &Path) -> Result<usize> {
    // A submodule of the syzygies that needs as many generators in each degree as they do is all of them. That is far cheaper
    // to see than the homology, which is taken of the smaller complexes.
    const CLAIMS: &str =
        "C.dd^2 == 0 and isHomogeneous C and ideal C.dd_1 == sub(J, vars R) and betti C === betti res sub(J, vars R)
        and all(1 .. length C, i -> sub(C.dd_i, 0 * vars R) == 0 and numcols mingens image C.dd_i == rank C_i)
        and (isLong or all(1 .. length C, i -> HH_i C == 0))";
    let (ideals, mut script) = (fixtures()?, String::new());
    for (number, text) in ideals.iter().enumerate() {
        let write = |command: &str| wstable.output(&[command, "--format", "m2"], text);
        let maps = write("resolution")?;
        script += &format!("x = symbol x; {text}; J = I; isLong = {};\n", maps.len() > SHORT_SCRIPT);
        script += &format!("{maps}if not ({CLAIMS}) then print {number};\n");
        script += &write("hilbert")?;
        script += &format!("if hilbertNumerator != poincare sub(J, vars R) then print {number};\n");
    }
    let wrong = macaulay2(&script, SECONDS)?;
    ensure!(wrong.trim().is_empty(), "Macaulay2 disagrees on these fixtures:\n{wrong}");
    Ok(ideals.len())
}

pub(super) fn singular_finds_them_exact(wstable: &Wstable, _: &Path) -> Result<usize> {
    const CLAIMS: &str = "int wrong; for (int i = 1; i <= size(differentials); i++) {
        module own = syz(differentials[i]); module next; if (i < size(differentials)) { next = differentials[i + 1]; }
        wrong = wrong + size(reduce(own, std(next))) + size(reduce(next, std(own))); kill own, next; }
        wrong;";
    let scripts = fixtures()?.into_iter().map(|text| wstable.output(&["resolution", "--format", "singular"], &text));
    let mut scripts: Vec<String> = scripts.collect::<Result<_>>()?;
    scripts.retain(|script| script.len() < SHORT_SCRIPT);
    for script in scripts.iter().map(|script| script.clone() + CLAIMS) {
        let printed = singular(&script, SECONDS)?;
        ensure!(printed.trim() == "0", "Singular prints {printed} for\n{script}");
    }
    Ok(scripts.len())
}
