//! Scripts, sessions and tables of the kinds that users bring, each with its verdict and its initial ideal.

use wstable::{Budget, Ideal};

/// The initial ideal and the grading, written as in the file of cases.
fn read(text: &str) -> Result<[String; 2], String> {
    let ideal: Ideal = text.parse().map_err(|error| format!("{error}"))?;
    let initial = ideal.initial_ideal(&Budget::default()).map_err(|error| error.to_string())?;
    let degrees =
        if ideal.grading().is_standard() { String::new() } else { format!("{:?}", ideal.grading().as_slice()) };
    Ok([format!("{:?}", initial.value().generators()), degrees].map(|shown| shown.replace(' ', "")))
}

#[test]
fn every_case_is_read_rightly_or_refused_as_its_verdict_allows() {
    let file = format!("\n{}", include_str!("../pasted/cases.txt"));
    let cases: Vec<&str> = file.split("\n=== ").skip(1).collect();
    assert!(cases.len() >= 41);
    for case in cases {
        let (head, text) = case.split_once("\n---\n").unwrap();
        let field = |key: &str| head.lines().find_map(|line| line.strip_prefix(key)).unwrap_or("");
        for text in [text.to_owned(), text.replace('\n', "\r"), text.replace('\n', "\r\n")] {
            match read(&text) {
                Ok(found) => assert_eq!(found, [field("initial: "), field("grading: ")], "{case}"),
                Err(reason) => assert_ne!(field("verdict: "), "read", "{case}\n{reason}"),
            }
        }
    }
}
