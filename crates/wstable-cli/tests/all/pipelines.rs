//! Many ideals, pipes, and writes that fail.

use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::{json, run_with, text, wstable};

#[test]
fn each_line_keeps_the_order_reports_bad_lines_and_goes_on() {
    let lines: Vec<String> = (1..=1000).map(|d| if d % 400 == 0 { "x+y".into() } else { format!("y^{d}") }).collect();
    let run = run_with(&["closure", "--count", "--each-line", "--format", "json"], lines.join("\r\n") + "\n\n");
    let counts = run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["count"].take());
    assert!(counts.eq((1..=1000).filter(|d| d % 400 != 0).map(|d| (d + 1).to_string())));
    let errors: Vec<&str> =
        run.stderr.lines().filter(|line| line.starts_with("error")).map(|line| &line[..15]).collect();
    assert_eq!((run.status, errors), (2, vec!["error: line 400", "error: line 800"]));
}

#[test]
fn each_line_takes_a_ring_from_the_first_line_and_passes_over_comments() {
    let run = run_with(&["closure", "--each-line"], "# mine\nR = QQ[y,x];\nx\n-- next\nz\ny");
    assert_eq!(
        run.stdout.lines().collect::<Vec<_>>(),
        ["ring: K[y, x]; generators: y, x", "ring: K[y, x]; generators: y"]
    );
    assert!(run.stderr.starts_with("error: line 5, column 1: `z` is not one of the variables"), "{}", run.stderr);
}

#[test]
fn each_line_ends_with_the_worst_status() {
    let status = |input: &[u8]| run_with(&["is-stable", "--each-line"], input).status;
    assert_eq!(
        [status(b"x\nx,y"), status(b"y\nx"), status(b"y\n\xff\nx"), status(b"\xff\xfey\0\n\0x\0")],
        [0, 1, 2, 1]
    );
    assert!(
        run_with(&["tree", "--each-line"], "x\ny")
            .stderr
            .starts_with("error: line 2: the ideal is not strongly stable")
    );
}

#[test]
fn each_answer_takes_one_line_however_long() {
    for command in ["summary", "closure", "tree", "stanley", "betti", "resolution", "cone", "catalan"] {
        assert_eq!(run_with(&[command, "-c", "--each-line"], "x*z\ny^3").stdout.lines().count(), 2, "{command}");
    }
    let long = run_with(&["closure", "--each-line"], "x\nx_10^10\ny").stdout;
    assert_eq!(
        long.lines().map(|line| line.split("generators").nth(1).unwrap().split(',').count()).collect::<Vec<_>>(),
        [1, 92378, 2]
    );
}

#[test]
fn each_line_answers_before_the_input_ends() {
    let mut child = wstable(&["is-stable", "--each-line"]).spawn().unwrap();
    let (mut stdin, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(stdin, "x").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    drop(stdin);
    assert_eq!((answer.as_str(), child.wait().unwrap().code()), ("ring: K[x]; strongly stable: yes\n", Some(0)));
}

#[test]
fn enumerate_feeds_other_commands_in_every_format() {
    for format in ["text", "json", "m2", "singular", "latex"] {
        let ideals = text(&format!("enumerate -n 3 --colength 12 --format {format}"));
        let run = run_with(&["compress", "--each-line"], ideals);
        assert_eq!(
            (run.status, run.stdout.matches("fewest possible: yes").count()),
            (0, 44),
            "{format}: {}",
            run.stderr
        );
    }
    let saturated = run_with(&["hilbert", "--each-line"], text("enumerate -n 4 --hilbert-polynomial 4*t"));
    assert_eq!(saturated.stdout.matches("Hilbert polynomial: 4*t\n").count(), 4);
}

#[test]
fn an_endless_listing_ends_quietly_when_the_pipe_closes() {
    for line in
        ["closure x_40^40", "stanley -c x_40^40", "closure x_40^40 --format json", "enumerate -n 5 --colength 200"]
    {
        let mut child = wstable(&line.split(' ').collect::<Vec<_>>()).spawn().unwrap();
        assert!(!BufReader::new(child.stdout.take().unwrap()).fill_buf().unwrap().is_empty());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{line}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_is_an_error() {
    for line in ["closure x", "closure x_10^10", "closure --each-line x", "completions bash"] {
        let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        let output = wstable(&line.split(' ').collect::<Vec<_>>()).stdout(full).output().unwrap();
        crate::assert_refused(
            &crate::Run {
                status: output.status.code().unwrap(),
                stdout: String::new(),
                stderr: String::from_utf8(output.stderr).unwrap(),
            },
            &["could not write"],
        );
    }
}

#[test]
fn the_answer_no_survives_a_closed_pipe() {
    for (line, status) in
        [("is-stable y", 1), ("is-stable x", 0), ("is-stable --each-line y", 1), ("tree --each-line y", 2)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = wstable(&line.split(' ').collect::<Vec<_>>()).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}");
    }
}

/// The ideals on lines 2, 5 and 6 are answered.
const SWEEP: &str = "# a sweep\nx^2, x*y, y^3\n\nx^^2\nx, y^2\nx^3, x^2*y, x*y^2, y^3\n";

#[test]
fn every_answer_in_json_has_its_line_in_the_input() {
    let commands = "summary;show;gin;initial;closure;closure --count;borel-gens;is-stable;intersect y;product y;\
        saturate;radical;tree;stanley;hilbert;betti;betti --multigraded;poincare;resolution;primes;decompose;\
        decompose --primary;dual;lefschetz;lex;lex --test;cone;compress;corner-cut;tangent;segment";
    for command in commands.split(';') {
        let arguments = Vec::from_iter(command.split(' ').chain(["--each-line", "--format", "json"]));
        let run = run_with(&arguments, SWEEP);
        let lines = run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["line"].as_u64());
        assert_eq!((run.status, lines.collect()), (2, vec![Some(2), Some(5), Some(6)]), "{command}: {}", run.stderr);
    }
    assert_eq!(json("closure y").get("line"), None);
}

#[test]
fn answers_that_give_their_line_read_back() {
    let marks = [
        ("text", "; line: 5"),
        ("json", "\"line\":5,"),
        ("m2", "; -* line 5 *-"),
        ("singular", "; /* line 5 */"),
        ("latex", " % line 5"),
    ];
    for ((format, mark), command) in marks.into_iter().flat_map(|mark| [(mark, "closure"), (mark, "borel-gens")]) {
        if (format, command) == ("latex", "borel-gens") {
            continue;
        }
        let answers = run_with(&[command, "--each-line", "--line-numbers", "--format", format], SWEEP).stdout;
        assert!(answers.lines().nth(1).unwrap().contains(mark), "{answers}");
        let again = run_with(&["closure", "--each-line", "--format", "json"], &answers);
        let found = again.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()["generators"].take());
        let expected = json!([[[2, 0], [1, 1], [0, 3]], [[1, 0], [0, 2]], [[3, 0], [2, 1], [1, 2], [0, 3]]]);
        assert_eq!(Value::from_iter(found), expected, "{answers}{}", again.stderr);
    }
}

#[test]
fn an_answer_too_long_to_hold_has_its_line_once() {
    for (format, mark) in [("text", "; line: 2"), ("json", "\"line\":2,"), ("m2", "-* line 2 *-")] {
        let answers =
            run_with(&["closure", "--each-line", "--line-numbers", "--format", format], "x\nx_10^10\ny").stdout;
        assert_eq!(Vec::from_iter(answers.lines().map(|line| line.matches(mark).count())), [0, 1, 0], "{format}");
    }
}
