//! How each peer is asked and timed. Its start-up is always left out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result};
use wstable_combinatorics::{Budget, Exponents, Tree, Variables, WStableIdeal};
use wstable_formats::read_gfan;
use wstable_groebner::Fan;

use super::workload::{Measured, Peers, Run, canonical, fingerprint};
use crate::programs::{FROBBY, GFAN, MSOLVE, NORMALIZ, Program, Unavailable, macaulay2, singular};

/// A peer is stopped after so long, or after longer if it is the one that a row is about.
pub(super) const SECONDS: u32 = 30;
pub(super) const PATIENT_SECONDS: u32 = 150;

/// Macaulay2 and Singular are fastest over a small prime field.
pub(super) const PRIME: u32 = 32003;

fn clock_and_answer(printed: &str, unit: f64) -> Result<Measured> {
    let (clock, answer) = printed.split_once('\n').context("no time was printed")?;
    let time = Duration::from_secs_f64(clock.parse::<f64>().with_context(|| printed.to_owned())? * unit);
    Ok(Measured { answer: canonical(answer), time })
}

/// Runs `setup`, then `work` under Macaulay2's own clock, and prints `answer`, which may use `result`.
pub(super) fn in_macaulay2<'a>(setup: &str, work: &str, answer: &str, seconds: u32) -> Run<'a> {
    let script = format!(
        "{setup}\nclock = elapsedTiming ({work});\nresult = clock#1;\nprint toString clock#0;\nprint toString({answer});"
    );
    Box::new(move || clock_and_answer(&macaulay2(&script, seconds)?, 1.0))
}

/// Runs `work` under Singular's own clock, where `I` is a standard basis of these monomials, and then `answer`.
pub(super) fn in_singular<'a>(count: usize, monomials: &str, work: &str, answer: &str) -> Run<'a> {
    in_singular_for(SECONDS, (PRIME, count), monomials, "attrib(I, \"isSB\", 1);", work, answer)
}

/// The same for any polynomials in any characteristic, after `setup`, and for so many seconds.
pub(super) fn in_singular_for<'a>(
    seconds: u32,
    (characteristic, count): (u32, usize),
    polynomials: &str,
    setup: &str,
    work: &str,
    answer: &str,
) -> Run<'a> {
    let names: Vec<String> = (1..=count).map(|index| format!("x_{index}")).collect();
    // Singular reads one long list in quadratic time.
    let lines: Vec<&str> = polynomials.split(",\n").collect();
    let pieces: String = lines.chunks(500).map(|chunk| format!("I = I, ideal({});\n", chunk.join(","))).collect();
    let script = format!(
        "system(\"--ticks-per-sec\", 1000); ring R = {characteristic}, ({}), dp; ideal I;\n{pieces}I = simplify(I, 2); {setup}
        int start = rtimer; {work}; rtimer - start; int i; int j; string found; {answer}; \"[\" + found[2, size(found)] + \"]\";",
        names.join(",")
    );
    Box::new(move || match singular(&script, seconds)? {
        printed if printed.contains("overflow") => Err(Unavailable("overflows".into()).into()),
        printed => clock_and_answer(&printed, 0.001),
    })
}

pub(super) const NUMERATOR: &str = "sort apply(listForm result, (power, coefficient) -> {first power, coefficient})";

/// Declares `I`, as both Macaulay2 and Frobby read it.
pub(super) fn declaration(count: usize, monomials: &str) -> String {
    let names: Vec<String> = (1..=count).map(|index| format!("x_{index}")).collect();
    format!("R = QQ[{}];\nI = monomialIdeal(\n{monomials}\n);\n", names.join(", "))
}

