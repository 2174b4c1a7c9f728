//! One run gives every format, and typed lines that say what the answer is about.

use std::collections::HashMap;
use std::time::Duration;

use serde_json::{Value, json};
use wstable::{Budget, Family, Given, Grading, SegmentKind, read_hilbert_function, read_hilbert_polynomial};
use wstable_commands::internal::{Answer, Question, TABLE, table_json};
use wstable_commands::{Command, Format, Host, Listed, Request};

struct NoHost;

impl Host for NoHost {
    fn now(&self) -> Duration {
        Duration::ZERO
    }
}

/// `line` is the name of a command, and its options as `name=value` or `name`.
fn question(line: &str) -> Question {
    let (name, options) = line.split_once(' ').unwrap_or((line, ""));
    let pairs = options.split_whitespace().map(|option| option.split_once('=').unwrap_or((option, "")));
    let options = HashMap::from_iter(pairs.map(|(name, value)| (name.into(), value.into())));
    Question::new(name, &options, &Budget::default()).unwrap()
}

fn answer(line: &str, ideal: &str, format: Format) -> Answer {
    let (question, budget) = (question(line), &Budget::default());
    let ideals = question.read(&vec![ideal; question.ideal_count()], budget).unwrap();
    question.answer(&ideals, format, &NoHost, budget).unwrap()
}

fn written(answer: &Answer, format: Format) -> String {
    let mut text = Vec::new();
    answer.write(format, &mut text, &NoHost, &Budget::default()).unwrap();
    String::from_utf8(text).unwrap()
}

