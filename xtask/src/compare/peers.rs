//! How each peer is asked and timed. Its start-up is always left out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result};
use wstable_combinatorics::{Budget, Exponents, Tree, WStableIdeal};
use wstable_formats::read_gfan;
use wstable_groebner::Fan;

use super::Measured;
use crate::programs::{FROBBY, GFAN, NORMALIZ, Program, macaulay2};

const SECONDS: u32 = 240;

/// Lists of numbers in one spelling, whether they came from Macaulay2, JSON or `Debug`.
pub(super) fn canonical(text: &str) -> String {
    let bracket = |c: char| {
        if "{(".contains(c) {
            '['
        } else if "})".contains(c) {
            ']'
        } else {
            c
        }
    };
    text.chars().filter(|&c| !c.is_whitespace() && c != '"').map(bracket).collect()
}

/// Runs `setup`, then `work` under Macaulay2's own clock, and prints `answer`, which may use `result`.
pub(super) fn in_macaulay2(setup: &str, work: &str, answer: &str) -> Result<Measured> {
    let script = format!(
        "{setup}\nclock = elapsedTiming ({work});\nresult = clock#1;\nprint toString clock#0;\nprint toString({answer});"
    );
    let printed = macaulay2(&script, SECONDS)?;
    let (seconds, answer) = printed.split_once('\n').context("Macaulay2 printed no time")?;
    Ok(Measured { answer: canonical(answer), time: Duration::from_secs_f64(seconds.parse()?) })
}

/// The time of a whole run, less that of a run on `trivial` input.
fn without_start_up(
    program: Program,
    arguments: &[&str],
    [trivial, input]: [&str; 2],
    folder: &Path,
) -> Result<(String, Duration)> {
    let start_up = program.run(arguments, trivial, folder, SECONDS)?.1;
    let (printed, time) = program.run(arguments, input, folder, SECONDS)?;
    Ok((printed, time.saturating_sub(start_up)))
}

/// The numerator of the Hilbert series, for input in Macaulay2's notation.
pub(super) fn frobby_numerator(input: &str, folder: &Path) -> Result<Measured> {
    let arguments = ["hilbert", "-univariate", "-algorithm", "bigatti", "-oformat", "4ti2"];
    let (printed, time) = without_start_up(FROBBY, &arguments, ["R = QQ[x];\nI = monomialIdeal(x);", input], folder)?;
    // After the size, each row is a coefficient and a degree.
    let term = |row: &str| match row.split_whitespace().collect::<Vec<_>>()[..] {
        [coefficient, degree] => Some((degree.parse::<u64>().ok()?, coefficient.parse::<i128>().ok()?)),
        _ => None,
    };
    let terms: BTreeSet<(u64, i128)> = printed.lines().skip(1).filter_map(term).collect();
    Ok(Measured { answer: canonical(&format!("{terms:?}")), time })
}

/// The distinct inequalities of the paper's theorem, as input for Normaliz.
pub(super) fn theorem_inequalities(ideal: &WStableIdeal) -> Result<String> {
    let (tree, n) = (Tree::of_ideal(ideal, &Budget::new(u64::MAX))?, ideal.variable_count());
    let vertices: Vec<&[u32]> = tree.vertices().iter().collect();
    let smallest = ideal.borel_generators().iter().next_back().context("the ideal is 0")?;
    let minus = |u: &[u32], v: &[u32]| -> Vec<i64> {
        let entry = |u: &[u32], k: usize| i64::from(u.get(k).copied().unwrap_or(0));
        (0..n).map(|k| entry(u, k) - entry(v, k)).collect()
    };
    let mut branching = vec![None; vertices.len()];
    tree.edges().for_each(|(parent, child)| branching[parent] = vertices[child].last_variable());
    let step_down = |k: usize| (0..n).map(|j| i64::from(j == k) - i64::from(j == k + 1)).collect();
    let mut rows: BTreeSet<Vec<i64>> = (0..n).map(step_down).collect();
    rows.extend(tree.sinks().map(|sink| minus(vertices[sink], smallest)));
    rows.extend(tree.subsinks().map(|subsink| minus(smallest, vertices[subsink])));
    for (u, k) in vertices.iter().zip(branching).filter_map(|(u, k)| Some((u, k?))) {
        rows.extend([minus(u, &smallest[..k]), minus(&smallest[..=k], u)]);
    }
    let lines: String = rows.iter().map(|row| format!("{row:?}\n").replace(['[', ']', ','], "")).collect();
    Ok(format!("amb_space {n}\ninequalities {}\n{lines}ExtremeRays\n", rows.len()))
}

pub(super) fn normaliz_rays(input: &str, folder: &Path) -> Result<Measured> {
    let run = |input: &str| {
        fs::write(folder.join("cone.in"), input)?;
        anyhow::Ok(NORMALIZ.run(&["cone"], "", folder, SECONDS)?.1)
    };
    let (start_up, time) = (run("amb_space 1\ninequalities 1\n1\nExtremeRays\n")?, run(input)?);
    let printed = fs::read_to_string(folder.join("cone.out"))?;
    let rows =
        printed.lines().skip_while(|line| !line.ends_with("extreme rays:")).skip(1).take_while(|line| !line.is_empty());
    let rays: BTreeSet<Vec<i128>> =
        rows.map(|row| row.split_whitespace().map(str::parse).collect()).collect::<Result<_, _>>()?;
    Ok(Measured { answer: canonical(&format!("{rays:?}")), time: time.saturating_sub(start_up) })
}

pub(super) fn fan_answer(fan: &Fan) -> String {
    format!("{:?}", fan.cones().iter().map(|cone| (cone.generators(), cone.cone().rays())).collect::<Vec<_>>())
}

/// The time for each cone of three random cubics. gfan computes those of all six chambers.
pub(super) fn gfan_cubics(folder: &Path) -> Result<Measured> {
    let monomials = || {
        (0..4u64).flat_map(|a| (0..4 - a).flat_map(move |b| (0..4 - a - b).map(move |c| format!("a^{a}*b^{b}*c^{c}"))))
    };
    let mut random = fastrand::Rng::with_seed(1);
    let cubics =
        [(); 3].map(|()| monomials().map(|u| format!("{}*{u}", random.u32(1..32003))).collect::<Vec<_>>().join("+"));
    let (printed, time) =
        without_start_up(GFAN, &[], ["Z/32003Z[a]{a}", &format!("Z/32003Z[a,b,c]{{{}}}", cubics.join(","))], folder)?;
    let bases = read_gfan(&printed)?.1;
    Ok(Measured {
        answer: fan_answer(&Fan::from_bases(3, &bases, &Budget::default())?),
        time: time / u32::try_from(bases.len())?,
    })
}
