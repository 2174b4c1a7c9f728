//! What holds for every homogeneous ideal.

use wstable::{Budget, HilbertSeries, Ideal, MonomialIdeal, TermOrder};
use wstable_bases::internal::gin_by_full_change;

use crate::{form, gin, listed, vectors};

const FIELDS: [&str; 9] = ["QQ", "QQ", "ZZ/2", "ZZ/3", "ZZ/5", "ZZ/7", "ZZ/101", "ZZ/32003", "ZZ/2305843009213693951"];

/// Ideals of a few sparse forms in up to 6 variables, so that every depth occurs.
fn ideals(count: u64) -> impl Iterator<Item = Ideal> {
    let all = (0..count).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let (n, field) = (random.usize(2..=6), random.choice(FIELDS).unwrap());
        let forms: Vec<String> =
            (0..random.usize(1..=4)).map(|_| form(n, random.u64(2..=3), random.usize(2..=3), &mut random)).collect();
        format!("R = {field}[a..{}]; I = ideal({})", &"abcdef"[n - 1..n], forms.join(", ")).parse().unwrap()
    });
    all.filter(|ideal: &Ideal| ideal.polynomials().is_some())
}

#[test]
fn the_gin_by_sections_is_the_gin_by_a_full_change_of_coordinates() {
    for ideal in ideals(150) {
        let full =
            gin_by_full_change(ideal.polynomials().unwrap().as_ref(), &TermOrder::revlex(), 1, &Budget::default())
                .unwrap();
        assert_eq!(&gin(&ideal), full.0.generators(), "{ideal:?}");
    }
}

#[test]
fn a_gin_has_the_hilbert_series_of_its_ideal() {
    let budget = Budget::new(u64::MAX);
    for ideal in ideals(150) {
        let series = ideal.hilbert_series(&budget).unwrap().into_value();
        let orders = [Some(TermOrder::revlex()), (ideal.variables().count() < 4).then(TermOrder::lex)];
        for order in orders.into_iter().flatten() {
            let gin = MonomialIdeal::new(gin(&ideal.clone().with_order(order)));
            let of_gin = HilbertSeries::of_monomial_ideal(&gin, ideal.grading(), &budget).unwrap();
            assert_eq!(of_gin.numerator(), series.numerator(), "{ideal:?}");
        }
    }
}

#[test]
fn a_summary_has_the_series_that_is_asked_for_alone() {
    let budget = Budget::new(u64::MAX);
    // An ideal shares what it remembers with its clones, so the second is read anew.
    for (summarised, asked) in ideals(60).zip(ideals(60)) {
        assert_eq!(summarised.summary(&budget).unwrap().series(), asked.hilbert_series(&budget).unwrap().value());
    }
}

#[test]
fn the_answer_is_the_same_on_any_number_of_cores() {
    let on = |cores| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        pool.install(|| ideals(25).map(|ideal| gin(&ideal.with_seed(5))).collect::<Vec<_>>())
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn a_long_shuffled_list_has_the_answers_of_its_closure() {
    let budget = &Budget::default();
    let closure =
        "x_1^2*x_3*x_8^13, x_2^4*x_7^8*x_8^5, x_4^12*x_8^6".parse::<Ideal>().unwrap().closure(budget).unwrap();
    let (n, mut rows) = (closure.variables().count(), vectors(&closure));
    assert!(rows.len() > 40_000);
    fastrand::Rng::with_seed(1).shuffle(&mut rows);
    let whole = listed(n, &rows);
    assert_eq!(whole.w_stable(budget), closure.w_stable(budget));
    assert_eq!(whole.hilbert_series(budget), closure.hilbert_series(budget));
    // Without a generator that a move leads to, it is not strongly stable, wherever in the order that one stands.
    for missing in 0..12 {
        let rest = listed(n, &[&rows[..missing], &rows[missing + 1..]].concat());
        assert!(rest.as_strongly_stable(budget).unwrap().is_none());
    }
}
