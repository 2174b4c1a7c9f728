//! Parts of tables, depth and regularity of homogeneous ideals, against the whole table and published values.

use std::collections::BTreeSet;

use wstable::internal::extent_of_leads;
use wstable::{Budget, Grading, Ideal, Remedy};
use wstable_bases::internal::{KeptBasis, Means};
use wstable_homology::internal::{Cut, Extent};
use wstable_resolutions::internal::{Choice, Wanted};

use crate::betti::{ideals, table};
use crate::two_by_two;

/// Binomials and trinomials that are homogeneous for degrees from 1 to 3, or for twice those.
pub(crate) fn weighted(count: u64) -> impl Iterator<Item = Ideal> {
    let all = (0..count).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let degrees = Vec::from_iter((0..5).map(|k| if k == 4 || seed % 7 == 0 { 1 } else { random.u64(1..=3) }));
        let mut monomial = |mut left: u64| {
            let mut factors = vec![random.u8(1..4).to_string()];
            while left > 0 {
                let k = random.choice(Vec::from_iter((0..5).filter(|&k| degrees[k] <= left))).unwrap();
                left -= degrees[k];
                factors.push(format!("x_{}", k + 1));
            }
            factors.join("*")
        };
        let form = |k: u64| Vec::from_iter((0..2 + k % 2 * (seed % 2)).map(|_| monomial(2 + (k + seed) % 3))).join("-");
        let (field, forms) =
            (["QQ", "ZZ/2", "ZZ/101"][usize::try_from(seed % 3).unwrap()], Vec::from_iter((0..4 + seed % 2).map(form)));
        let ideal: Ideal = format!("R = {field}[x_1..x_5]; I = ideal({})", forms.join(", ")).parse().unwrap();
        let degrees = Vec::from_iter(degrees.iter().map(|degree| degree << u8::from(seed % 4 == 0)));
        ideal.with_grading(Grading::new(degrees).unwrap()).unwrap()
    });
    all.filter(|ideal| ideal.polynomials().is_some())
}

#[test]
fn every_part_is_proved_and_is_the_cut_of_the_whole() {
    let (means, budget) = (&Means::seeded(1).insisting(), &Budget::new(u64::MAX));
    for ideal in ideals(120).chain(weighted(120)).map(Ideal::with_proofs) {
        let (whole, polynomials) = (table(&ideal), ideal.polynomials().unwrap().as_ref());
        let rows = (0..=whole.regularity().unwrap_or(0).min(9)).map(Some).chain([None]);
        for cut in rows.flat_map(|rows| [None, Some(0), Some(1), Some(2), Some(3)].map(|length| Cut::new(rows, length)))
        {
            for choice in [Choice::Cheaper, Choice::Section, Choice::Syzygies] {
                let wanted = Wanted { choice, cut, ..Wanted::whole(ideal.grading(), means) };
                let (part, support) = wanted.table(polynomials, &KeptBasis::default(), budget).unwrap();
                assert_eq!((part, support.is_exact()), (cut.of(whole.clone()), true), "{ideal:?} {cut:?} {choice:?}");
            }
        }
    }
}

/// Modulo 2 the projective plane has a pair of numbers in the degree 6, of which each cut keeps one.
#[test]
fn a_number_that_cancels_past_the_cut_is_not_believed() {
    let plane = "a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f".replace('a', "(a + f)");
    let ideal: Ideal = format!("R = QQ[a..f]; I = ideal({plane})").parse().unwrap();
    let means = &Means { first_primes: vec![2], ..Means::default().insisting() };
    for cut in [Cut::new(Some(2), None), Cut::new(None, Some(3))] {
        let wanted = Wanted { cut, ..Wanted::whole(ideal.grading(), means) };
        let (part, _) =
            wanted.table(ideal.polynomials().unwrap().as_ref(), &KeptBasis::default(), &Budget::default()).unwrap();
        assert_eq!(part.totals(), [1u8, 10, 15, 6].map(Into::into));
    }
}

#[test]
fn an_initial_ideal_is_believed_only_where_it_has_the_extent_of_the_table() {
    let (budget, mut arguments) = (&Budget::default(), BTreeSet::new());
    for ideal in ideals(600).chain(weighted(600)) {
        if let Some(found) = extent_of_leads(&ideal, budget).unwrap() {
            assert_eq!(*found.value(), Extent::of_table(&table(&ideal), budget).unwrap(), "{ideal:?}");
            arguments.extend(
                found
                    .proof()
                    .iter()
                    .filter_map(|proof| proof.split(", ").find(|own| own.contains("initial")))
                    .map(String::from),
            );
        }
    }
    assert_eq!(arguments.len(), 3, "{arguments:?}");
}

/// The Segre product of two projective spaces of dimension 5 is Cohen-Macaulay, with an h-vector of length 6.
#[test]
fn minors_whose_table_is_out_of_reach_have_a_proved_depth_and_regularity() {
    let (minors, budget): (Ideal, _) = (two_by_two("QQ", 6, 6, '-').parse().unwrap(), || Budget::new(1_000_000_000));
    assert!(minors.betti_table(&budget()).unwrap_err().remedies().contains(&Remedy::AskForLess));
    let (depth, regularity) = (minors.depth(&budget()).unwrap(), minors.regularity(&budget()).unwrap());
    assert_eq!((*depth.value(), *regularity.value(), depth.evidence().is_exact()), (Some(11), Some(5), true));
    let summary = minors.summary(&budget()).unwrap();
    assert_eq!((summary.depth(), summary.regularity()), (Some(11), Some(5)));
}

/// The values are from Castryck, Cools, Demeyer and Lemmens, Computing graded Betti tables of toric surfaces (2019).
#[test]
fn the_sixth_veronese_surface_has_its_first_columns() {
    let points = Vec::from_iter((0..=6).flat_map(|a| (0..=6 - a).map(move |b| (a, b))));
    let (mut first, mut quadrics) = (std::collections::HashMap::new(), Vec::new());
    for (i, j) in (0..28).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let (sum, product) =
            ((points[i].0 + points[j].0, points[i].1 + points[j].1), format!("x_{}*x_{}", i + 1, j + 1));
        match first.get(&sum) {
            Some(other) => quadrics.push(format!("{product} - {other}")),
            None => drop(first.insert(sum, product)),
        }
    }
    let surface: Ideal = quadrics.join(", ").parse().unwrap();
    let part = surface.partial_betti_table(None, Some(3), &Budget::default()).unwrap();
    assert_eq!(part.value().totals(), [1u16, 315, 4950, 41850].map(Into::into));
    assert_eq!((part.value().regularity(), part.evidence().is_exact()), (Some(1), true));
}
