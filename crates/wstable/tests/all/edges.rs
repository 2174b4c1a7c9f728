//! Near the work limit, the outcome and the steps are the same in every run and on any number of cores.

use std::fmt::Debug;

use wstable::{Budget, Fan, Generic, Ideal, Ring, Variables, borel_graph};

use crate::{form, generic, two_by_two};

/// Asks `question` under limits around what it needs, twice each on 1, 2 and 8 threads, and compares all that it gives.
fn assert_repeatable<T: Debug, E: Debug>(question: impl Fn(&Budget) -> Result<T, E> + Sync) {
    let pools = [1, 2, 8].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let under = |limit: u64| {
        let run = || {
            let budget = Budget::new(limit);
            let outcome = question(&budget);
            (outcome.is_ok(), budget.spent(), format!("{outcome:?}"))
        };
        let first = run();
        pools.iter().chain(&pools).for_each(|pool| assert_eq!(pool.install(run), first, "under {limit}"));
        first
    };
    let needed = under(u64::MAX).1;
    let answered = [needed / 3, needed / 10 * 7, needed - 1, needed, needed * 4].map(|limit| under(limit).0);
    assert!(!answered[0] && answered[4], "the limits are on one side of the edge: {needed} {answered:?}");
}

/// Ideals remember their answers, so each run reads its own.
fn read(text: &str) -> Ideal {
    text.parse().unwrap()
}

fn monomials(variables: usize, degree: u64, count: usize) -> String {
    form(variables, degree, count, &mut fastrand::Rng::with_seed(1)).replace(" + ", ", ")
}

#[test]
fn a_table_over_the_rationals() {
    let minors = two_by_two("QQ", 4, 4, '-');
    assert_repeatable(|budget| read(&minors).betti_table(budget));
}

#[test]
fn a_table_with_many_blocks() {
    let permanents = two_by_two("ZZ/32003", 3, 4, '+');
    assert_repeatable(|budget| read(&permanents).betti_table(budget));
}

#[test]
fn a_dense_table() {
    let quadrics = generic(6, &[2; 8]).to_string();
    assert_repeatable(|budget| read(&quadrics).betti_table(budget));
}

#[test]
fn an_initial_ideal_and_a_gin() {
    let cubics = generic(5, &[3; 4]).to_string();
    assert_repeatable(|budget| read(&cubics).initial_ideal(budget));
    assert_repeatable(|budget| read(&cubics).generic_initial_ideal(budget));
}

#[test]
fn the_series_and_table_of_monomials() {
    let (many, few) = (monomials(8, 7, 500), monomials(7, 6, 80));
    assert_repeatable(|budget| read(&many).hilbert_series(budget));
    assert_repeatable(|budget| read(&few).betti_table(budget));
}

#[test]
fn a_fan() {
    let points = Generic::points(9, 3).unwrap();
    assert_repeatable(|budget| Fan::generic_within(&points, 0, budget, |_| ()));
}

#[test]
fn tangent_spaces_and_a_borel_graph() {
    let point = format!("a^7, b^7, c^7, d^7, {}", monomials(4, 5, 25));
    assert_repeatable(|budget| read(&point).tangent_dimension(budget));
    let (ring, polynomial) = (Ring::new(Variables::standard(4).unwrap()), "12".parse().unwrap());
    assert_repeatable(|budget| borel_graph(&ring, &polynomial, budget).map(|graph| graph.edges().len()));
}

#[test]
fn the_primes_of_monomials() {
    let many = monomials(12, 5, 300);
    assert_repeatable(|budget| read(&many).primes(budget).map(|primes| primes.len()));
}

/// The gin and the table have shares of the limit, so each has an edge of its own, below which it is left out.
#[test]
fn a_summary_leaves_out_the_same_facts() {
    let minors = two_by_two("QQ", 3, 4, '-');
    let pools = [1, 2, 8].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let summary = |limit: u64| read(&minors).summary(&Budget::new(limit));
    let limits = || std::iter::successors(Some(1_000_000), |limit| Some(limit / 2 * 3)).take(18);
    for limit in limits() {
        let shown = || format!("{:?}", summary(limit));
        let first = shown();
        pools.iter().for_each(|pool| assert_eq!(pool.install(shown), first, "under {limit}"));
    }
    let has_table = |limit: u64| summary(limit).is_ok_and(|summary| summary.betti_table().is_some());
    assert!(limits().any(has_table) && !limits().all(has_table));
}
