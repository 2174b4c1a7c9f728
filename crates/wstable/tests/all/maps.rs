//! Resolutions with their maps, and answers by multidegree.

use std::collections::BTreeMap;

use wstable::{BigInt, Budget, FreeResolution, Ideal, Multigrading, Remedy};
use wstable_bases::internal::{KeptBasis, Means};
use wstable_oracle::composes_to_zero;
use wstable_resolutions::internal::{Choice, Wanted, resolution};

use crate::betti::{ideals, table};
use crate::parts::weighted;
use crate::two_by_two;

fn budget() -> Budget {
    Budget::new(100_000_000_000)
}

fn resolved(ideal: &Ideal) -> FreeResolution {
    let found = ideal.minimal_resolution(None, &budget()).unwrap();
    assert!(found.evidence().is_exact());
    found.into_value()
}

fn map(found: &FreeResolution, i: usize) -> Vec<(usize, usize, &BigInt, &[u32])> {
    found.terms(i).map(|term| (term.row, term.column, term.coefficient, term.monomial)).collect()
}

fn assert_resolves(found: &FreeResolution, ideal: &Ideal) {
    let (prime, mut counts) = (ideal.characteristic().unwrap().prime(), BTreeMap::new());
    for i in 0..=found.length() {
        assert!(composes_to_zero(&map(found, i), &map(found, i + 1), prime), "{ideal:?}");
        for (row, column, _, u) in map(found, i) {
            let degree = ideal.grading().degree(u).unwrap();
            assert!(degree > 0 && found.degrees(i - 1)[row] + degree == found.degrees(i)[column], "{ideal:?}");
        }
        found.degrees(i).iter().for_each(|&degree| *counts.entry((i, degree)).or_insert(0_u64) += 1);
    }
    let expected = table(ideal).entries().map(|(i, d, count)| ((i, d), count.try_into().unwrap())).collect();
    assert_eq!(counts, expected, "{ideal:?}");
}

#[test]
fn the_maps_compose_to_zero_are_homogeneous_and_have_the_ranks_of_the_table() {
    for ideal in ideals(40).chain(weighted(60)) {
        let hull = ideal.monomial_hull().unwrap();
        for ideal in [ideal, hull] {
            let (whole, first) = (resolved(&ideal), ideal.minimal_resolution(Some(2), &budget()).unwrap().into_value());
            assert_resolves(&whole, &ideal);
            assert_eq!((first.length(), first.degrees(2)), (whole.length().min(2), whole.degrees(2)));
            assert!(composes_to_zero(&map(&first, 1), &map(&first, 2), ideal.characteristic().unwrap().prime()));
        }
    }
}

#[test]
fn unlucky_primes_and_large_coefficients_give_the_rational_maps() {
    let plane = "a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f + 0*a^3";
    let texts = [
        &two_by_two("QQ", 3, 3, '+'),
        &plane.replace('a', "(a + b)"),
        // Modulo the first primes that are tried, these are monomial or have smaller coefficients.
        "x^2 + 2147483647*y*z, x*y, y^2 + 30*z^2, x*z",
        "x^2 + 2147483648*y*z, x*y + 31*z^2, y^2 + 10^40*x*z, x*z",
    ];
    for ideal in texts.map(|text| text.parse::<Ideal>().unwrap()) {
        let (means, polynomials) =
            (Means { first_primes: vec![2, 3, 5], ..Means::default() }, ideal.polynomials().unwrap());
        let unlucky = resolution(polynomials.as_ref(), ideal.grading(), 9, (&means, &KeptBasis::default()), &budget());
        assert_resolves(&unlucky.unwrap().0, &ideal);
        assert_resolves(&resolved(&ideal), &ideal);
    }
}

#[test]
fn small_input_has_small_coefficients() {
    let largest = |text: &str| {
        let found = resolved(&text.parse().unwrap());
        (1..=found.length())
            .flat_map(|i| found.terms(i))
            .map(|term| term.coefficient.magnitude().clone())
            .max()
            .unwrap()
    };
    assert_eq!(largest(&two_by_two("QQ", 2, 5, '-')), 1_u8.into());
    assert_eq!(largest("3*x^2 + 7*x*y - 5*z^2, 2*x^2 - 9*y^2 + x*z, x*y + 4*y*z + 8*x^2"), 9_u8.into());
}

#[test]
fn the_zero_ideal_and_the_unit_ideal_have_no_maps() {
    for (text, rank) in [("QQ[x,y]; ideal(0_R)", 1), ("x + y, 1", 0), ("x, 1", 0)] {
        let found = resolved(&text.replace("QQ", "R = QQ").parse().unwrap());
        assert_eq!((found.length(), found.degrees(0).len()), (0, rank), "{text}");
    }
}

#[test]
fn a_resolution_that_is_too_large_is_refused_with_its_ranks() {
    let squares: Ideal = Vec::from_iter((1..=40).map(|k| format!("x_{k}^2"))).join(",").parse().unwrap();
    let refusal = squares.minimal_resolution(None, &Budget::new(10_000_000)).unwrap_err();
    assert!(refusal.to_string().contains("ranks are 1 40 780 9880") && refusal.remedies() == [Remedy::AskForFewerMaps]);
    assert_eq!(squares.minimal_resolution(Some(3), &budget()).unwrap().value().degrees(3), [6; 9880]);
}

