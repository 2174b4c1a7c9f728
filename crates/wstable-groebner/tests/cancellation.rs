//! Long computations end when another thread cancels them, and leave the library usable.

use wstable_groebner::{Budget, Characteristic, Error, Fan, Generic, PolynomialIdeal, TermOrder, Variables};

fn assert_stops<T>(work: impl FnOnce(&Budget) -> Result<T, Error>) {
    let budget = Budget::new(u64::MAX);
    let outcome =
        wstable_oracle::interrupted(|| work(&budget).map(drop), || budget.progress() > 10_000_000, || budget.cancel());
    assert_eq!(outcome, Err(Error::Cancelled));
    assert_eq!(Fan::generic(&Generic::equations(&[2, 2, 2]).unwrap(), 0, |_| {}).unwrap().cones().len(), 9);
}

#[test]
fn a_gin_stops() {
    let powers = Variables::standard(3).unwrap().parse_list("x^80, y^80, z^80").unwrap();
    let ideal = PolynomialIdeal::of_monomials(Characteristic::ZERO, &powers);
    assert_stops(|budget| ideal.generic_initial_ideal(&TermOrder::lex(), 0, budget));
}

#[test]
fn the_draws_of_a_fan_stop() {
    assert_stops(|budget| Fan::generic_within(&Generic::equations(&[30, 30])?, 0, budget, |_| {}));
}

#[test]
fn the_batches_of_a_fan_stop() {
    assert_stops(|budget| Fan::generic_within(&Generic::points(1000, 2)?, 0, budget, |_| {}));
}
