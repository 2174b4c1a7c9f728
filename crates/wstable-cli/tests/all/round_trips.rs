//! Whatever ideal we print, we read back as the same ideal.

use serde_json::{Value, json};
use wstable_oracle::{self as oracle, cases, check};

use crate::run_with;

/// The names and the generators of what `printed` says, taken as it is written.
fn read_back(printed: &str, flags: &[&str]) -> (Value, Value) {
    let run = run_with(&[&["product", "1", "--format", "json"], flags].concat(), printed);
    let mut answer: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{printed}\n{}", run.stderr));
    (answer["variables"].take(), answer["generators"].take())
}

#[test]
fn every_printed_ideal_reads_back_with_its_ring() {
    let rings = [
        ["x", "y", "z", "w", "v", "u", "t"],
        ["x_0", "x_1", "x_2", "x_3", "x_4", "x_5", "x_6"],
        ["b", "a", "x2", "x1", "q_10", "q_9", "c"],
    ];
    check(24, (cases(7, 4), 0..rings.len(), 0..12usize), |(case, ring, kind)| {
        let n = case.weights.len();
        let monomials = [vec![], vec![vec![0; n]]].get(kind).cloned().unwrap_or(case.first);
        let expected = (json!(rings[ring][..n]), json!(oracle::closure(&case.weights, &monomials)));
        let (names, weights, input) =
            (rings[ring][..n].join(","), format!("{:?}", case.weights), format!("{monomials:?}"));
        for command in ["closure", "borel-gens", "compress"] {
            for format in ["text", "json", "m2", "singular"] {
                for flags in [&[][..], &["--each-line"]] {
                    let arguments =
                        [&[command, "-c", "-w", &weights, "--vars", &names, "--format", format], flags].concat();
                    assert_eq!(read_back(&run_with(&arguments, &input).stdout, flags), expected, "{arguments:?}");
                }
            }
        }
    });
}

#[test]
fn a_summary_reads_back_unless_it_is_abridged() {
    let summary = |arguments: &[&str]| run_with(&[&["summary"], arguments].concat(), "").stdout;
    assert_eq!(read_back(&summary(&["-c", "-w", "2,1", "y^4"]), &[]).1, json!([[2, 0], [1, 2], [0, 4]]));
    assert_eq!(read_back(&summary(&["-w", "3,1", "x^2,x*y^2,y^4"]), &[]).1, json!([[2, 0], [1, 2], [0, 4]]));
    assert_eq!(read_back(&summary(&["x,y^2", "--format", "m2"]), &[]).1, json!([[1, 0], [0, 2]]));
    assert_eq!(read_back(&summary(&["x,y^2", "--format", "json"]), &[]).1, json!([[1, 0], [0, 2]]));
    let many: Vec<String> = (0..200).map(|k| format!("x^{}*y^{}", 200 - k, 2 * k)).collect();
    assert_eq!(run_with(&["betti"], summary(&[&many.join(",")])).status, 2);
}
