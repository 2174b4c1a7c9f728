//! The rows on proved answers over the rationals, and the sweep of sparse ideals.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::Value;

use super::betti::{BUILDERS, peers};
use super::peers::{PRIME, SECONDS, in_macaulay2, in_singular_for, msolve_basis};
use super::shown;
use super::workload::{Workload, key, timed};
use crate::programs::{Unavailable, Wstable, macaulay2};

/// Dense ideals have integers from -9 to 9. Macaulay2's `trim` would give them other generators.
const RATIONAL_BUILDERS: &str = r#"
form = (d, R) -> sum(first entries basis(d, R), u -> random(-9, 9) * u);
forms = (n, d, count) -> (R := ringWith n; ideal apply(count, i -> form(d, R)));
points = (n, count) -> (
    B := basis(2, ringWith(n + 1));
    ideal(B * gens ker matrix apply(count, i -> first entries sub(B, matrix {apply(n + 1, j -> random(-9, 9) * 1_K)}))));
cyclic = n -> (
    R := ringWith(n + 1);
    ideal apply(1 .. n, d -> if d == n then product(n, i -> R_i) - R_n^n else sum(n, i -> product(d, j -> R_((i + j) % n)))));
katsura = n -> (
    R := ringWith(n + 2);
    u := i -> if abs i <= n then R_(abs i) else 0;
    ideal(sum(-n .. n, u) - R_(n + 1)) + ideal apply(n, m -> sum(-n .. n, l -> u l * u(m - l)) - u m * R_(n + 1)));
tell = I -> (
    n := numgens ring I;
    whole := apply(select(I_*, f -> f != 0), f -> f * lcm apply(listForm f, (u, c) -> denominator c));
    print n; print demark(",\n", toString \ (sub(ideal whole, vars(K[x_1..x_n])))_*));
"#;

const STRUCTURED: [(&str, &str); 6] = [
    ("the 2x2 minors of a generic 3x7 matrix", "minors(2, generic(3, 7))"),
    ("the 3x3 minors of a generic 5x5 matrix", "minors(3, generic(5, 5))"),
    ("the 2x2 minors of a symmetric 5x5 matrix", "trim minors(2, symmetric 5)"),
    ("the Grassmannian of lines in P^6", "pfaffians(4, genericSkewMatrix(ringWith 21, 7))"),
    ("the binomial edge ideal of 9 vertices and 20 edges", "binomialEdges(9, 20)"),
    ("the rational normal curve of degree 14", "trim veronese(2, 14)"),
];

const DENSE: [(&str, &str); 6] = [
    ("11 points of P^6", "points(6, 11)"),
    ("12 points of P^7", "points(7, 12)"),
    ("the apolar ideal of a cubic in 6 variables", "inverseSystem form(3, ringWith 6)"),
    ("the apolar ideal of a cubic in 7 variables", "inverseSystem form(3, ringWith 7)"),
    ("7 quadrics in 5 variables", "forms(5, 2, 7)"),
    ("9 quadrics in 6 variables", "forms(6, 2, 9)"),
];

const BASES: [(&str, &str); 10] = [
    ("the cyclic 6-roots, made homogeneous", "cyclic 6"),
    ("Katsura 7, made homogeneous", "katsura 7"),
    ("Katsura 8, made homogeneous", "katsura 8"),
    ("6 quadrics in 7 variables", "forms(7, 2, 6)"),
    ("4 cubics in 5 variables", "forms(5, 3, 4)"),
    ("8 quadrics in 7 variables", "forms(7, 2, 8)"),
    ("the 3x3 minors of a generic 6x6 matrix", "minors(3, generic(6, 6))"),
    ("the 2x2 permanents of a 5x5 matrix", "permanents(2, generic(5, 5))"),
    (
        "the 2x2 minors of a 3x4 matrix of linear forms in 8 variables",
        "(R = ringWith 8; minors(2, matrix table(3, 4, (i, j) -> form(1, R))))",
    ),
    (
        "the commuting 3x3 matrices",
        "(R = ringWith 18; A = genericMatrix(R, 3, 3); B = genericMatrix(R, R_9, 3, 3); ideal(A * B - B * A))",
    ),
];

