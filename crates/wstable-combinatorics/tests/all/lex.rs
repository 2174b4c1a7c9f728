use wstable_combinatorics::{Budget, Error, HilbertPolynomial, Property, find_witness};
use wstable_oracle::{self as oracle, Vector, cases, check};

use crate::{closure, generators, listed};

fn polynomial(text: &str) -> HilbertPolynomial {
    text.parse().unwrap()
}

/// For each monomial of the degree, from the lex-largest down, whether it is a member.
fn membership(n: usize, ideal: &[Vector], degree: u64) -> Vec<bool> {
    oracle::of_degree(&vec![1; n], degree).iter().map(|u| oracle::contains(ideal, u)).collect()
}

fn is_lex(n: usize, ideal: &[Vector]) -> bool {
    let top = ideal.iter().map(|u| oracle::degree(&vec![1; n], u)).max().unwrap_or(0);
    (0..=top).all(|degree| membership(n, ideal, degree).is_sorted_by(|a, b| a >= b))
}

#[test]
fn the_lex_test_agrees_with_the_segments() {
    check(400, cases(4, 4), |case| {
        let (n, ideal) = (case.weights.len(), closure(&case.weights, &case.first));
        let witness = ideal.lex_witness(&Budget::default()).unwrap();
        assert_eq!(witness.is_none(), is_lex(n, &generators(&ideal)));
        assert!(witness.is_none_or(|w| w.missing() > w.member() && !ideal.contains(w.missing())));
        let any = oracle::minimalize(case.second);
        assert_eq!(find_witness(&listed(n, &any), &Property::Lex).unwrap().is_none(), is_lex(n, &any));
    });
}

#[test]
fn the_lex_ideal_is_lex_and_has_the_same_hilbert_function() {
    check(150, cases(3, 5), |case| {
        let (n, ideal) = (case.weights.len(), closure(&case.weights, &case.first));
        let (ours, lex) = (generators(&ideal), generators(&ideal.lex_ideal(&Budget::default()).unwrap()));
        assert!(is_lex(n, &lex));
        let count = |ideal, degree| membership(n, ideal, degree).into_iter().filter(|&is| is).count();
        assert!((0..24).all(|degree| count(&ours, degree) == count(&lex, degree)));
    });
}

#[test]
fn a_gap_between_degrees_is_skipped() {
    let ideal = closure(&[1, 1], &[vec![1, 0], vec![0, 3_000_000_000]]);
    assert_eq!(ideal.lex_ideal(&Budget::default()), Ok(ideal));
}

#[test]
fn saturated_lex_ideals_have_their_polynomial_and_gotzmann_number() {
    // A curve with polynomial a*t + b has Gotzmann number a(a - 3)/2 + b + a.
    for (text, gotzmann) in [("0", 0u8), ("1", 1), ("5", 5), ("3t+1", 4), ("4t", 6), ("6t-5", 10), ("(t+1)^2", 2)] {
        let (p, budget) = (polynomial(text), Budget::default());
        assert_eq!(p.gotzmann_number(&budget), Ok(gotzmann.into()), "{text}");
        let lex = generators(&p.lex_ideal(4, &budget).unwrap());
        assert!(is_lex(4, &lex) && lex.iter().all(|u| u[3] == 0), "{text}");
        for degree in 10..14 {
            let outside = membership(4, &lex, degree).into_iter().filter(|&is| !is).count();
            assert_eq!(p.value(degree), outside.into(), "{text}");
        }
    }
    assert!(polynomial("binomial(t+3,3)").lex_ideal(4, &Budget::default()).unwrap().is_zero());
}

#[test]
fn what_is_no_hilbert_polynomial_is_undefined() {
    let budget = Budget::default();
    let errors = [
        "t/2".parse::<HilbertPolynomial>().unwrap_err(),
        polynomial("-1").gotzmann_number(&budget).unwrap_err(),
        polynomial("2t").gotzmann_number(&budget).unwrap_err(),
        polynomial("3t+1").lex_ideal(2, &budget).unwrap_err(),
    ];
    for error in errors {
        assert!(matches!(&error, Error::Undefined(why) if why.contains("not a Hilbert polynomial")), "{error}");
    }
}

