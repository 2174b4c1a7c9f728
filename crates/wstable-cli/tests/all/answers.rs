//! The keys, values and exit codes that scripts rely on.

use serde_json::{Value, json};

use crate::{assert_refused, has, json, run, run_with, text};

const CONE: &str = "x^3,x^2*y,x*y^3,x*y^2*z";
const CUT: &str = "x^2,x*y,x*z,y^3,y^2*z,y*z^2,z^4";

#[test]
fn ideals_are_arrays_of_exponents_in_descending_lex_order() {
    has("closure -w 2,1 y^2", &json!({"variables": ["x", "y"], "weights": [2, 1], "generators": [[1, 0], [0, 2]]}));
    assert_eq!(
        json("closure --count x*y*z^2"),
        json!({"variables": ["x", "y", "z"], "weights": [1, 1, 1], "count": "9"})
    );
    has("borel-gens -w 2,1 x^2,x*y^2,y^4", &json!({"weights": [2, 1], "borel_generators": [[0, 4]]}));
    has("intersect -c -w 3,2 x y^5", &json!({"generators": [[4, 0], [3, 1], [2, 2], [1, 4]]}));
    has("product -c -w 2,1 y y", &json!({"generators": [[2, 0], [1, 1], [0, 2]]}));
    has("saturate x^2,x*y", &json!({"generators": [[1, 0]]}));
    has("lex -n 3 x^2,x*y,y^2", &json!({"is_lex": false, "generators": [[2, 0, 0], [1, 1, 0], [1, 0, 1], [0, 3, 0]]}));
    has("lex --test x,y^2", &json!({"is_lex": true, "witness": null}));
    has(
        "lex -n 4 --hilbert-polynomial 3*t+1",
        &json!({"gotzmann_number": "4", "generators": [[1, 0, 0, 0], [0, 4, 0, 0], [0, 3, 1, 0]]}),
    );
    has("enumerate -n 4 --hilbert-polynomial 6*t-5 --count", &json!({"count": "11"}));
    has("enumerate -w 1,1 --colength 2", &json!({"generators": [[1, 0], [0, 2]]}));
}

#[test]
fn is_stable_answers_no_with_status_1_and_a_witness() {
    assert_eq!([run("is-stable -w 2,1 x,y^2").status, run("is-stable -w 3,1 x^2,x*y^2,y^4").status], [0, 1]);
    has("is-stable -w 2,1 x,y^2", &json!({"stable": true, "witness": null}));
    has("is-stable -w 3,1 x^2,x*y^2,y^4", &json!({"stable": false, "witness": {"member": [0, 4], "missing": [1, 1]}}));
    has("is-stable x^2,x*y,y^2,y*z", &json!({"stable": false}));
    has("is-stable --eliahou-kervaire x^2,x*y,y^2,y*z", &json!({"stable": true}));
}

#[test]
fn series_and_tables_have_counts_as_strings_and_degrees_as_numbers() {
    has("betti -c -w 2,1 y", &json!({"betti": [[0, 0, "1"], [1, 1, "1"], [1, 2, "1"], [2, 3, "1"]], "regularity": 1}));
    has("poincare -c -w 2,1 --grading 1,1 y", &json!({"terms": [[1, 1, "2"], [2, 2, "1"]], "grading": [1, 1]}));
    has(
        "hilbert x^2,x*y --values 3",
        &json!({"numerator": [[0, "1"], [2, "-2"], [3, "1"]], "denominator": [1, 1], "dimension": 1, "values": ["1", "2", "1", "1"], "hilbert_polynomial": ["1"]}),
    );
    has(
        "summary -c -w 3,2,1 x*y*z^2",
        &json!({"borel_generators": [[1, 1, 2]], "count": "5", "dimension": 2, "regularity": 9}),
    );
    has("primes -c x*z^2", &json!({"heights": [1, 3], "depth": 0, "cohen_macaulay": false}));
    has("catalan -w 2,1 y", &json!({"rows": [["1", "0"], ["0", "1"], ["1", "0"]]}));
    has("stanley x^2,x*y", &json!({"pieces": [{"monomial": [1, 0], "free": []}, {"monomial": [0, 0], "free": [1]}]}));
    has("tree x,y^2", &json!({"edges": [[[0, 0], [1, 0]], [[0, 0], [0, 1]], [[0, 1], [0, 2]]]}));
    has("tree --depth 2 x", &json!({"edges": [[[0], [1]], [[1], [2]]]}));
    let maps = &json("resolution x,y")["differentials"];
    assert_eq!(
        [&maps[0]["rows"], &maps[0]["columns"], &maps[0]["entries"]],
        [&json!(1), &json!(2), &json!([[0, 0, 1, [1, 0]], [0, 1, 1, [0, 1]]])]
    );
    assert_eq!(maps[1]["entries"], json!([[1, 0, 1, [1, 0]], [0, 0, -1, [0, 1]]]));
}

