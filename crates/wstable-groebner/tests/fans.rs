//! Generic fans against the paper, gfan's counts, and the geometry that any fan has.

use std::collections::{BTreeMap, BTreeSet};

use wstable_groebner::{BigInt, Error, Fan, FanCone, Generic, MonomialIdeal, Variables};
use wstable_oracle::{self as oracle, Vector};
use wstable_polyhedral::{Budget, corner_cut};

fn fan(degrees: &[u32]) -> Fan {
    Fan::generic(&Generic::equations(degrees).unwrap(), 0, |_| {}).unwrap()
}

fn generators(cone: &FanCone) -> Vec<Vector> {
    cone.generators().iter().map(<[u32]>::to_vec).collect()
}

fn holds(cone: &FanCone, w: &[u64]) -> bool {
    cone.cone().facets().iter().all(|facet| {
        facet.normal().iter().zip(w).map(|(&a, &w)| i128::from(a) * i128::from(w)).sum::<i128>()
            >= facet.is_strict().into()
    })
}

#[test]
fn three_quadrics_give_the_papers_nine_ideals() {
    let table: [([u64; 3], &str, &str); 9] = [
        ([8, 8, 1], "x, y, z^8", "z^8"),
        ([7, 6, 1], "x, y^2, y*z, z^7", "z^7"),
        ([5, 5, 1], "x^2, x*y, x*z, y^2, y*z, z^6", "z^6"),
        ([6, 4, 1], "x, y^2, y*z^2, z^6", "z^6"),
        ([4, 3, 1], "x^2, x*y, x*z, y^2, y*z^2, z^5", "z^5"),
        ([10, 5, 2], "x, y^2, y*z^3, z^5", "z^5"),
        ([8, 3, 2], "x, y^3, y^2*z, y*z^3, z^4", "z^4"),
        ([5, 3, 2], "x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4", "y*z^2, z^4"),
        ([2, 2, 1], "x^2, x*y, x*z^2, y^2, y*z^2, z^4", "z^4"),
    ];
    let (fan, ring) = (fan(&[2, 2, 2]), Variables::standard(3).unwrap());
    assert_eq!(fan.cones().len(), 9);
    for (w, ideal, weighted) in table {
        let cone = fan.cones().iter().find(|cone| holds(cone, &w)).unwrap();
        assert_eq!(ring.display_list(cone.generators()).to_string(), ideal);
        assert_eq!(ring.display_list(cone.borel_generators()).to_string(), weighted);
        assert_eq!((cone.is_principal(), cone.counterexample()), (!weighted.contains(','), None));
    }
}

#[test]
fn the_numbers_of_cones_are_gfans() {
    assert_eq!([fan(&[2, 2, 4]).cones().len(), fan(&[3, 3, 3]).cones().len()], [36, 145]);
    assert_eq!([fan(&[5]).cones().len(), fan(&[1, 1, 1]).cones().len()], [1, 1]);
}

#[test]
fn degrees_2_2_4_break_the_conjecture() {
    let fan = fan(&[2, 2, 4]);
    let cone = fan.cones().iter().find(|cone| holds(cone, &[20, 5, 4])).unwrap();
    let shown = Variables::standard(3).unwrap().display_list(cone.generators()).to_string();
    assert_eq!(shown, "x^2, x*y, x*z, y^4, y^3*z^2, y^2*z^3, y*z^4, z^6");
    assert!(cone.counterexample().is_some() && !oracle::is_w_stable(&[20, 5, 4], &generators(cone)));
}

#[test]
fn a_cone_has_a_counterexample_exactly_when_some_of_its_weights_fail() {
    for degrees in [&[2, 2, 4][..], &[2, 3], &[1, 2, 3], &[2, 2, 3]] {
        let (fan, candidates) = (fan(degrees), oracle::decreasing_weights(degrees.len(), 9));
        for cone in fan.cones() {
            let (ideal, own) = (generators(cone), cone.weights().as_slice());
            assert!(holds(cone, own) && own.is_sorted_by(|a, b| a > b));
            if let Some(found) = cone.counterexample() {
                let (w, witness) = (found.weights().as_slice(), found.witness());
                assert!(holds(cone, w) && oracle::is_above(w, witness.missing(), witness.member()));
                assert!(oracle::contains(&ideal, witness.member()) && !oracle::contains(&ideal, witness.missing()));
            } else {
                assert!(candidates.iter().filter(|w| holds(cone, w)).all(|w| oracle::is_w_stable(w, &ideal)));
            }
        }
    }
}

