//! An ideal that rests on a random draw stays marked, and no answer about it is called exact.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::{json, piped, piped_json, run_with, text, wstable};

/// The lex gin of two squares is the second of these, and only a draw tells us so.
const SQUARES: &str = "x^2, y^2";
const GIN: &str = "x^2, x*y, y^3";

const READ_BACK: [&str; 5] = ["text", "json", "m2", "singular", "latex"];

#[track_caller]
fn is_exact(input: &str) -> bool {
    piped_json(input, "betti")["exact"].as_bool().unwrap()
}

#[test]
fn a_drawn_ideal_is_not_exact_after_a_pipe_in_any_format() {
    for (command, input) in [("gin --order lex", SQUARES), ("gin", "x^3, y^3, z^3, x*y*z")] {
        for format in READ_BACK {
            for flag in ["", "--each-line"] {
                let printed = piped(input, &format!("{command} --format {format} {flag}"));
                assert!(!is_exact(&printed), "{printed}");
                if !flag.is_empty() || format != "text" {
                    assert_eq!(piped_json(&printed, "betti --each-line")["exact"], false, "{printed}");
                }
            }
        }
    }
    for format in READ_BACK {
        assert!(is_exact(&piped(GIN, &format!("gin --format {format}"))), "{format}");
    }
}

#[test]
fn an_ideal_that_is_derived_from_a_drawn_one_keeps_the_mark() {
    let drawn = piped(SQUARES, "gin --order lex");
    let commands =
        ["show", "closure", "borel-gens", "compress", "saturate", "radical", "dual", "initial", "gin", "lex"];
    for command in commands.into_iter().chain(["intersect x", "product x"]) {
        for format in &READ_BACK[..4] {
            let line = format!("{command} --format {format}");
            assert!(!is_exact(&piped(&drawn, &line)), "{line}");
            assert!(is_exact(&piped(GIN, &line)), "{line}");
        }
    }
    assert!(!is_exact(&run_with(&["intersect", &drawn, "x"], "").stdout));
}

#[test]
fn every_answer_about_a_drawn_ideal_says_so_in_each_of_its_formats() {
    let commands = "summary, show, initial, gin, closure, closure --count, borel-gens, intersect x, product x, \
        saturate, radical, dual, is-stable, tree, tree --depth 2, catalan, stanley, hilbert, betti, \
        betti --multigraded, poincare, resolution, primes, decompose, decompose --primary, lefschetz, lex, \
        lex --test, tangent, segment, cone, compress, corner-cut";
    for command in commands.split(", ") {
        let ideal = if command == "catalan" || command.contains("depth") { "y^2" } else { GIN };
        let drawn = format!("ring: K[x, y]\nexact: no\ngenerators: {ideal}");
        assert_eq!(piped_json(&drawn, command)["exact"], false, "{command}");
        assert_ne!(piped_json(ideal, command)["exact"], false, "{command}");
        for format in ["text", "json", "m2", "singular", "latex", "dot", "svg"] {
            let arguments = Vec::from_iter(command.split(' ').chain(["--format", format]));
            let run = run_with(&arguments, &drawn);
            let mark = if format == "json" { "\"exact\"" } else { "the input rests on random draws" };
            let has_no_such_format = run.status == 2 && run_with(&arguments, ideal).status == 2;
            assert!(has_no_such_format || run.stdout.matches(mark).count() == 1, "{arguments:?}: {}", run.stdout);
        }
    }
}

#[test]
fn the_mark_survives_being_saved_again_and_asked_about() {
    for format in READ_BACK {
        let printed = piped(SQUARES, &format!("gin --order lex --format {format}"));
        let fenced = format!("Here is the gin.\n\n```\n{printed}```\n");
        for saved in [fenced.replace('\n', "\r\n"), printed.replace('\n', "\r"), format!("\u{feff}{printed}"), fenced] {
            assert!(!is_exact(&saved), "{saved}");
        }
        let wide = Vec::from_iter(format!("\u{feff}{printed}").encode_utf16().flat_map(u16::to_le_bytes));
        assert!(run_with(&["betti"], wide).stdout.contains("no, the input rests on"), "{format}");
    }
    assert!(!is_exact(&format!("{:#}", piped_json(SQUARES, "gin --order lex"))));
    assert!(!is_exact(&piped(SQUARES, "gin --order lex").replace("exact:", "\u{1b}[32mexact:\u{1b}[0m")));
    let code = piped(SQUARES, "gin --order lex --format m2");
    for edited in [format!("{code}betti res I\n"), format!("{code}J = I^2\nend\n"), code.replace("-*", "end\n--")] {
        assert!(!is_exact(&edited), "{edited}");
    }
}

#[test]
fn a_comment_on_the_exactness_of_a_sequence_is_no_mark() {
    for comment in ["-- not exact: the Koszul complex has homology", "-- is it exact: no", "-- inexact: no"] {
        assert!(is_exact(&format!("R = QQ[x,y] {comment}\nI = ideal(x^2, x*y)")), "{comment}");
    }
}

#[test]
fn one_drawn_line_leaves_the_others_exact() {
    let gins = piped(&format!("{GIN}\n{SQUARES}\n{GIN}"), "gin --order lex --each-line");
    let answers = piped(&gins, "betti --each-line --format json");
    let marks = answers.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["exact"].take());
    assert_eq!(json!(Vec::from_iter(marks)), json!([true, false, true]));
}

#[test]
fn a_mark_on_a_line_of_its_own_is_found_wherever_a_sweep_pauses() {
    let lines = format!("x\n{}", piped(SQUARES, "gin --order lex --format latex").repeat(300));
    for lines in [lines.replace('\n', "\r\n"), lines] {
        assert_eq!(piped(&lines, "radical --each-line").matches("exact: no").count(), 300);
    }
}

#[test]
fn a_mark_that_arrives_after_its_answer_is_an_error() {
    let printed = piped(SQUARES, "gin --order lex --format latex");
    let (formula, mark) = printed.split_once('\n').unwrap();
    let mut child = wstable(&["radical", "--each-line"]).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    writeln!(stdin, "{formula}").unwrap();
    stdout.read_line(&mut String::new()).unwrap();
    write!(stdin, "{mark}").unwrap();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: line 2: the line before is not exact"));
}

#[test]
fn a_cone_of_a_fan_is_as_exact_as_the_fan() {
    assert!(!is_exact(&json("fan --degrees 2,2")["cones"][0].to_string()));
    assert!(is_exact(&piped_json("Q[a,b]{{a-b^2},{b^2-a}}", "fan --gfan -")["cones"][0].to_string()));
    assert!(text("fan --degrees 2,2 --format latex").contains("% not exact"));
}

#[test]
fn gins_saved_by_version_0_1_1_are_not_exact() {
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/saved/2")).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        assert_eq!(is_exact(&fs::read_to_string(file.path()).unwrap()), !name.contains(".gin."), "{name}");
    }
}
