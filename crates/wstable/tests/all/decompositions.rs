//! Components, primes, duals and Stanley spaces of any monomial ideal, against their definitions.

use std::collections::BTreeSet;

use wstable::{Budget, Components, Error, Exponent, Generators, Ideal, MonomialList, Primes, StanleySpaces};
use wstable::{Variables, Weights};
use wstable_oracle::{Strategy, Vector, boxed, cases, check, contains, intersection, minimalize, monomials, product};

use crate::{listed, vectors};

/// The number of variables, and some monomials in them.
fn ideals(variables: usize, degree: usize, most: usize) -> impl Strategy<Value = (usize, Vec<Vector>)> {
    (1..=variables).prop_flat_map(move |n| monomials(n, degree, 0..=most).prop_map(move |rows| (n, rows)))
}

fn components(ideal: &Ideal) -> Vec<Vector> {
    ideal.components(&Budget::default()).unwrap().map(|component| component.unwrap().to_vec()).collect()
}

fn powers(component: &[Exponent]) -> Vec<Vector> {
    let power = |k: usize| Vec::from_iter((0..component.len()).map(|j| if j == k { component[k] } else { 0 }));
    (0..component.len()).filter(|&k| component[k] > 0).map(power).collect()
}

fn meet(n: usize, ideals: impl Iterator<Item = Vec<Vector>>) -> Vec<Vector> {
    ideals.fold(vec![vec![0; n]], |all, next| intersection(&all, &next))
}

fn support(u: &[Exponent]) -> Vec<usize> {
    (0..u.len()).filter(|&k| u[k] > 0).collect()
}

fn supports(primes: &Primes) -> Vec<(Vec<usize>, bool)> {
    primes.iter().map(|prime| (prime.variables().collect(), prime.is_minimal())).collect()
}

#[test]
fn the_components_intersect_to_the_ideal_and_none_can_be_dropped() {
    check(300, ideals(5, 6, 7), |(n, rows)| {
        let (all, expected) = (components(&listed(n, &rows)), minimalize(rows));
        let without = |dropped| meet(n, (0..all.len()).filter(|&k| k != dropped).map(|k| powers(&all[k])));
        assert_eq!(without(all.len()), expected);
        assert!((0..all.len()).all(|dropped| without(dropped) != expected));
    });
}

#[test]
fn the_primes_are_the_supports_of_the_components() {
    check(300, ideals(9, 6, 25), |(n, rows)| {
        let ideal = listed(n, &rows);
        let all: BTreeSet<Vec<usize>> = components(&ideal).iter().map(|component| support(component)).collect();
        let is_minimal = |p: &Vec<usize>| all.iter().all(|q| q == p || !q.iter().all(|k| p.contains(k)));
        let mut expected: Vec<(Vec<usize>, bool)> = all.iter().map(|p| (p.clone(), is_minimal(p))).collect();
        expected.sort_by_key(|(p, _)| p.len());
        assert_eq!(supports(ideal.primes(&Budget::default()).unwrap()), expected);
    });
}

#[test]
fn a_primary_component_is_the_intersection_of_the_irreducible_ones_at_its_prime() {
    check(200, ideals(5, 6, 8), |(n, rows)| {
        let (ideal, budget) = (listed(n, &rows), Budget::default());
        let (irreducible, mut primary) = (components(&ideal), Vec::new());
        for (prime, component) in ideal.primary_components(&budget).unwrap().map(Result::unwrap) {
            primary.push(Vec::from_iter(component.generators().iter().map(<[Exponent]>::to_vec)));
            let at_prime = irreducible.iter().filter(|u| support(u) == prime).map(|u| powers(u));
            assert_eq!(primary.last(), Some(&meet(n, at_prime)));
        }
        assert_eq!(meet(n, primary.into_iter()), minimalize(rows));
    });
}

#[test]
fn the_dual_of_the_dual_is_the_ideal() {
    check(200, (ideals(8, 7, 20), 0..3u32), |((n, rows), more)| {
        let (ideal, budget) = (listed(n, &rows), &Budget::default());
        let bound: Vector = ideal.lcm(budget).unwrap().iter().map(|exponent| exponent + more).collect();
        let twice = ideal.dual(Some(&bound), budget).unwrap().dual(Some(&bound), budget).unwrap();
        assert_eq!(vectors(&twice), minimalize(rows));
    });
}

#[test]
fn components_follow_a_rising_change_of_the_exponents_and_unused_variables() {
    check(100, (ideals(6, 6, 12), 0..150usize), |((n, rows), unused)| {
        let raise = |exponent: &Exponent| if *exponent == 0 { 0 } else { Exponent::MAX - 6 + exponent };
        let change = |u: &Vector| Vec::from_iter(std::iter::repeat_n(0, unused).chain(u.iter().map(raise)));
        let changed = listed(n + unused, &Vec::from_iter(rows.iter().map(change)));
        assert_eq!(components(&changed), Vec::from_iter(components(&listed(n, &rows)).iter().map(change)));
    });
}

#[test]
fn each_monomial_outside_the_ideal_is_in_one_stanley_space() {
    check(200, ideals(4, 4, 6), |(n, rows)| {
        let ideal = listed(n, &rows);
        let spaces = Vec::from_iter(ideal.stanley_spaces(&Budget::default()).unwrap());
        for u in boxed(n, 5) {
            let holders = spaces.iter().filter(|space| {
                (0..n).all(|k| u[k] == space.monomial()[k] || (u[k] > space.monomial()[k] && space.free().contains(&k)))
            });
            assert_eq!(holders.count(), usize::from(!contains(&rows, &u)), "{u:?}");
        }
    });
}

