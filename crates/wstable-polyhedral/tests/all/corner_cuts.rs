use wstable_oracle::{self as oracle, Vector, check};
use wstable_polyhedral::{Budget, CornerCut, Error, MonomialIdeal, MonomialList, Variables, corner_cut};

use crate::TABLE;

fn cut(n: usize, text: &str) -> Result<Option<CornerCut>, Error> {
    corner_cut(&Variables::standard(n).unwrap().parse_ideal(text).unwrap(), &Budget::default())
}

fn separates(w: &[u64], ideal: &[Vector], standard: &[Vector]) -> bool {
    standard.iter().map(|u| oracle::degree(w, u)).max() < ideal.iter().map(|u| oracle::degree(w, u)).min()
}

#[test]
fn a_cut_is_found_exactly_when_the_standard_monomials_can_be_separated() {
    check(400, (oracle::monomials(3, 4, 0..=8), oracle::weights(3, 4)), |(monomials, powers)| {
        let power =
            |k: usize| (0..3).map(|j| if j == (k + 1) % 3 { u32::try_from(powers[k]).unwrap() } else { 0 }).collect();
        let ideal = oracle::minimalize(monomials.into_iter().chain((0..3).map(power)));
        let standard: Vec<Vector> = oracle::boxed(3, 4).into_iter().filter(|u| !oracle::contains(&ideal, u)).collect();
        match corner_cut(&MonomialIdeal::new(MonomialList::from_rows(3, &ideal).unwrap()), &Budget::default()).unwrap()
        {
            Some(cut) => {
                assert!(separates(cut.weights().as_slice(), &ideal, &standard));
                let is_heavy = |u: &Vector| cut.weights().degree(u).unwrap() >= cut.threshold();
                assert!(ideal.iter().all(is_heavy) && !standard.iter().any(is_heavy));
            }
            None => {
                let mut candidates =
                    oracle::boxed(3, 12).into_iter().map(|w| w.iter().map(|&e| u64::from(e) + 1).collect::<Vec<_>>());
                assert!(!candidates.any(|w| separates(&w, &ideal, &standard)));
            }
        }
    });
}

#[test]
fn all_nine_initial_ideals_are_corner_cuts_with_decreasing_weights() {
    for (_, _, ideal) in TABLE {
        assert!(cut(3, ideal).unwrap().unwrap().weights().as_slice().is_sorted_by(|a, b| a >= b));
    }
}

#[test]
fn only_artinian_ideals_have_an_answer() {
    assert!(matches!(cut(2, "x^2, x*y"), Err(Error::Undefined(why)) if why.contains("variable 2")));
    assert!(matches!(cut(1, ""), Err(Error::Undefined(_))));
    assert_eq!(cut(2, "1").unwrap().unwrap().threshold(), 0);
    assert_eq!(cut(0, "").unwrap().unwrap().threshold(), 1);
    assert_eq!(cut(2, "x^4000000000, y").unwrap().unwrap().weights().as_slice(), [1, 4_000_000_000]);
}
