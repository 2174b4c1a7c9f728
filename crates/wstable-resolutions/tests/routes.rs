//! Every route gives the homology of the whole Koszul complex, or the published table.

use fastrand::Rng;
use wstable_bases::internal::KeptBasis;
use wstable_core::{Budget, Characteristic, Error, Grading};
use wstable_homology::BettiTable;
use wstable_resolutions::internal::{Choice, betti_table};
use wstable_ring::Evidence;
use wstable_ring::internal::{Polynomials, Term, residue};

const CHOICES: [Choice; 3] = [Choice::Cheaper, Choice::Given, Choice::Section];

/// An ideal in `n` variables. A term is a coefficient and a word: `(-1, "aab")` is `-a^2 b`.
fn ideal(n: usize, characteristic: u64, forms: &[&[(i32, &str)]]) -> Polynomials {
    let exponents = |word: &str| ('a'..).take(n).map(|name| word.matches(name).fold(0, |sum, _| sum + 1)).collect();
    let form = |terms: &&[(i32, &str)]| terms.iter().map(|&(factor, word)| (factor.into(), exponents(word))).collect();
    Polynomials::new(n, Characteristic::new(characteristic).unwrap(), forms.iter().map(form)).unwrap()
}

/// Forms of these degrees, each with at most so many terms.
fn random_ideal(n: usize, characteristic: u64, degrees: &[u64], terms: usize, random: &mut Rng) -> Polynomials {
    let form = |&degree: &u64| -> Vec<Term> {
        let mut monomials = wstable_oracle::of_degree(&vec![1; n], degree);
        random.shuffle(&mut monomials);
        monomials.iter().take(terms).map(|u| (random.u32(1..1000).into(), u[..].into())).collect()
    };
    Polynomials::new(n, Characteristic::new(characteristic).unwrap(), degrees.iter().map(form)).unwrap()
}

fn table_within(ideal: &Polynomials, choice: Choice, budget: &Budget) -> Result<(BettiTable, Evidence), Error> {
    betti_table(ideal, &Grading::standard(ideal.variable_count())?, (1, choice), &KeptBasis::default(), budget)
}

/// The `(i, d, beta_(i,d))`, in ascending order.
fn entries(table: &BettiTable) -> Vec<(usize, usize, usize)> {
    let narrow = |(i, d, count): (usize, u128, &_)| (i, d.try_into().unwrap(), usize::try_from(count).unwrap());
    let mut entries: Vec<_> = table.entries().map(narrow).collect();
    entries.sort_unstable();
    entries
}

fn assert_is_koszul_homology(ideal: &Polynomials) {
    let tables = CHOICES.map(|choice| entries(&table_within(ideal, choice, &Budget::default()).unwrap().0));
    // A large prime stands in for the rationals.
    let prime = ideal.characteristic().prime().unwrap_or(1_000_000_007);
    let reduced = |terms: &[Term]| terms.iter().map(|(factor, u)| (residue(factor, prime), u.to_vec())).collect();
    let forms: Vec<Vec<_>> = ideal.generators().map(reduced).collect();
    let top = 1 + tables.iter().flatten().map(|entry| entry.1).max().unwrap();
    let expected = wstable_oracle::graded_betti(ideal.variable_count(), &forms, prime, top);
    assert_eq!(tables, [(); 3].map(|()| expected.clone()), "{ideal:?}");
}

#[test]
fn each_number_is_that_of_the_whole_koszul_complex() {
    for seed in 0..100 {
        let mut random = Rng::with_seed(seed);
        let (n, characteristic) = (random.usize(3..=5), random.choice([0, 2, 3, 32003, 2_147_483_647]).unwrap());
        let degrees: Vec<u64> = (0..random.usize(2..=6)).map(|_| random.u64(2..=(7 - n as u64).min(3))).collect();
        assert_is_koszul_homology(&random_ideal(n, characteristic, &degrees, random.usize(2..=3), &mut random));
    }
}

#[test]
fn a_symmetric_series_does_not_make_a_table_symmetric() {
    // Both have the Hilbert function 1, 3, 3, 1. Only the first is Gorenstein.
    let gorenstein: [&[_]; 5] =
        [&[(1, "ab")], &[(1, "ac")], &[(1, "bc")], &[(1, "aaa"), (-1, "bbb")], &[(1, "aaa"), (-1, "ccc")]];
    let other: [&[_]; 6] =
        [&[(1, "ab")], &[(1, "ac")], &[(1, "bc")], &[(1, "aaa"), (-1, "bbb")], &[(1, "ccc")], &[(1, "aaaa")]];
    assert_is_koszul_homology(&ideal(3, 101, &gorenstein));
    assert_is_koszul_homology(&ideal(3, 101, &other));
}

#[test]
fn only_a_prime_field_or_a_regular_sequence_makes_a_table_exact() {
    let evidence = |ideal: &Polynomials| table_within(ideal, Choice::Cheaper, &Budget::default()).unwrap().1;
    let dense = |characteristic, count| random_ideal(4, characteristic, &vec![2; count], 10, &mut Rng::with_seed(1));
    assert_eq!([dense(0, 3), dense(101, 5)].each_ref().map(evidence), [Evidence::Exact; 2]);
    assert_eq!(evidence(&dense(0, 5)), Evidence::Primes);

    // These are as dense and as few, but the same form is given twice.
    let twice = dense(0, 2).generators().cycle().take(3).map(<[Term]>::to_vec).collect::<Vec<_>>();
    let dependent = Polynomials::new(4, Characteristic::ZERO, twice).unwrap();
    assert_eq!(evidence(&dependent), Evidence::Primes);
    assert_is_koszul_homology(&dependent);
}

/// The 2x2 minors of a generic 4x4 matrix, modulo 32003.
fn minors() -> Polynomials {
    let pairs = || (0..4).flat_map(|j| (0..j).map(move |i| (i, j)));
    let term = |sign: i32, factors: [usize; 2]| (sign.into(), (0..16).map(|k| factors.contains(&k).into()).collect());
    let minor = |(a, b): (usize, usize), (c, d): (usize, usize)| {
        vec![term(1, [4 * a + c, 4 * b + d]), term(-1, [4 * a + d, 4 * b + c])]
    };
    let all = pairs().flat_map(|rows| pairs().map(move |columns| minor(rows, columns)));
    Polynomials::new(16, Characteristic::new(32003).unwrap(), all).unwrap()
}

#[test]
fn a_gorenstein_table_is_charged_for_its_lower_half_alone() {
    // That takes 3.9 million steps, and the whole table 6.5 million.
    let (table, _) = table_within(&minors(), Choice::Given, &Budget::new(5_000_000)).unwrap();
    // Lascoux's numbers.
    assert_eq!(table.totals(), [1_u16, 36, 160, 315, 388, 388, 315, 160, 36, 1].map(Into::into));
}