#[test]
fn the_stanley_spaces_give_the_hilbert_function() {
    check(100, ideals(8, 6, 30), |(n, rows)| {
        let (ideal, budget, mut values) = (listed(n, &rows), &Budget::default(), [0u64; 30]);
        for space in ideal.stanley_spaces(budget).unwrap() {
            let mut series = [0; 30];
            series.iter_mut().skip(space.monomial().iter().sum::<u32>() as usize).take(1).for_each(|first| *first = 1);
            space.free().iter().for_each(|_| (1..30).for_each(|d| series[d] += series[d - 1]));
            values.iter_mut().zip(series).for_each(|(value, more)| *value += more);
        }
        assert_eq!(ideal.hilbert_series(budget).unwrap().value().values(29, budget).unwrap(), values.map(Into::into));
    });
}

#[test]
fn arithmetic_follows_the_definitions() {
    check(300, cases(5, 5), |case| {
        let (n, budget) = (case.weights.len(), &Budget::default());
        let (a, b) = (listed(n, &case.first), listed(n, &case.second));
        assert_eq!(vectors(&a.intersection(&b, budget).unwrap()), intersection(&case.first, &case.second));
        assert_eq!(vectors(&a.product(&b, budget).unwrap()), product(&case.first, &case.second));
        let mapped = |f: &dyn Fn(usize, u32) -> u32| {
            minimalize(case.first.iter().map(|u| u.iter().enumerate().map(|(k, &e)| f(k, e)).collect()))
        };
        assert_eq!(vectors(&a.radical(budget).unwrap()), mapped(&|_, e| e.min(1)));
        let saturated = meet(n, (0..n).map(|j| mapped(&|k, e| if k == j { 0 } else { e })));
        assert_eq!(vectors(&a.saturation(budget).unwrap()), saturated);
    });
}

#[test]
fn the_general_paths_agree_with_the_stable_ones() {
    check(200, cases(4, 4), |case| {
        let (n, budget) = (case.weights.len(), &Budget::default());
        let borel = MonomialList::from_rows(n, &case.first).unwrap();
        let generators = Generators::Borel(borel, Weights::new(case.weights).unwrap());
        let held = Ideal::new(Variables::standard(n).unwrap(), generators).unwrap();
        let all = held.monomial_ideal(budget).unwrap();
        let general: Result<BTreeSet<Vector>, Error> =
            Components::new(&all, budget).unwrap().map(|component| Ok(component?.to_vec())).collect();
        assert_eq!(general, Ok(components(&held).into_iter().collect()));
        assert_eq!(supports(&Primes::new(&all, budget).unwrap()), supports(held.primes(budget).unwrap()));
        assert!(StanleySpaces::new(&all).eq(held.stanley_spaces(budget).unwrap()));

        // With its variables reversed the ideal is seldom stable, and has the same answers.
        let reverse = |rows: Vec<Vector>| minimalize(rows.into_iter().map(|u| u.into_iter().rev().collect()));
        let reversed = listed(n, &reverse(vectors(&held)));
        let operations: [&dyn Fn(&Ideal) -> Ideal; 3] =
            [&|ideal| ideal.saturation(budget).unwrap(), &|ideal| ideal.radical(budget).unwrap(), &|ideal| {
                ideal.dual(None, budget).unwrap()
            }];
        for operation in operations {
            assert_eq!(vectors(&operation(&reversed)), reverse(vectors(&operation(&held))));
        }
        for (ours, theirs) in [(operations[0](&reversed), operations[0](&held)), (reversed, held)] {
            assert_eq!(ours.tangent_dimension(budget), theirs.tangent_dimension(budget));
        }
    });
}

/// Disjoint edges, which have `2^count` components.
fn matching(count: usize) -> Ideal {
    listed(2 * count, &Vec::from_iter((0..count).map(|edge| (0..2 * count).map(|k| (k / 2 == edge).into()).collect())))
}

#[test]
fn many_components_come_in_one_order_on_any_number_of_cores() {
    let on = |cores| {
        rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap().install(|| components(&matching(16)))
    };
    let alone = on(1);
    assert_eq!(BTreeSet::from_iter(&alone).len(), 1 << 16);
    assert!(alone == on(5));
}

#[test]
fn too_many_components_stream_but_are_not_held() {
    let (ideal, budget) = (matching(60), &Budget::new(100_000_000));
    assert_eq!(ideal.components(budget).unwrap().take(100_000).map(Result::unwrap).count(), 100_000);
    assert!(matches!(ideal.primes(budget).map_err(Error::from), Err(Error::Limit(_))));
    assert!(matches!(ideal.dual(None, &Budget::new(100_000_000)).map_err(Error::from), Err(Error::Limit(_))));
}

#[test]
fn a_stream_of_components_stops_when_it_is_cancelled() {
    let (ideal, budget) = (matching(60), Budget::new(u64::MAX));
    let mut stream = ideal.components(&budget).unwrap();
    budget.cancel();
    assert_eq!(stream.find_map(Result::err), Some(Error::Cancelled));
}
