//! A cancelled reader says so, wherever it was.

use std::sync::Barrier;

use wstable_core::{Budget, Error};
use wstable_formats::Reader;
use wstable_formats::internal::read_gfan_bases_within;

use crate::samples;

#[test]
fn a_cancelled_budget_reads_nothing() {
    let budget = Budget::default();
    budget.cancel();
    for text in ["x, y", "x^", "1 2\n3 4", "{\"generators\":[[1]]}", "I = ideal(x); J = f(I)"] {
        let error = Reader::new().read_any([text], &budget).unwrap_err();
        assert_eq!((error.cause(), error.remedies(), error.position()), (&Error::Cancelled, &[][..], None));
    }
    assert_eq!(read_gfan_bases_within("Q[x]{{x}}", &budget).unwrap_err().cause(), &Error::Cancelled);
}

#[test]
fn long_arithmetic_is_cancelled_even_if_the_ideal_does_not_need_it() {
    for value in ["(x+y+z)^3000", "3^1000000000", "(ideal(x,y,z))^3000"] {
        let (budget, text) = (Budget::new(u64::MAX), format!("R = QQ[x,y,z]; f = {value}; I = ideal(x)"));
        let reader = Reader::new().with_ideal_name("I");
        std::thread::scope(|threads| {
            let reading = threads.spawn(|| reader.read_any([&text], &budget));
            std::thread::sleep(std::time::Duration::from_millis(20));
            budget.cancel();
            assert_eq!(reading.join().unwrap().unwrap_err().cause(), &Error::Cancelled, "{value}");
        });
    }
}

#[test]
fn a_cancellation_at_any_moment_gives_no_other_answer() {
    for (path, text) in samples() {
        let whole = Reader::new().read_any([&text], &Budget::default());
        for delay in 0..16 {
            let (budget, start) = (Budget::default(), Barrier::new(2));
            let read = std::thread::scope(|threads| {
                threads.spawn(|| {
                    start.wait();
                    (0..1 << delay).for_each(|_| std::hint::spin_loop());
                    budget.cancel();
                });
                start.wait();
                Reader::new().read_any([&text], &budget)
            });
            assert!(read == whole || read.is_err_and(|error| *error.cause() == Error::Cancelled), "{path}");
        }
    }
}
