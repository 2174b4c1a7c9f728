//! `tangent`, `segment`, `graph`, and the filters and parts of `enumerate`. The values are Macaulay2's.

use serde_json::{Value, json};

use crate::{assert_refused, has, json, run, run_with, text};

#[test]
fn a_sweep_answers_each_line_in_order() {
    let family = text("enumerate -n 4 --hilbert-polynomial 3t+1");
    let sweep = |arguments: &[&str], key: &str| {
        let printed = run_with(&[arguments, &["--each-line", "--format", "json"]].concat(), &family).stdout;
        Value::from_iter(printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()[key].take()))
    };
    assert_eq!(sweep(&["tangent"], "tangent_dimension"), json!([12, 16, 15]));
    assert_eq!(sweep(&["segment", "--kind", "reg"], "segment"), json!([true, true, true]));
}

#[test]
fn an_ideal_that_is_no_segment_gets_a_certificate() {
    let answer = json("segment -c a^2*c^2,b^4");
    assert_eq!((&answer["segment"], &answer["weights"]), (&json!(false), &Value::Null));
    let row = |normal: [i64; 3], inside: [u32; 3]| json!({"normal": normal, "strict": true, "multiplier": "1", "inside": inside, "outside": [1, 2, 1]});
    assert_eq!(answer["certificate"], json!([row([1, -2, 1], [2, 0, 2]), row([-1, 2, -1], [0, 4, 0])]));
    has("segment x^2,x*y,y^3", &json!({"segment": true, "weights": [2, 1]}));
}

#[test]
fn a_graph_marks_the_lex_point_and_the_larger_tangent_spaces() {
    let answer = json("graph -n 4 --hilbert-polynomial 3t+1");
    assert_eq!((&answer["edges"], &answer["lex"]), (&json!([[0, 1], [1, 2]]), &json!(2)));
    let generators = json!([[2, 0, 0, 0], [1, 1, 0, 0], [0, 2, 0, 0]]);
    assert_eq!(answer["ideals"][0], json!({"generators": generators, "tangent_dimension": 12}));
    let dot = text("graph -n 4 --hilbert-polynomial 3t+1 --format dot");
    let marked = |mark: &str| Vec::from_iter(dot.lines().filter(|line| line.contains(mark)).map(|line| &line[2..3]));
    assert_eq!((marked("peripheries"), marked("filled")), (vec!["2"], vec!["1"]));
}

#[test]
fn filters_and_parts_combine_and_an_empty_family_is_an_answer() {
    has("enumerate -n 4 --hilbert-polynomial 10 --nondegenerate --count", &json!({"count": "14"}));
    has("enumerate --hilbert-function 1,3,4,2 --colength 11 --count", &json!({"count": "0"}));
    assert_eq!(text("enumerate -n 3 --colength 30 --max-degree 2"), "");
    let family = "enumerate -w 3,3,2 --colength 24 --max-degree 8 --nondegenerate";
    let parts: String = (1..=5).map(|k| text(&format!("{family} --part {k}/5"))).collect();
    let sorted = |lines: &str| {
        let mut lines: Vec<String> = lines.lines().map(String::from).collect();
        lines.sort();
        lines
    };
    assert!(parts.lines().count() > 20 && sorted(&parts) == sorted(&text(family)));
}

#[test]
fn a_list_has_one_ring() {
    let list = |format: &str| text(&format!("enumerate -n 2 --colength 3 --list --format {format}"));
    assert_eq!(
        list("m2"),
        "R = QQ[x, y];\nidealList = {\n  monomialIdeal(x^2, x*y, y^2),\n  monomialIdeal(x, y^3)\n};\n"
    );
    assert_eq!(
        list("singular"),
        "ring R = 0, (x, y), dp;\nlist idealList = list(\n  ideal(x^2, x*y, y^2),\n  ideal(x, y^3)\n);\n"
    );
}

#[test]
fn what_is_no_point_gets_status_2_and_the_way_out() {
    let cases: [(&str, &[&str]); 8] = [
        ("tangent x*y-z^2", &["not a monomial"]),
        ("segment x^2,y^2", &["not strongly stable", "--closure"]),
        ("tangent x^2,x*y", &["neither saturated nor Artinian", "wstable saturate"]),
        ("graph -n 4 --hilbert-polynomial 2t-5", &["not a Hilbert polynomial"]),
        ("enumerate -n 3 --colength 5 --part 0/4", &["no part 0 of 4"]),
        ("enumerate -n 3 --colength 5 --part 5/4", &["no part 5 of 4"]),
        ("enumerate -n 3 --colength 5 --list", &["m2, singular"]),
        ("enumerate --hilbert-function 1,2,4", &["Macaulay's bound"]),
    ];
    cases.into_iter().for_each(|(line, parts)| assert_refused(&run(line), parts));
}
