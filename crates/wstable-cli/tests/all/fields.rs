//! An answer is over the field of its input, and says so.

use serde_json::{Value, json};

use crate::{assert_refused, json, piped, piped_json, run_with, text};

/// The Stanley-Reisner ideal of the projective plane on six vertices. By Reisner's criterion it is Cohen-Macaulay in
/// every characteristic but 2.
const PROJECTIVE_PLANE: &str = "a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f";

fn line_of<'a>(answer: &'a str, label: &str) -> Option<&'a str> {
    answer.lines().find_map(|line| Some(line.strip_prefix(label)?.strip_prefix(':')?.trim()))
}

#[test]
fn whether_the_projective_plane_is_cohen_macaulay_is_said_with_the_field() {
    for (characteristic, is_cohen_macaulay) in [(2, false), (3, true), (0, true)] {
        for command in ["summary", "primes"] {
            let line = format!("{command} --characteristic {characteristic}");
            let answer = piped_json(PROJECTIVE_PLANE, &line);
            assert_eq!(
                json!([answer["characteristic"], answer["cohen_macaulay"]]),
                json!([characteristic, is_cohen_macaulay])
            );
            assert_eq!(line_of(&piped(PROJECTIVE_PLANE, &line), "characteristic"), Some(&*characteristic.to_string()));
        }
    }
}

#[test]
fn an_answer_about_polynomials_names_even_the_rationals() {
    for command in ["summary", "show", "initial", "gin", "hilbert", "betti", "poincare", "lex", "lefschetz"] {
        assert_eq!(piped_json("x + y, x - y", command)["characteristic"], 0, "{command}");
        assert_eq!(line_of(&piped("x + y, x - y", command), "characteristic"), Some("0"), "{command}");
    }
    assert_eq!(json("fan --degrees 2,2")["characteristic"], 0);
    assert_eq!(piped_json("Z/7Z[a,b]{{a-b^2},{b^2-a}}", "fan --gfan -")["characteristic"], 7);
}

#[test]
fn the_field_survives_a_pipe() {
    for format in ["text", "json", "m2", "singular", "text --each-line"] {
        let radical = piped(PROJECTIVE_PLANE, &format!("radical --characteristic 2 --format {format}"));
        assert_eq!(piped_json(&radical, "betti")["totals"], json!(["1", "10", "15", "7", "1"]), "{format}");
        for command in ["closure", "borel-gens", "compress", "saturate", "dual", "lex", "product x", "summary"] {
            if format != "singular" || command != "summary" {
                let printed = piped("ZZ/2[x,y]; ideal(x^2, x*y)", &format!("{command} --format {format}"));
                assert_eq!(piped_json(&printed, "betti")["characteristic"], 2, "{printed}");
            }
        }
    }
    for format in ["text", "json"] {
        let ideals = text(&format!("enumerate -n 2 --colength 2 --characteristic 3 --format {format}"));
        assert_eq!(piped_json(&ideals, "betti")["characteristic"], 3, "{ideals}");
        let unknown = piped("ZZ[x,y]; ideal(x^2, y^2)", &format!("initial --format {format}"));
        assert_refused(&run_with(&["gin"], unknown), &["not known"]);
    }
}

#[test]
fn code_declares_the_field_of_the_input() {
    let cases = [
        ("R = GF(4)[x,y]; ideal(x)", "GF(4)", "(4, root)"),
        ("R = GF(2, 3)[x,y]; ideal(x)", "GF(8)", "(8, root)"),
        ("R = GF(5)[x,y]; ideal(x)", "ZZ/5", "5"),
        ("ring r = (9, a), (x, y), dp; ideal i = x;", "GF(9)", "(9, root)"),
        ("Ideal (x) of Multivariate Polynomial Ring in x, y over Finite Field in a of size 3^2", "GF(9)", "(9, root)"),
        ("R = RR[x,y]; ideal(x)", "RR", "real"),
        ("R.<x,y> = RealField(100)[]; R.ideal(x)", "RR", "real"),
        ("ring r = real, (x, y), dp; ideal i = x;", "RR", "real"),
        ("R = CC_53[x,y]; ideal(x)", "CC", "(complex, root)"),
        ("(x) \\subset \\mathbb{C}[x, y]", "CC", "(complex, root)"),
        ("R = ZZ[x,y]; ideal(x)", "ZZ", "integer"),
    ];
    for (input, macaulay2, singular) in cases {
        let mut inputs = vec![input.to_owned()];
        // Text and JSON say of the integers only that they are not known to be a field.
        let formats = ["m2", "singular", "text", "json"].into_iter().take(if macaulay2 == "ZZ" { 2 } else { 4 });
        inputs.extend(formats.map(|format| piped(input, &format!("radical --format {format}"))));
        for input in inputs {
            assert!(piped(&input, "show --format m2").starts_with(&format!("R = {macaulay2}[x, y];")), "{input}");
            assert!(piped(&input, "dual --format singular").starts_with(&format!("ring R = {singular}, (")), "{input}");
        }
    }
    // The generator of Macaulay2's field is `a`, which then takes no index.
    assert!(piped("R = GF(4, Variable => b)[a_1, a_2]; ideal(a_1)", "show --format m2").contains("GF(4)[x_1, x_2]"));
}

