use std::time::Duration;

use wstable_oracle::{self as oracle, Strategy, cases, check};
use wstable_polyhedral::{Budget, Compression, WStableIdeal, compress};

use crate::{TABLE, closure, generators, parse};

fn best(ideal: &WStableIdeal, time_limit: Duration) -> Compression {
    let best = compress(ideal, time_limit, &Budget::default()).unwrap();
    assert_eq!(generators(best.ideal()), generators(ideal));
    best
}

#[test]
fn brute_force_never_finds_fewer_generators() {
    check(250, (cases(4, 9), 0..2usize), |(case, kind)| {
        let n = case.weights.len();
        let weights = if kind == 0 { vec![1; n] } else { case.weights };
        let list = generators(&closure(&weights, &[case.first, case.second].concat()));
        let best = best(&closure(&vec![1; n], &list), Duration::MAX);
        assert!(best.is_optimal());
        for ideal in oracle::decreasing_weights(n, 8).iter().map(|w| closure(w, &list)) {
            assert!(
                generators(&ideal) != list || ideal.borel_generators().len() >= best.ideal().borel_generators().len()
            );
        }
    });
}

#[test]
fn hidden_weights_are_matched_or_beaten() {
    let high = oracle::monomials(4, 14, 12..=12).prop_map(|mut all| {
        all.retain(|u| u.iter().sum::<u32>() > 8);
        all
    });
    check(60, (oracle::weights(4, 40), high), |(w, monomials)| {
        let planted = closure(&w, &monomials);
        let best = best(&planted.unweighted(&Budget::default()).unwrap(), Duration::MAX);
        assert!(best.is_optimal() && best.ideal().borel_generators().len() <= planted.borel_generators().len());
    });
}

#[test]
fn row_h_of_the_papers_table_needs_two_generators_and_the_others_one() {
    for (label, _, ideal) in TABLE {
        let best = best(&parse(3, ideal), Duration::MAX);
        assert_eq!(
            (best.ideal().borel_generators().len(), best.is_optimal()),
            (if label == 'h' { 2 } else { 1 }, true)
        );
    }
}

#[test]
fn without_time_the_answer_is_valid_and_not_called_optimal() {
    let best = best(&parse(3, TABLE[7].2), Duration::ZERO);
    assert_eq!((best.ideal().borel_generators().len(), best.is_optimal()), (3, false));
}

#[test]
fn degenerate_ideals_need_no_search() {
    for (n, text, count) in [(0, "", 0), (2, "", 0), (2, "1", 1), (1, "x^4", 1)] {
        let best = best(&parse(n, text), Duration::ZERO);
        assert_eq!((best.ideal().borel_generators().len(), best.is_optimal()), (count, true));
    }
}
