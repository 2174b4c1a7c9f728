//! Listed ideals against brute force.

use wstable_core::{MonomialIdeal, MonomialList};
use wstable_oracle::{self as oracle, Vector, cases, check};

fn agrees_with_brute_force(n: usize, monomials: &[Vector]) {
    let ideal = MonomialIdeal::new(MonomialList::from_rows(n, monomials).unwrap());
    let expected = oracle::minimalize(monomials.iter().cloned());
    assert!(ideal.generators().iter().eq(&expected), "{ideal:?} is not {expected:?}");
    assert_eq!(ideal.is_stable(), oracle::is_stable(&expected));
    assert_eq!(ideal.is_strongly_stable(), oracle::is_w_stable(&vec![1; n], &expected));
    for u in oracle::boxed(n, 3) {
        assert_eq!(ideal.contains(&u), oracle::contains(&expected, &u), "{u:?}");
    }
}

#[test]
fn any_list_gives_its_minimal_generators() {
    check(200, oracle::monomials(4, 7, 0..=60), |monomials| agrees_with_brute_force(4, &monomials));
}

#[test]
fn a_long_list_gives_a_divisor_of_each_member() {
    check(10, oracle::monomials(5, 12, 1500..=2500), |monomials| {
        // In one degree all are minimal, and in two some are not.
        for degrees in [6..=6, 6..=7] {
            let kept: Vec<&Vector> = monomials.iter().filter(|u| degrees.contains(&u.iter().sum::<u32>())).collect();
            let ideal = MonomialIdeal::new(MonomialList::from_rows(5, &kept).unwrap());
            let expected = oracle::minimalize(kept.into_iter().cloned());
            assert!(expected.len() > 32 && ideal.generators().iter().eq(&expected));
            for u in &monomials {
                let divides = ideal.divisor_of(u).map(|position| oracle::contains(&expected[position..=position], u));
                assert_eq!(divides, oracle::contains(&expected, u).then_some(true), "{u:?}");
            }
        }
    });
}

#[test]
fn a_closure_with_multiples_added_or_a_generator_removed_is_read_right() {
    check(300, cases(4, 5), |case| {
        let n = case.weights.len();
        let mut monomials = oracle::closure(&case.weights, &case.first);
        monomials.extend(oracle::product(&monomials, &case.second));
        monomials.reverse();
        agrees_with_brute_force(n, &monomials);
        monomials.swap_remove(monomials.len() * 3 / 4);
        agrees_with_brute_force(n, &monomials);
    });
}

#[test]
fn every_set_of_quadrics_and_one_cubic_in_three_variables_is_classified() {
    let mut pool = oracle::of_degree(&[1, 1, 1], 2);
    pool.extend([vec![0, 2, 1], vec![1, 0, 2], vec![0, 3, 0]]);
    for subset in 0..1 << pool.len() {
        let chosen = (0..pool.len()).filter(|bit| subset >> bit & 1 == 1);
        agrees_with_brute_force(3, &chosen.map(|bit| pool[bit].clone()).collect::<Vec<_>>());
    }
}

#[test]
fn degenerate_ideals_have_their_mathematical_answers() {
    agrees_with_brute_force(0, &[]);
    agrees_with_brute_force(0, &[vec![], vec![]]);
    agrees_with_brute_force(1, &[vec![3], vec![2]]);
    agrees_with_brute_force(2, &[vec![1, 2], vec![0, 0]]);
}

#[test]
fn exponents_too_wide_for_one_sort_key_are_still_ordered() {
    let big = u32::MAX;
    let rows = [[big, big, 1, 9], [big, big, 2, 8], [big, big, 2, 9], [0, big, big, big]];
    let ideal = MonomialIdeal::new(MonomialList::from_rows(4, rows).unwrap());
    assert!(ideal.generators().iter().eq([rows[1], rows[0], rows[3]]));
}
