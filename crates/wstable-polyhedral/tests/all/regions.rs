use wstable_oracle::{self as oracle, cases, check};
use wstable_polyhedral::{
    BigInt, Budget, CertificateRow, Inequality, PrincipalRegion, Principality, Reason, WStableIdeal, Weights,
};

use crate::{TABLE, closure, generators, parse};

fn region(ideal: &WStableIdeal) -> Option<PrincipalRegion> {
    match Principality::of(ideal, &Budget::default()).unwrap() {
        Principality::Principal(region) => Some(region),
        Principality::Impossible(certificate) => {
            check_certificate(ideal, &certificate);
            None
        }
    }
}

fn check_certificate(ideal: &WStableIdeal, certificate: &[CertificateRow]) {
    let (n, list) = (ideal.variable_count(), generators(ideal));
    assert!(certificate.len() <= n + 1 && certificate.iter().any(|row| row.inequality().is_strict()));
    for k in 0..n {
        assert_eq!(
            certificate.iter().map(|row| row.multiplier() * row.inequality().normal()[k]).sum::<BigInt>(),
            0.into()
        );
    }
    for row in certificate {
        let against = |u: &[u32], k: usize, sign: i64| -> Vec<i64> {
            (0..n)
                .map(|j| if j < k { sign * (i64::from(u[j]) - i64::from(list.last().unwrap()[j])) } else { 0 })
                .collect()
        };
        let (normal, strict, justified) = match row.reason() {
            Reason::Weights { position } => (
                (0..n).map(|j| i64::from(j == *position) - i64::from(j == position + 1)).collect(),
                position + 1 == n,
                true,
            ),
            Reason::Inside { monomial, variables } => {
                (against(monomial, *variables, 1), false, oracle::contains(&list, monomial))
            }
            Reason::Outside { monomial, variables } => {
                let far = [&monomial[..*variables], &vec![999; n - variables]].concat();
                let begun = list.iter().any(|g| g[..variables - 1] == monomial[..variables - 1]);
                (against(monomial, *variables, -1), true, begun && !oracle::contains(&list, &far))
            }
            _ => (vec![0; n], true, list.is_empty()),
        };
        assert!(justified && *row.multiplier() > 0.into());
        assert_eq!((row.inequality().normal(), row.inequality().is_strict()), (&normal[..], strict));
    }
}

fn rays(region: &PrincipalRegion) -> String {
    format!("{:?}", region.cone(&Budget::default()).unwrap().rays()).replace(' ', "")
}

fn smallest(region: &PrincipalRegion) -> [Vec<u64>; 2] {
    [region.smallest_weights(&Budget::default()), region.smallest_interior_weights(&Budget::default())].map(|found| {
        let found = found.unwrap();
        assert!(found.is_proved_smallest());
        found.weights().as_slice().to_vec()
    })
}

fn value(facet: &Inequality, w: &[u64]) -> i64 {
    facet.normal().iter().zip(w).map(|(a, &w)| a * i64::try_from(w).unwrap()).sum()
}

#[test]
fn the_papers_example_has_a_half_open_region() {
    let region = region(&parse(3, "x^3, x^2*y, x*y^3, x*y^2*z")).unwrap();
    assert_eq!(rays(&region), "[[1,1,0],[2,1,0],[2,1,1]]");
    assert_eq!(smallest(&region), [[3, 2, 1], [5, 3, 1]]);
    let cone = region.cone(&Budget::default()).unwrap();
    let facets: Vec<_> = cone.facets().iter().map(|facet| (facet.normal(), facet.is_strict())).collect();
    assert_eq!(facets, [(&[1, -1, -1][..], false), (&[0, 0, 1], false), (&[-1, 2, 0], true)]);
}

#[test]
fn every_row_of_the_papers_table_but_h_is_principal_at_its_weights() {
    for (label, w, ideal) in TABLE {
        let region = region(&parse(3, ideal));
        assert_eq!(
            region.as_ref().map(|region| region.contains(&Weights::new(w).unwrap())),
            (label != 'h').then_some(true)
        );
        match label {
            'a' => assert_eq!(rays(&region.unwrap()), "[[1,0,0],[1,1,0],[8,8,1]]"),
            'e' => assert_eq!(rays(&region.unwrap()), "[[4,3,1],[4,4,1],[5,3,1],[5,4,1]]"),
            'i' => assert_eq!(rays(&region.unwrap()), "[[2,2,1],[3,2,1],[3,3,1]]"),
            _ => {}
        }
    }
}

