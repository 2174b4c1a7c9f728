//! The series against counting monomials, and against each other.

use std::collections::BTreeMap;

use wstable_homology::{BigInt, Budget, Grading, HilbertSeries, Polynomial, StableIdeal, StanleyPieces, StanleySum};
use wstable_oracle::{self as oracle, Case, Vector, cases, check};

use crate::{betti, by_pivots, closure, series, stable_closure};

fn both_kinds(case: &Case) -> [StableIdeal; 2] {
    [(*closure(&case.weights, &case.first)).clone(), stable_closure(case.weights.len(), &case.first)]
}

fn outside(ideal: &StableIdeal, grading: &[u64], degree: u64) -> usize {
    let generators: Vec<Vector> = ideal.generators().map(|u| u.to_vec()).collect();
    oracle::of_degree(grading, degree).iter().filter(|u| !oracle::contains(&generators, u)).count()
}

fn value(polynomial: &Polynomial, t: i32) -> BigInt {
    polynomial.terms().iter().map(|(d, c)| c * BigInt::from(t).pow(u32::try_from(*d).unwrap())).sum()
}

fn binomials_at(degrees: &[u64], t: i32) -> BigInt {
    degrees.iter().map(|&g| 1 - BigInt::from(t).pow(u32::try_from(g).unwrap())).product()
}

#[test]
fn the_hilbert_function_counts_the_monomials_outside() {
    check(150, cases(4, 5), |case| {
        for ideal in both_kinds(&case) {
            let values = series(&ideal, &case.grading).values(12, &Budget::default()).unwrap();
            let expected = (0..=12).map(|degree| outside(&ideal, &case.grading, degree).into());
            assert_eq!(values, expected.collect::<Vec<_>>());
        }
    });
}

#[test]
fn the_stanley_pieces_partition_the_complement() {
    check(150, cases(4, 5), |case| {
        for ideal in both_kinds(&case) {
            let pieces: Vec<_> = StanleyPieces::new(&ideal).collect();
            let generators: Vec<Vector> = ideal.generators().map(|u| u.to_vec()).collect();
            for u in oracle::boxed(case.weights.len(), 5) {
                let holders = pieces.iter().filter(|p| u[..p.free().start] == p.monomial()[..p.free().start]);
                assert_eq!(holders.count(), usize::from(!oracle::contains(&generators, &u)), "{u:?}");
            }
            let mut expected = BTreeMap::new();
            for piece in &pieces {
                let degree = u128::from(oracle::degree(&case.grading, piece.monomial()));
                *expected.entry((piece.free().start, degree)).or_default() += 1u8;
            }
            let sum = StanleySum::new(&ideal, &Grading::new(case.grading.clone()).unwrap(), &Budget::default());
            assert_eq!(sum.unwrap().terms().map(|(k, s, c)| ((k, s), c.clone())).collect::<BTreeMap<_, _>>(), expected);
        }
    });
}

#[test]
fn the_numerator_is_the_alternating_sum_of_the_betti_numbers() {
    check(200, cases(7, 8), |case| {
        let ideal = closure(&case.weights, &case.first);
        let table = betti(&ideal, &case.grading);
        let mut sums: BTreeMap<u128, BigInt> = BTreeMap::new();
        for (i, degree, count) in table.entries() {
            *sums.entry(degree).or_default() += BigInt::from(count.clone()) * if i % 2 == 0 { 1 } else { -1 };
        }
        sums.retain(|_, sum| *sum != BigInt::ZERO);
        assert!(sums.into_iter().eq(series(&ideal, &case.grading).numerator().terms().iter().cloned()));
        assert_eq!(table.projective_dimension(), ideal.projective_dimension());

        let places: Vec<_> = table.entries().map(|(i, degree, _)| (i, degree - i as u128)).collect();
        let is_corner = |a: &(usize, u128)| !places.iter().any(|b| b != a && b.0 >= a.0 && b.1 >= a.1);
        let extremal = table.extremal().into_iter().map(|(i, degree, _)| (i, degree - i as u128));
        assert!(extremal.eq(places.iter().copied().filter(is_corner)));
    });
}

/// The degree of the greatest common divisor modulo a prime, which is at least that over the rationals.
fn gcd_degree(a: &Polynomial, b: &Polynomial) -> usize {
    const P: i64 = 1_000_000_007;
    let dense = |polynomial: &Polynomial| {
        let mut dense = Vec::new();
        for (degree, coefficient) in polynomial.terms() {
            dense.resize(usize::try_from(*degree).unwrap(), 0);
            dense.push(i64::try_from(coefficient % P).unwrap());
        }
        dense
    };
    let (mut a, mut b) = (dense(a), dense(b));
    while let Some(&lead) = b.last() {
        while a.len() >= b.len() {
            let (top, shift) = (a[a.len() - 1], a.len() - b.len());
            for (k, entry) in a.iter_mut().enumerate() {
                *entry = (*entry * lead - top * k.checked_sub(shift).map_or(0, |k| b[k])) % P;
            }
            while a.pop_if(|last| *last == 0).is_some() {}
        }
        (a, b) = (b, a);
    }
    a.len() - 1
}

fn assert_lowest_terms(series: &HilbertSeries) {
    let reduced = series.lowest_terms(&Budget::default()).unwrap();
    for t in [2, -3, 1000] {
        let powers = reduced.denominator().iter().map(|(f, power)| value(f, t).pow(u32::try_from(*power).unwrap()));
        assert_eq!(
            value(series.numerator(), t) * powers.product::<BigInt>(),
            value(reduced.numerator(), t) * binomials_at(series.grading().as_slice(), t)
        );
    }
    assert!(reduced.denominator().iter().all(|(factor, _)| gcd_degree(reduced.numerator(), factor) == 0));
}

#[test]
fn lowest_terms_are_equal_to_the_series_and_coprime() {
    check(400, (cases(4, 5), 1..=3u64), |(case, factor)| {
        let mut grading = case.grading.clone();
        *grading.last_mut().unwrap() *= factor * factor + factor;
        assert_lowest_terms(&series(&closure(&case.weights, &case.first), &grading));
        assert_lowest_terms(&by_pivots(&case.first, &grading));
    });
}

#[test]
fn the_polynomial_and_multiplicity_describe_large_degrees() {
    check(100, cases(4, 5), |case| {
        let (ones, budget) = (vec![1; case.weights.len()], Budget::default());
        for ideal in both_kinds(&case) {
            let polynomial = series(&ideal, &ones).polynomial(&budget).unwrap();
            assert!((6..11).all(|degree| polynomial.value(degree) == outside(&ideal, &ones, degree).into()));
            assert_eq!(Some(polynomial.coefficients().len()), ideal.dimension());

            // Each piece of full dimension counts 1 over the degrees of its free variables.
            let dimension = ideal.dimension().unwrap();
            let largest = StanleyPieces::new(&ideal).filter(|piece| piece.free().len() == dimension).count();
            let free: u64 = case.grading.iter().rev().take(dimension).product();
            let multiplicity = series(&ideal, &case.grading).multiplicity(&budget).unwrap();
            assert_eq!(multiplicity.numerator() * free, multiplicity.denominator() * largest);
        }
    });
}
