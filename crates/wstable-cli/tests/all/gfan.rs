//! What gfan 0.6.2 prints for `Q[a,b,c]{a^2-b, b^2-c, c^2-a}`, which has 3 cones in the chamber.

use crate::{Run, assert_refused, run_with};

const WHOLE: &str = include_str!("../gfan/whole.txt");

fn fan(text: &str) -> Run {
    run_with(&["fan", "--gfan", "-"], text)
}

#[test]
fn orbits_are_completed_to_the_whole_fan() {
    let whole = fan(WHOLE).stdout;
    assert!(whole.contains("cones:               3\n"));
    assert_eq!(fan(include_str!("../gfan/orbits.txt")).stdout, whole);
}

#[test]
fn leading_terms_and_lists_with_holes_are_refused() {
    assert_refused(&fan(include_str!("../gfan/leading-terms.txt")), &["gfan_bases"]);
    assert_refused(&fan(&WHOLE[..WHOLE.len() / 2]), &["line"]);
    assert_refused(&fan("Q[a,b]{{a-b^2}}"), &["not the whole fan", "(2,1)"]);
    assert_refused(&fan("Q[a,b]{{b-2*a}}"), &["not the whole fan"]);
}

#[test]
fn a_permutation_must_fix_the_ideal_in_the_declared_field() {
    assert!(fan("Z/3Z[a,b]{{b-2*a}}").stdout.contains("cones:               1\n"));
    assert_refused(&fan("Z/5Z[a,b]{{b-2*a}}"), &["not the whole fan"]);
}
