//! The pivot method against known answers, counting, inclusion and exclusion, and the path for stable ideals.

use std::collections::BTreeMap;

use wstable_homology::{BigInt, Budget, Grading, HilbertSeries, MonomialIdeal, MonomialList};
use wstable_oracle::{self as oracle, Vector, cases, check, monomials};

use crate::{by_pivots, closure, series, stable_closure};

fn edges(n: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vector> {
    pairs.into_iter().map(|(a, b)| (0..n).map(|k| u32::from(k == a || k == b)).collect()).collect()
}

fn powers(n: usize, exponent: u32) -> Vec<Vector> {
    (0..n).map(|i| (0..n).map(|k| if k == i { exponent } else { 0 }).collect()).collect()
}

#[test]
fn the_numerators_are_those_of_macaulay2() {
    assert_eq!(by_pivots(&powers(3, 2), &[1; 3]).numerator().to_string(), "1 - 3*t^2 + 3*t^4 - t^6");
    let hexagon = by_pivots(&edges(6, (0..6).map(|k| (k, (k + 1) % 6))), &[1; 6]);
    assert_eq!(hexagon.numerator().to_string(), "1 - 6*t^2 + 6*t^3 + 3*t^4 - 6*t^5 + 2*t^6");
    assert_eq!(hexagon.dimension(), Some(3));
}

#[test]
fn the_zero_and_unit_ideals_have_numerators_one_and_zero() {
    let (zero, unit) = (by_pivots(&[], &[2, 1]), by_pivots(&[vec![0, 0]], &[2, 1]));
    assert_eq!((zero.numerator().to_string(), zero.dimension()), ("1".to_owned(), Some(2)));
    assert_eq!((unit.numerator().to_string(), unit.dimension()), ("0".to_owned(), None));
}

#[test]
fn degrees_and_coefficients_outgrow_machine_words() {
    let budget = Budget::default();
    let high = by_pivots(&powers(6, 10923), &[1; 6]);
    let expected = [1, -6, 15, -20, 15, -6, 1].into_iter().zip(0..).map(|(c, k)| (10923 * k, BigInt::from(c)));
    assert_eq!(high.numerator().terms(), expected.collect::<Vec<_>>());
    assert_eq!(high.multiplicity(&budget).unwrap().numerator(), &BigInt::from(10923).pow(6));

    let many = by_pivots(&powers(100, 2), &[1; 100]);
    assert_eq!(many.numerator().terms()[50].1.to_string(), "100891344545564193334812497256");
    assert_eq!(many.multiplicity(&budget).unwrap().numerator(), &BigInt::from(2).pow(100));
}

#[test]
fn a_long_path_has_the_numerator_of_its_recurrence() {
    // An end vertex is absent, or present without its neighbour: N(n) = (1 - t) (N(n - 1) + t N(n - 2)).
    let n = 420;
    let at_two = (1..n).fold((BigInt::from(1), BigInt::from(1)), |(a, b), _| (b.clone(), -(b + a * 2u8))).1;
    let path = by_pivots(&edges(n, (1..n).map(|k| (k - 1, k))), &vec![1; n]);
    assert_eq!(path.numerator().terms().iter().map(|(degree, c)| c << *degree).sum::<BigInt>(), at_two);
    assert_eq!(path.dimension(), Some(n / 2));
}

#[test]
fn the_values_count_the_monomials_outside() {
    check(60, (monomials(5, 7, 0..=60), 1..=3u64), |(mut generators, first)| {
        generators.retain(|u| u.iter().sum::<u32>() > 3);
        let grading = [first, 1, 2, 1, 1];
        let outside = |d| oracle::of_degree(&grading, d).iter().filter(|u| !oracle::contains(&generators, u)).count();
        let values = by_pivots(&generators, &grading).values(11, &Budget::default()).unwrap();
        assert_eq!(values, (0..=11).map(|d| outside(d).into()).collect::<Vec<_>>());
    });
}

#[test]
fn every_packing_gives_the_alternating_sum_over_subsets() {
    let mut random = fastrand::Rng::with_seed(1);
    for n in [9, 30, 100, 200, 900] {
        for (top, degree) in [(1, 1), (1, u64::MAX), (5, 3), (900, 1), (u32::MAX, u64::MAX)] {
            let grading: Vec<u64> = (0..n).map(|_| random.u64(1..=degree)).collect();
            let mut exponent = || if random.u8(0..4) == 0 { random.u32(1..=top) } else { 0 };
            let generators: Vec<Vector> = (0..11).map(|_| (0..n).map(|_| exponent()).collect()).collect();
            let mut subsets = vec![(vec![0; n], 1)];
            for u in &generators {
                let lcm = |v: &Vector| u.iter().zip(v).map(|(a, b)| *a.max(b)).collect();
                subsets.extend(subsets.iter().map(|(v, sign)| (lcm(v), -sign)).collect::<Vec<_>>());
            }
            let mut expected: BTreeMap<u128, BigInt> = BTreeMap::new();
            for (lcm, sign) in subsets {
                let degree = lcm.iter().zip(&grading).map(|(&e, &g)| u128::from(e) * u128::from(g)).sum();
                *expected.entry(degree).or_default() += sign;
            }
            expected.retain(|_, c| *c != BigInt::ZERO);
            assert_eq!(by_pivots(&generators, &grading).numerator().terms(), Vec::from_iter(expected));
        }
    }
}

#[test]
fn the_pivot_method_agrees_with_the_path_for_stable_ideals() {
    check(150, cases(6, 7), |case| {
        for ideal in [(*closure(&case.weights, &case.first)).clone(), stable_closure(case.weights.len(), &case.first)] {
            let generators: Vec<Vector> = ideal.generators().map(|u| u.to_vec()).collect();
            assert_eq!(by_pivots(&generators, &case.grading), series(&ideal, &case.grading));
        }
    });
}

#[test]
fn the_answer_and_its_cost_are_the_same_on_any_number_of_cores() {
    let mut random = fastrand::Rng::with_seed(2);
    let rows = (0..600).map(|_| (0..8).map(|_| random.u32(0..12)).collect::<Vector>());
    let ideal = MonomialIdeal::new(MonomialList::from_rows(8, rows).unwrap());
    let on = |cores| {
        let (pool, budget) = (rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap(), Budget::default());
        let series = pool.install(|| HilbertSeries::of_monomial_ideal(&ideal, &Grading::standard(8).unwrap(), &budget));
        (series.unwrap(), budget.spent())
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn a_long_path_needs_little_stack() {
    let count = 300;
    let path =
        MonomialIdeal::new(MonomialList::from_rows(count, edges(count, (1..count).map(|k| (k - 1, k)))).unwrap());
    let ones = Grading::new(vec![1; count]).unwrap();
    let series = move || HilbertSeries::of_monomial_ideal(&path, &ones, &Budget::default());
    let found = std::thread::Builder::new().stack_size(64 << 10).spawn(series).unwrap().join().unwrap();
    assert_eq!(found.unwrap().dimension(), Some(count / 2));
}
