//! No text may panic the way that a front end reads it, and whatever is read must show and read back as itself.

mod survives;

use self::survives::{survives, survives_as_objects};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "x", "y", "x_1", "x2", "α", "é", "0", "1", "23", "4294967296", "2E+00", "^", "**", "*", "_", ",", ";", ":", "=",
    "=>", "..", "(", ")", "[", "]", "{", "}", "<", ">", "|", "\"", " ", "  ", "\n", "\n     -----\n", "\r", "\t", "-",
    "+", "/", "/*", "--", "\\", "\\texttt{", "²", "₁", "∩", "ideal", "ring", "QQ", "Degrees", "o1 = ", "i1 : ", "map",
    "in", "generators", "use", "GF", "R", "I", "matrix", "minors", "det", "radical", "coker", "end", "print",
];

/// What other programs have printed, and the scripts that users bring.
fn samples() -> Vec<String> {
    let read = |path: &std::path::Path| std::fs::read_to_string(path).unwrap();
    let crates = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let printed = std::fs::read_dir(crates.join("wstable-formats/tests/notation")).unwrap();
    let mut samples = Vec::from_iter(printed.map(|entry| read(&entry.unwrap().path())));
    let pasted = read(&crates.join("wstable/tests/pasted/cases.txt"));
    samples.extend(pasted.split("\n=== ").map(|case| case.split_once("\n---\n").unwrap().1.to_owned()));
    samples.sort();
    samples
}

#[test]
fn arbitrary_text_survives() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut text = || String::from_iter((0..random.usize(..12)).map(|_| *random.choice(PIECES).unwrap()));
    assert!((0..20_000).filter(|_| survives(&text())).count() > 100);
}

#[test]
fn mutated_samples_survive() {
    let (random, mut read) = (&mut fastrand::Rng::with_seed(2), 0);
    for mut text in samples().into_iter().cycle().take(10_000) {
        for _ in 0..random.usize(..4) {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..4));
            text.replace_range(start..end, if random.bool() { random.choice(PIECES).unwrap() } else { "" });
        }
        read += usize::from(survives(&text));
    }
    assert!(read > 2000, "{read}");
}

#[test]
fn mutated_graphs_and_vectors_survive() {
    let samples = [
        "Dhc",
        ":Bd",
        "{{1,2},{2,3}}",
        "1 2\n2 3\n",
        "a-b, b-c",
        "{0: [1], 1: [2]}",
        "(['a b', 'c'], [('a b', 'c', {})])",
        "p edge 2 1\ne 1 2",
        "Graph 1, order 2.\n0 : 1;\n1 : 0;",
        "2 3\n1 1 1\n0 1 2",
        "| 1 2 |\n| 3 4 |",
        "(1:1/2), (-1:3)",
    ];
    let (random, mut read) = (&mut fastrand::Rng::with_seed(3), 0);
    for mut text in samples.map(String::from).into_iter().cycle().take(6000) {
        for _ in 0..random.usize(1..4) {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..3));
            text.replace_range(start..end, if random.bool() { random.choice(PIECES).unwrap() } else { "" });
        }
        read += survives_as_objects(&text);
    }
    assert!(read > 2000, "{read}");
}
