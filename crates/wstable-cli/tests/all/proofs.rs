//! `groebner`, `--prove` and `gin --graded`. The values are Macaulay2's.

use serde_json::json;

use crate::{assert_refused, has, json, piped, piped_json, run, text};

const PAIR: &str = "x^2-y*z,2*x*y-3*z^2";

#[test]
fn the_reduced_basis_is_monic_in_every_format_and_reads_back() {
    let basis = json!([
        [["1", [1, 1, 0]], ["-3/2", [0, 0, 2]]],
        [["1", [2, 0, 0]], ["-1", [0, 1, 1]]],
        [["1", [0, 2, 1]], ["-3/2", [1, 0, 2]]],
    ]);
    has(
        &format!("groebner {PAIR}"),
        &json!({"polynomials": basis, "order": "revlex", "characteristic": 0, "exact": true}),
    );
    assert!(text(&format!("groebner {PAIR} --format latex")).starts_with(r"$\{xy - \frac{3}{2}z^{2}, x^{2} - yz, "));
    for options in ["", "--order lex", "-w 3,2,2", "--grading 1,2,5", "--characteristic 7 --order lex"] {
        for ideal in [PAIR, "x^2+y/3-1,x*y*z-5,7*z^2-x+z", "x*y,z,x*y+z+1", "x*y,x*y*z"] {
            let line = format!("groebner {ideal} --vars x,y,z {options}");
            for format in ["text", "json", "m2", "singular"] {
                let printed = text(&format!("{line} --format {format}"));
                assert_eq!(piped_json(&printed, "groebner")["polynomials"], json(&line)["polynomials"], "{printed}");
            }
        }
    }
    assert_eq!(piped_json(&piped("QQ[x,y]; ideal(0)", "groebner"), "groebner")["polynomials"], json!([]));
}

#[test]
fn each_fact_of_a_summary_has_its_own_evidence() {
    let all = ["dimension", "depth", "regularity", "numerator", "betti", "gin"];
    has("summary b*c-a*d,c^3-b*d^2,a*c^2-b^2*d,b^3-a^2*c", &json!({"exact": true, "proved": all}));
    let drawn = "summary x^3,y^3,z^3,x*y*z+x^3";
    has(drawn, &json!({"exact": false, "proof": null, "proved": all[..5]}));
    has(&format!("{drawn} --prove"), &json!({"exact": true, "gin": null, "proved": all[..5], "depth": 0}));
}

#[test]
fn a_proof_that_is_asked_for_is_given_or_refused() {
    // Made homogeneous, its basis has coefficients of thousands of digits.
    let steep = "initial x^10000-1,x^3-x-y,y^2-2";
    has(steep, &json!({"generators": [[2, 0], [0, 2]]}));
    let line = "initial x^1000-1,x^3-x-y,y^2-2";
    has(&format!("{line} --work-limit 1.5e7"), &json!({"exact": false, "proof": null}));
    assert_refused(
        &run(&format!("{line} --work-limit 1.5e7 --prove")),
        &["Initial ideal", "could not be proved", "--work-limit"],
    );
    has(&format!("{line} --prove"), &json!({"exact": true, "generators": [[2, 0], [0, 2]]}));
    assert_refused(&run("gin x^2,y^2 --order lex --prove"), &["could not be proved", "random changes of coordinates"]);
    assert_refused(&run("fan --degrees 2,2 --prove"), &["could not be proved"]);
}

#[test]
fn lefschetz_verdicts_are_proved_one_by_one() {
    has("lefschetz x^3,y^3,z^3,x*y*z --prove", &json!({"weak": false, "proved": ["weak", "strong"]}));
    // The same ideal, by polynomials.
    has("lefschetz x^3,y^3,z^3,x*y*z+x^3", &json!({"weak": false, "exact": false, "proved": []}));
    let strong_alone = json!({"weak": true, "strong": false, "exact": false, "proved": ["weak"]});
    has("lefschetz x^2,y^2+x^2 --characteristic 2", &strong_alone);
    has("lefschetz x^2-y*z,y^2-x*z,z^3", &json!({"strong": true, "exact": true}));
}

#[test]
fn only_the_graded_gin_keeps_the_degrees() {
    has("gin y^2 --grading 2,1", &json!({"generators": [[2, 0]], "graded": false}));
    assert!(text("gin y^2 --grading 2,1").contains("--graded") && !text("gin y^2").contains("--graded"));
    has("gin y^2 --grading 2,1 --graded", &json!({"generators": [[0, 2]], "graded": true, "exact": true}));
    // The image of x is x + y^2 or so, and in lex with y first its lead is y^2.
    has("gin x --vars y,x --grading 1,2 --graded --order lex", &json!({"generators": [[2, 0]]}));
    for field in [0, 2, 101] {
        let line = format!("x*z-y^2,x^3-y*z,z^2-x^2*y --grading 3,4,5 --characteristic {field}");
        let other = format!("x*z-y^2,x^2*y-x*z+y^2 --grading 1,2,3 --characteristic {field}");
        for line in [line, other] {
            let gin = text(&format!("gin --graded {line}"));
            assert_eq!(
                piped_json(&gin, "hilbert")["numerator"],
                json(&format!("hilbert {line}"))["numerator"],
                "{gin}"
            );
        }
    }
    assert_refused(&run("gin x^2-y --grading 2,1 --graded"), &["not homogeneous"]);
}

#[test]
fn a_thin_matrix_is_no_cliff() {
    let sum = Vec::from_iter((1..=150).map(|k| format!("x_{k}"))).join("+");
    let ideal = format!("({sum})*x_1,({sum})*x_2,{}^2", sum.replace('+', "^2+"));
    has(&format!("hilbert {ideal} --characteristic 32003 --work-limit 5e8"), &json!({"dimension": 148}));
}
