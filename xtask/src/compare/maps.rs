//! The rows on minimal resolutions with their maps, and the sweep of small ideals for tables.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::Value;
use xtask::{edge_ideal, edge_ideal_power, generic_monomials, random_monomials};

use super::betti::{BUILDERS, SINGULAR_ENTRIES, racing};
use super::peers::{PRIME, SECONDS, in_macaulay2, in_singular_for};
use super::shown;
use super::workload::{Peers, Workload, canonical, key, timed};
use crate::programs::{Unavailable, Wstable, macaulay2};

/// Those with `true` are taken over the rationals too.
const HOMOGENEOUS: [(&str, &str, bool); 10] = [
    ("the 2x2 minors of a symmetric 5x5 matrix", "minors(2, symmetric 5)", true),
    ("the 3x3 minors of a generic 5x5 matrix", "minors(3, generic(5, 5))", true),
    ("the 2x2 minors of a generic 4x5 matrix", "minors(2, generic(4, 5))", false),
    ("the 2x2 permanents of a 3x4 matrix", "permanents(2, generic(3, 4))", true),
    ("the 2x2 permanents of a 2x7 matrix", "permanents(2, generic(2, 7))", true),
    ("the binomial edge ideal of 9 vertices and 14 edges", "binomialEdges(9, 14)", true),
    ("the fourth Veronese surface", "veronese(3, 4)", false),
    ("18 general points of P^8", "points(8, 18)", false),
    ("the apolar ideal of a cubic in 8 variables", "inverseSystem random(3, ringWith 8)", false),
    ("9 generic quadrics in 7 variables", "quadrics(7, 9)", false),
];

fn peers<'a>(characteristic: u32, text: &str, count: usize, polynomials: &str) -> Peers<'a> {
    let ranks = r#"for (i = 1; i <= size(C) && i <= nvars(R); i++) { if (size(C[i]) > 0) { found = found + "," + string(size(C[i])); } }"#;
    let racing = racing(SECONDS);
    let singular = |work: &'static str| {
        let polynomials = polynomials.to_owned();
        racing(Box::new(move |seconds| {
            in_singular_for(seconds, (characteristic, count), &polynomials, "", work, ranks)
        }))
    };
    // Macaulay2 makes each matrix only when it is asked for.
    let (text, work) = (text.to_owned(), "C = res I; apply(toList(1 .. length C), i -> numcols C.dd_i)");
    vec![
        ("Macaulay2 `res`", racing(Box::new(move |seconds| in_macaulay2(&text, work, "result", seconds)))),
        ("Singular `fres`, `minres`", singular("resolution C = minres(fres(std(I), 0))")),
        ("Singular `mres`", singular("resolution C = mres(I, 0)")),
    ]
}

/// The rows whose name contains `filter`. Only these are built, as that takes time.
pub(super) fn all<'a>(wstable: &'a Wstable, folder: &Path, filter: &str) -> Result<Vec<Workload<'a>>> {
    let monomial = [
        ("a graph with 16 vertices and 45 edges", edge_ideal(16, 45)),
        ("a graph with 20 vertices and 36 edges", edge_ideal(20, 36)),
        ("the square of a graph with 14 vertices and 28 edges", edge_ideal_power(14, 28, 2)),
        ("70 quartics in 14 variables", random_monomials(14, 4, 70)),
        ("100 generic monomials in 8 variables", generic_monomials(8, 200, 100)),
    ];
    let mut ideals = Vec::from(monomial.map(|(name, ideal)| (format!("Maps, monomial: {name}"), PRIME, ideal)));
    for (title, characteristic, field) in [("Maps", PRIME, "ZZ/32003"), ("Maps over Q", 0, "QQ")] {
        for (name, expression, _) in HOMOGENEOUS.into_iter().filter(|case| case.2 || characteristic > 0) {
            let name = format!("{title}: {name}");
            if name.contains(filter) {
                let printed = macaulay2(&format!("K = {field};{BUILDERS}tell {expression};"), SECONDS)?;
                let (count, polynomials) = printed.trim_end().split_once('\n').unwrap_or_default();
                ideals.push((name, characteristic, (count.parse()?, polynomials.into())));
            }
        }
    }
    let ranks = |answers: &[Value]| {
        let maps = answers[0]["differentials"].as_array().context("there are no maps")?;
        Ok(canonical(&Value::from_iter(maps.iter().map(|map| map["columns"].clone())).to_string()))
    };
    let row = |(name, characteristic, (count, polynomials)): (String, u32, (usize, String))| {
        let field = if characteristic == 0 { "QQ".into() } else { format!("ZZ/{characteristic}") };
        let (path, text) = (folder.join(&name), format!("R = {field}[x_1..x_{count}];\nI = ideal({polynomials});"));
        fs::write(&path, &text)?;
        let arguments = ["resolution", "--format", "json", "--file", &path.to_string_lossy()];
        Ok(Workload::process(name, wstable, &arguments, ranks, peers(characteristic, &text, count, &polynomials)))
    };
    ideals.into_iter().map(row).collect()
}

