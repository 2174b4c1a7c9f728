//! Monomials, weights and their orders, against the paper and the literal definitions.

use std::cmp::Ordering;

use wstable_core::{Error, Exponents, Grading, Limit, Monomial, Variables, Weights};
use wstable_oracle::{self as oracle, cases, check};

fn limit_of<T: std::fmt::Debug>(result: Result<T, Error>) -> Limit {
    match result {
        Err(Error::Limit(exceeded)) => exceeded.limit(),
        other => panic!("expected a limit, got {other:?}"),
    }
}

#[test]
fn the_weighted_order_is_the_borel_order_of_the_images_under_psi() {
    check(400, cases(5, 6), |case| {
        let weights = Weights::new(case.weights.clone()).unwrap();
        let (u, v) = (&case.first[0], &case.second[0]);
        let above = (oracle::is_above(&case.weights, u, v), oracle::is_above(&case.weights, v, u));
        let expected = match above {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Greater),
            (false, true) => Some(Ordering::Less),
            (false, false) => None,
        };
        assert_eq!(weights.compare(u, v), expected);
        assert_eq!(weights.psi(u).unwrap().borel_compare(&weights.psi(v).unwrap()), expected);
        assert_eq!(*weights.psi_preimage(&weights.psi(u).unwrap()).unwrap(), **u);
    });
}

#[test]
fn a_meet_that_exists_generates_the_intersection() {
    check(200, cases(3, 4), |case| {
        let (u, v) = (&case.first[..1], &case.second[..1]);
        let weights = Weights::new(case.weights.clone()).unwrap();
        let closure = |monomials| oracle::closure(&case.weights, monomials);
        match weights.meet(&u[0], &v[0]).unwrap() {
            Some(meet) => assert_eq!(
                oracle::closure(&case.weights, &[meet.to_vec()]),
                oracle::intersection(&closure(u), &closure(v))
            ),
            None => assert!(!weights.are_equal()),
        }
    });
}

#[test]
fn the_papers_meet_is_x_y2_and_others_may_not_exist() {
    let weights = Weights::new([2, 1]).unwrap();
    assert_eq!(weights.meet(&[0, 4], &[1, 1]), Ok(Some([1, 2].into())));
    assert_eq!(weights.psi_preimage(&[1, 1]), None);
    assert_eq!(Weights::new([3, 2]).unwrap().meet(&[1, 0], &[0, 5]), Ok(None));
}

#[test]
fn bad_weights_are_refused_by_position_and_value() {
    let message = |weights: &[u64]| Weights::new(weights).unwrap_err().to_string();
    assert!(message(&[1, 2, 3]).starts_with("weight 2 is 2, more than the 1"));
    assert!(message(&[1, 0]).starts_with("weight 2 is 0"));
    assert!(Grading::new([1, 2, 3]).is_ok());
    assert_eq!(limit_of(Weights::ones(usize::MAX)), Limit::Variables);
}

#[test]
fn the_largest_degree_does_not_overflow() {
    let weights = Weights::new(vec![u64::MAX; 4096]).unwrap();
    let expected = 4096 * u128::from(u64::MAX) * u128::from(u32::MAX);
    assert_eq!(weights.grading().degree(&[u32::MAX; 4096]), Ok(expected));
}

#[test]
fn exponents_never_wrap() {
    let ring = Variables::standard(2).unwrap();
    assert_eq!(limit_of(ring.parse_monomial("x^4294967296")), Limit::Exponent);
    assert_eq!(limit_of(ring.parse_monomial("x^4294967295*x")), Limit::Exponent);
    assert_eq!(limit_of(ring.parse_monomial("x^99999999999999999999999")), Limit::Exponent);
    assert_eq!(limit_of([u32::MAX, 1].times(&[1, 0])), Limit::Exponent);
    assert_eq!(limit_of([u32::MAX, 1].borel_move(1, 0)), Limit::Exponent);
    assert_eq!(limit_of(Weights::new([1 << 32]).unwrap().psi(&[1])), Limit::Exponent);
}

#[test]
fn a_borel_move_goes_only_to_an_earlier_variable() {
    assert_eq!([1, 0, 2].borel_move(2, 1), Ok(Some([1, 1, 1].into())));
    for (from, to) in [(1, 0), (0, 2), (2, 2), (7, 0)] {
        assert_eq!([1, 0, 2].borel_move(from, to), Ok(None));
    }
}

#[test]
fn a_truncation_keeps_the_first_factors() {
    let expected = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 2, 0], [1, 2, 1], [1, 2, 1]];
    for (degree, truncation) in (0..).zip(expected) {
        assert_eq!([1, 2, 1].truncation(degree), Monomial::from(truncation));
    }
}

#[test]
fn printed_monomials_read_back() {
    check(100, cases(6, 9), |case| {
        let ring = Variables::standard(case.weights.len()).unwrap();
        let u = &case.first[0];
        assert_eq!(*ring.parse_monomial(&ring.display(u).to_string()).unwrap(), **u);
    });
    let ring = Variables::new(["x_(1,2)", "β"]).unwrap();
    assert_eq!(ring.parse_list("x_(1,2)^2, 0, β, 1").unwrap().as_flat(), [2, 0, 0, 1, 0, 0]);
}

#[test]
fn malformed_text_and_names_are_refused() {
    let ring = Variables::standard(3).unwrap();
    for text in ["x+z", "", "x^", "x^-1", "x^+1", "w", "x**2", "x^2^3", "2*x"] {
        assert!(matches!(ring.parse_monomial(text), Err(Error::Invalid(_))), "{text}");
    }
    for name in ["", "1x", "x y", "x\"", "<b>", "x_", "x_(1", "x_(a,b)"] {
        assert!(Variables::new([name]).is_err(), "{name}");
    }
    assert!(Variables::new(["x", "x"]).is_err());
}
