//! Primes, components and the Lefschetz properties. The answers are from Macaulay2 1.21, or by hand where it overflows.

use serde_json::json;

use crate::{assert_refused, has, json, run, run_with, text};

const IDEAL: &str = "x^2*y,y^2,x*z^3";

#[test]
fn an_ideal_with_an_embedded_prime() {
    let primes = json!([[0, 1], [1, 2], [0, 1, 2]]);
    let expected = json!({"primes": primes, "minimal_primes": [[0, 1], [1, 2]], "heights": null, "dimension": 1});
    has(&format!("primes {IDEAL}"), &expected);
    has(&format!("summary {IDEAL}"), &json!({"primes": primes, "heights": null}));
    has(&format!("decompose {IDEAL}"), &json!({"components": [[1, 2, 0], [0, 1, 3], [2, 2, 3]]}));
    has(&format!("dual {IDEAL}"), &json!({"generators": [[2, 1, 0], [1, 1, 1], [0, 2, 1]]}));
    has(&format!("saturate {IDEAL}"), &json!({"generators": [[1, 1, 0], [1, 0, 3], [0, 2, 0]]}));
    has(&format!("radical {IDEAL}"), &json!({"generators": [[1, 0, 1], [0, 1, 0]]}));
    let primary = json!([{"prime": [0], "generators": [[1, 0]]}, {"prime": [0, 1], "generators": [[2, 0], [0, 1]]}]);
    has("decompose --primary x^2,x*y", &json!({"primary": primary}));
}

#[test]
fn arithmetic_takes_any_two_monomial_ideals() {
    has("intersect x,y y,z", &json!({"generators": [[1, 0, 1], [0, 1, 0]]}));
    has("product y x,y^2", &json!({"generators": [[1, 1], [0, 3]]}));
    assert_refused(&run("intersect x y+z"), &["`y + z` is not a monomial"]);
    assert_refused(&run("product y^4294967295,x*z y"), &["exponent"]);
}

#[test]
fn tangent_dimensions() {
    for (ideal, dimension) in [("x^2,y^2,z^2", 24), ("x^2,y^2,z^2,x*y*z", 21), ("a*c,a*d,b*c,b*d", 8)] {
        has(&format!("tangent {ideal}"), &json!({"tangent_dimension": dimension}));
    }
    assert_refused(&run(&format!("tangent {IDEAL}")), &["wstable saturate"]);
}

#[test]
fn the_zero_and_unit_ideals() {
    has("primes -n 2 0", &json!({"primes": [[]], "minimal_primes": [[]], "dimension": 2}));
    has("primes -n 2 1", &json!({"primes": [], "minimal_primes": [], "dimension": -1}));
    has("decompose -n 2 0", &json!({"components": [[0, 0]]}));
    has("decompose -n 2 1", &json!({"components": []}));
    has("decompose --primary -n 2 1", &json!({"primary": []}));
    has("dual -n 2 0", &json!({"generators": [[0, 0]]}));
    has("dual -n 2 1", &json!({"generators": []}));
    has("lefschetz -n 2 1", &json!({"weak": true, "strong": true, "exact": true}));
    assert!(text("decompose -n 2 0 --format m2").ends_with("irreducibleIdeals = {ideal(0_R)};\n"));
    assert_eq!(text("decompose -n 2 1 --format latex"), "$\\langle 1 \\rangle$\n");
}

#[test]
fn the_largest_exponents() {
    let (top, ideal) = (u32::MAX, "x*y^4294967295,x^4294967295*z");
    has(&format!("decompose {ideal}"), &json!({"components": [[1, 0, 0], [top, top, 0], [0, top, 1]]}));
    has(&format!("dual {ideal}"), &json!({"generators": [[top, 0, 0], [1, 1, 0], [0, 1, 1]]}));
    assert!(text("tangent x^4294967295,y^4294967295").ends_with(&format!(" {}\n", 2 * u128::from(top).pow(2))));
}

