use std::collections::BTreeMap;

use wstable_homology::{Budget, Error, Monomial, Resolution, StableIdeal};
use wstable_oracle::{self as oracle, Vector, cases, check};

use crate::{betti, closure, stable_closure};

fn times(u: &[u32], v: &[u32]) -> Vector {
    u.iter().zip(v).map(|(a, b)| a + b).collect()
}

fn is_a_minimal_graded_complex_with_the_betti_numbers(ideal: &StableIdeal, grading: &[u64]) {
    let resolution = Resolution::new(ideal, &Budget::default()).unwrap();
    let mut table = BTreeMap::from([((0, 0), 1u8.into())]);
    let mut targets = vec![Monomial::one(grading.len())];
    for i in 1..=resolution.length() + 2 {
        let sources: Vec<Monomial> = resolution.basis(i).map(|element| element.multidegree()).collect();
        assert_eq!(sources.len(), resolution.rank(i));
        for source in &sources {
            *table.entry((i, oracle::degree(grading, source).into())).or_default() += 1u8;
        }
        let mut earlier = vec![Vec::new(); targets.len()];
        resolution.differential(i - 1).for_each(|entry| earlier[entry.column()].push(entry));
        let mut composite: BTreeMap<_, i32> = BTreeMap::new();
        let mut used = vec![false; sources.len()];
        for entry in resolution.differential(i) {
            assert!(entry.monomial().iter().any(|&e| e > 0));
            assert_eq!(times(entry.monomial(), &targets[entry.row()]), *sources[entry.column()]);
            used[entry.column()] = true;
            for next in &earlier[entry.row()] {
                *composite.entry((next.row(), entry.column())).or_default() += i32::from(entry.sign() * next.sign());
            }
        }
        assert!(composite.values().all(|&sum| sum == 0) && used.iter().all(|&used| used));
        targets = sources;
    }
    let expected = betti(ideal, grading);
    assert_eq!(table, expected.entries().map(|(i, degree, count)| ((i, degree), count.clone())).collect());
}

#[test]
fn the_differentials_compose_to_zero_and_the_ranks_are_the_betti_numbers() {
    check(150, cases(6, 4), |case| {
        is_a_minimal_graded_complex_with_the_betti_numbers(&closure(&case.weights, &case.first), &case.grading);
        let stable = stable_closure(case.weights.len(), &case.second);
        is_a_minimal_graded_complex_with_the_betti_numbers(&stable, &case.grading);
    });
}

#[test]
fn the_zero_and_unit_ideals_have_no_differentials() {
    for (generators, rank) in [(vec![], 1), (vec![vec![0, 0]], 0)] {
        let resolution = Resolution::new(&closure(&[1, 1], &generators), &Budget::default()).unwrap();
        assert_eq!((resolution.length(), resolution.rank(0), resolution.rank(1)), (0, rank, 0));
        assert_eq!(resolution.differential(1).count() + resolution.basis(usize::MAX).count(), 0);
    }
}

#[test]
fn a_resolution_that_is_too_large_is_refused_before_it_is_built() {
    let mut last = vec![0; 100];
    last[99] = 1;
    assert!(matches!(Resolution::new(&closure(&[1; 100], &[last]), &Budget::new(u64::MAX)), Err(Error::Limit(_))));
}
