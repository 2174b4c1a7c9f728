//! Betti numbers of any monomial ideal against known answers, Hochster's formula, and the other algorithms.

use std::collections::BTreeMap;

use fastrand::Rng;
use wstable_homology::{
    BettiTable, BigInt, BigUint, Budget, Characteristic, Error, Grading, HilbertSeries, MonomialIdeal, MonomialList,
    MultigradedBetti, Variables,
};
use wstable_oracle::{self as oracle, Vector, cases, check};

use crate::{betti, stable_closure};

pub(crate) fn ideal(n: usize, generators: &[Vector]) -> MonomialIdeal {
    MonomialIdeal::new(MonomialList::from_rows(n, generators).unwrap())
}

pub(crate) fn field(characteristic: u64) -> Characteristic {
    Characteristic::new(characteristic).unwrap()
}

pub(crate) fn patient() -> Budget {
    Budget::new(1 << 36)
}

pub(crate) fn table(ideal: &MonomialIdeal, characteristic: u64) -> BettiTable {
    let grading = Grading::standard(ideal.variable_count()).unwrap();
    BettiTable::of_monomial_ideal(ideal, &grading, field(characteristic), &patient()).unwrap()
}

fn numbers(table: &BettiTable) -> Vec<(usize, u128, u64)> {
    table.entries().map(|(i, degree, count)| (i, degree, count.try_into().unwrap())).collect()
}

fn listed(betti: &MultigradedBetti, characteristic: u64) -> Vec<(usize, Vector, u64)> {
    betti.entries(field(characteristic)).map(|(i, a, count)| (i, a.to_vec(), count)).collect()
}

pub(crate) fn squarefree(n: usize, sets: impl IntoIterator<Item = impl AsRef<[usize]>>) -> Vec<Vector> {
    sets.into_iter().map(|set| (0..n).map(|k| u32::from(set.as_ref().contains(&k))).collect()).collect()
}

pub(crate) fn random_graph(random: &mut Rng, n: usize, percent: u8) -> Vec<Vector> {
    let pairs = (0..n).flat_map(|a| (0..a).map(move |b| [a, b]));
    squarefree(n, pairs.filter(|_| random.u8(..100) < percent))
}

pub(crate) fn random_monomials(random: &mut Rng, n: usize, degree: usize, count: usize) -> Vec<Vector> {
    let mut monomials = vec![vec![0; n]; count];
    monomials.iter_mut().for_each(|u| (0..degree).for_each(|_| u[random.usize(..n)] += 1));
    monomials
}

pub(crate) fn projective_plane() -> Vec<Vector> {
    let ring = Variables::new(["a", "b", "c", "d", "e", "f"]).unwrap();
    let list = ring.parse_list("a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f").unwrap();
    list.iter().map(<[u32]>::to_vec).collect()
}

/// The complements of the triangles of a disc whose rim winds `order` times round a circle. In the degree of all the
/// variables, this ideal has the homology of that space: torsion of that order.
pub(crate) fn wound_disc(order: usize) -> (usize, Vec<Vector>) {
    let (rim, n) = (3 * order, 3 * order + 4);
    let triangles = (0..rim).flat_map(|k| {
        let (inner, next) = (3 + k, 3 + (k + 1) % rim);
        [[k % 3, (k + 1) % 3, inner], [(k + 1) % 3, inner, next], [inner, next, n - 1]]
    });
    (n, squarefree(n, triangles).iter().map(|u| u.iter().map(|e| 1 - e).collect()).collect())
}

/// The generators of both, in different variables.
fn side_by_side(left: &[Vector], right: &[Vector]) -> Vec<Vector> {
    let (before, after) = (vec![0; left[0].len()], vec![0; right[0].len()]);
    left.iter().map(|u| [&u[..], &after].concat()).chain(right.iter().map(|v| [&before, &v[..]].concat())).collect()
}

fn special_primes(ideal: &MonomialIdeal) -> Vec<u64> {
    let grading = Grading::standard(ideal.variable_count()).unwrap();
    let tables = BettiTable::in_every_characteristic(ideal, &grading, &patient()).unwrap();
    assert_eq!(tables[0].0, Characteristic::ZERO);
    tables[1..].iter().map(|(field, _)| field.prime().unwrap()).collect()
}

#[test]
fn the_pentagon_and_the_projective_plane_have_their_known_tables() {
    let pentagon = ideal(5, &squarefree(5, (0..5).map(|k| [k, (k + 1) % 5])));
    assert_eq!(numbers(&table(&pentagon, 0)), [(0, 0, 1), (1, 2, 5), (2, 3, 5), (3, 5, 1)]);
    let plane = ideal(6, &projective_plane());
    let rational = [(0, 0, 1), (1, 3, 10), (2, 4, 15), (3, 5, 6)];
    assert_eq!(numbers(&table(&plane, 0)), rational);
    assert_eq!(numbers(&table(&plane, 3)), rational);
    assert_eq!(numbers(&table(&plane, 2)), [&rational[..], &[(3, 6, 1), (4, 6, 1)]].concat());
    assert_eq!(MultigradedBetti::new(&plane, &patient()).unwrap().special_characteristics(), [field(2)]);
}

