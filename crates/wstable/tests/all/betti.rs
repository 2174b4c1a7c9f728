//! Betti tables of homogeneous ideals: Macaulay2's, and the laws that every table obeys.

use wstable::{BettiTable, Budget, Characteristic, Grading, Ideal, PolynomialIdeal, Reason};
use wstable_bases::internal::{KeptBasis, Means};
use wstable_resolutions::internal::{Choice, Wanted};
use wstable_ring::internal::residue;

use crate::{form, generic, two_by_two};

pub(crate) fn table(ideal: &Ideal) -> BettiTable {
    ideal.betti_table(&Budget::new(100_000_000_000)).unwrap().into_value()
}

fn totals(text: &str) -> String {
    table(&text.parse().unwrap()).totals().iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn in_coordinates(ideal: &PolynomialIdeal, grading: &Grading, choice: Choice) -> BettiTable {
    let means = Means::seeded(1);
    let wanted = Wanted { choice, ..Wanted::whole(grading, &means) };
    wanted.table(ideal.as_ref(), &KeptBasis::default(), &Budget::new(u64::MAX)).unwrap().0
}

/// A few sparse forms in up to 6 variables, over fields of every kind.
pub(crate) fn ideals(count: u64) -> impl Iterator<Item = Ideal> {
    let all = (0..count).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let fields = ["QQ", "ZZ/2", "ZZ/3", "ZZ/101", "ZZ/32003", "ZZ/2147483647", "ZZ/18446744073709551557"];
        let (n, field) = (random.usize(3..=6), random.choice(fields).unwrap());
        let forms: Vec<String> =
            (0..random.usize(2..=6)).map(|_| form(n, random.u64(2..=3), random.usize(1..=3), &mut random)).collect();
        format!("R = {field}[a..{}]; I = ideal({})", &"abcdef"[n - 1..n], forms.join(", ")).parse().unwrap()
    });
    all.filter(|ideal: &Ideal| ideal.polynomials().is_some())
}

#[test]
fn known_tables() {
    assert_eq!(totals("b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c"), "1 4 4 1");
    assert_eq!(totals(&two_by_two("ZZ/32003", 4, 4, '-')), "1 36 160 315 388 388 315 160 36 1");
    assert_eq!(totals(&two_by_two("ZZ/32003", 3, 4, '+')), "1 18 178 696 1736 3120 3917 3390 2064 892 264 48 4");
    let steep = table(&"R = ZZ/32003[a..d]; I = ideal(a^20, b^20, a*c^19 - b*d^19)".parse().unwrap());
    assert_eq!((steep.totals(), steep.regularity()), ([1u8, 3, 23, 40, 19].map(Into::into).into(), Some(398)));
}

#[test]
fn the_grassmannian_of_lines_in_six_space_has_its_table() {
    let p = |i: usize, j: usize| format!("p_{}", j * (j - 1) / 2 + i + 1);
    let mut relations = Vec::new();
    for [a, b, c, d] in (0..7 * 7 * 7 * 7).map(|n| [n / 343, n / 49 % 7, n / 7 % 7, n % 7]) {
        if a < b && b < c && c < d {
            relations.push(format!("{}*{} - {}*{} + {}*{}", p(a, b), p(c, d), p(a, c), p(b, d), p(a, d), p(b, c)));
        }
    }
    let text = format!("R = ZZ/32003[p_1..p_21]; I = ideal({})", relations.join(", "));
    assert_eq!(totals(&text), "1 35 140 385 819 1080 819 385 140 35 1");
}

#[test]
fn degenerate_ideals_have_their_tables() {
    assert_eq!(totals("x + y, x - y, 2*x + y"), "1 2 1");
    assert_eq!(totals("x - y, 3"), "");
    assert_eq!(totals("x^2 - y^2, x^2*z - y^2*z"), "1 1");
    assert_eq!(table(&generic(9, &[2, 2, 3])).totals(), [1u8, 3, 3, 1].map(Into::into));
    let huge = "R = ZZ/7[x,y,z]; I = ideal(x^4000000000 - y^4000000000, x^3999999999*z, x*z^2)";
    assert_eq!(table(&huge.parse().unwrap()).totals()[1], 3u8.into());
    let product = (3..=100).map(|k| format!("x_{k}")).collect::<Vec<_>>().join("*");
    assert_eq!(totals(&format!("x_1*({product} - x_100^98), x_2*({product} - x_100^98)")), "1 2 1");
}

