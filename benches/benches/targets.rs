//! The workloads that have a stated target. `docs/performance.md` has the figures.
#![allow(missing_docs, reason = "criterion's macros make public functions without documentation")]

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use wstable_combinatorics::{Enumeration, GeneratorCounts};
use wstable_formats::Reader;
use wstable_groebner::{Fan, Generic};
use wstable_homology::{
    BettiTable, Budget, HilbertSeries, MonomialIdeal, Resolution, Variables, WStableIdeal, Weights,
};
use wstable_polyhedral::{Principality, compress};
use xtask::{catalan, falling_weights, power, principal_in_eight, principal_in_six, random, scaled, shuffled_text};

const FACTORS: [(&str, u64); 2] = [("weights", 1), ("weights times 10^9", 1_000_000_000)];

fn stream(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("stream");
    let twelve = random(&falling_weights(8, 9), 80, 12, 1).unwrap();
    for (name, ideal) in [("Borel(x_1...x_12)", catalan(12)), ("12 Borel generators", twelve)] {
        group.throughput(Throughput::Elements(ideal.generators().count() as u64));
        for (label, factor) in FACTORS {
            let ideal = scaled(&ideal, factor);
            group.bench_function(format!("{name}/{label}"), |bencher| {
                bencher.iter(|| {
                    let mut generators = ideal.generators();
                    while black_box(generators.advance()).is_some() {}
                });
            });
        }
    }
}

fn collect(criterion: &mut Criterion) {
    for (name, ideal) in [("Borel(x_1...x_12)", catalan(12)), ("Borel(x_10^10)", power(10, 10))] {
        let list = ideal.collect_generators(&Budget::default()).unwrap();
        criterion
            .bench_function(&format!("collect/{name}"), |b| b.iter(|| ideal.collect_generators(&Budget::default())));
        criterion.bench_function(&format!("collect/{name}/clone of the list"), |b| b.iter(|| list.clone()));
    }
}

fn betti(criterion: &mut Criterion) {
    let ideal = random(&falling_weights(30, 9), 1000, 12, 1).unwrap();
    for (label, factor) in FACTORS {
        let ideal = scaled(&ideal, factor);
        criterion.bench_function(&format!("betti/30 variables, degree 1000, 12 Borel generators/{label}"), |bencher| {
            bencher.iter(|| BettiTable::new(&ideal, ideal.weights().grading(), &Budget::default()).unwrap());
        });
    }
}

fn summarise(criterion: &mut Criterion) {
    let text = shuffled_text(&principal_in_eight());
    for (label, factor) in FACTORS {
        let weights = scaled(&principal_in_eight(), factor).weights().clone();
        criterion.bench_function(&format!("summarise/100,000 shuffled generators/{label}"), |bencher| {
            bencher.iter(|| {
                let (listed, budget) =
                    (MonomialIdeal::new(Reader::new().read(&text).unwrap().into_monomials()), Budget::default());
                let counts =
                    GeneratorCounts::new(&WStableIdeal::new(&weights, listed).unwrap(), weights.grading(), &budget)
                        .unwrap();
                (
                    HilbertSeries::from_counts(&counts, &budget).unwrap(),
                    BettiTable::from_counts(&counts, &budget).unwrap(),
                )
            });
        });
    }
}

fn cone(criterion: &mut Criterion) {
    let parse = |text| Variables::standard(3).and_then(|ring| ring.parse_list(text)).unwrap();
    let list = |ideal: WStableIdeal| ideal.collect_generators(&Budget::default()).unwrap();
    let lists = [
        ("the paper's example", parse("x^3, x^2*y, x*y^3, x*y^2*z")),
        ("the paper's corner cut", parse("x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4")),
        ("100,000 generators in 6 variables", list(principal_in_six(68))),
        ("100,000 generators in 8 variables", list(principal_in_eight())),
    ];
    for (name, list) in lists {
        criterion.bench_function(&format!("cone/{name}"), |bencher| {
            bencher.iter(|| {
                let (ones, budget) = (Weights::ones(list.variable_count()).unwrap(), Budget::new(u64::MAX));
                let ideal = WStableIdeal::new(&ones, MonomialIdeal::new(list.clone())).unwrap();
                let Principality::Principal(region) = Principality::of(&ideal, &budget).unwrap() else { return None };
                Some((
                    region.cone(&budget).unwrap(),
                    region.smallest_weights(&budget),
                    region.smallest_interior_weights(&budget),
                ))
            });
        });
    }
}

fn fewest_generators(criterion: &mut Criterion) {
    for (n, degree) in [(3, 60), (4, 16)] {
        let ideals: Vec<WStableIdeal> =
            (0..).filter_map(|seed| random(&Weights::ones(n).unwrap(), degree, 10, seed)).take(20).collect();
        criterion.bench_function(&format!("compress/20 ideals with 10 Borel generators in {n} variables"), |bencher| {
            bencher.iter(|| {
                ideals
                    .iter()
                    .map(|ideal| compress(ideal, Duration::MAX, &Budget::default()).unwrap())
                    .collect::<Vec<_>>()
            });
        });
    }
}

fn fan(criterion: &mut Criterion) {
    for degrees in [&[3, 3, 3][..], &[4, 4, 4], &[2, 2, 2, 2, 2]] {
        let family = Generic::equations(degrees).unwrap();
        criterion.bench_function(&format!("fan/{degrees:?}"), |b| b.iter(|| Fan::generic(&family, 0, |_| {}).unwrap()));
    }
}

fn resolution(criterion: &mut Criterion) {
    criterion.bench_function("resolution/Borel(x_9^5)", |bencher| {
        bencher.iter(|| {
            let resolution = Resolution::new(&power(9, 5), &Budget::default()).unwrap();
            for i in 1..=resolution.length() {
                let mut entries = Vec::new();
                resolution.differential(i).for_each(|entry| entries.push(entry));
                black_box(entries);
            }
        });
    });
}

fn enumerate(criterion: &mut Criterion) {
    let (ones, points) = (Weights::ones(4).unwrap(), "22".parse().unwrap());
    criterion.bench_function("enumerate/22 points in 4 variables", |bencher| {
        bencher.iter(|| {
            let ideals = Enumeration::saturated(&ones, &points, &Budget::default()).unwrap();
            ideals.map(|ideal| ideal.unwrap().generators().count()).sum::<usize>()
        });
    });
}

criterion_group! {
    name = targets;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = stream, collect, betti, summarise, cone, fewest_generators, fan, resolution, enumerate
}
criterion_main!(targets);