#[test]
fn a_field_that_code_cannot_declare_is_refused_there() {
    let cases = [
        ("ring r = (0, a), (x, y), dp; ideal i = x;", json!(0), "extension"),
        ("ring r = (7, a), (x, y), dp; ideal i = x;", json!(7), "extension"),
        ("R.<x,y> = QQbar[]; R.ideal(x)", json!(0), "extension"),
        ("Ideal (x) of Multivariate Polynomial Ring in x, y over Number Field in a", json!(0), "extension"),
        ("R = GF(2^16)[x,y]; ideal(x)", json!(2), "GF(65536)"),
        ("R = ZZ/6[x,y]; ideal(x)", Value::Null, "unknown"),
    ];
    for (input, characteristic, field) in cases {
        for input in [input.to_owned(), piped(input, "radical"), piped(input, "radical --format json")] {
            let shown = piped_json(&input, "show");
            assert_eq!(json!([shown["characteristic"], shown["field"]]), json!([characteristic, field]), "{input}");
            for format in ["m2", "singular"] {
                assert_refused(&run_with(&["show", "--format", format], &input), &["cannot write as code"]);
            }
            assert!(piped(&input, "show --format m2 --characteristic 7").starts_with("R = ZZ/7["));
        }
    }
}

#[test]
fn two_ideals_of_different_rings_are_refused() {
    let cases: [(&str, &str, &[&str]); 6] = [
        ("ZZ/5[x,y]", "ZZ/7[x,y]", &["ZZ/5", "ZZ/7"]),
        ("QQ[x,y]", "ZZ/7[x,y]", &["QQ", "ZZ/7"]),
        ("GF(4)[x,y]", "ZZ/2[x,y]", &["GF(4)", "ZZ/2"]),
        ("ZZ[x,y]", "QQ[x,y]", &["ZZ", "QQ"]),
        ("QQ[x,y,Degrees=>{2,1}]", "QQ[x,y,Degrees=>{3,1}]", &["(2,1)", "(3,1)"]),
        ("QQ[x,y,MonomialOrder=>Lex]", "QQ[x,y,MonomialOrder=>GRevLex]", &["orders"]),
    ];
    for (first, second, named) in cases {
        let (first, second) = (format!("R={first};ideal(x)"), format!("R={second};ideal(y)"));
        for command in ["intersect", "product"] {
            assert_refused(&run_with(&[command, &first, &second], ""), named);
            assert_refused(&run_with(&[command, &second, &first], ""), named);
        }
    }
}

#[test]
fn an_ideal_with_no_ring_of_its_own_takes_that_of_the_other() {
    let declared = "R=GF(4)[x,y,Degrees=>{2,1}];ideal(x)";
    for [first, second] in [[declared, "y"], ["ideal(y) in K[x,y]", declared]] {
        let code = run_with(&["product", first, second, "--format", "m2"], "").stdout;
        assert!(code.starts_with("R = GF(4)[x, y, Degrees => {2, 1}];\nI = monomialIdeal(x*y);"), "{code}");
    }
    assert_eq!(json("intersect ZZ/5[x,y];ideal(x) ZZ/7[x,y];ideal(y) --characteristic 3")["characteristic"], 3);
}
