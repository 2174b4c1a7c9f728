//! Scripts, sessions and tables of the kinds that users bring, each with its initial ideal or the reason to refuse it.

use wstable::{Budget, Given, Reason, Refusal};

/// The initial ideal and the grading, written as in the file of cases.
fn read(text: &str, name: Option<&str>) -> Result<[String; 2], Refusal> {
    let (mut given, budget) = (Given::default(), &Budget::default());
    given.ideal_name = name.map(String::from);
    let [ideal] = given.read([text], budget)?;
    ideal.require(wstable::Need::InitialIdeal, budget)?;
    let initial = ideal.initial_ideal(budget)?;
    let degrees =
        if ideal.grading().is_standard() { String::new() } else { format!("{:?}", ideal.grading().as_slice()) };
    Ok([format!("{:?}", initial.value().generators()), degrees].map(|shown| shown.replace(' ', "")))
}

#[test]
fn every_case_is_read_rightly_or_refused_for_its_reason() {
    let file = format!("\n{}", include_str!("../pasted/cases.txt"));
    let cases: Vec<&str> = file.split("\n=== ").skip(1).collect();
    assert!(cases.len() >= 120);
    for case in cases {
        let (head, text) = case.split_once("\n---\n").unwrap();
        let field = |key: &str| head.lines().find_map(|line| line.strip_prefix(key));
        for text in [text.to_owned(), text.replace('\n', "\r"), text.replace('\n', "\r\n")] {
            match (read(&text, field("ideal: ")), field("refusal: ")) {
                (Ok(found), None) => {
                    assert_eq!(found, [field("initial: ").unwrap(), field("grading: ").unwrap_or("")], "{case}");
                }
                (Err(refusal), Some(reason)) => assert!(refusal.to_string().starts_with(reason), "{case}\n{refusal}"),
                (outcome, _) => panic!("{case}\n{outcome:?}"),
            }
        }
    }
}

#[test]
fn the_minors_of_a_large_matrix_are_refused_before_any_is_computed() {
    for size in [2, 15, 30] {
        let (text, budget) =
            (format!("R = QQ[x_1..x_900]; I = minors({size}, genericMatrix(R, 30, 30))"), Budget::default());
        assert!(matches!(Given::default().read([&text], &budget).unwrap_err().reason(), Reason::Limit(_)), "{size}");
    }
}

#[test]
fn the_field_and_the_degrees_of_a_ring_survive_naming_its_variables() {
    let read = |ring: &str, grading: Option<Vec<u64>>| {
        let mut given = Given::default();
        given.variables = Some(wstable::Variables::new(["y", "x"].map(String::from)).unwrap());
        given.grading = grading.map(|degrees| wstable::Grading::new(degrees).unwrap());
        let [ideal] = given.read([&format!("{ring}\nI = ideal(x^2, y)")], &Budget::default()).ok()?;
        Some((ideal.characteristic().and_then(|field| field.prime()), ideal.grading().as_slice().to_vec()))
    };
    for (ring, degrees) in [
        ("R = ZZ/5[x,y, Degrees => {2,3}]", [3, 2]),
        ("R = ZZ/5[x,y, Degrees => {2,3}]/(x^5)", [3, 2]),
        ("R = ZZ/5[x,y, Degrees => {2,3}, SkewCommutative => true]", [3, 2]),
        ("R = ZZ/5[x,y, Degrees => {{1,0},{0,1}}]", [1, 1]),
    ] {
        assert_eq!(read(ring, None), Some((Some(5), degrees.into())), "{ring}");
    }
    for ring in ["R = ZZ/5[x,y, Degrees => {{1,0},{-1,0}}]", "R = ZZ/5[x,y, Degrees => primes 2]"] {
        assert_eq!(read(ring, None), None, "{ring}");
        assert_eq!(read(ring, Some(vec![2, 1])), Some((Some(5), vec![2, 1])), "{ring}");
    }
}
