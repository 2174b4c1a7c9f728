use wstable_combinatorics::{Budget, Enumeration, Error, HilbertFunction};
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

fn listed(ideals: Enumeration) -> Vec<Vec<Vector>> {
    ideals.map(|ideal| generators(&ideal.unwrap())).collect()
}

/// Families with their numbers of variables.
fn families() -> Vec<(usize, Enumeration)> {
    let weighted = [&[1, 1, 1, 1][..], &[3, 2, 2, 1], &[5, 3, 2, 2], &[9, 2, 1, 1]];
    let curves =
        weighted.iter().flat_map(|w| ["0", "1", "13", "3t+4", "5t-1", "t^2+3t+4"].map(|p| (4, saturated(w, p))));
    let points = [&[][..], &[1], &[1, 1], &[1, 1, 1], &[4, 3, 2], &[1, 1, 1, 1], &[3, 2, 2, 2]];
    let points = points.into_iter().flat_map(|w| [0, 1, 4, 14].map(|colength| (w.len(), artinian(w, colength))));
    curves
        .chain(points)
        .chain([(5, saturated(&[1; 5], "t^2+4t+3")), (3, saturated(&[1; 3], "binomial(t+2,2)"))])
        .collect()
}

fn top_degree(ideal: &[Vector]) -> u64 {
    ideal.iter().map(|u| u.iter().sum::<u32>().into()).max().unwrap_or(0)
}

/// The Hilbert function in the degrees up to `last`, by counting.
fn function_of(n: usize, ideal: &[Vector], last: u64) -> Vec<usize> {
    let outside = |d| oracle::of_degree(&vec![1; n], d).iter().filter(|u| !oracle::contains(ideal, u)).count();
    (0..=last).map(outside).collect()
}

fn open_ended(values: &[usize]) -> HilbertFunction {
    values.iter().map(|value| format!("{value},")).chain(["...".into()]).collect::<String>().parse().unwrap()
}

#[test]
fn bounds_on_degree_and_on_variables_give_exactly_the_filtered_list() {
    for (n, family) in families() {
        let all = listed(family.clone());
        let has_no_variable = |ideal: &Vec<Vector>| n == 0 || ideal.iter().all(|u| u.iter().sum::<u32>() > 1);
        assert_eq!(
            listed(family.clone().nondegenerate()),
            Vec::from_iter(all.iter().filter(|&i| has_no_variable(i)).cloned())
        );
        for degree in 0..9 {
            let (mut expected, low) = (all.clone(), family.clone().with_max_degree(degree));
            expected.retain(|ideal| top_degree(ideal) <= degree);
            assert_eq!(listed(low.clone()), expected);
            expected.retain(has_no_variable);
            assert_eq!(listed(low.nondegenerate()), expected);
        }
    }
}

#[test]
fn a_hilbert_function_gives_exactly_the_filtered_list() {
    for (n, family) in families().into_iter().filter(|&(n, _)| n < 5) {
        let all = listed(family.clone());
        // No ideal here has a generator above degree 14, so by then each grows as fast as it can.
        assert!(all.iter().all(|ideal| top_degree(ideal) <= 14));
        let functions: Vec<_> = all.iter().map(|ideal| function_of(n, ideal, 14)).collect();
        for function in functions.iter().collect::<std::collections::BTreeSet<_>>() {
            let expected =
                all.iter().zip(&functions).filter(|(_, other)| *other == function).map(|(ideal, _)| ideal.clone());
            let narrowed = family.clone().with_hilbert_function(&open_ended(function), &Budget::default()).unwrap();
            assert_eq!(listed(narrowed.clone()), Vec::from_iter(expected));
            let mut parts: Vec<_> = (1..=3).flat_map(|k| listed(narrowed.clone().part(k, 3).unwrap())).collect();
            parts.sort();
            assert_eq!(parts, sorted(narrowed));
        }
    }
    let other =
        saturated(&[1; 4], "3t+1").with_hilbert_function(&"1,4,8,12,16,...".parse().unwrap(), &Budget::default());
    assert_eq!(other.unwrap().count(), 0);
}

#[test]
fn a_hilbert_function_alone_gives_the_ideals_that_are_not_saturated_too() {
    // Each ideal generated in degrees up to 3 is what an Artinian ideal that contains all of degree 4 has below that.
    let low = |ideal: Vec<Vector>| Vec::from_iter(ideal.into_iter().filter(|u| u.iter().sum::<u32>() <= 3));
    let artinian = (0..=20).flat_map(|colength| oracle::strongly_stable_of_colength(3, colength));
    let all: std::collections::BTreeSet<_> = artinian.filter(|ideal| top_degree(ideal) <= 4).map(low).collect();
    for text in
        ["0", "1,...", "1,2,...", "1,3,4,...", "1,3,4,4,...", "1,3,3,3,...", "1,3,5,2,...", "1,3,6,7,...", "1,3,4"]
    {
        let (function, budget): (HilbertFunction, _) = (text.parse().unwrap(), Budget::default());
        let values = function_of(3, &generators(&function.lex_ideal(3, &budget).unwrap()), 6);
        let expected = Vec::from_iter(all.iter().filter(|ideal| function_of(3, ideal, 6) == values).cloned());
        assert!(!expected.is_empty());
        assert_eq!(
            sorted(Enumeration::of_hilbert_function(&weights(&[1; 3]), &function, &budget).unwrap()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn the_parts_are_disjoint_and_make_the_whole() {
    let large =
        [artinian(&[1; 3], 26), artinian(&[1; 3], 32).with_max_degree(7), artinian(&[1; 4], 20).nondegenerate()];
    for family in families().into_iter().map(|(_, family)| family).chain(large) {
        for count in [1, 2, 7] {
            let mut parts: Vec<_> = (1..=count).flat_map(|k| listed(family.clone().part(k, count).unwrap())).collect();
            parts.sort();
            assert_eq!(parts, sorted(family.clone()));
        }
    }
    assert!([(0, 4), (5, 4), (0, 0)].iter().all(|&(k, count)| artinian(&[1], 1).part(k, count).is_err()));
}

#[test]
fn filters_prune_families_that_could_never_be_listed() {
    let count = |ideals: Enumeration| ideals.total(&Budget::new(100_000_000)).unwrap();
    // There are 495 monomials of degree below 9 in 4 variables, so only the 9th power of the maximal ideal is left.
    assert_eq!(count(artinian(&[1; 4], 495).with_max_degree(9)), 1u8.into());
    assert_eq!(count(artinian(&[1; 4], 496).with_max_degree(9).part(3, 64).unwrap()), 0u8.into());
    let function = "1,4,10,20,35,56,84,120,164".parse().unwrap();
    assert_eq!(count(artinian(&[1; 4], 494).with_hilbert_function(&function, &Budget::default()).unwrap()), 1u8.into());
    assert_eq!(count(artinian(&[1; 60], 62).nondegenerate()), 1u8.into());
}

#[test]
fn larger_families_have_the_counts_that_macaulay2_finds() {
    let counts = [saturated(&[1; 6], "2t^2+3t+1"), saturated(&[1; 5], "25")].map(Iterator::count);
    assert_eq!(counts, [3865, 5019]);
    assert_eq!([4, 6].map(|n| saturated(&vec![1; n], "10").nondegenerate().count()), [14, 7]);
}
