//! Answers from Macaulay2 1.21.

use wstable::{Budget, Error, Grading, Ideal, MonomialIdeal, TermOrder, Weights};
use wstable_core::Exponents;

use crate::{generic, gin};

const QUARTIC: &str = "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c";

fn ideal(text: &str) -> Ideal {
    text.parse().unwrap()
}

#[track_caller]
fn has_gin(ideal: &Ideal, expected: &str) {
    assert_eq!(MonomialIdeal::new(gin(ideal)), ideal.variables().parse_ideal(expected).unwrap());
}

fn numerator(ideal: &Ideal) -> String {
    ideal.hilbert_series(&Budget::default()).unwrap().value().numerator().to_string()
}

#[test]
fn gins_in_revlex_and_lex() {
    let curve = ideal("y^2 - x*z, x^2*z - y*z^2");
    has_gin(&curve, "x^2, x*y^2, y^4");
    has_gin(&curve.with_order(TermOrder::lex()), "x^2, x*y^2, x*y*z^2, x*z^4, y^6");
    has_gin(&ideal("a^2, b^2, c^2"), "a^2, a*b, b^2, a*c^2, b*c^2, c^4");
    has_gin(&ideal(QUARTIC), "a^2, a*b^2, b^3, a*b*c");
    has_gin(&generic(4, &[2, 2]), "a^2, a*b, b^3");
    has_gin(&generic(4, &[2, 2]).with_order(TermOrder::lex()), "a^2, a*b, a*c^2, b^4");
}

#[test]
fn lex_gins_of_complete_intersections_reach_high_degrees() {
    for (degrees, expected) in [([3, 3], (26, 19)), ([3, 4], (61, 37)), ([4, 4], (150, 73))] {
        let generators = gin(&generic(4, &degrees).with_order(TermOrder::lex()));
        assert_eq!((generators.len(), generators.iter().map(Exponents::total_degree).max().unwrap()), expected);
    }
}

#[test]
fn a_weighted_gin_need_not_be_w_stable() {
    let quadrics = generic(3, &[2, 2]).with_weights(Weights::new([8, 2, 1]).unwrap()).unwrap();
    has_gin(&quadrics, "a^2, a*b, a*c^2, b^4");
    let answer = quadrics.generic_initial_ideal(&Budget::default()).unwrap();
    assert!(answer.value().witness().is_some() && !answer.evidence().is_exact());
}

#[test]
fn frobenius_powers_are_their_own_gin_and_their_table_gives_the_rest() {
    let powers = ideal("R = ZZ/101[a,b]; I = ideal(a^101, b^101)");
    has_gin(&powers, "a^101, b^101");
    let summary = powers.summary(&Budget::default()).unwrap();
    assert_eq!((summary.dimension(), summary.depth(), summary.regularity()), (Some(0), Some(0), Some(200)));
    assert!(summary.gin().is_none());
}

#[test]
fn gins_are_generic_over_small_fields() {
    let over = |prime: u32, generators: &str| ideal(&format!("R = ZZ/{prime}[x,y,z]; I = ideal({generators})"));
    has_gin(&over(2, "x^2, y^2, z^2"), "x^2, y^2, z^2");
    has_gin(&over(2, "x^2*y + x*y^2, z^3"), "x^3, x^2*y, x*y^3, y^5");
    for seed in 0..3 {
        has_gin(&over(101, "x, y^100 - z^100").with_seed(seed), "x, y^100");
        has_gin(&over(101, "x, y^101*z - y*z^101").with_seed(seed), "x, y^102");
    }
    let summary = over(101, "x, y^100 - z^100").summary(&Budget::default()).unwrap();
    assert_eq!((summary.dimension(), summary.regularity()), (Some(1), Some(99)));
}

#[test]
fn a_coefficient_that_is_1_modulo_many_primes_changes_nothing() {
    let initial = |text: &str| ideal(text).initial_ideal(&Budget::default()).unwrap().into_value();
    assert_eq!(initial("x+y, x+2107532*y, z^2+1"), initial("x, y, z^2"));
    assert_eq!(numerator(&ideal("x+y, x+8443534219754*y")), "1 - 2*t + t^2");
}

