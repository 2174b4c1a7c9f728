//! The rows on sweeps of graphs, toric ideals and symbolic powers.

use std::fs;
use std::path::Path;

use anyhow::Result;
use itertools::{Itertools, iproduct};
use serde_json::Value;
use xtask::edge_ideal;

use super::peers::{PATIENT_SECONDS, PRIME, SECONDS, declaration, in_macaulay2};
use super::workload::{FINGERPRINT, Measured, Run, Workload, fingerprint_of_generators, timed};
use crate::programs::{GENG, MARKOV, Wstable};

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut all = vec![from_the_shell(wstable, folder)];
    for (vertices, edges) in [(8, 14), (14, 30)] {
        let setup = format!(
            "R = ZZ/{PRIME}[x_1..x_{vertices}]; setRandomSeed 1;
            G = apply(300, i -> ideal apply(take(random subsets(gens R, 2), {edges}), product));"
        );
        let run =
            |preamble: &str, work| in_macaulay2(&format!("{preamble}{setup}"), work, "sort pairs sum result", 300);
        for (way, work) in [("one call each", "apply(G, I -> bettiTable I)"), ("as a list", "bettiTable G")] {
            let name = format!("Sweep inside Macaulay2: 300 tables with {vertices} vertices and {edges} edges, {way}");
            let peers = vec![("Macaulay2 `res`", run("", "apply(G, I -> betti res I)"))];
            all.push(Workload::new(name, run(&wstable.package_preamble(), work), peers));
        }
    }
    for (name, vectors) in configurations() {
        let (path, columns) = (folder.join(name), |k: usize| vectors.iter().map(|vector| vector[k]).join(" "));
        let text =
            format!("{} {}\n{}\n", vectors[0].len(), vectors.len(), (0..vectors[0].len()).map(columns).join("\n"));
        fs::write(&path, &text)?;
        let markov: Run<'a> = Box::new(move || {
            fs::write(folder.join("toric.mat"), &text)?;
            let time = MARKOV.run(&["-q", "toric"], "", folder, SECONDS)?.1;
            Ok(Measured { answer: fs::read_to_string(folder.join("toric.mar"))?.split(' ').take(1).collect(), time })
        });
        let count = |answers: &[Value]| Ok(answers[0]["polynomials"].as_array().map_or(0, Vec::len).to_string());
        let arguments = ["show", "--from", "toric", "--file", &path.to_string_lossy()];
        all.push(Workload::process(
            format!("Toric ideal of {name}"),
            wstable,
            &arguments,
            count,
            vec![("4ti2 `markov`", markov)],
        ));
    }
    for (vertices, edges) in [(12, 24), (14, 30), (16, 36)] {
        let name = format!("Third symbolic power, {vertices} vertices and {edges} edges");
        let (path, text) = (folder.join(&name), declaration(vertices, &edge_ideal(vertices, edges).1));
        fs::write(&path, &text)?;
        let setup = format!("needsPackage \"SymbolicPowers\";\n{text}");
        let by_primes = "intersect apply(first entries gens dual I, u -> (monomialIdeal support u)^3)";
        let peers = [("Macaulay2 `symbolicPower`", "symbolicPower(I, 3)"), ("Macaulay2 `intersect`", by_primes)];
        let peers = peers.map(|(peer, work)| (peer, in_macaulay2(&setup, work, FINGERPRINT, SECONDS))).into();
        let arguments = ["power", "-k", "3", "--symbolic", "--file", &path.to_string_lossy()];
        all.push(Workload::process(name, wstable, &arguments, fingerprint_of_generators, peers));
    }
    Ok(all)
}