#[test]
fn the_zero_ideal_has_one_entry_and_the_unit_ideal_none() {
    for (generators, expected) in [(vec![], vec![(0, vec![0, 0], 1)]), (vec![vec![0, 0]], vec![])] {
        let ideal = ideal(2, &generators);
        let betti = MultigradedBetti::new(&ideal, &patient()).unwrap();
        assert_eq!(listed(&betti, 2), expected);
        assert_eq!(betti.table(&Grading::standard(2).unwrap(), field(0)).unwrap(), table(&ideal, 0));
        assert!(special_primes(&ideal).is_empty());
    }
}

#[test]
fn a_grading_of_another_ring_is_refused() {
    let (plane, grading) = (ideal(6, &projective_plane()), Grading::standard(5).unwrap());
    let refusal = Err(Error::VariableCount { expected: 6, found: 5 });
    assert_eq!(BettiTable::of_monomial_ideal(&plane, &grading, field(0), &patient()), refusal);
    assert_eq!(MultigradedBetti::new(&plane, &patient()).unwrap().table(&grading, field(0)), refusal);
}

#[test]
fn the_numbers_are_those_of_hochsters_formula() {
    let mut random = Rng::with_seed(1);
    for round in 0..240 {
        let n = random.usize(2..=7);
        let (degree, count) = (random.usize(2..=5), random.usize(1..=14));
        let (n, generators) = match round % 4 {
            0 => (n + 1, random_graph(&mut random, n + 1, 45)),
            1 => (6, [random_monomials(&mut random, 6, 4, count / 3), projective_plane()].concat()),
            2 => (n, squarefree(n, (0..2 * count).map(|_| random.choose_multiple(0..n, degree.min(4))))),
            _ => (n, random_monomials(&mut random, n, degree, count)),
        };
        let (ideal, grading) = (ideal(n, &generators), (0..n).map(|_| random.u64(1..9)).collect::<Vec<_>>());
        let (betti, grading) = (MultigradedBetti::new(&ideal, &patient()).unwrap(), Grading::new(grading).unwrap());
        for p in [0, 2, 3] {
            assert_eq!(listed(&betti, p), oracle::multigraded_betti(n, &generators, p), "{generators:?} at {p}");
            assert_eq!(
                betti.table(&grading, field(p)),
                BettiTable::of_monomial_ideal(&ideal, &grading, field(p), &patient())
            );
        }
    }
}

#[test]
fn stable_ideals_have_the_numbers_of_eliahou_and_kervaire() {
    check(100, cases(6, 6), |case| {
        let stable = stable_closure(case.weights.len(), &case.first);
        let generators: Vec<Vector> = stable.generators().map(|u| u.to_vec()).collect();
        let found = MultigradedBetti::new(&ideal(case.weights.len(), &generators), &patient()).unwrap();
        let found = found.table(&Grading::new(&case.grading[..]).unwrap(), field(2)).unwrap();
        assert_eq!(found, betti(&stable, &case.grading));
    });
}

/// Ideals that are large enough to be cut into slices.
fn large_ideals() -> Vec<MonomialIdeal> {
    let mut random = Rng::with_seed(2);
    let graph = random_graph(&mut random, 9, 40);
    let square = oracle::product(&graph, &graph);
    let lists = [random_graph(&mut random, 15, 30), square, random_monomials(&mut random, 7, 12, 120)];
    lists.iter().map(|list| ideal(list[0].len(), list)).collect()
}

#[test]
fn alternating_sums_give_the_hilbert_numerator() {
    for ideal in large_ideals() {
        let grading = Grading::new((0..ideal.variable_count()).map(|k| 1 << (k % 11)).collect::<Vec<_>>());
        let (grading, mut sums) = (grading.unwrap(), BTreeMap::<u128, BigInt>::new());
        let table = BettiTable::of_monomial_ideal(&ideal, &grading, field(0), &patient()).unwrap();
        for (i, degree, count) in table.entries() {
            *sums.entry(degree).or_default() += BigInt::from(count.clone()) * if i % 2 == 0 { 1 } else { -1 };
        }
        sums.retain(|_, sum| *sum != BigInt::ZERO);
        let series = HilbertSeries::of_monomial_ideal(&ideal, &grading, &patient()).unwrap();
        assert_eq!(series.numerator().terms(), Vec::from_iter(sums));
    }
}

#[test]
fn the_order_of_the_variables_changes_no_table() {
    for original in large_ideals() {
        let reversed: Vec<Vector> = original.generators().iter().map(|u| u.iter().rev().copied().collect()).collect();
        assert_eq!(table(&ideal(original.variable_count(), &reversed), 2), table(&original, 2));
    }
}