#[test]
fn each_inner_facet_is_shared_by_exactly_two_cones() {
    for degrees in [&[3, 4][..], &[3, 3, 3], &[2, 2, 4], &[2, 2, 2, 2]] {
        let mut sides: BTreeMap<Vec<Vec<BigInt>>, Vec<Vec<i64>>> = BTreeMap::new();
        for cone in fan(degrees).cones().iter().map(FanCone::cone) {
            for facet in cone.facets().iter().filter(|facet| facet.is_strict()) {
                let is_on = |ray: &&Vec<BigInt>| {
                    ray.iter().zip(facet.normal()).map(|(x, &a)| x * a).sum::<BigInt>() == 0.into()
                };
                sides
                    .entry(cone.rays().iter().filter(is_on).cloned().collect())
                    .or_default()
                    .push(facet.normal().to_vec());
            }
        }
        assert!(!sides.is_empty());
        assert!(
            sides
                .values()
                .all(|normals| normals.len() == 2 && normals[0].iter().zip(&normals[1]).all(|(a, b)| *a == -b))
        );
    }
}

#[test]
fn the_initial_ideals_of_generic_points_are_the_corner_cuts() {
    for (count, n) in [(1, 2), (12, 2), (10, 3), (8, 4)] {
        let fan = Fan::generic(&Generic::points(count, n).unwrap(), 3, |_| {}).unwrap();
        let is_cut = |ideal: &Vec<Vector>| {
            let ideal = MonomialIdeal::new(wstable_groebner::MonomialList::from_rows(n, ideal).unwrap());
            corner_cut(&ideal, &Budget::default()).unwrap().is_some()
        };
        let expected: BTreeSet<_> = oracle::strongly_stable_of_colength(n, count).into_iter().filter(is_cut).collect();
        assert_eq!(fan.cones().iter().map(generators).collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn the_seed_does_not_change_the_fan() {
    assert_eq!(Fan::generic(&Generic::equations(&[2, 2, 3]).unwrap(), u64::MAX, |_| {}), Ok(fan(&[2, 2, 3])));
}

#[test]
fn given_bases_are_analysed_whether_or_not_they_are_stable() {
    let ring = Variables::standard(2).unwrap();
    let basis = |polynomials: &[&str]| polynomials.iter().map(|terms| ring.parse_list(terms).unwrap()).collect();
    // The ideal (x - y^2): its initial ideal is (x) where w_1 > 2 w_2, and (y^2) elsewhere.
    let fan = Fan::from_bases(2, &[basis(&["x, y^2"]), basis(&["y^2, x"])], &Budget::default()).unwrap();
    let weights: Vec<_> = fan.cones().iter().map(|cone| (cone.weights().as_slice(), cone.is_w_stable())).collect();
    assert_eq!(weights, [(&[3, 1][..], true), (&[3, 2], false)]);
    assert_eq!(Fan::from_bases(2, &[basis(&["y, x"])], &Budget::default()).unwrap().cones(), []);
    assert!(Fan::from_bases(2, &[basis(&[""])], &Budget::default()).is_err());
}

#[test]
fn bad_and_oversized_families_are_refused() {
    for family in [Generic::equations(&[]), Generic::equations(&[2, 0]), Generic::points(0, 2), Generic::points(2, 0)] {
        assert!(matches!(family, Err(Error::Invalid(_))));
    }
    let equations = [&[u32::MAX; 3][..], &[9, 9, 9], &[2; 9], &[2, 100_000]].map(Generic::equations);
    for family in equations.into_iter().chain([Generic::points(usize::MAX, 2), Generic::points(2, usize::MAX)]) {
        assert!(matches!(family, Err(Error::Limit(_))));
    }
}

#[test]
fn a_fan_keeps_to_its_budget() {
    let within =
        |degrees: &[u32], steps| Fan::generic_within(&Generic::equations(degrees)?, 0, &Budget::new(steps), |_| {});
    assert!(matches!(within(&[7, 7, 7], 600_000_000_000), Err(Error::Limit(_))));
    assert!(matches!(within(&[2, 2, 2], 100_000), Err(Error::Limit(_))));
    assert_eq!(within(&[1; 12], 1_000_000_000).unwrap().cones().len(), 1);
}

#[test]
fn bases_that_leave_a_hole_or_overlap_are_refused() {
    let ring = Variables::standard(2).unwrap();
    let refusal = |bases: &[&str]| {
        let bases: Vec<_> = bases.iter().map(|terms| vec![ring.parse_list(terms).unwrap()]).collect();
        Fan::from_bases(2, &bases, &Budget::default()).unwrap_err().to_string()
    };
    assert!(refusal(&["x, y^2"]).contains("one side of the weights (2,1)"));
    assert!(refusal(&["x", "y^2"]).contains("gfan_leadingterms"));
}
