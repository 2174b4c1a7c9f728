//! Long computations end when another thread cancels them, and leave the library usable.

use wstable_combinatorics::{Budget, Enumeration, Error, WStableIdeal, Weights};

fn assert_stops<T>(work: impl FnOnce(&Budget) -> Result<T, Error>) {
    let budget = Budget::new(u64::MAX);
    let outcome =
        wstable_oracle::interrupted(|| work(&budget).map(drop), || budget.progress() > 10_000_000, || budget.cancel());
    assert_eq!(outcome, Err(Error::Cancelled));
    let small = Enumeration::artinian(&Weights::ones(2).unwrap(), 12, &Budget::default());
    assert_eq!(small.unwrap().count(), 15);
}

#[test]
fn a_count_of_ideals_stops() {
    let ones = Weights::ones(4).unwrap();
    assert_stops(|budget| Enumeration::artinian(&ones, 70, budget)?.total(budget));
}

#[test]
fn a_stream_of_ideals_stops() {
    let ones = Weights::ones(4).unwrap();
    assert_stops(|budget| Enumeration::artinian(&ones, 70, budget)?.try_for_each(|ideal| ideal.map(drop)));
}

#[test]
fn listing_the_classical_borel_generators_stops() {
    let ideal = WStableIdeal::principal(&Weights::new([13, 11, 7, 5, 3]).unwrap(), &[0, 0, 0, 0, 600]).unwrap();
    assert_stops(|budget| ideal.unweighted(budget));
}