fn typed(line: &str, ideal: &str) -> Vec<Value> {
    let mut text = Vec::new();
    answer(line, ideal, Format::Text).write_facts(&mut text, &NoHost, &Budget::default()).unwrap();
    String::from_utf8(text).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A question and an ideal for each row.
fn samples() -> impl Iterator<Item = (&'static str, &'static str)> {
    TABLE.iter().flat_map(|(_, rows)| *rows).map(|row| match row.name {
        "fan" => ("fan degrees=2,2,2", ""),
        "enumerate" => ("enumerate n=3 colength=4", ""),
        "graph" => ("graph n=3 hilbert_polynomial=4", ""),
        "power" => ("power k=2", "x^2, x*y, y^2, z"),
        "catalan" => ("catalan", "y*z"),
        name => (name, "x^2, x*y, x*z, y^2, y*z, z^3"),
    })
}

#[test]
fn one_run_gives_what_a_run_for_each_format_does() {
    for (line, ideal) in samples() {
        let once = answer(line, ideal, Format::Json);
        for &format in question(line).formats() {
            assert_eq!(written(&once, format), written(&answer(line, ideal, format), format), "{line} as {format}");
        }
    }
}

#[test]
fn a_kept_answer_is_written_without_its_work() {
    // Two quadrics with no common factor meet in four points of the plane.
    for (line, part) in [("betti", "total: 1 2 1"), ("hilbert all_forms values=9", "(1 + 2*t + t^2) / (1 - t)")] {
        let (kept, mut text) = (answer(line, "x^2 - y*z, x*y - z^2", Format::Json), Vec::new());
        kept.write(Format::Text, &mut text, &NoHost, &Budget::new(0)).unwrap();
        assert!(String::from_utf8(text).unwrap().contains(part), "{line}");
    }
}

#[test]
fn typed_lines_have_the_labels_of_the_text() {
    for (line, ideal) in samples().filter(|(line, _)| !line.starts_with("enumerate")) {
        let (lines, text) = (typed(line, ideal), written(&answer(line, ideal, Format::Text), Format::Text));
        let labels = lines.iter().filter_map(|line| line["label"].as_str()).filter(|label| !label.is_empty());
        let is_labelled = |line: &&str| !line.starts_with(' ') && !line.starts_with("total:");
        let in_text = text.lines().filter(is_labelled).filter_map(|line| Some(line.split_once(':')?.0));
        assert_eq!(Vec::from_iter(labels), Vec::from_iter(in_text), "{line}");
    }
}

#[test]
fn typed_lines_say_what_the_answer_is_about() {
    // The closure of y for the weights (2,1) is (x, y), and its Koszul complex has the degrees 0; 1, 2; 3.
    let lines = typed("betti closure weights=2,1 characteristic=5", "y");
    let about = json!({
        "command": "betti", "ideals": ["(y)"], "closure": true, "variables": ["x", "y"],
        "weights": [2, 1], "grading": [2, 1], "characteristic": 5, "exact": true, "evidence": null, "proof": null,
    });
    assert_eq!(lines[0]["about"], about);
    let table = json!([
        {"kind": "table", "hasTotals": true, "label": "", "totals": ["1", "2", "1"]},
        {"entry": [0, "0", "1"]}, {"entry": [1, "1", "1"]}, {"entry": [1, "2", "1"]}, {"entry": [2, "3", "1"]},
    ]);
    assert_eq!(json!(lines[lines.len() - 5..]), table);
    let drawn = &typed("gin order=lex", "x^2, y^2")[0]["about"];
    assert!(drawn["exact"] == false && drawn["closure"] == false && drawn["evidence"].is_string(), "{drawn}");
}

#[test]
fn a_typed_list_has_a_line_for_each_item() {
    let items = |line, ideal| json!(Vec::from_iter(typed(line, ideal).iter().filter_map(|line| line.get("item"))));
    assert_eq!(items("radical", "x^2*y, z^3"), json!(["x*y", "z"]));
    assert_eq!(items("decompose", "x*y").as_array().unwrap().len(), 2);
    assert_eq!(items("enumerate n=2 colength=2", ""), json!(["(x, y^2)"]));
    assert_eq!(items("show", "x + y, y^2"), json!(["x + y", "y^2"]));
}

#[test]
fn an_answer_that_is_an_ideal_gives_it_with_its_evidence() {
    let budget = &Budget::default();
    let gin = answer("gin order=lex", "x^2, y^2", Format::Json).ideal().unwrap();
    assert_eq!(gin.monomial_ideal(budget).unwrap().generators().as_flat(), [2, 0, 1, 1, 0, 3]);
    assert!(!gin.evidence().is_exact());
    assert!(answer("radical", "x^2", Format::Json).ideal().unwrap().evidence().is_exact());
    assert!(answer("betti", "x^2", Format::Json).ideal().is_none());
}

#[test]
fn options_are_named_once_and_exclude_only_what_is_there() {
    let table: Value = serde_json::from_str(&table_json()).unwrap();
    for command in table["commands"].as_array().unwrap() {
        let options = command["options"].as_array().unwrap();
        let count = |name: &Value| options.iter().filter(|option| option["name"] == *name).count();
        let excluded = options.iter().flat_map(|option| option["excludes"].as_array().unwrap());
        let mentioned = excluded.filter(|name| *name != "input").chain(command["required"].as_array().unwrap());
        for name in options.iter().map(|option| &option["name"]).chain(mentioned) {
            assert_eq!(count(name), 1, "{} {name}", command["name"]);
        }
    }
}

#[test]
fn each_variant_of_the_enum_asks_what_its_options_do() {
    let budget = &Budget::default();
    let (polynomial, mut family) = (|| read_hilbert_polynomial("3", budget).unwrap(), Family::default());
    family.colength = Some(3);
    #[rustfmt::skip]
    let cases = [
        (Command::CountClosure, "closure count"), (Command::IsStable, "is-stable eliahou_kervaire"),
        (Command::IsWStable, "is-stable"), (Command::BorelGenerators, "borel-gens"), (Command::IsLex, "lex test"),
        (Command::TreeToDepth(3), "tree depth=3"), (Command::DecomposePrimary, "decompose primary"),
        (Command::Hilbert { values: Some(2), all_forms: true }, "hilbert values=2 all_forms"),
        (Command::MonomialBetti { multigraded: true, all_characteristics: false }, "betti multigraded"),
        (Command::Dual(Some([3, 4][..].into())), "dual bound=3,4"),
        (Command::LexOfPolynomial(polynomial()), "lex hilbert_polynomial=3"),
        (Command::LexOfFunction(read_hilbert_function("1,2,1", budget).unwrap()), "lex hilbert_function=1,2,1"),
        (Command::FanOfEquations(Grading::new([2, 2]).unwrap()), "fan degrees=2,2"),
        (Command::FanOfPoints(3), "fan points=3"), (Command::Segment(SegmentKind::Reg), "segment kind=reg"),
        (Command::Enumerate(family.clone(), Listed::Counted), "enumerate colength=3 count"),
        (Command::Enumerate(family, Listed::AsList), "enumerate colength=3 list"),
        (Command::Graph(polynomial()), "graph hilbert_polynomial=3"), (Command::Compress(Duration::MAX), "compress"),
        (Command::Summary, "summary"), (Command::Show, "show"), (Command::Gin, "gin"), (Command::Initial, "initial"),
        (Command::Closure, "closure"), (Command::Intersect, "intersect"), (Command::Product, "product"),
        (Command::Saturate, "saturate"), (Command::Radical, "radical"), (Command::Tree, "tree"), (Command::Lex, "lex"),
        (Command::Catalan, "catalan"), (Command::Stanley, "stanley"), (Command::Betti, "betti"), (Command::Cone, "cone"),
        (Command::Poincare, "poincare"), (Command::Resolution, "resolution"), (Command::Primes, "primes"),
        (Command::Decompose, "decompose"), (Command::Tangent, "tangent"), (Command::Lefschetz, "lefschetz"),
        (Command::CornerCut, "corner-cut"),
    ];
    let mut given = Given::default();
    given.variable_count = Some(2);
    for (command, line) in cases {
        let ideal = if line == "catalan" || line.contains("depth") { "y^2" } else { "x^2, x*y, y^3" };
        let (format, texts, mut text) = (command.formats()[0], vec![ideal; command.ideal_count()], Vec::new());
        Request::new(command, format)
            .unwrap()
            .with_given(given.clone())
            .answer(&texts, &mut text, &NoHost, budget)
            .unwrap();
        assert_eq!(String::from_utf8(text).unwrap(), written(&answer(&format!("{line} n=2"), ideal, format), format));
    }
}
