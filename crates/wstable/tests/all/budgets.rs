//! What is paid for once, and what happens when a budget is cancelled.

use wstable::{Budget, Error, Ideal, Reason, Refusal};

use crate::generic;

/// The steps that `question` takes.
fn steps<T, E: std::fmt::Debug>(question: impl FnOnce(&Budget) -> Result<T, E>) -> u64 {
    let budget = Budget::new(u64::MAX);
    question(&budget).unwrap();
    budget.progress()
}

#[test]
fn a_second_question_does_not_pay_for_the_groebner_basis_again() {
    let cubics = generic(5, &[3, 3, 3]);
    assert!(steps(|budget| cubics.initial_ideal(budget)) > 500_000);
    assert_eq!(steps(|budget| cubics.clone().initial_ideal(budget)), 0);
    assert!(steps(|budget| cubics.hilbert_series(budget)) < 100_000);
    assert!(steps(|budget| cubics.clone().with_seed(1).initial_ideal(budget)) > 500_000);
}

#[test]
fn a_betti_table_takes_the_basis_that_the_series_needed() {
    let quadrics = || format!("R = ZZ/101[a..e]; I = ideal{}", generic(5, &[2; 6])).parse::<Ideal>().unwrap();
    let (asked, basis) = (quadrics(), steps(|budget| quadrics().initial_ideal(budget)));
    asked.hilbert_series(&Budget::default()).unwrap();
    assert!(steps(|budget| asked.betti_table(budget)) + basis / 2 < steps(|budget| quadrics().betti_table(budget)));
}

#[test]
fn a_refusal_is_not_remembered() {
    let cubics = generic(5, &[3, 3, 3]);
    assert!(matches!(cubics.hilbert_series(&Budget::new(1000)), Err(Error::Limit(_))));
    assert_eq!(cubics.hilbert_series(&Budget::default()).unwrap().value().dimension(), Some(2));
}

#[test]
fn a_cancelled_question_says_so_and_leaves_the_ideal_usable() {
    type Question = fn(&Ideal, &Budget) -> Result<(), Refusal>;
    let questions: [Question; 4] = [
        |ideal, budget| ideal.betti_table(budget).map(drop),
        |ideal, budget| Ok(ideal.summary(budget).map(drop)?),
        |ideal, budget| Ok(ideal.generic_initial_ideal(budget).map(drop)?),
        |ideal, budget| Ok(ideal.lex_ideal(budget).map(drop)?),
    ];
    let hard = generic(12, &[3; 12]);
    for question in questions {
        let budget = Budget::new(u64::MAX);
        let outcome = std::thread::scope(|threads| {
            let work = threads.spawn(|| question(&hard, &budget));
            while budget.progress() < 20_000_000 && !work.is_finished() {
                std::thread::yield_now();
            }
            budget.cancel();
            work.join().unwrap()
        });
        assert_eq!(outcome.unwrap_err().reason(), &Reason::Cancelled);
    }
    assert_eq!(generic(3, &[2, 2]).summary(&Budget::default()).unwrap().dimension(), Some(1));
}