/// We run twice, and Macaulay2 reads both numbers from one table. The answer is their sums.
fn from_the_shell<'a>(wstable: &'a Wstable, folder: &'a Path) -> Workload<'a> {
    let graphs = move || Ok::<_, anyhow::Error>(GENG.run(&["-qc", "8"], "", folder, SECONDS)?.0);
    let ours = move || {
        let (graphs, mut sums, mut time) = (graphs()?, Vec::new(), Default::default());
        for command in ["regularity", "depth"] {
            let (printed, own) =
                timed(|| wstable.output(&[command, "--from", "edges", "--each-line", "--format", "json"], &graphs))?;
            let answers: Vec<Value> = printed.lines().map(serde_json::from_str).try_collect()?;
            sums.push(answers.iter().filter_map(|answer| answer[command].as_u64()).sum::<u64>());
            time += own;
        }
        Ok(Measured { answer: format!("[{}]", sums.iter().format(",")), time })
    };
    let peer = |field: String| {
        let setup = format!("needsPackage \"Nauty\"; R = {field}[x_0..x_7]; graphs = lines get \"!nauty-geng -qc 8\";");
        let work = "apply(graphs, g -> (B := betti res stringToEdgeIdeal(g, R); {regularity B, 8 - pdim B}))";
        in_macaulay2(&setup, work, "sum result", PATIENT_SECONDS)
    };
    let peers = vec![("Macaulay2 modulo 32003", peer(format!("ZZ/{PRIME}"))), ("Macaulay2 over Q", peer("QQ".into()))];
    Workload::new("Sweep: regularity and depth of the 11,117 connected graphs on 8 vertices", ours, peers)
}

/// The cells of a table with these sides, each by the margins that it counts in.
fn table(sides: &[usize], margins: &[&[usize]]) -> Vec<Vec<i64>> {
    let cells = |axes: &[usize]| axes.iter().map(|&axis| 0..sides[axis]).multi_cartesian_product().collect_vec();
    let counts_in = |cell: &[usize], axes: &[usize]| {
        cells(axes).iter().map(|place| i64::from(axes.iter().map(|&axis| &cell[axis]).eq(place))).collect_vec()
    };
    let all = cells(&Vec::from_iter(0..sides.len()));
    all.iter().map(|cell| margins.iter().flat_map(|axes| counts_in(cell, axes)).collect()).collect()
}

fn configurations() -> [(&'static str, Vec<Vec<i64>>); 10] {
    let mut random = fastrand::Rng::with_seed(1);
    let mut drawn = |count: usize, first: &[i64], length: usize, range: std::ops::Range<i64>| {
        let mut vector = || first.iter().copied().chain((0..length).map(|_| random.i64(range.clone()))).collect_vec();
        (0..count).map(|_| vector()).collect_vec()
    };
    let cube = |side: i64| iproduct!(-side..=side, -side..=side, -side..=side).map(|(a, b, c)| vec![1, a, b, c]);
    let (pairs, cycle): ([&[usize]; 3], [&[usize]; 5]) =
        ([&[0, 1], &[0, 2], &[1, 2]], [&[0, 1], &[1, 2], &[2, 3], &[3, 4], &[0, 4]]);
    [
        ("a curve with 10 exponents near a million", drawn(10, &[], 1, 100_000..1_000_000)),
        ("a curve with 25 exponents below 10,000", drawn(25, &[], 1, 1000..10_000)),
        ("a projective curve with 12 exponents below 3000", drawn(12, &[1], 1, 0..3000)),
        ("14 points of the plane below 60", drawn(14, &[1], 2, 0..60)),
        ("16 points of 4-space below 6", drawn(16, &[1], 4, 0..6)),
        ("the 81 lattice points of a disc", cube(5).filter(|p| p[3] == 0 && p[1] * p[1] + p[2] * p[2] <= 25).collect()),
        (
            "the 63 lattice points of an octahedron",
            cube(3).filter(|p| p[1].abs() + p[2].abs() + p[3].abs() <= 3).collect(),
        ),
        ("3x3x4 tables with their line sums", table(&[3, 3, 4], &pairs)),
        ("3x4x4 tables with their line sums", table(&[3, 4, 4], &pairs)),
        ("the binary model of a 5-cycle", table(&[2; 5], &cycle)),
    ]
}
