//! Betti tables of ideals that are not stable. The values are Macaulay2's.

use serde_json::json;

use crate::{assert_refused, has, json, run, text};

const PLANE: &str = "a*b*c,a*b*d,a*c*e,a*d*f,a*e*f,b*c*f,b*d*e,b*e*f,c*d*e,c*d*f";

#[test]
fn a_table_says_its_field_and_whether_it_is_exact() {
    has("betti x^2,y^2,z^2", &json!({"totals": ["1", "3", "3", "1"], "exact": true, "characteristic": 0}));
    has("betti x^2-y^2,x*y", &json!({"totals": ["1", "2", "1"], "exact": true}));
    let series = json!({"terms": [[1, 2, "2"], [2, 4, "1"]], "exact": true, "characteristic": 3});
    has("poincare --characteristic 3 x^2-y^2,x*y", &series);
    has("betti --grading 3,4,5 y^2-x*z,x^3-y*z,x^2*y-z^2", &json!({"totals": ["1", "3", "2"], "regularity": 12}));
    for format in ["text", "m2", "latex"] {
        assert!(
            text(&format!("betti x*y+3^2000*x*z,x^2 --work-limit 1e6 --format {format}")).contains("primes stand in")
        );
    }
}

#[test]
fn the_projective_plane_has_another_table_in_characteristic_2() {
    let rational = json!({"totals": ["1", "10", "15", "6"], "special_characteristics": [2]});
    has(&format!("betti --all-characteristics {PLANE}"), &rational);
    for flags in ["", "--multigraded", "--all-characteristics"] {
        has(&format!("betti --characteristic 2 {flags} {PLANE}"), &json!({"totals": ["1", "10", "15", "7", "1"]}));
    }
    assert!(text(&format!("betti --all-characteristics {PLANE}")).contains("in characteristic 2:"));
    has("betti --all-characteristics -c x*z", &json!({"special_characteristics": []}));
}

#[test]
fn the_multigraded_table_begins_with_the_ring() {
    let expected = json!([[0, [0, 0], "1"], [1, [2, 0], "1"], [1, [0, 3], "1"], [2, [2, 3], "1"]]);
    assert_eq!(json("betti --multigraded x^2,y^3")["multigraded"], expected);
}

#[test]
fn a_summary_as_text_names_the_command_that_it_did_not_wait_for() {
    let summary = text("summary --characteristic 32003 a^20,b^20,a*c^19-b*d^19");
    assert!(
        summary.contains("398") && summary.contains("1 3 23 40 19") && summary.contains("`wstable gin`"),
        "{summary}"
    );
}

#[test]
fn what_has_no_table_is_refused_with_the_way_out() {
    assert_refused(&run("betti x^2-y^3"), &["`-y^3 + x^2`", "not homogeneous", "--grading 3,2"]);
    assert_refused(&run("betti --all-characteristics x^2-y^2"), &["not a monomial"]);
    assert_refused(&run(&format!("betti ZZ[a..f];ideal({PLANE})")), &["--characteristic"]);
    assert_refused(&run(&format!("betti --work-limit 1000 {PLANE}")), &["--work-limit"]);
}

#[test]
fn a_cut_table_leaves_the_rest_null() {
    let strand = json!({"betti": [[0, 0, "1"], [1, 2, "5"], [2, 3, "5"]], "rows": 1, "length": null, "totals": null,
        "extremal": null, "regularity": null, "projective_dimension": null});
    has("betti --rows 1 a*b,b*c,c*d,d*e,e*a", &strand);
    has(&format!("betti --all-characteristics --rows 2 {PLANE}"), &json!({"special_characteristics": [2], "rows": 2}));
    has(&format!("betti --all-characteristics --length 2 {PLANE}"), &json!({"special_characteristics": []}));
    assert_refused(&run("betti --multigraded --length 1 x*y"), &["--multigraded", "--length"]);
    assert_refused(&run("betti a*b-c^2,b*c-d^2,c*d-a^2 --work-limit 2e4"), &["--rows", "`depth`"]);
}

#[test]
fn depth_and_regularity_follow_the_field_and_take_the_least_ideals() {
    has(&format!("depth {PLANE}"), &json!({"depth": 3, "dimension": 3, "cohen_macaulay": true, "exact": true}));
    has(&format!("depth --characteristic 2 {PLANE}"), &json!({"projective_dimension": 4, "cohen_macaulay": false}));
    has(&format!("regularity {PLANE}"), &json!({"regularity": 2, "linear_resolution": true, "characteristic": 0}));
    has(&format!("regularity --characteristic 2 {PLANE}"), &json!({"regularity": 3, "linear_resolution": false}));
    has("depth -n 2 0", &json!({"depth": 2, "dimension": 2, "projective_dimension": 0}));
    has("depth x-y,3", &json!({"depth": null, "dimension": -1, "projective_dimension": null}));
    has("regularity -n 2 1", &json!({"regularity": null, "linear_resolution": null}));
}
