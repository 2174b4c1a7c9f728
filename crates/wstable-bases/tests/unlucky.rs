//! Primes that are chosen to mislead end in the right answer.

use wstable_bases::internal::{Claim, KeptBasis, Means, Study};
use wstable_core::{Budget, Characteristic, Grading, MonomialIdeal, Variables};
use wstable_homology::{BigInt, HilbertSeries};
use wstable_ring::TermOrder;
use wstable_ring::internal::{Argument, Polynomials, Support, Term};

/// Each polynomial is a list of coefficients and monomials in `x`, `y` and `z`.
fn terms(polynomials: &[&[(i128, &str)]]) -> Vec<Vec<Term>> {
    let term =
        |&(value, u): &(i128, &str)| (BigInt::from(value), Variables::standard(3).unwrap().parse_monomial(u).unwrap());
    polynomials.iter().map(|terms| terms.iter().map(term).collect()).collect()
}

fn monomials(text: &str) -> MonomialIdeal {
    Variables::standard(3).unwrap().parse_ideal(text).unwrap()
}

/// What `ask` gives when the first primes are these. It must be proved, whether or not a proof is insisted on.
fn misled<T: PartialEq + std::fmt::Debug>(
    polynomials: &[&[(i128, &str)]],
    primes: &[u64],
    ask: impl Fn(Study<'_>, &Budget) -> (T, Support),
) -> T {
    let (ideal, order) =
        (&Polynomials::new(3, Characteristic::ZERO, terms(polynomials)).unwrap(), &TermOrder::revlex());
    let [cheap, insisted] = [false, true].map(|insists| {
        let means = &Means { seed: 0, insists, first_primes: primes.into() };
        ask(Study { ideal, order, means, kept: &KeptBasis::default() }, &Budget::default())
    });
    assert!(cheap.1.is_exact() && cheap == insisted, "{cheap:?} {insisted:?}");
    cheap.0
}

fn initial(study: Study<'_>, budget: &Budget) -> (MonomialIdeal, Support) {
    study.initial_ideal(Claim::Leads, budget).unwrap()
}

fn basis(study: Study<'_>, budget: &Budget) -> (Vec<Vec<Term>>, Support) {
    study.reduced_basis(budget).unwrap()
}

#[test]
fn a_prime_that_changes_the_hilbert_function_is_found_out() {
    // Modulo 2, 3 and 5 the two are one. Over the rationals they span x*y and x*z.
    let ideal: &[&[_]] = &[&[(1, "x*y"), (1, "x*z")], &[(1, "x*y"), (31, "x*z")]];
    let numerator = |study: Study<'_>, budget: &Budget| {
        let (same, support) = study.initial_ideal(Claim::Series, budget).unwrap();
        let series = HilbertSeries::of_monomial_ideal(&same, &Grading::standard(3).unwrap(), budget).unwrap();
        (series.numerator().to_string(), support)
    };
    assert_eq!(misled(ideal, &[2, 3, 5], numerator), "1 - 2*t^2 + t^3");
    assert_eq!(misled(ideal, &[2, 3, 5], initial), monomials("x*y, x*z"));
    assert_eq!(misled(ideal, &[2, 3, 5], basis), terms(&[&[(1, "x*z")], &[(1, "x*y")]]));
}

#[test]
fn a_prime_that_changes_only_the_initial_ideal_is_found_out() {
    // Their difference is 30*x*y + z^2, and so modulo 2, 3 and 5 they have the coprime leads x^2 and z^2.
    let ideal: &[&[_]] = &[&[(1, "x^2"), (31, "x*y"), (1, "z^2")], &[(1, "x^2"), (1, "x*y")]];
    assert_eq!(misled(ideal, &[2, 3, 5], initial), monomials("x^2, x*y, x*z^2, y^2*z^2"));
}

#[test]
fn a_lift_that_is_stable_but_wrong_is_found_out() {
    let primes = [1_000_003, 1_000_033, 1_000_037, 1_000_039, 1_000_081, 1_000_099];
    let large = 1 + primes.iter().map(|&prime| i128::from(prime)).product::<i128>();
    // A regular sequence, whose members are only shown to lie in the ideal; one that is none; and one that is not homogeneous.
    let regular: &[&[_]] = &[&[(1, "y"), (large, "z")], &[(1, "x"), (1, "z")]];
    let other: &[&[_]] = &[&[(1, "x*y"), (large, "x*z")], &[(1, "x^2")]];
    let affine: &[&[_]] = &[&[(1, "z"), (large, "1")], &[(1, "x*y"), (1, "1")]];
    for ideal in [regular, other, affine] {
        assert_eq!(misled(ideal, &primes, basis), terms(ideal));
    }
}

#[test]
fn a_prime_that_makes_the_unit_ideal_or_hides_it_is_found_out() {
    let hidden: &[&[_]] = &[&[(1, "x*y"), (1, "z")], &[(1, "x*y"), (1, "z"), (30, "1")]];
    assert_eq!(misled(hidden, &[2, 3, 5], initial), monomials("1"));
    let made: &[&[_]] = &[&[(1, "x*y"), (31, "z"), (1, "1")], &[(1, "x*y"), (1, "z")]];
    assert_eq!(misled(made, &[2, 3, 5], initial), monomials("x*y, z"));
}

#[test]
fn a_gin_is_proved_only_with_the_series_of_the_ideal() {
    let ideal = &Polynomials::new(3, Characteristic::ZERO, terms(&[&[(1, "x^2"), (1, "y*z")], &[(1, "x*y")]])).unwrap();
    let study = Study { ideal, order: &TermOrder::revlex(), means: &Means::default(), kept: &KeptBasis::default() };
    let proof = |drawn| study.prove_series_of(&monomials(drawn), None, &Budget::default()).unwrap();
    assert_eq!(proof("x^2, x*y, y^3"), Some(Argument::RegularSequence.into()));
    assert_eq!([proof("x^2, x*y"), proof("x^2, x*y, y^4")], [None; 2]);
}

#[test]
fn a_refuted_guess_does_not_bar_its_coefficients_with_other_monomials() {
    // Modulo 101 the basis is x - y and y^3 - y^2*z.
    let quadric: &[_] = &[(1, "x*y"), (1, "x*z"), (100, "y^2"), (-102, "y*z")];
    let ideal = [&[(1, "x"), (-1, "y")], quadric, &[(1, "y^3"), (-1, "y^2*z")]];
    assert_eq!(misled(&ideal, &[101], basis), terms(&[&[(1, "x"), (-1, "y")], &[(1, "y^2"), (-1, "y*z")]]));
}
