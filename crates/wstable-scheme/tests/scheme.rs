//! The crate against Macaulay2's values and the literal definitions.

use std::collections::BTreeSet;

use wstable_oracle::{self as oracle, Vector};
use wstable_scheme::SegmentKind::{Gen, Hilb, Reg};
use wstable_scheme::{
    BigInt, BorelGraph, Budget, Enumeration, Error, HilbertPolynomial, Segment, SegmentKind, Variables, WStableIdeal,
    Weights, tangent_dimension,
};

fn ones(n: usize) -> Weights {
    Weights::ones(n).unwrap()
}

fn closure(text: &str) -> WStableIdeal {
    WStableIdeal::closure(&ones(4), &Variables::new(["a", "b", "c", "d"]).unwrap().parse_list(text).unwrap()).unwrap()
}

fn family(n: usize, polynomial: &str) -> Vec<WStableIdeal> {
    Enumeration::saturated(&ones(n), &polynomial.parse().unwrap(), &Budget::default())
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

fn graph(n: usize, polynomial: &str) -> BorelGraph {
    BorelGraph::new(&ones(n), &polynomial.parse().unwrap(), &Budget::default()).unwrap()
}

fn tangent(ideal: &WStableIdeal) -> u64 {
    tangent_dimension(ideal, &Budget::default()).unwrap().try_into().unwrap()
}

fn is_segment(ideal: &WStableIdeal, kind: SegmentKind) -> bool {
    matches!(Segment::of(ideal, kind, &Budget::default()).unwrap(), Segment::Weights(_))
}

fn gotzmann(polynomial: &str) -> u64 {
    polynomial.parse::<HilbertPolynomial>().unwrap().gotzmann_number(&Budget::default()).unwrap().try_into().unwrap()
}

const FAMILIES: [(usize, &str); 8] =
    [(3, "9"), (4, "8"), (4, "3t+1"), (4, "4t+1"), (4, "5t-2"), (5, "4t+1"), (5, "t^2+3t+2"), (3, "2t+5")];

#[test]
fn curves_in_space_have_the_known_tangent_dimensions() {
    assert_eq!(["a, b^4, b^3*c", "a*c, b^3", "b^2"].map(|text| tangent(&closure(text))), [15, 16, 12]);
    let quartics = ["a, b^4*c^2, b^5", "a*c, b^4*c", "a*b, a*c^2, b^4", "a*b, b^3"];
    assert_eq!(quartics.map(|text| tangent(&closure(text))), [23, 27, 24, 16]);
    let mut quintics: Vec<u64> = family(4, "5t-2").iter().map(tangent).collect();
    quintics.sort_unstable();
    assert_eq!(quintics, [20, 32, 32, 32, 33, 36, 36]);
}

#[test]
fn points_have_the_known_largest_tangent_dimensions_in_affine_and_in_projective_space() {
    let expected = [3, 6, 9, 18, 21, 24, 29, 36, 43, 60, 63, 66];
    for (d, largest) in (1..).zip(expected) {
        let artinian = Enumeration::artinian(&ones(3), d, &Budget::default()).unwrap();
        assert_eq!(artinian.map(|ideal| tangent(&ideal.unwrap())).max(), Some(largest));
        assert_eq!(family(4, &d.to_string()).iter().map(tangent).max(), Some(largest));
        // The Hilbert scheme of points in the plane is smooth.
        assert!(family(3, &d.to_string()).iter().all(|ideal| tangent(ideal) == 2 * d));
    }
}

#[test]
fn hypersurfaces_and_linear_spaces_have_the_tangent_spaces_of_their_parameter_spaces() {
    let principal = |u: &[u32]| WStableIdeal::principal(&ones(u.len()), u).unwrap();
    assert_eq!(tangent(&principal(&[1000, 0, 0, 0])), 1003 * 1002 * 1001 / 6 - 1);
    assert_eq!(tangent(&principal(&[0, 0, 1, 0, 0, 0, 0, 0])), 3 * 5);
    assert_eq!([tangent(&closure("")), tangent(&closure("1"))], [0, 0]);
    assert!(matches!(tangent_dimension(&closure("a*d"), &Budget::default()), Err(Error::Undefined(_))));
}

#[test]
fn curves_in_space_are_the_known_segments() {
    let all = ["3t+1", "4t", "5t-2"].map(|polynomial| family(4, polynomial)).concat();
    assert!(all.len() == 14 && all.iter().all(|ideal| is_segment(ideal, Gen) && is_segment(ideal, Reg)));
    assert_eq!(family(4, "5t-2").iter().filter(|ideal| is_segment(ideal, Hilb)).count(), 5);
    assert!(!is_segment(&closure("a^2*c^2, b^4"), Gen));
    assert!([Gen, Reg, Hilb].iter().all(|&kind| is_segment(&closure(""), kind) && is_segment(&closure("1"), kind)));
}

#[test]
fn the_lex_point_is_a_segment_of_each_kind() {
    for (n, polynomial) in FAMILIES.into_iter().chain([(4, "30t+1"), (6, "2t^2+3t+1"), (5, "4t^2+100")]) {
        let lex = polynomial.parse::<HilbertPolynomial>().unwrap().lex_ideal(n, &Budget::default()).unwrap();
        assert!([Gen, Reg, Hilb].iter().all(|&kind| is_segment(&lex, kind)), "{polynomial}");
    }
}

#[test]
fn weights_separate_whole_degrees_and_certificates_add_up() {
    let mut verdicts = BTreeSet::new();
    for (n, polynomial) in FAMILIES.into_iter().chain([(4, "14"), (4, "20")]) {
        for ideal in family(n, polynomial) {
            let degree = |u: &[u32]| oracle::degree(&vec![1; n], u);
            let generators: Vec<Vector> = ideal.generators().map(|u| u.to_vec()).collect();
            let regularity = generators.iter().map(|u| degree(u)).max().unwrap();
            for (kind, floor) in [(Gen, 0), (Reg, regularity), (Hilb, gotzmann(polynomial))] {
                let members = oracle::of_degree(&vec![1; n], floor).into_iter().filter(|u| ideal.contains(u));
                let truncation: Vec<Vector> =
                    members.chain(generators.iter().filter(|u| degree(u) > floor).cloned()).collect();
                match Segment::of(&ideal, kind, &Budget::default()).unwrap() {
                    Segment::Weights(w) => {
                        let weight = |u: &[u32]| oracle::degree(w.as_slice(), u);
                        assert!(w.as_slice().is_sorted_by(|a, b| a > b));
                        for of_one_degree in truncation.chunk_by(|u, v| degree(u) == degree(v)) {
                            let all = oracle::of_degree(&vec![1; n], degree(&of_one_degree[0]));
                            let heaviest = all.iter().filter(|v| !ideal.contains(v)).map(|v| weight(v)).max();
                            assert!(of_one_degree.iter().map(|u| weight(u)).min() > heaviest);
                        }
                        verdicts.insert((format!("{kind:?}"), true));
                    }
                    Segment::Impossible(rows) => {
                        for row in &rows {
                            let normal = row.inequality().normal();
                            assert!(*row.multiplier() > BigInt::ZERO);
                            if let Some((u, v)) = row.monomials() {
                                assert!(
                                    truncation.contains(&u.to_vec()) && !ideal.contains(v) && degree(u) == degree(v)
                                );
                                assert!((0..n).all(|k| normal[k] == i64::from(u[k]) - i64::from(v[k])));
                            } else {
                                assert_eq!(Vec::from_iter(normal.iter().filter(|&&entry| entry != 0)), [&1, &-1]);
                            }
                        }
                        let sum = |k: usize| {
                            rows.iter().map(|row| row.multiplier() * row.inequality().normal()[k]).sum::<BigInt>()
                        };
                        assert!(!rows.is_empty() && (0..n).all(|k| sum(k) == BigInt::ZERO));
                        verdicts.insert((format!("{kind:?}"), false));
                    }
                }
            }
        }
    }
    assert_eq!(verdicts.len(), 6);
}

#[test]
fn graphs_have_the_known_sizes() {
    let size = |polynomial| (graph(4, polynomial).ideals().len(), graph(4, polynomial).edges().len());
    assert_eq!(["3t+1", "5t-2", "8", "0", "binomial(t+3,3)"].map(size), [(3, 2), (7, 12), (12, 31), (1, 0), (1, 0)]);
}

#[test]
fn every_graph_is_connected_and_has_the_lex_point() {
    for (n, polynomial) in FAMILIES.into_iter().chain([(4, "18"), (5, "6t-2"), (5, "2t^2+3t+1")]) {
        let graph = graph(n, polynomial);
        let mut reached = BTreeSet::from([graph.lex_position().unwrap()]);
        while let Some(&(a, b)) = graph.edges().iter().find(|(a, b)| reached.contains(a) != reached.contains(b)) {
            reached.extend([a, b]);
        }
        assert_eq!(reached.len(), graph.ideals().len(), "{polynomial}");
    }
}

#[test]
fn small_graphs_match_the_definition() {
    for (n, polynomial) in FAMILIES {
        let (graph, monomials) = (graph(n, polynomial), oracle::of_degree(&vec![1; n], gotzmann(polynomial)));
        // The moves that lead from a Borel-greatest element to each of the monomials that only `a` has.
        let moves = |a: usize, b: usize| {
            let only: Vec<_> =
                monomials.iter().filter(|u| graph.ideals()[a].contains(u) && !graph.ideals()[b].contains(u)).collect();
            let greatest = only.iter().find(|u| only.iter().all(|v| oracle::is_above(&vec![1; n], u, v)))?;
            let difference = |u: &&Vector| Vec::from_iter((0..n).map(|k| i64::from(u[k]) - i64::from(greatest[k])));
            Some(only.iter().map(difference).collect::<BTreeSet<_>>())
        };
        let pairs = (0..graph.ideals().len()).flat_map(|a| (a + 1..graph.ideals().len()).map(move |b| (a, b)));
        let expected: Vec<_> = pairs.filter(|&(a, b)| moves(a, b).is_some() && moves(a, b) == moves(b, a)).collect();
        assert_eq!(graph.edges(), expected, "{polynomial}");
    }
}
