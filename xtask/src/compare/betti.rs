//! The rows on Betti tables of ideals that are not stable, modulo [`PRIME`].

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use anyhow::Result;
use serde_json::Value;
use xtask::{Matrix, edge_ideal, hard_monomial_betti_workload, minors, monomial_betti_workloads, random_forms};

use super::peers::{PRIME, SECONDS, in_macaulay2, in_singular_for};
use super::workload::{Peers, Run, Workload, key};
use crate::programs::{Unavailable, Wstable, macaulay2};

/// How Macaulay2 builds the homogeneous ideals, and prints one in the variables `x_1, x_2, ...`.
pub(super) const BUILDERS: &str = r#"
setRandomSeed 1;
ringWith = n -> K[Variables => n];
generic = (rows, columns) -> genericMatrix(ringWith(rows * columns), rows, columns);
symmetric = n -> genericSymmetricMatrix(ringWith binomial(n + 1, 2), n);
veronese = (n, d) -> (B := basis(d, ringWith n); ker map(ring B, ringWith numcols B, B));
points = (n, count) -> (
    B := basis(2, ringWith(n + 1));
    ideal(B * gens ker matrix apply(count, i -> first entries sub(B, random(K^1, K^(n + 1))))));
quadrics = (n, count) -> (R := ringWith n; ideal random(R^1, R^{count : -2}));
binomialEdges = (n, count) -> (
    R := ringWith(2 * n);
    ideal apply(take(random subsets(n, 2), count), e -> R_(e#0) * R_(n + e#1) - R_(e#1) * R_(n + e#0)));
tell = I -> (n := numgens ring I; print n; print demark(",\n", toString \ (sub(trim I, vars(K[x_1..x_n])))_*));
"#;

/// What a skilled user does first: sets to 0 those variables that are regular, and have no power among the terms.
const CUT: &str = r"
cut = I -> (
    (R, powers) := (ring I, set flatten apply(I_*, f -> select(apply(terms f, support), s -> #s == 1)));
    kept := gens R;
    for v in gens R do if not member({v}, powers) and poincare sub(I, v => 0) == poincare I then
        (I, kept) = (sub(I, v => 0), delete(v, kept));
    sub(I, K(monoid[apply(kept, baseName)])));
";

const HOMOGENEOUS: [(&str, &str); 15] = [
    ("the 2x2 minors of a generic 4x5 matrix", "minors(2, generic(4, 5))"),
    ("the 2x2 minors of a generic 3x7 matrix", "minors(2, generic(3, 7))"),
    ("the 3x3 minors of a generic 5x5 matrix", "minors(3, generic(5, 5))"),
    ("the 2x2 minors of a symmetric 5x5 matrix", "minors(2, symmetric 5)"),
    ("the 2x2 permanents of a 2x8 matrix", "permanents(2, generic(2, 8))"),
    ("the Grassmannian of lines in P^6", "pfaffians(4, genericSkewMatrix(ringWith 21, 7))"),
    ("the Grassmannian of lines in P^7", "pfaffians(4, genericSkewMatrix(ringWith 28, 8))"),
    ("the fourth Veronese surface", "veronese(3, 4)"),
    ("24 general points of P^11", "points(11, 24)"),
    ("the apolar ideal of a cubic in 12 variables", "inverseSystem random(3, ringWith 12)"),
    ("the binomial edge ideal of 9 vertices and 20 edges", "binomialEdges(9, 20)"),
    ("the binomial edge ideal of 10 vertices and 15 edges", "binomialEdges(10, 15)"),
    ("the binomial edge ideal of 10 vertices and 20 edges", "binomialEdges(10, 20)"),
    ("11 generic quadrics in 9 variables", "quadrics(9, 11)"),
    (HARD_HOMOGENEOUS, "permanents(2, generic(4, 4))"),
];

/// On the hard ideals, one of each kind, the peers have [`FIVE_MINUTES`].
const HARD_HOMOGENEOUS: &str = "the 2x2 permanents of a 4x4 matrix";
const HARD: &str = "A hard table";
const FIVE_MINUTES: u32 = 300;

/// The entries of the table `B`. `fres` stops one step past the number of variables, so that column is not minimal, and is not read.
pub(super) const SINGULAR_ENTRIES: &str = r#"for (i = 1; i <= ncols(B) && i <= nvars(R) + 1; i++) { for (j = 1; j <= nrows(B); j++) { if (B[j, i] != 0) {
        found = found + ",[" + string(i - 1) + "," + string(i + j - 2) + "," + string(B[j, i]) + "]"; } } }"#;

/// What a peer may need to start and to read.
const START_UP_SECONDS: u32 = 3;

/// The rows whose name contains `filter`. Only these are built, as that takes time.
pub(super) fn all<'a>(wstable: &'a Wstable, folder: &Path, filter: &str) -> Result<Vec<Workload<'a>>> {
    let hard_monomial = hard_monomial_betti_workload();
    let hard = [hard_monomial.0.as_str(), HARD_HOMOGENEOUS];
    let title = |name: &str| format!("{}: {name}", if hard.contains(&name) { HARD } else { "Betti numbers" });
    let monomial = monomial_betti_workloads().into_iter().chain([hard_monomial.clone()]);
    let mut ideals = Vec::from_iter(monomial.map(|(name, ideal)| (title(&name), ideal.clone(), ideal)));
    for (name, expression) in HOMOGENEOUS.into_iter().filter(|(name, _)| title(name).contains(filter)) {
        match built("", expression)
            .and_then(|ideal| Ok((title(name), ideal, built(CUT, &format!("cut({expression})"))?)))
        {
            Ok(both) => ideals.push(both),
            Err(error) => eprintln!("{} is left out: Macaulay2 {}", title(name), error.downcast::<Unavailable>()?),
        }
    }
    let row = |(name, ours, (count, polynomials)): (String, (usize, String), (usize, String))| {
        let (path, text) = (folder.join(&name), script(count, &polynomials));
        fs::write(&path, script(ours.0, &ours.1))?;
        let peers = peers(PRIME, text, count, polynomials, if name.starts_with(HARD) { FIVE_MINUTES } else { SECONDS });
        let arguments = ["betti", "--work-limit", "1e12", "--file", &path.to_string_lossy()];
        Ok(Workload::process(name, wstable, &arguments, key("betti"), peers))
    };
    ideals.into_iter().map(row).collect()
}

/// Rows with no peers. In each family, each table is about ten times as large as the one before.
pub(super) fn growth<'a>(wstable: &'a Wstable, folder: &Path, filter: &str) -> Result<Vec<Workload<'a>>> {
    const TITLE: &str = "Growth";
    if !TITLE.contains(filter) {
        return Ok(Vec::new());
    }
    let graphs =
        [(14, 38), (17, 47), (20, 56)].map(|(n, edges)| (format!("{n} vertices, {edges} edges"), edge_ideal(n, edges)));
    let matrices = [4, 5, 6].map(|n| (format!("2x2 minors of a 4x{n} matrix"), minors(Matrix::Generic, 2, 4, n)));
    let quadrics = [6, 8, 10].map(|n| (format!("{} quadrics in {n} variables", n + 2), random_forms(n, 2, n + 2)));
    let row = |(name, (count, polynomials)): (String, (usize, String))| {
        let path = folder.join(&name);
        fs::write(&path, script(count, &polynomials))?;
        let arguments = ["betti", "--file", &path.to_string_lossy()];
        let answer: Value =
            serde_json::from_str(&wstable.output(&[&arguments[..], &["--format", "json"]].concat(), "")?)?;
        let totals: Vec<String> = serde_json::from_value(answer["totals"].clone())?;
        let size = totals.iter().map(|total| total.parse::<u64>()).sum::<Result<u64, _>>()?;
        let name = format!("{TITLE}: {name}, whose numbers add up to {size}");
        Ok(Workload::process(name, wstable, &arguments, key("betti"), Vec::new()))
    };
    [graphs, matrices, quadrics].into_iter().flatten().map(row).collect()
}