#[test]
fn a_stable_ideal_is_not_listed() {
    has("primes --closure x_40^1000", &json!({"heights": [40], "minimal_primes": [Vec::from_iter(0..40)]}));
    assert_eq!(json("radical --closure x_3*x_40^1000")["generators"].as_array().unwrap().len(), 3);
}

#[test]
fn a_dual_is_taken_in_a_bound_that_the_generators_divide() {
    has("dual x*y --bound 2,1", &json!({"bound": [2, 1], "generators": [[2, 0], [0, 1]]}));
    assert_refused(&run("dual x^3*y --bound 2,1"), &["exponents 3,1"]);
    assert_refused(&run("dual x*y --bound 2,1,1"), &["variables"]);
    let twice = run_with(&["dual", "--bound", "2,2,3"], text(&format!("dual {IDEAL}")));
    assert!(twice.stdout.ends_with("generators: x^2*y, x*z^3, y^2\n"));
}

#[test]
fn a_long_list_is_whole_in_every_format() {
    let matching = Vec::from_iter((1..=15).map(|k| format!("x_{k}*x_{}", k + 15))).join(",");
    assert_eq!(json(&format!("decompose {matching}"))["components"].as_array().unwrap().len(), 1 << 15);
    assert_eq!(json(&format!("primes {matching}"))["minimal_primes"].as_array().unwrap().len(), 1 << 15);
    assert_eq!(text(&format!("primes {matching}")).matches("\n  (").count(), 1 << 15);
    assert_eq!(text(&format!("decompose {matching} --format singular")).matches("ideal(").count(), 1 << 15);
}

#[test]
fn a_list_that_passes_the_limit_is_not_closed() {
    let cycle = Vec::from_iter((1..=16).map(|k| format!("x_{k}^2*x_{}", k % 16 + 1))).join(",");
    let cut = run(&format!("decompose --primary {cycle} --format json --work-limit 1e7"));
    assert_eq!(cut.status, 2);
    assert!(cut.stdout.contains("\"prime\"") && serde_json::from_str::<serde_json::Value>(&cut.stdout).is_err());
}

#[test]
fn each_line_gets_one_answer() {
    for command in ["primes", "decompose", "radical", "dual", "saturate", "stanley", "tangent", "lefschetz"] {
        for format in ["text", "json"] {
            let run = run_with(&[command, "--each-line", "--format", format], "x^2, y^2\nx^3, y^3, z^3, x*y*z\n");
            assert_eq!((run.status, run.stdout.lines().count(), run.stdout.ends_with('\n')), (0, 2, true), "{command}");
        }
    }
}

#[test]
fn lefschetz_names_the_maps_that_fail() {
    let failure = json!({"degree": 2, "power": 1, "rank": 5, "expected": 6});
    has("lefschetz x^3,y^3,z^3,x*y*z", &json!({"weak": false, "strong": false, "failures": [failure], "exact": true}));
    has("lefschetz x^2,y^2,z^2", &json!({"weak": true, "strong": true, "failures": [], "exact": true}));
    has("lefschetz x^2,y^2 --characteristic 2", &json!({"weak": true, "strong": false}));
    has("lefschetz x^2,y^2 -w 3,1", &json!({"strong": true}));
    assert_refused(&run("lefschetz x^2,x*y"), &["Artinian"]);
    assert_refused(&run("lefschetz x^2-y^3,y^4 --grading 3,2"), &["not homogeneous"]);
}

#[test]
fn what_needs_stability_says_so_and_offers_no_gin() {
    for command in ["tree", "borel-gens", "cone", "compress", "segment"] {
        for ideal in ["x^2,y^2", "x^2+y^2"] {
            let refused = run(&format!("{command} {ideal}"));
            assert_refused(&refused, &["needs stability"]);
            assert!(!refused.stderr.contains("gin"));
        }
    }
}
