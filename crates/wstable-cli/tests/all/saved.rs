//! What the released versions printed, which is kept in `tests/saved` by format version, reads back whole.

use std::fs;

use serde_json::{Value, json};
use wstable_oracle::closure;

use crate::run_with;

#[test]
fn ideals_saved_by_version_0_1_0_keep_their_generators_and_their_ring() {
    let mut count = 0;
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saved/1")).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        let (variables, ideals) = match name.split('.').next().unwrap() {
            "weighted" => (json!(["x", "y", "z"]), vec![closure(&[3, 2, 1], &[vec![1, 1, 2]])]),
            "long" => (json!(["x_1", "x_2", "x_3", "x_4", "x_5"]), vec![closure(&[1; 5], &[vec![0, 1, 0, 0, 3]])]),
            "renamed" => {
                let is_code = name.ends_with("m2") || name.ends_with("singular");
                let names = if is_code { ["x_1", "x_2", "x_3"] } else { ["R", "ideal", "pi"] };
                (json!(names), vec![closure(&[1; 3], &[vec![1, 0, 1]])])
            }
            "zero" => (json!(["x", "y"]), vec![vec![]]),
            "unit" => (json!(["x", "y"]), vec![vec![vec![0, 0]]]),
            _ => {
                let cubics = [
                    vec![vec![0, 2, 0, 0]],
                    vec![vec![1, 0, 1, 0], vec![0, 3, 0, 0]],
                    vec![vec![1, 0, 0, 0], vec![0, 3, 1, 0]],
                ];
                (json!(["x_1", "x_2", "x_3", "x_4"]), cubics.map(|borel| closure(&[1; 4], &borel)).to_vec())
            }
        };
        let flags: &[&str] = if ideals.len() > 1 { &["--each-line"] } else { &[] };
        let run = run_with(&[&["initial", "--format", "json"], flags].concat(), fs::read(file.path()).unwrap());
        let answers: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let found: Vec<_> = answers.iter().map(|answer| (&answer["variables"], &answer["generators"])).collect();
        assert_eq!(
            json!(found),
            json!(Vec::from_iter(ideals.iter().map(|ideal| (&variables, ideal)))),
            "{name}: {}",
            run.stderr
        );
        if name.starts_with("long") && (name.ends_with("m2") || name.ends_with("singular")) {
            assert_eq!(answers[0]["grading"], json!([2, 1, 3, 1, 1]), "{name}");
        }
        count += 1;
    }
    assert_eq!(count, 39);
}

#[test]
fn gins_and_initial_ideals_saved_by_version_0_1_1_keep_their_generators_and_their_field() {
    let cases = [
        ("quartic.gin", 0, json!([[2, 0, 0, 0], [1, 2, 0, 0], [1, 1, 1, 0], [0, 3, 0, 0]])),
        ("weighted.gin", 32003, json!([[2, 0, 0], [1, 1, 0], [1, 0, 2], [0, 4, 0]])),
        ("frobenius.gin", 101, json!([[101, 0], [0, 101]])),
        ("curve.initial", 7, json!([[1, 2, 0], [1, 0, 1], [0, 4, 0]])),
    ];
    for (name, characteristic, generators) in cases {
        for format in ["text", "json", "m2", "singular"] {
            let path = format!("{}/tests/saved/2/{name}.{format}", env!("CARGO_MANIFEST_DIR"));
            let run = run_with(&["initial", "--format", "json"], fs::read(path).unwrap());
            let answer: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
            assert_eq!(
                (&answer["generators"], &answer["characteristic"]),
                (&generators, &json!(characteristic)),
                "{name}.{format}"
            );
        }
    }
}

#[test]
fn answers_saved_by_version_0_1_2_keep_their_generators_and_their_ring() {
    let polynomials = json!([[["1", [1, 1, 0]], ["-3", [0, 0, 1]]], [["1", [0, 3, 0]], ["1", [0, 0, 2]]]]);
    let cases = [
        ("drawn.gin", json!([{"variables": ["x", "y"], "characteristic": 0, "generators": [[2, 0], [1, 1], [0, 3]]}])),
        (
            "graded.show",
            json!([{"characteristic": 7, "order": "lex", "grading": [1, 2, 3], "polynomials": polynomials}]),
        ),
        ("path.dual", json!([{"variables": ["x", "y", "z"], "generators": [[1, 0, 1], [0, 1, 0]]}])),
        ("lines.radical", json!([{"generators": [[1, 0], [0, 1]]}, {"generators": [[1, 1]]}])),
    ];
    for (name, ideals) in &cases {
        for format in ["text", "json", "m2", "singular"] {
            let path = format!("{}/tests/saved/3/{name}.{format}", env!("CARGO_MANIFEST_DIR"));
            let flags: &[&str] = if name.starts_with("lines") { &["--each-line"] } else { &[] };
            let run = run_with(&[&["show", "--format", "json"], flags].concat(), fs::read(path).unwrap());
            let ideals = ideals.as_array().unwrap();
            assert_eq!(run.stdout.lines().count(), ideals.len(), "{name}.{format}: {}", run.stderr);
            for (line, ideal) in run.stdout.lines().zip(ideals) {
                let answer: Value = serde_json::from_str(line).unwrap();
                // A ring of Singular in lex order has no degrees.
                let kept =
                    ideal.as_object().unwrap().iter().filter(|(key, _)| (&key[..], format) != ("grading", "singular"));
                kept.for_each(|(key, value)| assert_eq!(&answer[key], value, "{name}.{format}: {key}"));
            }
        }
    }
}