#[test]
fn the_evidence_follows_the_field() {
    let is_exact =
        |text: &str| text.parse::<Ideal>().unwrap().betti_table(&Budget::default()).unwrap().evidence().is_exact();
    assert!(
        is_exact("x^2, y^2, x*z") && is_exact("x^2 - y*z, y^2 - z^2") && is_exact("ZZ/5[x,y]; ideal(x^2 - y^2, x*y)")
    );
    assert!(is_exact("x^2 - y^2, x*y") && !is_exact("x^2 - y^2, x*y -- not exact: it rests on random primes"));
    let plane = "ZZ[a..f]; ideal(a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f)";
    assert_eq!(
        plane.parse::<Ideal>().unwrap().betti_table(&Budget::default()).unwrap_err().reason(),
        &Reason::UnknownField
    );
    assert_eq!(totals("ZZ[x,y]; ideal(x^2, y^2)"), "1 2 1");
}

#[test]
fn both_sets_of_coordinates_agree() {
    for ideal in ideals(150) {
        for choice in [Choice::Given, Choice::Section] {
            assert_eq!(
                in_coordinates(ideal.polynomials().unwrap(), ideal.grading(), choice),
                table(&ideal),
                "{ideal:?}"
            );
        }
    }
}

#[test]
fn both_algorithms_agree_on_monomial_ideals_and_with_the_formula_on_stable_ones() {
    let budget = Budget::new(u64::MAX);
    for seed in 0..120 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (n, prime) = (random.usize(3..=6), random.choice([2, 3, 32003]).unwrap());
        let monomials: Vec<String> =
            (0..random.usize(2..=9)).map(|_| form(n, random.u64(2..=3), 1, &mut random)).collect();
        let mut ideal: Ideal = monomials.join(", ").parse().unwrap();
        if seed % 3 == 0 {
            ideal = ideal.closure(&budget).unwrap();
        }
        let count = ideal.variables().count();
        let grading = Grading::new((0..count).map(|_| random.u64(1..=1 + seed % 2 * 4)).collect::<Vec<_>>()).unwrap();
        let (listed, characteristic) = (ideal.monomial_ideal(&budget).unwrap(), Characteristic::new(prime).unwrap());
        let expected = match ideal.stable() {
            Ok(stable) => BettiTable::new(&stable, &grading, &budget),
            Err(_) => BettiTable::of_monomial_ideal(&listed, &grading, characteristic, &budget),
        };
        let polynomials = PolynomialIdeal::of_monomials(characteristic, listed.generators());
        for choice in [Choice::Given, Choice::Section] {
            assert_eq!(Ok(in_coordinates(&polynomials, &grading, choice)), expected, "{ideal:?} {grading}");
        }
    }
}

#[test]
fn each_number_is_that_of_the_whole_koszul_complex() {
    for ideal in ideals(100).filter(|ideal| ideal.variables().count() < 6) {
        let polynomials = ideal.polynomials().unwrap();
        // A large prime stands in for the rationals.
        let prime @ ..=0xffff_ffff = polynomials.characteristic().prime().unwrap_or(1_000_000_007) else { continue };
        let forms: Vec<Vec<_>> = polynomials
            .generators()
            .map(|terms| terms.iter().map(|(coefficient, u)| (residue(coefficient, prime), u.to_vec())).collect())
            .collect();
        let narrow =
            |(i, degree, count): (usize, u128, &_)| (i, degree.try_into().unwrap(), usize::try_from(count).unwrap());
        let mut found: Vec<(usize, usize, usize)> = table(&ideal).entries().map(narrow).collect();
        found.sort_unstable();
        let top = 1 + found.iter().map(|entry| entry.1).max().unwrap();
        assert_eq!(found, wstable_oracle::graded_betti(polynomials.variable_count(), &forms, prime, top), "{ideal:?}");
    }
}

#[test]
fn the_table_of_the_gin_is_a_bound_with_the_same_extremal_entries() {
    let budget = Budget::new(u64::MAX);
    for ideal in ideals(100) {
        let gin = wstable::MonomialIdeal::new(crate::gin(&ideal));
        let bound =
            BettiTable::of_monomial_ideal(&gin, ideal.grading(), ideal.characteristic().unwrap(), &budget).unwrap();
        let own = table(&ideal);
        assert!(own.entries().all(|(i, degree, count)| Some(count) <= bound.get(i, degree)), "{ideal:?}");
        assert_eq!(own.extremal(), bound.extremal(), "{ideal:?}");
    }
}

#[test]
fn a_table_is_the_same_on_any_number_of_cores() {
    let on = |cores| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        let all = ideals(25)
            .chain([two_by_two("ZZ/32003", 3, 4, '+').parse().unwrap(), generic(6, &[2; 9])])
            .collect::<Vec<_>>();
        pool.install(|| all.iter().map(table).collect::<Vec<_>>())
    };
    assert_eq!(on(1), on(5));
}
