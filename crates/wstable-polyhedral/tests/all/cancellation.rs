//! Long computations end when another thread cancels them, and leave the library usable.

use wstable_polyhedral::{Budget, Error, MonomialList, WStableIdeal, Weights, compress_until};

use crate::parse;

fn assert_stops<T>(work: impl FnOnce(&Budget) -> Result<T, Error>) {
    let budget = Budget::new(u64::MAX);
    let outcome =
        wstable_oracle::interrupted(|| work(&budget).map(drop), || budget.progress() > 10_000_000, || budget.cancel());
    assert_eq!(outcome, Err(Error::Cancelled));
    assert!(compress_until(&parse(2, "x^2, x*y^2, y^4"), || false, &Budget::default()).unwrap().is_optimal());
}

#[test]
fn the_search_for_weights_stops_and_gives_no_weights() {
    let rows = wstable_oracle::of_degree(&[9, 8, 6, 5, 3, 2], 40).into_iter().step_by(7);
    let list = MonomialList::from_rows(6, rows).unwrap();
    let ideal = WStableIdeal::closure(&Weights::ones(6).unwrap(), &list).unwrap();
    assert_stops(|budget| compress_until(&ideal, || false, budget));
}