pub(super) fn script(count: usize, polynomials: &str) -> String {
    format!("R = ZZ/{PRIME}[x_1..x_{count}];\nI = ideal({polynomials});")
}

pub(super) fn built(builders: &str, expression: &str) -> Result<(usize, String)> {
    let printed = macaulay2(&format!("K = ZZ/{PRIME};{BUILDERS}{builders}tell {expression};"), SECONDS)?;
    let (count, polynomials) = printed.split_once('\n').unwrap_or_default();
    Ok((count.parse()?, polynomials.trim_end().to_owned()))
}

/// A peer that is given its time limit.
type Limited<'a> = Box<dyn Fn(u32) -> Run<'a> + 'a>;

/// Makes peers of which each is stopped once it is clearly slower than one before it.
pub(super) fn racing<'a>(seconds: u32) -> impl Fn(Limited<'a>) -> Run<'a> {
    let patience = Rc::new(Cell::new(seconds));
    move |within| {
        let patience = Rc::clone(&patience);
        Box::new(move || {
            let measured = within(patience.get())()?;
            let enough = u32::try_from((measured.time * 3 / 2).as_secs())? + START_UP_SECONDS;
            patience.set(patience.get().min(enough));
            Ok(measured)
        })
    }
}

pub(super) fn peers<'a>(
    characteristic: u32,
    text: String,
    count: usize,
    polynomials: String,
    seconds: u32,
) -> Peers<'a> {
    let racing = racing(seconds);
    let macaulay2 = |work: &'static str| {
        let (text, entries) = (text.clone(), "sort apply(pairs result, (key, count) -> {key#0, key#2, count})");
        racing(Box::new(move |seconds| in_macaulay2(&text, work, entries, seconds)))
    };
    let work = "intmat B = betti(fres(std(I), 0))";
    let singular = racing(Box::new(move |seconds| {
        in_singular_for(seconds, (characteristic, count), &polynomials, "", work, SINGULAR_ENTRIES)
    }));
    // Macaulay2 has `minimalBetti` for prime fields alone.
    let minimal = (characteristic > 0).then(|| ("Macaulay2 `minimalBetti`", macaulay2("minimalBetti I")));
    minimal.into_iter().chain([("Singular `fres`", singular), ("Macaulay2 `res`", macaulay2("betti res I"))]).collect()
}