#[test]
fn polynomials_read_back_and_bad_text_is_refused() {
    for text in ["0", "-t", "1/6*t^3 + t^2 + 11/6*t + 1", "-3/2*t^2 - 1/2*t", "t^2 - 7"] {
        assert_eq!(polynomial(text).to_string(), text);
    }
    assert_eq!(polynomial("-(i - 1)**2 + 2 i"), polynomial("-t^2 + 4*t - 1"));
    for text in ["", "3t+", "t*s", "1/0", "1/t", "(t", "t)", "1.5", "t^-1", "3 4", "t^2^2"] {
        assert!(matches!(text.parse::<HilbertPolynomial>(), Err(Error::Invalid(_))), "{text}");
    }
    for text in ["t^1000", "t^99999999999999999999", "(9^999)^999", &"(".repeat(100_000)] {
        assert!(matches!(text.parse::<HilbertPolynomial>(), Err(Error::Limit(_))));
    }
    assert!(matches!(polynomial("t^40").gotzmann_number(&Budget::default()), Err(Error::Limit(_))));
}

fn lex_of(values: &str, n: usize) -> Result<Vec<wstable_oracle::Vector>, String> {
    let function = values.parse::<wstable_combinatorics::HilbertFunction>().map_err(|error| error.to_string())?;
    Ok(generators(&*function.lex_ideal(n, &Budget::default()).map_err(|error| error.to_string())?))
}

#[test]
fn a_hilbert_function_has_the_lex_ideal_that_macaulay2_finds() {
    let expected = [[2, 0, 0], [1, 1, 0], [1, 0, 2], [0, 3, 0], [0, 2, 1], [0, 1, 3], [0, 0, 4]];
    assert_eq!(lex_of("1,3,4,2", 3).unwrap(), expected);
    assert_eq!(lex_of("{1, 3, 4, 2, 0}", 3).unwrap(), expected);
    assert_eq!(lex_of("1 2 ...", 3).unwrap(), [[1, 0, 0]]);
    assert_eq!(lex_of("0", 2).unwrap(), [[0, 0]]);
    assert!(lex_of("1,...", 2).unwrap().is_empty());
    assert!(lex_of("1,2,4", 3).unwrap_err().ends_with("in degree 2 is 4, and Macaulay's bound there is 3"));
    for wrong in ["", "2", "1,4", "0,1", "1,2,0,1", "1,,2", "1,-2", "1,...,2", "1,5000"] {
        assert!(lex_of(wrong, 3).is_err(), "{wrong}");
    }
}

#[test]
fn a_function_is_accepted_exactly_when_its_lex_segments_form_an_ideal() {
    let segment = |degree: u64, outside: u32| {
        let mut all = wstable_oracle::of_degree(&[1; 3], degree);
        all.sort();
        all.split_off(outside as usize)
    };
    for values in wstable_oracle::boxed(3, 15).into_iter().filter(|v| v[0] <= 6 && v[1] <= 10) {
        let segments: Vec<_> = (2..).zip(&values).flat_map(|(degree, &outside)| segment(degree, outside)).collect();
        let outside = |degree| {
            wstable_oracle::of_degree(&[1; 3], degree)
                .iter()
                .filter(|u| !wstable_oracle::contains(&segments, u))
                .count()
        };
        let is_ideal = (2..).zip(&values).all(|(degree, &value)| outside(degree) == value as usize);
        let found = lex_of(&format!("1,3,{},{},{},...", values[0], values[1], values[2]), 3);
        assert_eq!(found.ok(), is_ideal.then(|| wstable_oracle::minimalize(segments)), "{values:?}");
    }
}
