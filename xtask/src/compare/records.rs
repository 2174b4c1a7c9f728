//! The rows on the tables that papers are written about. No general system finishes them.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::betti::{built, script};
use super::workload::{Workload, key};
use crate::programs::Wstable;

/// The quadrics of a toric variety in shuffled variables, and of a rational curve with nodes, embedded by its canonical
/// bundle with a twist at each node.
const BUILDERS: &str = r"
toric = vectors -> (
    R := ringWith(#vectors);
    bySum := partition(e -> vectors#(e#0) + vectors#(e#1), flatten apply(#vectors, j -> apply(j + 1, i -> {i, j})));
    ideal flatten apply(values bySum, E -> apply(#E - 1, k -> product(E#k, i -> R_i) - product(E#(k + 1), i -> R_i))));
simplex = (n, d) -> toric random compositions(n + 1, d);
box = (a, b) -> toric random flatten table(toList(0 .. a), toList(0 .. b), (i, j) -> {i, j});
nodal = (g, twist) -> (
    (T, ends) := (ringWith 1, apply(g, i -> {random K, random K}));
    (factors, B) := (apply(ends, e -> (T_0 - e#0) * (T_0 - e#1)), matrix {apply(2 * g - 1, k -> T_0^k)});
    at := (i, c) -> sub(B, matrix {{c}}) * (1 / sub(product drop(factors, {i, i}), matrix {{c}}));
    sections := B * gens ker matrix apply(g, i -> first entries(at(i, ends#i#0) - twist * at(i, ends#i#1)));
    Q := basis(2, ringWith numcols sections);
    ideal(Q * gens ker sub(last coefficients sub(Q, sections), K)));
";

const RECORDS: [(&str, &str); 8] = [
    ("the fifth Veronese surface", "simplex(2, 5)"),
    ("the cubic Veronese threefold", "simplex(3, 3)"),
    ("P^1 x P^1 in bidegree (3,4)", "box(3, 4)"),
    ("P^1 x P^1 in bidegree (2,6)", "box(2, 6)"),
    ("P^1 x P^1 in bidegree (2,7)", "box(2, 7)"),
    ("P^1 x P^1 in bidegree (3,5)", "box(3, 5)"),
    ("a canonical curve with 15 nodes", "nodal(15, 1)"),
    ("a Prym-canonical curve with 16 nodes", "nodal(16, -1)"),
];

/// The rows whose name contains `filter`. Only these are built, as that takes time.
pub(super) fn all<'a>(wstable: &'a Wstable, folder: &Path, filter: &str) -> Result<Vec<Workload<'a>>> {
    let named = RECORDS.into_iter().map(|(name, expression)| (format!("Record: {name}"), expression));
    let row = |(name, expression): (String, &str)| {
        let (path, (count, polynomials)) = (folder.join(&name), built(BUILDERS, expression)?);
        fs::write(&path, script(count, &polynomials))?;
        Ok(Workload::process(name, wstable, &["betti", "--file", &path.to_string_lossy()], key("betti"), Vec::new()))
    };
    named.filter(|(name, _)| name.contains(filter)).map(row).collect()
}
