//! The field of an ideal, and the mark of a random draw, reach all that is derived from it.

use wstable::{Budget, Evidence, Grading, Ideal, Weights};

fn ideal(text: &str) -> Ideal {
    text.parse().unwrap()
}

fn evidence_of_answers(ideal: &Ideal) -> Vec<Evidence> {
    let budget = &Budget::default();
    vec![
        ideal.betti_table(budget).unwrap().evidence(),
        ideal.hilbert_series(budget).unwrap().evidence(),
        ideal.initial_ideal(budget).unwrap().evidence(),
        ideal.generic_initial_ideal(budget).unwrap().evidence(),
        ideal.lex_ideal(budget).unwrap().evidence(),
        ideal.lefschetz(budget).unwrap().evidence(),
        ideal.summary(budget).unwrap().evidence_without_gin(),
        ideal.equals(&self::ideal("x, y"), budget).unwrap().evidence(),
        self::ideal("x, y").equals(ideal, budget).unwrap().evidence(),
    ]
}

#[test]
fn no_answer_about_a_drawn_ideal_is_exact_even_if_it_was_remembered() {
    for text in ["x^2, x*y, y^3", "x^2, y^2", "ZZ/101[x,y]; ideal(x^2 + y^2, x*y)", "ZZ/101[x,y]; ideal(x + y, x - y)"]
    {
        let own = ideal(text);
        let before = evidence_of_answers(&own);
        assert!(before[0].is_exact());
        assert_eq!(evidence_of_answers(&own.clone().resting_on(Evidence::Primes)), [Evidence::Inherited; 9], "{text}");
        assert_eq!(evidence_of_answers(&own), before, "{text}");
    }
}

#[test]
fn derived_ideals_keep_the_mark() {
    let (drawn, other, budget) = (&ideal("x^2, y^2 -- not exact: random primes"), &ideal("x, y"), &Budget::default());
    let derived = [
        drawn.closure(budget).unwrap(),
        drawn.radical(budget).unwrap(),
        drawn.saturation(budget).unwrap(),
        drawn.dual(None, budget).unwrap(),
        drawn.product(other, budget).unwrap(),
        other.intersection(drawn, budget).unwrap(),
        drawn.clone().with_weights(Weights::new([2, 1]).unwrap()).unwrap().with_seed(1).resting_on(Evidence::Exact),
    ];
    assert_eq!(derived.map(|ideal| ideal.evidence()), [Evidence::Inherited; 7]);
    assert!(other.product(other, budget).unwrap().evidence().is_exact());
}

#[test]
fn two_ideals_are_combined_only_in_one_ring() {
    let (five, seven, budget) = (ideal("ZZ/5[x,y]; ideal(x)"), ideal("ZZ/7[x,y]; ideal(y)"), &Budget::default());
    assert!(five.intersection(&seven, budget).unwrap_err().to_string().contains("over ZZ/5 and over ZZ/7"));
    let graded = |degree| ideal("x*y").with_grading(Grading::new([degree, 1]).unwrap()).unwrap();
    assert!(graded(2).product(&graded(3), budget).is_err());
    let product = graded(2).product(&seven, budget).unwrap();
    assert_eq!((product.characteristic().unwrap().prime(), product.grading().as_slice()), (Some(7), &[2, 1][..]));
}
