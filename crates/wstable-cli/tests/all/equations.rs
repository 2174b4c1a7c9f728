//! Ideals that are given by polynomials, or by monomials and are not stable. The values are Macaulay2's.

use serde_json::{Value, json};

use crate::{assert_refused, has, json, run, run_with, text};

const QUARTIC: &str = "b*c-a*d,c^3-b*d^2,a*c^2-b^2*d,b^3-a^2*c";

#[test]
fn a_summary_has_the_table_of_the_ideal_and_not_of_its_gin() {
    let expected = json!({
        "stable": false, "exact": true, "gin": [[2, 0, 0, 0], [1, 1, 1, 0], [0, 3, 0, 0]],
        "dimension": 2, "depth": 1, "regularity": 2,
        "betti": [[0, 0, "1"], [1, 2, "1"], [1, 3, "3"], [2, 4, "4"], [3, 5, "1"]], "heights": null, "borel_generators": null,
    });
    has(&format!("summary {QUARTIC}"), &expected);
    has("summary x^2,x*y,y^2", &json!({"stable": true, "exact": true, "gin": [[0, 2]], "heights": [2]}));
}

#[test]
fn a_summary_says_what_its_gin_is_under_weights_and_gradings() {
    let weighted = text("summary -w 8,2,1 --grading 1,1,1 a^2+b*c,b^2+a*c+c^2");
    assert!(weighted.contains("the strongly stable closure of a*b, b^3\n"), "{weighted}");
    let graded = text("summary --grading 3,4,5 y^2-x*z,x^3-y*z,x^2*y-z^2");
    assert!(graded.contains("left out: the ideal is not homogeneous for the total degree\n"), "{graded}");
}

#[test]
fn an_initial_ideal_honours_the_declared_field_and_order() {
    let lex =
        json!({"generators": [[1, 2, 0], [1, 0, 1], [0, 4, 0]], "order": "lex", "characteristic": 7, "exact": true});
    has("initial ZZ/7[x,y,z,MonomialOrder=>Lex];ideal(y^2-x*z,x^2*z-y*z^2)", &lex);
    has("initial --order lex --characteristic 7 y^2-x*z,x^2*z-y*z^2", &lex);
    has("initial --characteristic 2 (x+y)^2-x^2,x^3", &json!({"generators": [[3, 0], [0, 2]]}));
    has("initial x^2,y^2", &json!({"generators": [[2, 0], [0, 2]], "exact": true, "characteristic": 0}));
}

#[test]
fn a_gin_says_whether_it_is_exact_and_w_stable() {
    has("gin x^2,x*y,y^3", &json!({"exact": true, "w_stable": true, "witness": null}));
    let squares = json!({"generators": [[2, 0], [1, 1], [0, 3]], "exact": false, "w_stable": false});
    has("gin -w 3,1 x^2,y^2", &squares);
    assert_eq!(json("gin -w 3,1 x^2,y^2")["witness"], json!({"member": [0, 3], "missing": [1, 0]}));
    has("gin --characteristic 101 a^101,b^101", &json!({"generators": [[101, 0], [0, 101]], "borel_generators": null}));
}

#[test]
fn a_generic_fan_says_in_every_format_that_it_rests_on_draws() {
    for family in ["--degrees 2,2,2", "--points 3 -n 3"] {
        has(&format!("fan {family}"), &json!({"exact": false}));
        for format in ["text", "latex", "svg"] {
            assert!(text(&format!("fan {family} --format {format}")).contains("rests on random coefficients"));
        }
    }
}

#[test]
fn a_gin_pipes_into_the_other_commands_in_every_format() {
    for format in ["text", "json", "m2", "singular"] {
        let betti = run_with(&["betti", "--format", "json"], text(&format!("gin {QUARTIC} --format {format}")));
        assert_eq!(serde_json::from_str::<Value>(&betti.stdout).unwrap()["totals"], json!(["1", "4", "4", "1"]));
    }
}

#[test]
fn zero_generators_unused_variables_and_the_unit_ideal_are_ordinary() {
    has("gin -n 3 0,x*y-y^2,x-x", &json!({"generators": [[2, 0, 0]]}));
    has("gin x-1,x+1", &json!({"generators": [[0]]}));
    has("gin -n 2 x-x", &json!({"generators": [], "exact": true}));
    has("hilbert -n 3 1/2*x^2-2/3*y^2", &json!({"numerator": [[0, "1"], [2, "-1"]], "dimension": 2}));
}

#[test]
fn a_hilbert_function_has_its_lex_ideal() {
    let generators = json!([[2, 0, 0], [1, 1, 0], [1, 0, 2], [0, 3, 0], [0, 2, 1], [0, 1, 3], [0, 0, 4]]);
    has("lex --hilbert-function 1,3,4,2", &json!({"generators": generators}));
}

#[test]
fn bad_equations_get_status_2_and_the_way_out() {
    let cases: [(&str, &[&str]); 8] = [
        ("hilbert x^2,y^2-x", &["`y^2 - x`", "not homogeneous", "--grading 2,1"]),
        ("gin --characteristic 6 x^2,y^2", &["prime"]),
        ("gin QQ[x,y,MonomialOrder=>{Weights=>{0,1}}];ideal(x)", &["term order", "--order"]),
        ("initial x/0+y", &["by zero"]),
        ("initial --characteristic 5 x/10+y", &["5"]),
        ("initial (x+y+z)^100000", &["arithmetic in the input"]),
        ("lex --hilbert-function 1,2,4", &["degree 2", "Macaulay's bound there is 3"]),
        ("hilbert x^2+x+1", &["`x^2 + x + 1`", "`wstable initial`", "another ideal"]),
    ];
    cases.into_iter().for_each(|(line, parts)| assert_refused(&run(line), parts));
}
