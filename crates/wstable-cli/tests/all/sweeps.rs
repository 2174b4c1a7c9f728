//! Sweeps of graphs, and the session that Macaulay2 keeps.

use std::io::{BufRead, BufReader, Read, Write};

use serde_json::{Value, json};

use crate::{has, piped, wstable};

const VERTICES: usize = 6;

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..VERTICES).flat_map(|high| (0..high).map(move |low| (low, high)))
}

/// Whether the vertices can be taken away one by one, each with neighbours that are all adjacent.
fn is_chordal(edges: &[(usize, usize)]) -> bool {
    let (mut left, joins) = (Vec::from_iter(0..VERTICES), |a: usize, b: usize| edges.contains(&(a.min(b), a.max(b))));
    let is_simplicial = |left: &[usize], v: usize| {
        let near = || left.iter().copied().filter(move |&other| joins(v, other));
        near().all(|a| near().all(|b| a == b || joins(a, b)))
    };
    while let Some(position) = left.iter().position(|&vertex| is_simplicial(&left, vertex)) {
        left.remove(position);
    }
    left.is_empty()
}

#[test]
fn the_edge_ideals_with_linear_resolutions_are_those_of_the_complements_of_chordal_graphs() {
    // The fifteen pairs are the bits of a number, from the highest.
    let graphs = Vec::from_iter((1..1_u32 << 15).step_by(3));
    let line = |bits: &u32| {
        String::from_iter([6, bits >> 9, bits >> 3, bits << 3].map(|six| char::from(63 + (six & 63) as u8)))
    };
    let answers =
        piped(&Vec::from_iter(graphs.iter().map(line)).join("\n"), "regularity --from edges --each-line --format json");
    assert_eq!(answers.lines().count(), graphs.len());
    for (bits, answer) in graphs.iter().zip(answers.lines()) {
        let complement =
            Vec::from_iter(pairs().zip((0..15).rev()).filter(|(_, bit)| bits >> bit & 1 == 0).map(|own| own.0));
        assert_eq!(
            serde_json::from_str::<Value>(answer).unwrap()["linear_resolution"],
            is_chordal(&complement),
            "{answer}"
        );
    }
}

#[test]
fn a_graph_that_looks_like_a_fence_is_not_passed_over() {
    let graph = format!("```{}", "?".repeat(86));
    assert!(
        piped(&format!("# one graph\n{graph}\n"), "show --from edges --each-line").contains("33 vertices and 4 edges")
    );
}

#[test]
fn a_summary_of_facets_counts_the_faces_in_any_grading() {
    has("summary --from facets {{1,2,3},{3,4},{5}} --grading 1,2,3,4,5", &json!({ "f_vector": ["1", "5", "4", "1"] }));
}

#[test]
fn a_session_answers_each_job_and_ends_if_nobody_listens() {
    let mut child = wstable(&["--serve-macaulay2"]).spawn().unwrap();
    let (mut input, mut output, mut reply) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()), String::new());
    writeln!(input, r#"[["tangent", "--format", "json", "x, y"], ["betti"], ["nothing"]]"#).unwrap();
    output.read_line(&mut reply).unwrap();
    assert!(reply.contains(r#""tangent_dimension"=> 2}},"#) && reply.contains("unrecognized subcommand"), "{reply}");
    writeln!(input, r#"[["power", "-k", "9999", "--work-limit", "1e18", "x^3*y, y^3*z, z^3*x, x*y*z^2"]]"#).unwrap();
    reply.clear();
    output.read_to_string(&mut reply).unwrap();
    assert_eq!((reply.trim(), child.wait().unwrap().code()), ("", Some(2)));
}
