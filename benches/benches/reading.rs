//! How reading grows with the input, for each kind of long input.
#![allow(missing_docs, reason = "criterion's macros make public functions without documentation")]

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use wstable_formats::Reader;
use xtask::{principal_in_eight, shuffled_text};

fn reading(criterion: &mut Criterion) {
    let text = shuffled_text(&principal_in_eight());
    let lines = |count: usize| text.split(",\n").cycle().take(count);
    let list = |count: usize| lines(count).collect::<Vec<&str>>().join(",\n");
    let statements = |count: usize| {
        let sums: String = lines(count).map(|u| format!("I = I + ideal({u});\n")).collect();
        format!("R = QQ[x_1..x_8];\nI = ideal(0_R);\n{sums}")
    };
    let kinds: [(&str, &dyn Fn(usize) -> String); 3] = [
        ("list", &list),
        ("list in a script", &|count| format!("R = QQ[x_1..x_8];\nI = monomialIdeal(\n{});", list(count))),
        ("a statement for each", &statements),
    ];
    for (name, make) in kinds {
        let mut group = criterion.benchmark_group(name);
        for count in [10_000, 100_000, 1_000_000] {
            group.bench_with_input(BenchmarkId::from_parameter(count), &make(count), |bencher, text| {
                bencher.iter(|| Reader::new().read(text).unwrap());
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = reading
}
criterion_main!(benches);
