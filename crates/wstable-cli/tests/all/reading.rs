//! Every answer about a script says which ideal it took.

use serde_json::{Value, json};

use crate::run_with;

const SESSION: &str = "i1 : R = QQ[x,y];\n\ni2 : I = ideal(x^2, x*y);\n\no2 : Ideal of R\n\ni3 : radical I\n\no3 = ideal x\n\no3 : Ideal of R\n";
const SCRIPT: &str = "R = QQ[x,y];\nI = ideal(x, y);\nJ = I^2\n";

fn answer(arguments: &[&str], input: &str) -> Value {
    let run = run_with(&[arguments, &["--format", "json"]].concat(), input);
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{}", run.stderr))
}

#[test]
fn an_ideal_that_is_shown_is_named_by_its_statement() {
    let shown = answer(&["show"], SESSION);
    assert_eq!(shown["generators"], json!([[1, 0]]));
    assert_eq!(shown["read"], json!({"name": null, "line": 7, "others": ["I"], "statement": "radical I"}));
    let text = run_with(&["betti"], SESSION).stdout;
    assert!(text.contains("\"radical I\", on line 7; --ideal I would take another"), "{text}");
    let named = answer(&["show", "--ideal", "I"], SESSION);
    assert_eq!((&named["generators"], &named["read"]["line"]), (&json!([[2, 0], [1, 1]]), &json!(3)));
}

#[test]
fn every_command_has_the_note_in_every_format() {
    #[rustfmt::skip]
    let commands = [
        "summary", "show", "gin", "initial", "closure", "closure --count", "borel-gens", "is-stable", "product x",
        "intersect x", "saturate", "radical", "tree", "stanley", "hilbert", "betti", "betti --multigraded", "poincare",
        "resolution", "primes", "decompose", "decompose --primary", "dual", "lefschetz", "lex", "lex --test", "cone",
        "compress", "corner-cut", "tangent", "segment",
    ];
    for command in commands.map(|command| Vec::from_iter(command.split(' '))) {
        let answer = answer(&command, SCRIPT);
        let note = answer.get("read").or(answer.get("second_read")).unwrap_or_else(|| panic!("{command:?}"));
        assert_eq!((&note["name"], &note["line"], &note["others"]), (&json!("J"), &json!(3), &json!(["I"])));
        for format in ["text", "m2", "singular", "latex", "dot", "svg"] {
            let run = run_with(&[&command[..], &["--format", format]].concat(), SCRIPT);
            assert!(run.status == 2 || run.stdout.contains("J, on line 3"), "{command:?} {format}: {}", run.stdout);
        }
    }
}

#[test]
fn a_bare_list_has_no_note() {
    for input in ["x^2, y", "K[x,y]/(x^2, y)", "[[2,0],[0,1]]", "ring: K[x, y]\ngenerators: x^2, y"] {
        assert_eq!(answer(&["betti"], input).get("read"), None, "{input}");
    }
}

#[test]
fn an_answer_with_a_note_reads_back() {
    let tricky = "R = QQ[x,y];\nbetti res ideal(x*-x, x*y /* */, y^2) -- \"a\"";
    for (input, format) in
        [SCRIPT, tricky].iter().flat_map(|input| ["text", "json", "m2", "singular"].map(|f| (input, f)))
    {
        for flags in [&[][..], &["--each-line"]] {
            let input = if flags.is_empty() { (*input).to_owned() } else { input.replace('\n', " ") };
            let printed = run_with(&[&["closure", "--format", format], flags].concat(), input).stdout;
            let again = answer(&[&["closure"], flags].concat(), &printed);
            assert_eq!(again["generators"], json!([[2, 0], [1, 1], [0, 2]]), "{printed}");
        }
    }
}

#[test]
fn each_line_is_named_by_its_own_number() {
    let run = run_with(&["show", "--each-line", "--format", "json"], "R = QQ[x,y]\nI = ideal(x)\n\nJ = ideal(y)\n");
    let lines = run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["read"]["line"].take());
    assert_eq!(Vec::from_iter(lines), [2, 4]);
}

#[test]
fn bare_numbers_are_read_as_exponents_with_a_note() {
    let note = |input: &str, flags: &str| crate::piped_json(input, &format!("show {flags}"))["read_as"].take();
    assert_eq!(note("{{1,2},{2,3}}", ""), "x*y^2, x^2*y^3");
    assert_eq!(note("0,1,2\n2,0,1\n", ""), "y*z^2, x^2*z");
    assert_eq!(note("0,1,2\n2,0,1\n", "--vars a,b,c"), "b*c^2, a^2*c");
    for (input, flags) in [("{{1,3},{2,3}}", "--vars a,b"), ("a,b,c\n0,1,2\n", ""), ("x*y^2", "")] {
        assert!(note(input, flags).is_null(), "{input}");
    }
    assert!(crate::piped("{{1,2},{2,3}}", "betti").contains("exponents read as: x*y^2, x^2*y^3\n"));
    for format in ["text", "text --each-line", "json", "m2", "singular", "latex"] {
        let printed = crate::piped("{{1,2},{2,0}}", &format!("initial --format {format}"));
        let answer = crate::piped_json(&printed, "initial");
        assert!(printed.contains("x*y^2, x^2") && answer["read_as"].is_null(), "{printed}");
        assert_eq!(answer["generators"], serde_json::json!([[2, 0], [1, 2]]), "{printed}");
    }
}

#[test]
fn show_does_not_pass_off_the_generators_as_the_answer_to_a_question() {
    let scripts =
        ["R=QQ[x,y]; I=ideal(x^2-y^2,x*y); gens gb I", "ring r = 0, (x,y), dp; ideal I = x^2-y^2, x*y; std(I);"];
    for script in scripts {
        assert_eq!(answer(&["show"], script)["own_generators"], true);
        for format in ["text", "m2", "singular", "latex"] {
            let shown = crate::piped(script, &format!("show --format {format}"));
            assert!(shown.contains(", on line 1, shown by its own generators"), "{shown}");
            assert_eq!(answer(&["show"], &shown)["polynomials"].as_array().unwrap().len(), 2, "{shown}");
        }
    }
    assert!(!crate::piped(SCRIPT, "show --closure").contains("own generators"));
}
