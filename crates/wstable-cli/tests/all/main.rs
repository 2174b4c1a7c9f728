//! The program, as a user and as a script would run it.

mod answers;
mod betti;
mod decompositions;
mod doubt;
mod equations;
mod fields;
mod gfan;
mod limits;
mod maps;
mod pipelines;
mod proofs;
mod reading;
mod round_trips;
mod saved;
mod schemes;
mod store;
mod sweeps;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

fn wstable(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wstable"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = wstable(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The program may refuse before it has read everything.
    let writer = std::thread::spawn(move || drop(stdin.write_all(&input)));
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// The arguments are the words of `line`.
fn run(line: &str) -> Run {
    run_with(&line.split_whitespace().collect::<Vec<_>>(), "")
}

#[track_caller]
fn text(line: &str) -> String {
    let run = run(line);
    assert!(run.status < 2 && run.stderr.is_empty(), "{line}: {}", run.stderr);
    run.stdout
}

#[track_caller]
fn json(line: &str) -> Value {
    let answer = text(&format!("{line} --format json"));
    assert_eq!(answer.lines().count(), 1);
    serde_json::from_str(&answer).unwrap()
}

/// What the program prints for `input`, which it must answer.
#[track_caller]
fn piped(input: &str, line: &str) -> String {
    let run = run_with(&line.split_whitespace().collect::<Vec<_>>(), input);
    assert!(run.status < 2, "{line} of {input}: {}", run.stderr);
    run.stdout
}

#[track_caller]
fn piped_json(input: &str, line: &str) -> Value {
    serde_json::from_str(&piped(input, &format!("{line} --format json"))).unwrap()
}

#[track_caller]
fn assert_refused(run: &Run, parts: &[&str]) {
    assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{}", run.stderr);
    assert!(run.stderr.starts_with("error: ") && parts.iter().all(|part| run.stderr.contains(part)), "{}", run.stderr);
}

#[track_caller]
fn has(line: &str, expected: &Value) {
    let answer = json(line);
    assert!(answer["variables"].is_array());
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(answer.get(key), Some(value), "{line}: {key}");
    }
}
