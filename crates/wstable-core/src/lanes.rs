//! Work that runs side by side under one budget, with the same outcome and the same steps on any number of cores.
//!
//! Each job has a *lane*: a budget that charges the common account, but shows only what was spent before the jobs
//! began and what this one has spent since. So no job can tell how far the others have got.

use rayon::prelude::*;

use crate::budget::{check_cancelled, overdraw};
use crate::{Budget, Error, Limit};

/// The results of `work` on each of `jobs`, in order, found on all cores.
///
/// The whole fits if the sum of the steps does. If not, the budget is used up, and the error names `task`, since it is
/// chance which job asked last. A job that fails for another reason does not stop the rest, and the first such error in
/// the order of `jobs` is given.
///
/// Work that only spends, and neither reads its budget nor recovers from a refusal, may use `budget` for its lane.
pub fn side_by_side<J: IntoParallelIterator, T: Send>(
    jobs: J,
    budget: &Budget,
    task: &'static str,
    work: impl Fn(J::Item, &Budget) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let start = budget.spent();
    let run = |job: J::Item| {
        check_cancelled(budget)?;
        budget.check_not_overdrawn(task)?;
        let outcome = budget.in_lane(start, |lane| work(job, lane));
        if matches!(&outcome, Err(Error::Limit(exceeded)) if exceeded.limit() == Limit::Work) {
            overdraw(budget);
        }
        outcome
    };
    let outcomes: Vec<Result<T, Error>> = jobs.into_par_iter().map(run).collect();
    check_cancelled(budget)?;
    budget.check_not_overdrawn(task)?;
    outcomes.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::exceeded;

    /// What `work` gives and spends under `limit`, which must be the same on any number of threads.
    fn outcome<T: PartialEq + Send + std::fmt::Debug>(limit: u64, work: impl Fn(&Budget) -> T + Sync) -> (T, u64) {
        let [one, two, eight] = [1, 2, 8].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let budget = Budget::new(limit);
            (pool.install(|| work(&budget)), budget.spent())
        });
        assert_eq!((&one, &one), (&two, &eight));
        one
    }

    #[test]
    fn the_sum_decides_and_a_refusal_uses_the_budget_up() {
        let nested = |budget: &Budget| {
            side_by_side(1..=4_u64, budget, "the whole", |factor, lane| {
                side_by_side(1..=3_u64, lane, "a part", |steps, lane| lane.spend(factor * steps, "a job"))?;
                Ok(lane.spent())
            })
        };
        assert_eq!(outcome(60, nested), (Ok(vec![6, 12, 18, 24]), 60));
        for limit in 0..60 {
            assert_eq!(outcome(limit, nested), (Err(exceeded(Limit::Work, limit, "the whole")), limit));
        }
    }

    #[test]
    fn a_job_cannot_recover_from_a_refusal_that_the_others_caused() {
        let optional = |steps: u64| {
            move |budget: &Budget| side_by_side(0..2, budget, "both", |_, lane| Ok(lane.spend(steps, "one").is_ok()))
        };
        assert_eq!(outcome(10, optional(5)), (Ok(vec![true; 2]), 10));
        assert_eq!(outcome(10, optional(6)), (Err(exceeded(Limit::Work, 10, "both")), 10));
        assert_eq!(outcome(10, optional(11)), (Ok(vec![false; 2]), 0));
    }

    #[test]
    fn the_first_error_in_order_is_given_if_the_steps_fit() {
        let failing = |budget: &Budget| {
            side_by_side(0..100, budget, "the whole", |job, lane| {
                lane.spend(1, "a job")?;
                if job < 40 { Ok(()) } else { Err(Error::Invalid(job.to_string())) }
            })
        };
        assert_eq!(outcome(200, failing), (Err(Error::Invalid("40".into())), 100));
        assert_eq!(outcome(99, failing), (Err(exceeded(Limit::Work, 99, "the whole")), 99));
    }
}
