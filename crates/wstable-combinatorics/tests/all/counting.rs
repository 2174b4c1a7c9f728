use std::collections::BTreeMap;

use wstable_combinatorics::{BigUint, Budget, CatalanDiagram, Error, Exponents, GeneratorCounts, Grading, StableIdeal};
use wstable_oracle::{self as oracle, cases, check};

use crate::{closure, generators, listed, weights};

fn table(ideal: &StableIdeal, grading: &[u64]) -> BTreeMap<(usize, u128), BigUint> {
    let counts = GeneratorCounts::new(ideal, &Grading::new(grading).unwrap(), &Budget::default());
    counts.unwrap().iter().map(|(last, degree, count)| ((last, degree), count.clone())).collect()
}

#[test]
fn counts_equal_the_listed_generators() {
    check(400, cases(7, 8), |case| {
        let ideal = closure(&case.weights, &[case.first, case.second].concat());
        let list = generators(&ideal);
        assert_eq!(ideal.generator_count(&Budget::default()), Ok(list.len().into()));
        let as_listed = StableIdeal::new(listed(case.weights.len(), &list)).unwrap();
        for grading in [&case.weights, &case.grading] {
            let mut expected = BTreeMap::new();
            for u in &list {
                let place = (u.last_variable().unwrap(), oracle::degree(grading, u).into());
                *expected.entry(place).or_default() += 1u8;
            }
            assert_eq!(table(&ideal, grading), expected);
            assert_eq!(table(&as_listed, grading), expected);
        }
    });
}

#[test]
fn scaling_the_weights_scales_the_degrees() {
    check(100, cases(8, 12), |case| {
        let scaled: Vec<u64> = case.weights.iter().map(|w| w * 1_000_000_000_000_000_000).collect();
        let expected = table(&closure(&case.weights, &case.first), &case.weights).into_iter();
        let expected = expected.map(|((last, degree), count)| ((last, degree * 10u128.pow(18)), count));
        assert_eq!(table(&closure(&scaled, &case.first), &scaled), expected.collect());
    });
}

#[test]
fn the_foot_of_a_catalan_diagram_counts_the_generators() {
    check(200, cases(5, 7), |case| {
        let diagram = CatalanDiagram::new(&weights(&case.weights), &case.first[0], &Budget::default()).unwrap();
        let mut foot = BTreeMap::new();
        for (degree, row) in diagram.rows().enumerate().skip(diagram.degree()) {
            let nonzero = row.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO);
            foot.extend(nonzero.map(|(last, count)| ((last, degree as u128), count.clone())));
        }
        assert_eq!(foot, table(&closure(&case.weights, &case.first[..1]), &case.weights));
    });
}

#[test]
fn the_diagram_of_a_squarefree_monomial_ends_in_a_row_of_catalans_triangle() {
    let diagram = CatalanDiagram::new(&weights(&[1; 7]), &[1; 7], &Budget::default()).unwrap();
    assert_eq!(diagram.rows().last().unwrap(), [1u8, 6, 20, 48, 90, 132, 132].map(BigUint::from));
}

#[test]
fn rational_catalan_numbers_count_generators() {
    assert_eq!(generators(&closure(&[1; 4], &[vec![1, 1, 0, 1]])).len(), 7);
    assert_eq!(generators(&closure(&[1; 6], &[vec![1, 1, 0, 1, 0, 1]])).len(), 30);
}

#[test]
fn the_count_for_64_variables_is_the_catalan_number() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let count = closure(&[1; 64], &[vec![1; 64]]).generator_count(&Budget::default());
    assert_eq!(count, Ok(factorial(128) / factorial(64) / factorial(65)));
}

#[test]
fn a_long_run_of_one_variable_is_skipped() {
    let ideal = closure(&[1, 1], &[vec![3_000_000_000, 2]]);
    assert_eq!(ideal.generator_count(&Budget::default()), Ok(3u8.into()));
}

#[test]
fn what_is_too_large_is_a_limit_and_a_larger_budget_lifts_it() {
    let huge = closure(&[1; 3], &[vec![0, 0, 2_000_000_000]]);
    assert!(matches!(huge.generator_count(&Budget::default()), Err(Error::Limit(_))));
    assert!(matches!(huge.collect_generators(&Budget::new(100_000)), Err(Error::Limit(_))));
    let diagram = CatalanDiagram::new(&weights(&[1_000_000_000_000, 1]), &[0, 1], &Budget::default());
    assert!(matches!(diagram, Err(Error::Limit(_))));

    let modest = closure(&[1; 3], &[vec![0, 0, 999]]);
    assert!(matches!(modest.generator_count(&Budget::new(10_000)), Err(Error::Limit(_))));
    assert_eq!(modest.generator_count(&Budget::new(10_000_000)), Ok(500_500u32.into()));
}