#[test]
fn the_fine_table_is_that_of_the_maps_by_either_route() {
    for ideal in ideals(30).chain(weighted(40)) {
        let fine = ideal.fine_betti_table(&budget()).unwrap().into_value();
        let (vectors, mut counts) = (fine.multigrading(), BTreeMap::new());
        let regraded = ideal.groebner_basis(&budget()).unwrap().into_value();
        let basis = wstable::PolynomialIdeal::new(
            ideal.variables().count(),
            ideal.characteristic().unwrap(),
            regraded.members().map(<[_]>::to_vec),
        );
        let same =
            Ideal::in_ring(ideal.ring().clone(), wstable::Generators::Polynomials(basis.unwrap()), &budget()).unwrap();
        for (i, column) in (1..).zip(resolved(&same).multidegrees(vectors).unwrap()) {
            column.into_iter().for_each(|degree| *counts.entry((i, degree)).or_insert(0_u64) += 1);
        }
        let entries = fine.entries().iter().skip(1).map(|(i, d, count)| ((*i, d.clone()), count.try_into().unwrap()));
        assert_eq!((entries.collect(), fine.table()), (counts, &table(&ideal)), "{ideal:?}");

        let means = Means::default();
        let wanted =
            Wanted { multigrading: Some(vectors), choice: Choice::Syzygies, ..Wanted::whole(ideal.grading(), &means) };
        let (tally, _) = wanted.tally(same.polynomials().unwrap().as_ref(), &KeptBasis::default(), &budget()).unwrap();
        assert!(tally.into_entries().all(|entry| fine.entries().contains(&entry)), "{ideal:?}");

        // The numerator is the alternating sum of the numbers.
        let mut sums = BTreeMap::<Vec<i128>, BigInt>::new();
        for (i, degree, count) in fine.entries() {
            *sums.entry(degree.clone()).or_default() += BigInt::from(count.clone()) * [1, -1][i % 2];
        }
        sums.retain(|_, sum| *sum != BigInt::ZERO);
        let series = same.with_multigrading(vectors.clone()).unwrap().multigraded_series(&budget()).unwrap();
        assert_eq!(series.value().numerator(), Vec::from_iter(sums), "{ideal:?}");
    }
}

#[test]
fn a_series_whose_degrees_fill_no_word_is_found_too() {
    let units = (0..5).map(|k| (0..5).map(|j| i64::from(j == k)).collect()).collect();
    let ideal = "a^100000*b^100000, b*c^100000*d^100000*e^100000".parse::<Ideal>().unwrap();
    let series =
        ideal.with_multigrading(Multigrading::new(units).unwrap()).unwrap().multigraded_series(&budget()).unwrap();
    assert_eq!(series.value().numerator().last(), Some(&(vec![100_000; 5], 1.into())));
    assert_eq!(series.value().multidegree(), [(vec![0, 1, 0, 0, 0], 1.into())]);
}

#[test]
fn small_ideals_of_high_degree_or_with_linear_forms_take_few_steps() {
    let multiples =
        ["a^20-b^20", "b^20-c^20", "c^20-d^20", "d^20-e^20"].map(|f| format!("(a+b+c+d+e)*({f})")).join(",");
    let product =
        "ideal(a^20-b^19*c+d^10*e^10, b^20-c^7*d^13+a*e^19) * ideal(c^20-a^5*e^15+b^11*d^9, d^20-e^20+a^3*b^17)";
    let forms = Vec::from_iter((4..24).map(|k| format!("x_{}-x_{k}", k + 1))).join(",");
    let cases = [
        (format!("R = K[a..e]; I = ideal({multiples})"), [1_u32, 4, 6, 4]),
        (format!("R = K[a..e]; I = {product}"), [1, 4, 4, 1]),
        (
            format!("R = K[x_1..x_24]; I = ideal(x_2^2-x_1*x_3, x_2*x_3-x_1*x_4, x_3^2-x_2*x_4, {forms})"),
            [1, 23, 252, 1750],
        ),
    ];
    for ((text, totals), field) in cases.iter().flat_map(|case| [(case, "QQ"), (case, "ZZ/32003")]) {
        let found = text.replace('K', field).parse::<Ideal>().unwrap().betti_table(&Budget::new(200_000_000)).unwrap();
        assert_eq!((&found.value().totals()[..4], found.evidence().is_exact()), (&totals.map(Into::into)[..], true));
    }
    let squares: Ideal = Vec::from_iter((1..=2000).map(|k| format!("x_{k}^2"))).join(",").parse().unwrap();
    let summary = squares.summary_without_gin(&Budget::default()).unwrap();
    assert_eq!((summary.betti_table().unwrap().get(2, 4), summary.dimension()), (Some(&1_999_000_u32.into()), Some(0)));
}
