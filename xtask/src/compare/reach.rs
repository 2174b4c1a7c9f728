//! The rows on tables that are too large to list, and on questions that need less than a table. Variables are shuffled.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::Path;

use anyhow::Result;
use fastrand::Rng;

use super::betti::script;
use super::peers::{SECONDS, in_macaulay2};
use super::workload::{Workload, key};
use crate::programs::Wstable;

/// Monomials, each as its factors.
type Products = Vec<Vec<usize>>;

fn graph(n: usize, is_edge: impl Fn(usize, usize) -> bool) -> Products {
    (0..n).flat_map(|b| (0..b).map(move |a| vec![a, b])).filter(|edge| is_edge(edge[0], edge[1])).collect()
}

fn tree(n: usize) -> Products {
    let mut random = Rng::with_seed(1);
    (1..n).map(|vertex| vec![random.usize(..vertex), vertex]).collect()
}

fn paths_in_cycle(n: usize, length: usize) -> Products {
    (0..n).map(|start| (start..start + length).map(|vertex| vertex % n).collect()).collect()
}

fn grid(height: usize, width: usize) -> Products {
    graph(height * width, |a, b| b - a == width || (b - a == 1 && b % width > 0))
}

fn random_graph(n: usize, edges: usize) -> Products {
    Rng::with_seed(1).choose_multiple(graph(n, |_, _| true), edges)
}

fn square(ideal: &Products) -> Products {
    (0..ideal.len()).flat_map(|a| (0..=a).map(move |b| [&ideal[a][..], &ideal[b]].concat())).collect()
}

/// The edges that a 5x8 torus of triangles lacks.
fn flag_torus() -> Products {
    let steps = BTreeSet::from([(0, 1), (1, 0), (1, 1), (0, 7), (4, 0), (4, 7)]);
    graph(40, |a, b| !steps.contains(&((b / 8 + 5 - a / 8) % 5, (b % 8 + 8 - a % 8) % 8)))
}

/// The quadrics of the toric ideal of these points, each as two monomials.
fn quadrics(points: &[[usize; 2]]) -> Vec<Products> {
    let (mut first, mut binomials) = (HashMap::new(), Vec::new());
    for (a, b) in (0..points.len()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
        let other = first.entry([0, 1].map(|k| points[a][k] + points[b][k])).or_insert(vec![a, b]);
        binomials.extend((*other != [a, b]).then(|| vec![vec![a, b], other.clone()]));
    }
    binomials
}

/// The script of the ideal in which each generator is its first monomial less any other.
fn shuffled(generators: &[Products]) -> String {
    let mut names = Vec::from_iter(1..=generators.iter().flatten().flatten().max().map_or(1, |last| last + 1));
    Rng::with_seed(1).shuffle(&mut names);
    let monomial = |factors: &Vec<usize>| Vec::from_iter(factors.iter().map(|&k| format!("x_{}", names[k]))).join("*");
    script(
        names.len(),
        &Vec::from_iter(generators.iter().map(|terms| Vec::from_iter(terms.iter().map(monomial)).join("-")))
            .join(",\n"),
    )
}

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &Path) -> Result<Vec<Workload<'a>>> {
    let monomial = |ideal: Products| shuffled(&Vec::from_iter(ideal.into_iter().map(|u| vec![u])));
    let row = |name: String, text: &str, command: &[&str], peers: &[(&'static str, &str, &str)]| {
        let path = folder.join(&name);
        fs::write(&path, text)?;
        let peers = peers.iter().map(|&(name, work, answer)| (name, in_macaulay2(text, work, answer, SECONDS)));
        let (file, answer) = (&*path.to_string_lossy(), key(if command[0] == "betti" { "betti" } else { "depth" }));
        Ok(Workload::process(name, wstable, &[command, &["--file", file]].concat(), answer, Vec::from_iter(peers)))
    };
    let mut whole = Vec::new();
    for n in [100, 300] {
        whole.push((format!("a random tree on {n} vertices"), tree(n)));
        whole.push((format!("a cycle on {n}"), paths_in_cycle(n, 2)));
        whole.push((format!("a ladder on {n}"), grid(n / 2, 2)));
        whole.push((format!("the paths on 4 vertices in a cycle on {n}"), paths_in_cycle(n, 4)));
    }
    whole.extend([60, 120].map(|n| (format!("a complete 5-partite graph on {n}"), graph(n, |a, b| a % 5 != b % 5))));
    whole
        .extend([40, 56].map(|n| (format!("{n} vertices and {} random edges", n / 4 * 5), random_graph(n, n / 4 * 5))));
    whole.extend([5, 7].map(|n| (format!("the {n}x6 grid"), grid(n, 6))));
    whole.extend([25, 50].map(|n| (format!("the square of a tree on {n}"), square(&tree(n)))));
    let mut rows = Vec::from_iter(
        whole.into_iter().map(|(name, ideal)| row(format!("Past listing: {name}"), &monomial(ideal), &["betti"], &[])),
    );

    let triangle = Vec::from_iter((0..=6).flat_map(|a| (0..=6 - a).map(move |b| [a, b])));
    let veronese = shuffled(&quadrics(&triangle));
    let matrix = Vec::from_iter((0..36).map(|k| [1 << (k / 6), 1 << (k % 6)]));
    let minors = shuffled(&quadrics(&matrix));
    let entries =
        |keep: &str| format!("sort select(apply(pairs result, (key, count) -> {{key#0, key#2, count}}), e -> {keep})");
    let (in_rows, in_columns) = (entries("e#1 - e#0 <= 1"), entries("e#0 <= 3"));
    let by_rows = ("Macaulay2 `minimalBetti`", "minimalBetti(I, DegreeLimit => 1)", &*in_rows);
    let by_columns = ("Macaulay2 `minimalBetti`", "minimalBetti(I, LengthLimit => 3)", &*in_columns);
    let by_res = ("Macaulay2 `res`", "betti res(I, DegreeLimit => 1)", &*in_rows);
    let (graph, less) = (monomial(random_graph(45, 110)), |name: &str| format!("Past listing, in part: {name}"));
    rows.extend([
        row(
            less("the linear strand of 45 vertices and 110 edges"),
            &graph,
            &["betti", "--rows", "1"],
            &[by_rows, by_res],
        ),
        row(less("three columns of the sixth Veronese surface"), &veronese, &["betti", "--length", "3"], &[by_columns]),
        row(less("depth and regularity of a flag torus on 40 vertices"), &monomial(flag_torus()), &["depth"], &[]),
        row(less("those of the 2x2 minors of a generic 6x6 matrix"), &minors, &["depth"], &[]),
    ]);
    rows.into_iter().collect()
}
