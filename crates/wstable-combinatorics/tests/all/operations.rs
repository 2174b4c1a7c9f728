use wstable_combinatorics::{Budget, Exponents, Tree};
use wstable_oracle::{self as oracle, Vector, cases, check};

use crate::{closure, generators, vectors, weights};

#[test]
fn sums_intersections_and_products_are_those_of_the_listed_ideals() {
    check(400, cases(4, 4), |case| {
        let (a, b) = (closure(&case.weights, &case.first), closure(&case.weights, &case.second));
        let (of_a, of_b, budget) = (generators(&a), generators(&b), Budget::default());
        assert_eq!(generators(&a.product(&b, &budget).unwrap()), oracle::product(&of_a, &of_b));
        assert_eq!(generators(&a.intersection(&b, &budget).unwrap()), oracle::intersection(&of_a, &of_b));
        assert_eq!(generators(&a.sum(&b).unwrap()), oracle::minimalize([of_a, of_b].concat()));
    });
}

#[test]
fn intersections_are_right_for_large_coprime_weights() {
    check(200, (oracle::weights(4, 1000), oracle::monomials(4, 7, 2..=2)), |(w, monomials)| {
        let (a, b) = (closure(&w, &monomials[..1]), closure(&w, &monomials[1..]));
        let expected = oracle::intersection(&generators(&a), &generators(&b));
        assert_eq!(generators(&a.intersection(&b, &Budget::default()).unwrap()), expected);
    });
}

#[test]
fn product_of_closures_can_be_smaller_than_closure_of_product() {
    let ideal = closure(&[2, 1], &[vec![0, 1]]);
    let product = generators(&ideal.product(&ideal, &Budget::default()).unwrap());
    assert_eq!(product, [[2, 0], [1, 1], [0, 2]]);
    assert_eq!(generators(&closure(&[2, 1], &[vec![0, 2]])), [[1, 0], [0, 2]]);
    assert_eq!(closure(&[2, 1], &product), closure(&[2, 1], &[vec![0, 2]]));
}

#[test]
fn an_intersection_of_principal_ideals_need_not_be_principal() {
    let (a, b) = (closure(&[3, 2], &[vec![1, 0]]), closure(&[3, 2], &[vec![0, 5]]));
    let both = a.intersection(&b, &Budget::default()).unwrap();
    assert_eq!(generators(&both), [[4, 0], [3, 1], [2, 2], [1, 4]]);
    assert_eq!(vectors(both.borel_generators()), [[2, 2], [1, 4]]);
}

fn psi(w: &[u64], u: &[u32]) -> Vector {
    weights(w).psi(u).unwrap().to_vec()
}

#[test]
fn a_truncation_is_the_preimage_of_the_truncated_image() {
    check(200, (cases(3, 4), 0..12u128), |(case, degree)| {
        let (w, ones) = (&case.weights, vec![1; case.weights.len()]);
        let images: Vec<Vector> = case.first.iter().map(|u| psi(w, u)).collect();
        let image = oracle::closure(&ones, &images);
        let truncated: Vec<Vector> = image.iter().map(|u| u.truncation(degree).to_vec()).collect();
        let ideal = closure(w, &case.first).truncation(degree, &Budget::default()).unwrap();
        for u in oracle::boxed(w.len(), 4) {
            assert_eq!(ideal.contains(&u), oracle::contains(&truncated, &psi(w, &u)), "{u:?}");
        }
    });
}

#[test]
fn the_tree_of_a_monomial_follows_its_branching_rule_to_any_depth() {
    fn grow(w: &[u64], m: &[u32], depth: u64, v: &Vector, edges: &mut Vec<(Vector, Vector)>) {
        let degree = oracle::degree(w, v);
        let reach = psi(w, m).truncation((degree + 1).into()).last_variable().unwrap_or(0);
        for variable in (v.last_variable().unwrap_or(0)..=reach).filter(|_| degree < depth) {
            let mut child = v.clone();
            child[variable] += 1;
            edges.push((v.clone(), child.clone()));
            grow(w, m, depth, &child, edges);
        }
    }
    check(300, (cases(4, 4), 0..12u64), |(case, depth)| {
        let (w, m) = (&case.weights, &case.first[0]);
        let mut expected = Vec::new();
        grow(w, m, depth, &vec![0; w.len()], &mut expected);
        let tree = Tree::of_monomial(&weights(w), m, depth.into(), &Budget::default()).unwrap();
        let vertices = vectors(tree.vertices());
        let edges = tree.edges().map(|(parent, child)| (vertices[parent].clone(), vertices[child].clone()));
        assert_eq!(edges.collect::<Vec<_>>(), expected);
    });
}

#[test]
fn primes_depth_and_saturation_agree_with_the_listed_ideal() {
    check(200, cases(4, 4), |case| {
        let (n, ideal) = (case.weights.len(), closure(&case.weights, &case.first));
        let list = generators(&ideal);
        let with = |u: &Vector, variable: usize, exponent: u32| {
            let mut changed = u.clone();
            changed[variable] = exponent;
            changed
        };
        let saturation = oracle::minimalize(list.iter().map(|u| with(u, n - 1, 0)));
        assert_eq!(generators(&ideal.saturation().unwrap()), saturation);

        // (x_1..x_k) is associated when it is the annihilator of some monomial.
        let annihilates = |u: &Vector, k: usize| {
            let high = (k..n).fold(u.clone(), |v, variable| with(&v, variable, 99));
            !oracle::contains(&list, &high) && (0..k).all(|j| oracle::contains(&list, &with(u, j, u[j] + 1)))
        };
        let candidates = oracle::boxed(n, 4);
        let heights: Vec<usize> = (0..=n).filter(|&k| candidates.iter().any(|u| annihilates(u, k))).collect();
        assert_eq!(ideal.associated_prime_heights(&Budget::default()).unwrap(), heights);
        assert_eq!(ideal.codimension(), heights.first().copied());
        assert_eq!(ideal.depth(), heights.last().map(|height| n - height));
        assert_eq!(ideal.is_cohen_macaulay(), heights.len() == 1);
    });
}

#[test]
fn unweighted_gives_the_classical_borel_generators() {
    check(200, cases(4, 5), |case| {
        let ideal = closure(&case.weights, &case.first);
        let expected = oracle::w_minimal(&vec![1; case.weights.len()], &generators(&ideal));
        assert_eq!(vectors(ideal.unweighted(&Budget::default()).unwrap().borel_generators()), expected);
    });
}
