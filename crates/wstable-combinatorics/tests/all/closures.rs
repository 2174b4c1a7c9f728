use wstable_combinatorics::{Budget, Error, Limit, Property, StableIdeal, WStableIdeal, find_witness};
use wstable_oracle::{self as oracle, cases, check};

use crate::{closure, generators, listed, vectors, weights};

#[test]
fn the_walk_lists_the_literal_closure() {
    check(400, cases(4, 5), |case| {
        let (ideal, expected) = (closure(&case.weights, &case.first), oracle::closure(&case.weights, &case.first));
        assert_eq!(generators(&ideal), expected);
        assert!(ideal.generators().map(|u| u.to_vec()).eq(expected.iter().cloned()));
        assert_eq!(vectors(ideal.borel_generators()), oracle::w_minimal(&case.weights, &expected));
        for u in oracle::boxed(case.weights.len(), 3) {
            assert_eq!(ideal.contains(&u), oracle::contains(&expected, &u));
        }
    });
}

#[test]
fn closure_is_idempotent_and_monotone() {
    check(200, cases(6, 6), |case| {
        let ideal = closure(&case.weights, &case.first);
        assert_eq!(closure(&case.weights, &generators(&ideal)), ideal);
        let larger = closure(&case.weights, &[case.first, case.second].concat());
        assert_eq!(larger.contains_ideal(&ideal, &Budget::default()), Ok(true));
        assert_eq!(ideal.contains_ideal(&larger, &Budget::default()), Ok(ideal == larger));
    });
}

#[test]
fn containment_and_stability_are_decided_across_weights() {
    check(300, cases(3, 4), |case| {
        let mut other = case.grading.clone();
        other.sort_by(|a, b| b.cmp(a));
        let (a, b) = (closure(&case.weights, &case.first), closure(&other, &case.second));
        let expected = generators(&b).iter().all(|u| oracle::contains(&generators(&a), u));
        assert_eq!(a.contains_ideal(&b, &Budget::default()), Ok(expected));
        let reweighted = a.with_weights(b.weights(), &Budget::default()).ok();
        assert_eq!(reweighted, oracle::is_w_stable(&other, &generators(&a)).then(|| closure(&other, &generators(&a))));
    });
}

#[test]
fn more_borel_generators_than_a_mask_holds_give_the_same_answers() {
    // Monomials of one degree with one sum of positions are incomparable.
    let rank = |u: &Vec<u32>| u.iter().zip(0..).map(|(e, k)| e * k).sum::<u32>();
    let antichain: Vec<_> = oracle::of_degree(&[1; 7], 7).into_iter().filter(|u| rank(u) == 21).collect();
    let ideal = closure(&[1; 7], &antichain);
    assert!(antichain.len() > 64 && ideal.borel_generators().len() == antichain.len());
    let expected = oracle::closure(&[1; 7], &antichain);
    assert_eq!(generators(&ideal), expected);
    assert_eq!(ideal.generator_count(&Budget::default()), Ok(expected.len().into()));
    for u in oracle::of_degree(&[1; 7], 7) {
        assert_eq!(ideal.contains(&u), expected.contains(&u));
    }
}

#[test]
fn a_listed_ideal_gets_its_borel_generators_or_a_true_witness() {
    check(500, cases(4, 4), |case| {
        let n = case.weights.len();
        let strongly_stable = oracle::closure(&vec![1; n], &case.first);
        let spoiled = oracle::minimalize([strongly_stable.clone(), case.second].concat());
        for ideal in [strongly_stable, spoiled, oracle::closure(&case.weights, &case.first)] {
            match WStableIdeal::new(&weights(&case.weights), listed(n, &ideal)) {
                Ok(found) => {
                    assert!(oracle::is_w_stable(&case.weights, &ideal));
                    assert_eq!(vectors(found.borel_generators()), oracle::w_minimal(&case.weights, &ideal));
                }
                Err(Error::NotStable(witness)) => {
                    assert!(ideal.contains(&witness.member().to_vec()));
                    assert!(!oracle::contains(&ideal, witness.missing()));
                    assert!(oracle::is_above(&case.weights, witness.missing(), witness.member()));
                }
                Err(other) => panic!("{other}"),
            }
            let witness = find_witness(&listed(n, &ideal), &Property::Stable).unwrap();
            assert_eq!(witness.is_none(), oracle::is_stable(&ideal));
            assert!(witness.is_none_or(|witness| !oracle::contains(&ideal, witness.missing())));
        }
    });
}

#[test]
fn huge_weights_cost_nothing() {
    let ideal = closure(&[1_000_000_000_000, 1_000_000, 1], &[vec![0, 0, 5]]);
    assert_eq!(generators(&ideal), [[1, 0, 0], [0, 1, 0], [0, 0, 5]]);
    let ideal = closure(&[u64::MAX, u64::MAX - 1], &[vec![0, 3]]);
    assert_eq!(generators(&ideal), [[3, 0], [2, 1], [1, 2], [0, 3]]);
}

#[test]
fn a_closure_with_an_exponent_past_the_limit_is_refused() {
    let error = WStableIdeal::principal(&weights(&[1, 1]), &[u32::MAX, 1]).unwrap_err();
    assert!(matches!(error, Error::Limit(limit) if limit.limit() == Limit::Exponent));
    let error = StableIdeal::new(listed(2, &[vec![u32::MAX, 1]])).unwrap_err();
    assert!(matches!(error, Error::Limit(limit) if limit.limit() == Limit::Exponent));
}

#[test]
fn the_zero_and_unit_ideals_work_in_any_number_of_variables() {
    for n in 0..3 {
        let (zero, unit) = (closure(&vec![2; n], &[]), closure(&vec![2; n], &[vec![0; n]]));
        assert!(zero.is_zero() && !zero.is_unit() && unit.is_unit() && !unit.is_zero());
        assert_eq!((generators(&zero), generators(&unit)), (vec![], vec![vec![0; n]]));
        assert_eq!((zero.dimension(), zero.depth(), unit.dimension()), (Some(n), Some(n), None));
        assert_eq!(
            (
                zero.associated_prime_heights(&Budget::default()).unwrap(),
                unit.associated_prime_heights(&Budget::default()).unwrap()
            ),
            (vec![0], vec![])
        );
        assert_eq!(unit.generator_count(&Budget::default()), Ok(1u8.into()));
        assert_eq!(zero.generator_count(&Budget::default()), Ok(0u8.into()));
        assert_eq!(unit.intersection(&zero, &Budget::default()), Ok(zero.clone()));
        assert_eq!(WStableIdeal::new(zero.weights(), listed(n, &[vec![0; n]])), Ok(unit));
    }
}

#[test]
fn arguments_from_another_ring_are_errors() {
    let mismatch = Error::VariableCount { expected: 2, found: 3 };
    assert_eq!(WStableIdeal::principal(&weights(&[2, 1]), &[1, 1, 1]), Err(mismatch.clone()));
    assert_eq!(WStableIdeal::new(&weights(&[2, 1]), listed(3, &[])), Err(mismatch));
    assert!(!closure(&[2, 1], &[vec![0, 1]]).contains(&[1, 1, 1]));
    assert!(closure(&[2, 1], &[]).sum(&closure(&[1, 1], &[])).is_err());
}
