//! `betti --store` and `--part`, with processes that are killed or run at once.

use std::fs;
use std::path::Path;
use std::time::Duration;

use serde_json::Value;

use crate::{assert_refused, run, run_with, wstable};

const MINORS: &str = "R = ZZ/32003[a..t]; minors(2, genericMatrix(R, 4, 5))";

fn arguments<'a>(store: &'a Path, more: &[&'a str]) -> Vec<&'a str> {
    [&["betti", "--format", "json", "--store", store.to_str().unwrap()], more].concat()
}

fn answer(arguments: &[&str]) -> Value {
    let run = run_with(arguments, "");
    serde_json::from_str(&run.stdout).expect(&run.stderr)
}

#[test]
fn runs_that_are_killed_or_share_a_store_leave_it_sound() {
    let (store, whole) = (tempfile::tempdir().unwrap(), answer(&["betti", "--format", "json", MINORS]));
    let arguments = arguments(store.path(), &[MINORS]);
    for milliseconds in (20..200).step_by(23) {
        let mut child = wstable(&arguments).spawn().unwrap();
        std::thread::sleep(Duration::from_millis(milliseconds));
        child.kill().and_then(|()| child.wait()).unwrap();
    }
    for child in [(); 2].map(|()| wstable(&arguments).spawn().unwrap()) {
        assert_eq!(serde_json::from_slice::<Value>(&child.wait_with_output().unwrap().stdout).unwrap(), whole);
    }
}

#[test]
fn a_saved_store_is_taken_whole() {
    let (saved, store) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stores/1"), tempfile::tempdir().unwrap());
    for file in fs::read_dir(&saved).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), store.path().join(file.file_name())).unwrap();
    }
    let cubic = "R = ZZ/7[a..i]; minors(2, genericMatrix(R, 3, 3))";
    let part = answer(&arguments(store.path(), &[cubic, "--part", "1/1"]));
    assert!(part["blocks_added"] == 0 && part["blocks_found"].as_u64() > Some(0), "{part}");
    assert_eq!(answer(&arguments(store.path(), &[cubic]))["totals"], serde_json::json!(["1", "9", "16", "9", "1"]));
}

#[test]
fn a_part_needs_a_store_and_a_number_among_its_count() {
    let store = tempfile::tempdir().unwrap();
    assert_refused(&run("betti x^2-y^2 --part 1/2"), &["needs a store"]);
    assert_refused(&run_with(&arguments(store.path(), &["x^2-y^2", "--part", "3/2"]), ""), &["no part 3"]);
    let file = store.path().join("file");
    fs::write(&file, "").unwrap();
    assert_refused(&run_with(&arguments(&file, &["x^2-y^2"]), ""), &["cannot be a store"]);
}
