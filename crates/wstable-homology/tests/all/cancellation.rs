//! Long computations end when another thread cancels them, and leave the library usable.

use wstable_homology::{Budget, Error, HilbertSeries, MonomialIdeal, MonomialList, Variables, Weights};

fn assert_stops<T>(work: impl FnOnce(&Budget) -> Result<T, Error>) {
    let budget = Budget::new(u64::MAX);
    let outcome =
        wstable_oracle::interrupted(|| work(&budget).map(drop), || budget.progress() > 10_000_000, || budget.cancel());
    assert_eq!(outcome, Err(Error::Cancelled));
    let small = Variables::standard(2).unwrap().parse_ideal("x*y").unwrap();
    let series = HilbertSeries::of_monomial_ideal(&small, Weights::ones(2).unwrap().grading(), &Budget::default());
    assert_eq!(series.unwrap().dimension(), Some(1));
}

#[test]
fn the_pivot_search_stops() {
    let mut state = 1_u32;
    let exponent = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 29
    };
    let list = MonomialList::from_flat(40, 2000, std::iter::repeat_with(exponent).take(40 * 2000).collect()).unwrap();
    let (ideal, ones) = (MonomialIdeal::new(list), Weights::ones(40).unwrap());
    assert_stops(|budget| HilbertSeries::of_monomial_ideal(&ideal, ones.grading(), budget));
}
