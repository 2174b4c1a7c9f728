//! Runs the examples in the README and the manual, and compares what they print. `TRYCMD=overwrite` updates them.

use std::fs;
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

#[test]
fn the_examples_print_what_the_manual_shows() {
    trycmd::TestCases::new().case(format!("{ROOT}/README.md")).case(format!("{ROOT}/docs/*.md"));
}

#[test]
fn the_pictures_are_what_their_commands_draw() {
    let pictures: [(&str, &[&str]); 3] = [
        ("staircase", &["closure", "-w", "5,3,2", "x*z^6, y^2*z^5, z^9"]),
        ("region", &["cone", "x^3, x^2*y, x*y^3, x*y^2*z"]),
        ("fan", &["fan", "--degrees", "2,2,4"]),
    ];
    for (name, arguments) in pictures {
        let drawn =
            Command::new(env!("CARGO_BIN_EXE_wstable")).args(arguments).args(["--format", "svg"]).output().unwrap();
        assert!(
            drawn.stdout == fs::read(format!("{ROOT}/docs/images/{name}.svg")).unwrap(),
            "{name}.svg is out of date"
        );
    }
}

#[test]
fn the_picture_of_a_graph_is_drawn_from_what_its_command_prints() {
    let arguments = ["graph", "--vars", "a..d", "--hilbert-polynomial", "5*t-2", "--format", "dot"];
    let printed = Command::new(env!("CARGO_BIN_EXE_wstable")).args(arguments).output().unwrap().stdout;
    assert!(
        printed == fs::read(format!("{ROOT}/docs/images/graph.dot")).unwrap(),
        "graph.dot and graph.svg are out of date"
    );
}