#[test]
fn the_region_is_exactly_the_weights_whose_closure_is_the_ideal() {
    check(250, (cases(4, 6), 1..=2usize), |(case, count)| {
        let ideal = closure(&case.weights, &case.first[..count.min(case.first.len())]);
        let (list, region) = (generators(&ideal), region(&ideal));
        let facets = region.as_ref().map(|region| region.cone(&Budget::default()).unwrap().facets().to_vec());
        let (mut first, mut first_interior) = (None, None);
        for w in oracle::decreasing_weights(case.weights.len(), 9) {
            let expected = generators(&closure(&w, &list[list.len() - 1..])) == list;
            assert_eq!(
                region.as_ref().is_some_and(|r| r.contains(&Weights::new(w.clone()).unwrap())),
                expected,
                "{w:?}"
            );
            let Some(facets) = &facets else { continue };
            assert_eq!(facets.iter().all(|facet| value(facet, &w) >= facet.is_strict().into()), expected, "{w:?}");
            first = first.or(expected.then(|| w.clone()));
            first_interior = first_interior.or(facets.iter().all(|facet| value(facet, &w) > 0).then_some(w));
        }
        // What the box misses has an entry above 9, and can win only then.
        for (found, in_box) in region.iter().flat_map(smallest).zip([first, first_interior]) {
            assert_eq!(generators(&closure(&found, &list[list.len() - 1..])), list);
            let key = |w: &Vec<u64>| (w.iter().sum::<u64>(), w.clone());
            assert!(in_box.as_ref() == Some(&found) || (found[0] > 9 && in_box.is_none_or(|w| key(&found) < key(&w))));
        }
    });
}

#[test]
fn every_facet_is_needed_and_every_ray_is_extreme() {
    check(150, (oracle::weights(5, 30), oracle::monomials(5, 9, 1..=1)), |(w, monomials)| {
        let cone = region(&closure(&w, &monomials)).unwrap().cone(&Budget::default()).unwrap();
        let value =
            |facet: &Inequality, ray: &Vec<BigInt>| facet.normal().iter().zip(ray).map(|(&a, x)| x * a).sum::<BigInt>();
        let tight: Vec<Vec<bool>> =
            cone.facets().iter().map(|f| cone.rays().iter().map(|ray| value(f, ray) == 0.into()).collect()).collect();
        assert!(cone.facets().iter().all(|f| cone.rays().iter().all(|ray| value(f, ray) >= 0.into())));
        assert!(tight.iter().all(|rays| rays.iter().filter(|&&on| on).count() >= 4));
        for (a, b) in (0..cone.rays().len()).flat_map(|a| (0..cone.rays().len()).map(move |b| (a, b))) {
            assert!(a == b || tight.iter().any(|rays| rays[a] && !rays[b]));
        }
    });
}

#[test]
fn a_thin_region_has_its_exact_smallest_weights() {
    let ideal = closure(&[100_003, 99_991], &[vec![0, 100_000]]);
    let region = region(&ideal).unwrap();
    assert!(region.contains(ideal.weights()));
    // The first fraction, by denominator, that lies between the rays.
    let cone = region.cone(&Budget::default()).unwrap();
    let fits = |w: &[u64; 2]| cone.facets().iter().all(|facet| value(facet, w) >= facet.is_strict().into());
    let expected = (1..).flat_map(|b| (b..b + 40).map(move |a| [a, b])).find(fits).unwrap();
    let [least, interior] = smallest(&region);
    assert_eq!(least, expected);
    for w in [least, interior] {
        assert!(closure(&w, &[vec![0, 100_000]]).generators().eq(ideal.generators()));
    }
}

#[test]
fn the_closure_of_x4_to_the_12_gets_its_own_weights_back() {
    let region = region(&closure(&[4, 3, 2, 1], &[vec![0, 0, 0, 12]])).unwrap();
    assert_eq!(smallest(&region)[0], [4, 3, 2, 1]);
}

#[test]
fn a_spent_budget_gives_valid_weights_that_are_not_proved_smallest() {
    let region = region(&parse(3, "x^3, x^2*y, x*y^3, x*y^2*z")).unwrap();
    let found = region.smallest_weights(&Budget::new(0)).unwrap();
    assert!(!found.is_proved_smallest() && region.contains(found.weights()));
}

#[test]
fn degenerate_ideals_have_their_mathematical_regions() {
    assert!(region(&parse(2, "")).is_none() && region(&parse(0, "")).is_none());
    let expect = |n, text, expected_rays: &str, weights: [&[u64]; 2]| {
        let region = region(&parse(n, text)).unwrap();
        assert_eq!((rays(&region), smallest(&region)), (expected_rays.to_owned(), weights.map(<[u64]>::to_vec)));
    };
    expect(0, "1", "[]", [&[], &[]]);
    expect(2, "1", "[[1,0],[1,1]]", [&[1, 1], &[2, 1]]);
    expect(1, "x^5", "[[1]]", [&[1], &[1]]);
    expect(3, "x, y^2", "[[1,0,0],[2,1,0],[2,1,1]]", [&[2, 1, 1], &[5, 2, 1]]);
}
