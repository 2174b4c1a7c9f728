use wstable_combinatorics::{Budget, Enumeration, Error};
use wstable_oracle::{self as oracle, Vector};

use crate::{generators, weights};

fn saturated(w: &[u64], polynomial: &str) -> Enumeration {
    Enumeration::saturated(&weights(w), &polynomial.parse().unwrap(), &Budget::default()).unwrap()
}

fn artinian(w: &[u64], colength: u64) -> Enumeration {
    Enumeration::artinian(&weights(w), colength, &Budget::default()).unwrap()
}

fn sorted(ideals: Enumeration) -> Vec<Vec<Vector>> {
    let mut all: Vec<_> = ideals.map(|ideal| generators(&ideal.unwrap())).collect();
    all.sort();
    all
}

#[test]
fn ideals_in_two_variables_are_partitions_into_distinct_parts() {
    let counts: Vec<usize> = (1..=12).map(|colength| artinian(&[1, 1], colength).count()).collect();
    assert_eq!(counts, [1, 1, 2, 2, 3, 4, 5, 6, 8, 10, 12, 15]);
}

#[test]
fn curves_and_points_in_space_have_the_known_counts() {
    let count = |polynomial: &str| saturated(&[1; 4], polynomial).count();
    assert_eq!(["3t+1", "4t", "4t+1", "5t-2", "6t-5"].map(count), [3, 4, 8, 7, 11]);
    let points: Vec<usize> = (1..=12).map(|points| count(&points.to_string())).collect();
    assert_eq!(points, [1, 1, 2, 3, 4, 6, 9, 12, 17, 24, 32, 44]);
    assert_eq!(saturated(&[1; 4], "22").total(&Budget::default()), Ok(718u32.into()));
}

#[test]
fn artinian_ideals_are_those_that_brute_force_finds() {
    for w in [&[][..], &[1], &[3, 2], &[1, 1, 1], &[3, 2, 1], &[5, 2, 2], &[1, 1, 1, 1], &[4, 3, 3, 2]] {
        for colength in 0..9 {
            let all = oracle::strongly_stable_of_colength(w.len(), colength);
            let expected: Vec<_> = all.into_iter().filter(|ideal| oracle::is_w_stable(w, ideal)).collect();
            assert_eq!(sorted(artinian(w, colength as u64)), expected, "{w:?}, {colength}");
        }
    }
}

#[test]
fn weights_keep_exactly_the_w_stable_saturated_ideals() {
    for (w, polynomial) in [(&[3, 2, 2, 1][..], "4t+3"), (&[2, 1, 1, 1], "6t-3"), (&[3, 3, 2, 2, 1], "t^2+4t+4")] {
        let mut expected = sorted(saturated(&vec![1; w.len()], polynomial));
        let all = expected.len();
        expected.retain(|ideal| oracle::is_w_stable(w, ideal));
        assert!(!expected.is_empty() && expected.len() < all, "{polynomial}");
        assert_eq!(sorted(saturated(w, polynomial)), expected);
    }
}

#[test]
fn a_plane_curve_of_high_degree_is_found_without_searching_all_partitions() {
    assert_eq!(sorted(saturated(&[1; 4], "200t - 19700")), [[[1, 0, 0, 0], [0, 200, 0, 0]]]);
}

#[test]
fn the_stream_is_lazy_and_limits_end_it() {
    assert_eq!(artinian(&[1; 5], 300).take(3).filter(Result::is_ok).count(), 3);
    assert!(matches!(artinian(&[1; 5], 300).total(&Budget::new(1_000_000)), Err(Error::Limit(_))));
    assert!(matches!(Enumeration::artinian(&weights(&[1; 3]), u64::MAX, &Budget::default()), Err(Error::Limit(_))));
    let starved = Enumeration::artinian(&weights(&[1; 30]), 20, &Budget::new(20_000)).unwrap();
    assert!(matches!(starved.collect::<Vec<_>>()[..], [Err(Error::Limit(_))]));
}
