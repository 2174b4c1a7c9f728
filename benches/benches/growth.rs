//! How the Betti table grows in cost when one size changes. The others stay at 12 variables, weights up to 9,
//! degree 500 and 10 Borel generators.
#![allow(missing_docs, reason = "criterion's macros make public functions without documentation")]

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use wstable_homology::{BettiTable, Budget, WStableIdeal};
use xtask::{falling_weights, random, scaled};

fn series<T: Copy + std::fmt::Display>(
    criterion: &mut Criterion,
    name: &str,
    sizes: &[T],
    ideal: impl Fn(T) -> Option<WStableIdeal>,
) {
    let mut group = criterion.benchmark_group(name);
    for &size in sizes {
        group.bench_with_input(BenchmarkId::from_parameter(size), &ideal(size).unwrap(), |bencher, ideal| {
            bencher.iter(|| BettiTable::new(ideal, ideal.weights().grading(), &Budget::new(u64::MAX)).unwrap());
        });
    }
}

fn growth(criterion: &mut Criterion) {
    let usual = falling_weights(12, 9);
    series(criterion, "degree", &[500, 5000, 50_000], |degree| random(&usual, degree, 10, 1));
    series(criterion, "variables", &[6, 12, 24, 48], |n| random(&falling_weights(n, 9), 500, 10, 1));
    series(criterion, "Borel generators", &[1, 10, 30, 100], |count| random(&usual, 500, count, 1));
    series(criterion, "common factor of the weights", &[1, 1_000_000, 1_000_000_000_000_000_000], |factor| {
        random(&usual, 500, 10, 1).map(|ideal| scaled(&ideal, factor))
    });
    // Here the degree keeps pace with the weights, so the answer itself grows: more degrees occur.
    series(criterion, "largest weight", &[9, 90, 900], |first| {
        random(&falling_weights(12, first), 55 * u128::from(first), 10, 1)
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = growth
}
criterion_main!(benches);
