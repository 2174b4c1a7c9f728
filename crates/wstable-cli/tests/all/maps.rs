//! `resolution`, and degrees that are vectors.

use serde_json::json;

use crate::{assert_refused, has, json, piped_json, run, text};

const BIGRADED: &str = "x*v-y*u,x^2*u --vars x,y,u,v --grading";

#[test]
fn every_resolution_has_terms_and_degrees() {
    let second = json!({"rows": 2, "columns": 1, "terms": [[0, 0, "-1", [0, 2]], [1, 0, "1", [2, 0]]], "degrees": [4], "multidegrees": [[2, 2]]});
    assert_eq!(json("resolution x^2,y^2")["differentials"][1], second);
    let stable = json("resolution x,y,z --length 2 --grading 1,2,4");
    assert_eq!(stable["differentials"][1]["degrees"], json!([3, 5, 6]));
    assert_eq!(
        (stable["differentials"].as_array().unwrap().len(), &stable["differentials"][1]["terms"][1][2]),
        (2, &json!("-1"))
    );
    assert!(text("resolution x_40 -c --length 2").contains(" 1 40 780\n"));
    assert_refused(&run("resolution x_40 -c"), &["ranks are 1 40 780", "--length"]);
}

#[test]
fn a_multigrading_is_read_in_each_spelling_and_reads_back_from_each_format() {
    let expected = json!({
        "degrees": [[1, 0], [1, 0], [0, 1], [0, 1]],
        "grading": [1, 1, 1, 1],
        "multigraded_numerator": [[[0, 0], "1"], [[1, 1], "-1"], [[2, 1], "-1"], [[3, 2], "1"]],
        "multidegree": [[[0, 2], "1"], [[1, 1], "3"], [[2, 0], "2"]],
    });
    for degrees in ["(1,0),(1,0),(0,1),(0,1)", "{2:{1,0},2:{0,1}}", "[[1,0],[1,0],[0,1],[0,1]]"] {
        has(&format!("hilbert {BIGRADED} {degrees}"), &expected);
    }
    for degrees in ["(1,0),(1,0),(0,1),(0,1)", "(2,-1),(2,-1),(-3,2),(-3,2)"] {
        let series = json(&format!("hilbert {BIGRADED} {degrees}"));
        for format in ["text", "json", "m2"] {
            let shown = text(&format!("show {BIGRADED} {degrees} --format {format}"));
            let again = piped_json(&shown, "hilbert");
            assert!(["degrees", "grading", "multidegree"].iter().all(|key| again[key] == series[key]), "{shown}");
        }
    }
}

#[test]
fn degrees_without_a_positive_combination_are_refused() {
    assert_refused(&run("hilbert x*y --grading (1,-1),(-1,1)"), &["no combination"]);
    assert_refused(&run("hilbert x*y --grading (1,0),(0,0)"), &["no combination"]);
    assert_refused(&run("hilbert x*y --grading (1,0),(1,0,2)"), &["degree 2 has 3 entries"]);
    assert_refused(&run("betti x+y --multigraded --grading (1,0),(0,1)"), &["not homogeneous in the multigrading"]);
    has("hilbert x+y --grading (1,0),(0,1)", &json!({"multidegree": null, "dimension": 1}));
}

#[test]
fn the_order_of_a_multigraded_ring_is_that_of_its_heft_vector_or_unknown() {
    let script = |options: &str| format!("R=QQ[x,y,Degrees=>{options}];ideal(x-y^2)");
    has(&format!("initial {}", script("{{1,0},{0,1}}")), &json!({"generators": [[0, 2]]}));
    has(&format!("initial {}", script("{{1,0},{0,1}},Heft=>{3,1}")), &json!({"generators": [[1, 0]]}));
    assert_refused(&run(&format!("initial {}", script("{{1,-1},{0,2}}"))), &["order"]);
}

#[test]
fn a_summary_can_leave_out_the_gin() {
    has("summary x^2,y^2 --no-gin", &json!({"gin": null, "regularity": 2, "exact": true}));
}