/// The rows whose name contains `filter`. Only these are built, as that takes time.
pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path, filter: &str) -> Result<Vec<Workload<'a>>> {
    let titled = |title: &'static str, family: &'static [(&str, &str)]| family.iter().map(move |case| (title, case));
    let cases = titled("Proved table", &STRUCTURED)
        .chain(titled("Proved dense table", &DENSE))
        .chain(titled("Proved basis", &BASES));
    let mut rows = Vec::new();
    for (title, (name, expression)) in cases.filter(|(title, (name, _))| format!("{title}: {name}").contains(filter)) {
        let printed = macaulay2(&format!("K = QQ;{BUILDERS}{RATIONAL_BUILDERS}tell {expression};"), SECONDS)?;
        let (count, polynomials) = printed.trim_end().split_once('\n').unwrap_or_default();
        let (count, name): (usize, _) = (count.parse()?, format!("{title}: {name}"));
        let (path, text) = (folder.join(&name), format!("R = QQ[x_1..x_{count}];\nI = ideal({polynomials});"));
        fs::write(&path, &text)?;
        let file = &*path.to_string_lossy();
        if title == "Proved basis" {
            let singular = |setup: &str, work: &str| {
                in_singular_for(SECONDS, (0, count), polynomials, setup, work, r#"found = "," + string(size(J))"#)
            };
            let peers = vec![
                ("Macaulay2 `gb`", in_macaulay2(&text, "gb I", "{numcols gens result}", SECONDS)),
                ("Singular `std`", singular("option(redSB);", "ideal J = std(I)")),
                ("Singular `modStd`", singular(r#"LIB "modstd.lib";"#, "ideal J = modStd(I)")),
                ("msolve", msolve_basis(count, polynomials, folder)),
            ];
            let size =
                |answers: &[Value]| Ok(format!("[{}]", answers[0]["polynomials"].as_array().map_or(0, Vec::len)));
            rows.push(Workload::process(name, wstable, &["groebner", "--prove", "--file", file], size, peers));
        } else {
            let peers = peers(0, text, count, polynomials.into(), SECONDS);
            rows.push(Workload::process(&name, wstable, &["betti", "--prove", "--file", file], key("betti"), peers));
            let modular = ["betti", "--characteristic", &PRIME.to_string(), "--file", file];
            rows.push(Workload::process(
                format!("{name}, modulo {PRIME}"),
                wstable,
                &modular,
                key("betti"),
                Vec::new(),
            ));
        }
    }
    Ok(rows)
}

/// A sparse ideal in 3 to 10 variables, with 2 to 4 terms in each generator. Every other one is homogeneous.
fn sparse_ideal(seed: u64) -> (usize, String) {
    let mut random = Rng::with_seed(seed);
    let (count, top) = [(3, 30), (4, 14), (5, 8), (6, 6), (8, 4), (10, 4)][random.usize(..6)];
    let (degree, terms) = (random.usize(top / 2..=top), [2, 3, 3, 3, 4][random.usize(..5)]);
    let generators = random.usize((count / 2).max(2)..=count);
    let mut term = |position: usize| {
        let own = if position == 0 || seed.is_multiple_of(2) { degree } else { random.usize(..=degree) };
        (0..own).fold(random.u32(1..100).to_string(), |term, _| format!("{term}*x_{}", random.usize(1..=count)))
    };
    (count, Vec::from_iter((0..generators).map(|_| Vec::from_iter((0..terms).map(&mut term)).join("+"))).join(",\n"))
}

/// Races Singular's `std` on two cliffs and on 200 sparse ideals that it finishes within a second, and prints those on which
/// we take more than both 0.2 s and 3 times as long.
pub(super) fn print_sweep(wstable: &Wstable) -> Result<()> {
    let sum = Vec::from_iter((1..=150).map(|k| format!("x_{k}"))).join("+");
    let cliffs = [
        (2, "x_1^10000-1,\nx_1^3-x_1-x_2,\nx_2^2-2".into()),
        (150, format!("({sum})*x_1,\n({sum})*x_2,\n{}^2", sum.replace('+', "^2+"))),
    ];
    let (mut raced, mut lost, mut totals) = (0, 0, [Duration::ZERO; 2]);
    for (number, (count, polynomials)) in cliffs.into_iter().chain((0..).map(sparse_ideal)).enumerate() {
        let peer = in_singular_for(
            1,
            (PRIME, count),
            &polynomials,
            "",
            "ideal J = std(I)",
            r#"found = "," + string(size(J))"#,
        );
        let theirs = match peer() {
            Ok(theirs) => theirs,
            Err(error) if error.downcast_ref::<Unavailable>().is_some_and(|why| why.0.starts_with("over")) => continue,
            Err(error) => return Err(error),
        };
        let script = format!("R = ZZ/{PRIME}[x_1..x_{count}]; I = ideal({polynomials});");
        let (printed, time) = timed(|| wstable.output(&["initial", "--format", "json"], &script))?;
        let size = serde_json::from_str::<Value>(&printed)?["generators"].as_array().map_or(0, Vec::len);
        ensure!(
            theirs.answer == format!("[{size}]"),
            "Singular has {} members, and we {size}: {script}",
            theirs.answer
        );
        let is_lost = time > Duration::from_millis(200).max(3 * theirs.time);
        if is_lost || number < 2 {
            println!("ideal {number}: {} against Singular's {}", shown(time), shown(theirs.time));
        }
        (raced, lost, totals) = (raced + 1, lost + usize::from(is_lost), [totals[0] + time, totals[1] + theirs.time]);
        if raced == 202 {
            break;
        }
    }
    println!(
        "Sparse ideals: {lost} of {raced} are too slow; {} in all against Singular's {}",
        shown(totals[0]),
        shown(totals[1])
    );
    Ok(())
}
