//! Every route gives the homology of the whole Koszul complex, or the published table.

use fastrand::Rng;
use wstable_bases::internal::{KeptBasis, Means};
use wstable_core::{Budget, Characteristic, Error, Grading};
use wstable_homology::{BettiTable, BigInt};
use wstable_resolutions::internal::{Choice, Wanted};
use wstable_ring::Evidence;
use wstable_ring::internal::{Argument, Polynomials, Support, Term, residue};

type Entries = Vec<(usize, usize, usize)>;

const CHOICES: [Choice; 4] = [Choice::Cheaper, Choice::Given, Choice::Section, Choice::Syzygies];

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

fn table_by(ideal: &Polynomials, way: (&Means, Choice), budget: &Budget) -> Result<(BettiTable, Support), Error> {
    let grading = Grading::standard(ideal.variable_count())?;
    Wanted { choice: way.1, ..Wanted::whole(&grading, way.0) }.table(ideal, &KeptBasis::default(), budget)
}

fn table_within(ideal: &Polynomials, choice: Choice, budget: &Budget) -> Result<(BettiTable, Evidence), Error> {
    table_by(ideal, (&Means::seeded(1), choice), budget).map(|(table, support)| (table, support.evidence()))
}

/// The `(i, d, beta_(i,d))`, in ascending order.
fn entries(table: &BettiTable) -> Entries {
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
    assert_eq!(tables, CHOICES.map(|_| expected.clone()), "{ideal:?}");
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
fn a_table_is_exact_unless_its_proof_is_too_dear() {
    let evidence = |ideal: &Polynomials| table_within(ideal, Choice::Cheaper, &Budget::default()).unwrap().1;
    let dense = |characteristic, count| random_ideal(4, characteristic, &vec![2; count], 10, &mut Rng::with_seed(1));
    assert_eq!([dense(0, 3), dense(101, 5), dense(0, 5)].each_ref().map(evidence), [Evidence::Exact; 3]);

    // Its basis has coefficients of 3000 bits, which a million steps do not reach.
    let term = |value: BigInt, u: [u32; 3]| (value, u.into());
    let generators =
        [vec![term(1.into(), [1, 1, 0]), term(BigInt::from(3).pow(2000), [1, 0, 1])], vec![term(1.into(), [2, 0, 0])]];
    let large = Polynomials::new(3, Characteristic::ZERO, generators).unwrap();
    assert_eq!(table_within(&large, Choice::Cheaper, &Budget::new(1_000_000)).unwrap().1, Evidence::Primes);
    let insisted = table_by(&large, (&Means::default().insisting(), Choice::Cheaper), &Budget::new(1_000_000));
    assert!(matches!(insisted, Err(Error::Limit(_))) && evidence(&large).is_exact());

    // These are as dense and as few, but the same form is given twice.
    let twice = dense(0, 2).generators().cycle().take(3).map(<[Term]>::to_vec).collect::<Vec<_>>();
    let dependent = Polynomials::new(4, Characteristic::ZERO, twice).unwrap();
    assert_eq!(evidence(&dependent), Evidence::Exact);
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

/// The table over the rationals by each route, when the first primes are these. It must be proved.
fn proved_tables(ideal: &Polynomials, first_primes: &[u64]) -> [(Entries, Support); 4] {
    let means = Means { seed: 0, insists: true, first_primes: first_primes.into() };
    CHOICES.map(|choice| {
        let (table, support) = table_by(ideal, (&means, choice), &Budget::new(u64::MAX)).unwrap();
        assert!(support.is_exact());
        (entries(&table), support)
    })
}

#[test]
fn a_prime_that_changes_only_the_table_is_found_out() {
    // The projective plane on six vertices, with each variable replaced by its sum with the next. Its series and its
    // basis are the same modulo 2, where it has two more Betti numbers (Reisner).
    let faces = ["abc", "abd", "ace", "adf", "aef", "bcf", "bde", "bef", "cde", "cdf"];
    let moved = |face: &str| {
        let term = |choices: u8| {
            let mut u = [0; 7];
            face.bytes().zip(0..).for_each(|(name, k)| u[usize::from(name - b'a' + (choices >> k & 1))] += 1);
            (1.into(), u.into())
        };
        Vec::from_iter((0..8).map(term))
    };
    let over = |prime| Polynomials::new(7, Characteristic::new(prime).unwrap(), faces.map(moved)).unwrap();
    let rational = [(0, 0, 1), (1, 3, 10), (2, 4, 15), (3, 5, 6)];
    assert_eq!(entries(&table_within(&over(2), Choice::Cheaper, &Budget::default()).unwrap().0).len(), 6);
    for (table, _) in proved_tables(&over(0), &[2]) {
        assert_eq!(table, rational);
    }
    // Here 2 divides no coefficient of the basis, so only the rank over the rationals can show it.
    let plane = faces.map(|face| [(1, face)]);
    for (table, _) in proved_tables(&ideal(6, 0, &plane.each_ref().map(|terms| &terms[..])), &[2]) {
        assert_eq!(table, rational);
    }
}

#[test]
fn small_primes_give_the_rational_table_or_are_passed_over() {
    let mut lifted = 0;
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let degrees: Vec<u64> = (0..random.usize(3..=6)).map(|_| random.u64(2..=3)).collect();
        let ideal = random_ideal(4, 0, &degrees, random.usize(2..=4), &mut random);
        let tables = proved_tables(&ideal, &[2, 3, 5, 7, 11, 13][random.usize(..4)..]);
        let prime = 1_000_000_007;
        let reduced = |terms: &[Term]| terms.iter().map(|(factor, u)| (residue(factor, prime), u.to_vec())).collect();
        let top = 1 + tables[0].0.iter().map(|entry| entry.1).max().unwrap();
        let expected = wstable_oracle::graded_betti(4, &Vec::from_iter(ideal.generators().map(reduced)), prime, top);
        assert!(tables.iter().all(|(table, _)| *table == expected), "{ideal:?}");
        lifted += usize::from(tables[0].1.uses(Argument::LiftedKernels));
    }
    assert!(lifted >= 10, "{lifted}");
}