#[test]
fn the_answer_and_its_cost_are_the_same_on_any_number_of_cores() {
    for ideal in large_ideals() {
        let on = |cores| {
            let (pool, budget) = (rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap(), patient());
            (pool.install(|| MultigradedBetti::new(&ideal, &budget)).unwrap(), budget.spent())
        };
        assert_eq!(on(1), on(5));
    }
}

#[test]
fn torsion_is_found_at_each_prime_of_its_order() {
    for (order, primes) in [(3, &[3][..]), (4, &[2]), (5, &[5]), (6, &[2, 3]), (35, &[5, 7])] {
        let (n, generators) = wound_disc(order);
        let disc = ideal(n, &generators);
        assert_eq!(special_primes(&disc), primes);
        let added = [(3, n as u128, 1), (4, n as u128, 1)];
        assert_eq!(numbers(&table(&disc, primes[0])), [&numbers(&table(&disc, 0))[..], &added].concat());
    }
}

#[test]
fn the_tables_of_parts_multiply_in_each_characteristic() {
    let (plane, (n, disc)) = (projective_plane(), wound_disc(3));
    let all = ideal(12 + n, &side_by_side(&side_by_side(&plane, &disc), &plane));
    assert_eq!(special_primes(&all), [2, 3]);
    let total = |ideal: &MonomialIdeal, p| table(ideal, p).totals().iter().sum::<BigUint>();
    let betti = MultigradedBetti::new(&all, &patient()).unwrap();
    for p in [0, 2, 3, 5] {
        assert_eq!(total(&all, p), total(&ideal(6, &plane), p).pow(2) * total(&ideal(n, &disc), p));
        assert_eq!(betti.table(&Grading::standard(12 + n).unwrap(), field(p)).unwrap(), table(&all, p));
    }
}

#[test]
fn a_common_factor_hides_the_parts_and_changes_no_total() {
    let planes = side_by_side(&projective_plane(), &projective_plane());
    let joined: Vec<Vector> = planes.iter().map(|u| [&u[..], &[1]].concat()).collect();
    for p in [0, 2] {
        assert_eq!(table(&ideal(13, &joined), p).totals(), table(&ideal(12, &planes), p).totals());
    }
}

#[test]
fn many_parts_answer_at_once_but_are_too_many_to_list() {
    let squares: Vec<Vector> = squarefree(100, (0..100).map(|k| [k]));
    let squares = ideal(100, &squares.iter().map(|u| u.iter().map(|e| 2 * e).collect()).collect::<Vec<_>>());
    let budget = Budget::new(10_000_000);
    let table = BettiTable::of_monomial_ideal(&squares, &Grading::standard(100).unwrap(), field(0), &budget).unwrap();
    assert_eq!(table.get(50, 100).unwrap().to_string(), "100891344545564193334812497256");
    assert!(matches!(MultigradedBetti::new(&squares, &Budget::default()), Err(Error::Limit(_))));
}

#[test]
fn large_exponents_and_copies_of_variables_only_relabel_the_multidegrees() {
    let mut random = Rng::with_seed(3);
    for (copies, n) in [(1, 9), (5, 40), (9, 70), (40, 300), (680, 4096)] {
        let generators = [projective_plane(), random_monomials(&mut random, 6, 3, 3)].concat();
        let power = |u: &Vector, k: usize| if k < 6 * copies { u[k / copies] } else { 0 };
        let spread =
            |u: &Vector| (0..n).map(|k| power(u, k)).map(|e| if e == 0 { 0 } else { u32::MAX - 3 + e }).collect();
        let wide = ideal(n, &generators.iter().map(spread).collect::<Vec<Vector>>());
        let (betti, grading) =
            (MultigradedBetti::new(&wide, &patient()).unwrap(), Grading::new(vec![u64::MAX; n]).unwrap());
        for p in [0, 2] {
            let expected = oracle::multigraded_betti(6, &generators, p);
            assert_eq!(
                listed(&betti, p),
                expected.iter().map(|(i, a, count)| (*i, spread(a), *count)).collect::<Vec<_>>()
            );
            assert_eq!(
                betti.table(&grading, field(p)),
                BettiTable::of_monomial_ideal(&wide, &grading, field(p), &patient())
            );
        }
    }
}

#[test]
fn a_long_computation_ends_at_a_limit_or_a_cancellation() {
    let mut random = Rng::with_seed(4);
    for generators in [
        random_graph(&mut random, 27, 30),
        random_graph(&mut random, 90, 30),
        random_monomials(&mut random, 16, 30, 900),
    ] {
        let n = generators[0].len();
        let (ideal, grading) = (ideal(n, &generators), Grading::standard(n).unwrap());
        let run = |budget: &Budget| BettiTable::of_monomial_ideal(&ideal, &grading, field(0), budget).map(drop);
        assert!(matches!(run(&Budget::new(20_000_000)), Err(Error::Limit(_))));
        let budget = Budget::new(u64::MAX);
        let outcome = oracle::interrupted(|| run(&budget), || budget.progress() > 10_000_000, || budget.cancel());
        assert_eq!(outcome, Err(Error::Cancelled));
    }
}
