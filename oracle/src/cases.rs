//! Seeded random inputs.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::Vector;

/// Runs `test` on `count` values, the same ones every time, and shrinks one that fails.
pub fn check<S: Strategy>(count: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases: count, failure_persistence: None, ..Config::default() };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// Weights for `n` variables, none above `most`.
pub fn weights(n: usize, most: u64) -> impl Strategy<Value = Vec<u64>> {
    vec(1..=most, n).prop_map(|mut weights| {
        weights.sort_unstable_by(|a, b| b.cmp(a));
        weights
    })
}

/// Some monomials in `n` variables, each a product of 1 to `degree` random variables.
pub fn monomials(n: usize, degree: usize, count: RangeInclusive<usize>) -> impl Strategy<Value = Vec<Vector>> {
    let monomial = vec(0..n, 1..=degree).prop_map(move |factors| {
        let mut exponents = vec![0; n];
        factors.into_iter().for_each(|variable| exponents[variable] += 1);
        exponents
    });
    vec(monomial, count)
}

/// Weights, an unrelated grading, and two sets of monomials in one ring.
#[derive(Clone, Debug)]
pub struct Case {
    /// Positive and never increasing.
    pub weights: Vec<u64>,
    /// Positive, in any order.
    pub grading: Vec<u64>,
    /// One to four monomials.
    pub first: Vec<Vector>,
    /// One to three more.
    pub second: Vec<Vector>,
}

/// Cases in up to `variables` variables, with weights up to 4 and total degrees up to `degree`.
pub fn cases(variables: usize, degree: usize) -> impl Strategy<Value = Case> {
    (1..=variables).prop_flat_map(move |n| {
        let sets = (monomials(n, degree, 1..=4), monomials(n, degree, 1..=3));
        (weights(n, 4), vec(1..=3u64, n), sets).prop_map(|(weights, grading, (first, second))| Case {
            weights,
            grading,
            first,
            second,
        })
    })
}