const KINDS: [&str; 10] = [
    "high degree",
    "two or three variables",
    "a common factor",
    "a product",
    "a sum in other variables",
    "linear forms",
    "unused variables",
    "a square",
    "powers of the variables",
    "monomials of high degree",
];

/// A small homogeneous ideal of one of the [`KINDS`].
fn small_ideal(seed: u64) -> (usize, Vec<String>) {
    let random = &mut Rng::with_seed(seed);
    // So many forms with so many terms, in the variables after `first`.
    let forms = |random: &mut Rng, count: usize, terms: usize, degree: usize, (first, variables): (usize, usize)| {
        let term = |random: &mut Rng| {
            let mut exponents = vec![0; variables];
            let most = random.usize(1..=degree);
            (0..degree).step_by(most).for_each(|done| exponents[random.usize(..variables)] += most.min(degree - done));
            let powers = exponents.iter().enumerate().filter(|power| *power.1 > 0);
            powers.fold(random.u32(1..10).to_string(), |term, (k, e)| format!("{term}*x_{}^{e}", first + k + 1))
        };
        Vec::from_iter((0..count).map(|_| Vec::from_iter((0..terms).map(|_| term(random))).join("+")))
    };
    let (n, count, terms) = (random.usize(3..=5), random.usize(3..=5), random.usize(2..=3));
    let (high, low, all) = (random.usize(8..=30), random.usize(2..=4), (0, n));
    let products = |left: &[String], right: &[String]| {
        Vec::from_iter(left.iter().flat_map(|f| right.iter().map(move |g| format!("({f})*({g})"))))
    };
    match seed % KINDS.len() as u64 {
        0 => (n, forms(random, count, 2, high, all)),
        1 => (3, forms(random, count, terms + 1, 2 * high, (0, 2 + n % 2))),
        2 => (n, products(&forms(random, 1, n, low - 1, all), &forms(random, count, 2, high, all))),
        3 => (n, products(&forms(random, 2, 2, high, all), &forms(random, 2, terms, high / 2, all))),
        4 => (2 * n, [forms(random, count, 2, high / 2, all), forms(random, count, terms, low, (n, n))].concat()),
        5 => (n + 8, [forms(random, count, terms, low, all), forms(random, 8, 3, 1, (0, n + 8))].concat()),
        6 => (200, forms(random, count, terms, low + 2, (6 * high, n))),
        7 => {
            let own = forms(random, 3, 2, high / 2, all);
            (n, products(&own, &own))
        }
        8 => (n, [(1..=n).map(|k| format!("x_{k}^{high}")).collect(), forms(random, 2, terms, high, all)].concat()),
        _ => (n + 2, forms(random, 4 * count, 1, 10 * high, (0, n + 2))),
    }
}

/// Races Singular's `fres` on 300 small ideals that it finishes within a second, and prints those on which we take more than
/// both 0.2 s and 3 times as long.
pub(super) fn print_sweep(wstable: &Wstable) -> Result<()> {
    let (mut raced, mut lost, mut totals) = (0, 0, [Duration::ZERO; 2]);
    for seed in 0.. {
        let (count, generators) = small_ideal(seed);
        let (polynomials, work) = (generators.join(",\n"), "intmat B = betti(fres(std(I), 0))");
        let theirs = match in_singular_for(1, (PRIME, count), &polynomials, "", work, SINGULAR_ENTRIES)() {
            Ok(theirs) => theirs,
            Err(error) if error.downcast_ref::<Unavailable>().is_some_and(|why| why.0.starts_with("over")) => continue,
            Err(error) => return Err(error),
        };
        let script = format!("R = ZZ/{PRIME}[x_1..x_{count}]; I = ideal({});", generators.join(", "));
        let (printed, time) = timed(|| wstable.output(&["betti", "--format", "json"], &script))?;
        let ours = key("betti")(&[serde_json::from_str(&printed)?])?;
        ensure!(theirs.answer == ours, "Singular has {}, and we {ours}: {script}", theirs.answer);
        if time > Duration::from_millis(200).max(3 * theirs.time) {
            let kind = KINDS[usize::try_from(seed)? % KINDS.len()];
            println!("{kind}: {} against Singular's {}: {script}", shown(time), shown(theirs.time));
            lost += 1;
        }
        (raced, totals) = (raced + 1, [totals[0] + time, totals[1] + theirs.time]);
        if raced == 300 {
            break;
        }
    }
    println!(
        "Small ideals: {lost} of {raced} are too slow; {} in all against Singular's {}",
        shown(totals[0]),
        shown(totals[1])
    );
    Ok(())
}