#[test]
fn weights_come_with_their_proofs() {
    let facets = json!([{"normal": [1, -1, -1], "strict": false}, {"normal": [0, 0, 1], "strict": false}, {"normal": [-1, 2, 0], "strict": true}]);
    has(
        &format!("cone {CONE}"),
        &json!({"principal": true, "monomial": [1, 2, 1], "rays": [[1, 1, 0], [2, 1, 0], [2, 1, 1]], "inequalities": facets,
            "smallest_weights": [3, 2, 1], "interior_weights": [5, 3, 1]}),
    );
    let certificate = json!([{"normal": [0, 1, -2], "strict": false, "multiplier": "2"}, {"normal": [0, -2, 4], "strict": true, "multiplier": "1"}]);
    has(
        &format!("cone {CUT}"),
        &json!({"principal": false, "rays": [], "smallest_weights": null, "certificate": certificate}),
    );
    has(&format!("compress {CUT}"), &json!({"borel_generators": [[0, 1, 2], [0, 0, 4]], "optimal": true}));
    has(&format!("compress --time-limit 0 {CUT}"), &json!({"weights": [1, 1, 1], "optimal": false}));
    has("compress -c -w 7,7,2 z^7", &json!({"borel_generators": [[0, 0, 7]]}));
    has("corner-cut x^3,y", &json!({"corner_cut": true, "weights": [1, 3]}));
    has("corner-cut x^2,y^2", &json!({"corner_cut": false, "weights": null}));
}