#[test]
fn sparse_ideals_of_high_degree_are_answered_or_stopped() {
    let steep = ideal("R = ZZ/7[x,y]; I = ideal(x - y^1000000, x^50)").with_order(TermOrder::lex());
    let initial = steep.initial_ideal(&Budget::new(1_000_000)).unwrap().into_value();
    assert_eq!(initial.generators().as_flat(), [1, 0, 0, 50_000_000]);
    let far =
        ideal("R = ZZ/101[x,y,z,u,v]; I = ideal(x^1000, x - y - z - u - v)").initial_ideal(&Budget::new(10_000_000));
    assert_eq!(far.unwrap().value().generators().as_flat(), [1, 0, 0, 0, 0, 0, 1000, 0, 0, 0]);
    let endless = ideal("x^1000000 - y*z^999999, y^999999*x - z^1000000, x*y*z - z^3");
    assert!(matches!(endless.initial_ideal(&Budget::new(10_000_000)), Err(Error::Limit(_))));
    let beyond = ideal("x - y^4000000000, x^2").with_order(TermOrder::lex()).initial_ideal(&Budget::default());
    assert!(matches!(beyond, Err(Error::Limit(exceeded)) if exceeded.limit() == wstable::Limit::Exponent));
}

#[test]
fn a_summary_has_the_invariants_of_the_ideal_itself() {
    let cases = [
        (QUARTIC, "1 - t^2 - 3*t^3 + 4*t^4 - t^5", (2, 1, 2)),
        ("a*b, b*c, c*d, d*e, e*f, f*a", "1 - 6*t^2 + 6*t^3 + 3*t^4 - 6*t^5 + 2*t^6", (2, 2, 3)),
    ];
    for (text, numerator, invariants) in cases {
        let summary = ideal(text).summary(&Budget::default()).unwrap();
        assert_eq!(summary.series().numerator().to_string(), numerator);
        assert_eq!((summary.regularity().unwrap(), summary.depth().unwrap(), summary.dimension().unwrap()), invariants);
        assert!(
            summary.betti_table().is_some() && summary.stable().is_none() && summary.evidence_without_gin().is_exact()
        );
    }
}

#[test]
fn series_and_lex_ideals_of_ideals_that_are_not_stable() {
    let (squares, budget) = (ideal("a^2, b^2, c^2"), Budget::default());
    assert_eq!(numerator(&squares), "1 - 3*t^2 + 3*t^4 - t^6");
    let lex = squares.lex_ideal(&budget).unwrap().value().ideal().collect_generators(&budget).unwrap();
    assert_eq!(squares.variables().display_list(&lex).to_string(), "a^2, a*b, a*c, b^3, b^2*c, b*c^2, c^4");
    let graded = ideal("a*b, b*c^2, a^2*c").with_grading(Grading::new([3, 2, 1]).unwrap()).unwrap();
    assert_eq!(numerator(&graded), "1 - t^4 - t^5 + t^9");
    let series = ideal(QUARTIC).hilbert_series(&budget).unwrap().into_value();
    assert_eq!(series.polynomial(&budget).unwrap().to_string(), "4*t + 1");
}

#[test]
fn what_has_no_answer_says_why() {
    let budget = Budget::default();
    let refusals = [
        (ideal("x^2, y^2 - x").hilbert_series(&budget).map(drop), "`y^2 - x`"),
        (
            ideal("R = QQ[x,y, MonomialOrder => {Weights => {0,1}}]; ideal(x)")
                .generic_initial_ideal(&budget)
                .map(drop),
            "order",
        ),
        (ideal("R = ZZ[x,y]; ideal(x^2, y^2)").generic_initial_ideal(&budget).map(drop), "characteristic"),
    ];
    for (outcome, part) in refusals {
        assert!(matches!(&outcome, Err(Error::Undefined(reason)) if reason.contains(part)), "{outcome:?}");
    }
}