/// All that find the numerator of a Hilbert series. The monomials have a comma and a line break between them.
pub(super) fn numerator_peers<'a>(count: usize, monomials: &str, folder: &'a Path) -> Peers<'a> {
    let text = declaration(count, monomials);
    let terms = r#"for (i = 1; i <= size(h); i++) { if (h[i] != 0) { found = found + ",[" + string(i - 1) + "," + string(h[i]) + "]"; } }"#;
    vec![
        ("Macaulay2 `poincare`", in_macaulay2(&text, "poincare I", NUMERATOR, SECONDS)),
        ("Singular `hilb`", in_singular(count, monomials, "def h = hilb(I, 1)", terms)),
        ("Frobby", Box::new(move || frobby_numerator(&text, folder))),
    ]
}

/// One run, on all cores, after one random change of coordinates in `polynomials`, which use `x_1..x_count`.
pub(super) fn msolve_gin<'a>(count: usize, polynomials: &str, folder: &'a Path) -> Run<'a> {
    let polynomials = polynomials.to_owned();
    Box::new(move || {
        let mut random = fastrand::Rng::with_seed(1);
        let names: Vec<String> = (1..=count).map(|index| format!("y{index}")).collect();
        let mut form =
            || names.iter().map(|name| format!("{}*{name}", random.u32(1..PRIME))).collect::<Vec<_>>().join("+");
        let forms: String = (1..=count).map(|index| format!("x_{index} = {};\n", form())).collect();
        let script = format!("R = ZZ/{PRIME}[{}];\n{forms}print toString {{{polynomials}}};", names.join(","));
        let changed = macaulay2(&script, PATIENT_SECONDS)?.replace(['{', '}', ' '], "").replace(',', ",\n");
        let threads = rayon::current_num_threads().to_string();
        let run = |input: &str| {
            fs::write(folder.join("msolve.in"), format!("{}\n{PRIME}\n{input}", names.join(",")))?;
            MSOLVE.run(&["-g", "1", "-t", &threads, "-f", "msolve.in"], "", folder, PATIENT_SECONDS)
        };
        let (start_up, (printed, time)) = (run("y1\n")?.1, run(&changed)?);
        let list =
            printed.rsplit_once('[').and_then(|(_, list)| list.split_once(']')).context("msolve printed no list")?.0;
        let leading = Variables::new(&names)?.parse_list(list)?;
        Ok(Measured { answer: fingerprint(leading.iter()), time: time.saturating_sub(start_up) })
    })
}

/// The number of members in the reduced basis over the rationals, on all cores.
pub(super) fn msolve_basis<'a>(count: usize, polynomials: &str, folder: &'a Path) -> Run<'a> {
    let polynomials = polynomials.replace(['_', ' '], "");
    Box::new(move || {
        let (names, threads) =
            (Vec::from_iter((1..=count).map(|index| format!("x{index}"))), rayon::current_num_threads());
        let run = |input: &str| {
            fs::write(folder.join("msolve.in"), format!("{}\n0\n{input}\n", names.join(",")))?;
            MSOLVE.run(&["-g", "2", "-t", &threads.to_string(), "-f", "msolve.in"], "", folder, SECONDS)
        };
        let (start_up, (printed, time)) = (run("x1")?.1, run(&polynomials)?);
        let members = printed.rsplit_once('[').context("msolve printed no list")?.1.matches(',').count() + 1;
        Ok(Measured { answer: format!("[{members}]"), time: time.saturating_sub(start_up) })
    })
}

/// The time of a whole run, less that of a run on `trivial` input.
fn without_start_up(
    program: Program,
    arguments: &[&str],
    [trivial, input]: [&str; 2],
    folder: &Path,
) -> Result<(String, Duration)> {
    let start_up = program.run(arguments, trivial, folder, SECONDS)?.1;
    let (printed, time) =
        program.run(arguments, input, folder, if program.name == GFAN.name { PATIENT_SECONDS } else { SECONDS })?;
    Ok((printed, time.saturating_sub(start_up)))
}

/// The numerator of the Hilbert series, for input in Macaulay2's notation.
fn frobby_numerator(input: &str, folder: &Path) -> Result<Measured> {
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