#[test]
fn fan_finds_the_counterexample_by_itself() {
    let answer = json("fan --degrees 2,2,4");
    let cones = answer["cones"].as_array().unwrap();
    let found: Vec<&Value> =
        cones.iter().map(|cone| &cone["counterexample"]).filter(|found| !found.is_null()).collect();
    assert_eq!(
        (cones.len(), found),
        (36, vec![&json!({"weights": [20, 5, 4], "member": [0, 4, 0], "missing": [1, 0, 0]})])
    );
    assert!(["weights", "rays", "generators", "borel_generators"].iter().all(|key| cones[0][key].is_array()));
    assert_eq!(json("fan --points 3 -n 2")["cones"][1]["generators"], json!([[2, 0], [1, 1], [0, 2]]));
    let given = run_with(&["fan", "--gfan", "-", "--format", "json"], "Q[a,b]{{a-b^2},{b^2-a}}").stdout;
    assert!(given.starts_with(r#"{"variables":["a","b"],"cones":[{"weights":[3,1]"#), "{given}");
}

#[test]
fn the_zero_and_unit_ideals_have_their_mathematical_answers() {
    has("betti -n 2 1", &json!({"betti": [], "regularity": null}));
    has("hilbert -n 2 x,1,0", &json!({"numerator": [], "dimension": -1}));
    has("hilbert 0", &json!({"variables": [], "numerator": [[0, "1"]], "dimension": 0}));
    has("cone -n 2 0", &json!({"principal": false, "monomial": null}));
    let commands = "summary closure borel-gens is-stable saturate tree stanley hilbert betti poincare resolution primes lex cone compress";
    for command in commands.split(' ') {
        for ideal in ["0", "1", "-n 1 0", "-n 3 1", "x^4"] {
            assert!(
                text(&format!("{command} {ideal}")).starts_with("ring:")
                    && json(&format!("{command} {ideal}")).is_object()
            );
        }
    }
}

#[test]
fn the_ring_comes_from_flags_declarations_or_names() {
    has("closure z", &json!({"variables": ["x", "y", "z"]}));
    has("closure -w 3,2,1 x", &json!({"variables": ["x", "y", "z"]}));
    has("closure -n 4 x_2", &json!({"variables": ["x_1", "x_2", "x_3", "x_4"]}));
    has("closure --vars z,y y", &json!({"variables": ["z", "y"], "generators": [[1, 0], [0, 1]]}));
    has("hilbert QQ[x,y,Degrees=>{2,5}];ideal(x)", &json!({"weights": [1, 1], "denominator": [2, 5]}));
    has("hilbert --grading 1,1 QQ[x,y,Degrees=>{2,5}];ideal(x)", &json!({"denominator": [1, 1]}));
    has("closure -y", &json!({"generators": [[1, 0], [0, 1]]}));
    assert_eq!(run_with(&["is-stable", "-- a comment\n-3*x^2"], "").status, 0);
}

#[test]
fn an_ideal_is_never_closed_silently() {
    for command in ["borel-gens", "tree", "cone", "compress"] {
        assert_refused(&run(&format!("{command} a^2,b^2")), &["contains b^2 but not a*b", "--closure"]);
    }
    assert_refused(
        &run("borel-gens -w 3,1 x^2,x*y^2,y^4"),
        &["the ideal is not (3,1)-stable: it contains y^4 but not x*y", "; pass --closure"],
    );
}

#[test]
fn bad_input_gets_status_2_and_one_clear_message() {
    let cases: [(&str, &[&str]); 17] = [
        ("closure x+z", &["`x + z` is not a monomial"]),
        ("closure -w 1,2,3 z", &["--weights", "weight 2 is 2"]),
        ("closure -w 1,0 y", &["weight 2 is 0"]),
        ("closure -w 1,-1 y", &["weight 2 is `-1`"]),
        ("closure -w 2,1 z", &["2 weights", "3 variables"]),
        ("closure -w 4,3,2,1 z", &["4 weights", "3 variables"]),
        ("hilbert --grading 1,1,1,1 z", &["--grading"]),
        ("closure -n 2 x_3", &["-n", "3 variables"]),
        ("closure --file no-such-file", &["no-such-file"]),
        ("closure Cargo.toml", &["--file"]),
        ("closure --closur x", &["--closur"]),
        ("betti --format dot x", &["text, json, m2, latex"]),
        ("catalan x,y", &["one monomial"]),
        ("corner-cut x^2,x*y", &["not Artinian"]),
        ("lex -n 4 --hilbert-polynomial 2*t", &["not a Hilbert polynomial"]),
        ("fan --degrees 2,0", &["degree 2 is 0"]),
        ("enumerate --colength 3", &["-n"]),
    ];
    cases.into_iter().for_each(|(line, parts)| assert_refused(&run(line), parts));
    assert_refused(&run_with(&["fan", "--gfan", "-"], "Q[x,y]{x^2-y}"), &["gfan_bases"]);
    assert_refused(&run("intersect"), &["2 ideals"]);
}

#[test]
fn summary_takes_one_screen_however_large_the_ideal() {
    let product: Vec<String> = (1..=64).map(|index| format!("x_{index}")).collect();
    let sparse = "-w 1000003,10007,101,1 x_4^1500000".to_owned();
    for ideal in [product.join("*"), "x_140".into(), "x^3000000000".into(), "-w 9,7,5,3,2,1 x_6^900".into(), sparse] {
        let summary = text(&format!("summary --closure {ideal}"));
        assert!(summary.lines().count() <= 28 && summary.lines().all(|line| line.chars().count() <= 100), "{summary}");
    }
    assert!(text(&format!("summary -c {}", product.join("*"))).contains("368479169875816659479009042713546950"));
}

#[test]
fn every_help_has_an_example_that_runs() {
    let help = text("--help");
    let listed = help.split_once("Options:").unwrap().0.lines();
    let commands: Vec<&str> =
        listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).filter(|name| !name.is_empty()).collect();
    assert!(commands.len() >= 32);
    for command in commands {
        let opening: Vec<&str> =
            help.split(&format!("\n  {command} ")).nth(1).unwrap().split_whitespace().take(3).collect();
        let help = text(&format!("{command} --help"));
        assert!(help.starts_with(&opening.join(" ")), "{command}");
        let example = help.lines().find_map(|line| line.strip_prefix("  wstable ")).unwrap();
        let pieces = example.split('\'').enumerate();
        let arguments: Vec<&str> = pieces
            .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() })
            .collect();
        assert_eq!((arguments[0], run_with(&arguments, "").status), (command, 0));
    }
    assert_eq!(text("--version"), format!("wstable {}\n", env!("CARGO_PKG_VERSION")));
}
