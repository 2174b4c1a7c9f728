//! Tables by merged states against listing and against closed formulas, and parts of tables against the whole.

use fastrand::Rng;
use wstable_homology::internal::{Cut, Extent, Route, table_of, tables_within};
use wstable_homology::{BettiTable, BigUint, Budget, Grading, MonomialIdeal};
use wstable_oracle::Vector;

use crate::monomial_betti::{
    field, ideal, patient, projective_plane, random_graph, random_monomials, squarefree, table, wound_disc,
};

/// Graphs, their squares, any monomials, and ideals with torsion, in the standard grading and in others.
fn ideals(count: u64) -> impl Iterator<Item = (MonomialIdeal, Grading)> {
    (0..count).map(|seed| {
        let random = &mut Rng::with_seed(seed);
        let (n, more) = (random.usize(3..=7), random.usize(2..=12));
        let generators: Vec<Vector> = match seed % 8 {
            0..=2 => random_graph(random, n + 5, 12 + 3 * u8::try_from(more).unwrap()),
            3 => {
                let edges = random_graph(random, n, 35);
                edges
                    .iter()
                    .flat_map(|u| edges.iter().map(move |v| u.iter().zip(v).map(|(a, b)| a + b).collect()))
                    .collect()
            }
            4 | 5 => random_monomials(random, n + 4, 3, more),
            6 => random_monomials(random, n, 5, more),
            _ => {
                let twisted = if seed % 64 == 7 { wound_disc(3).1 } else { projective_plane() };
                let n = twisted[0].len() + 2;
                let padded = twisted.iter().map(|u| [&u[..], &[0, 0]].concat());
                padded.chain(random_monomials(random, n, 4, more / 4)).collect()
            }
        };
        let n = generators.first().map_or(n, Vec::len);
        let degrees = Vec::from_iter((0..n).map(|_| random.u64(1..=1 + seed % 3 * 2)));
        (ideal(n, &generators), Grading::new(degrees).unwrap())
    })
}

#[test]
fn merged_states_agree_with_listing_in_every_characteristic() {
    let mut special = 0;
    for (ideal, grading) in ideals(3000) {
        let by = |route| tables_within(&ideal, &grading, None, (Cut::WHOLE, route), &patient()).unwrap();
        let listed = by(Route::Listing);
        assert_eq!(by(Route::States), listed, "{ideal:?} {grading}");
        special += usize::from(listed.len() > 1);
    }
    assert!(special > 100);
}

#[test]
fn a_part_is_the_cut_of_the_whole_and_the_extent_is_its_edge() {
    let (random, budget) = (&mut Rng::with_seed(1), &Budget::new(u64::MAX));
    for (ideal, grading) in ideals(1500) {
        let own = field(2 * random.u64(..2));
        let by = |way| tables_within(&ideal, &grading, Some(own), way, budget).unwrap().remove(0).1;
        let whole = by((Cut::WHOLE, Route::Listing));
        let (rows, length) = (whole.regularity().unwrap(), whole.projective_dimension().unwrap());
        let (rows, length) = (Some(random.u128(..=rows)), Some(random.usize(..=length)));
        for cut in [Cut::new(rows, None), Cut::new(None, length), Cut::new(rows, length)] {
            for route in [Route::Listing, Route::States] {
                assert_eq!(by((cut, route)), cut.of(whole.clone()), "{ideal:?} {grading} {cut:?} {route:?}");
            }
        }
        let expected = Extent::of_table(&whole, budget).unwrap();
        assert_eq!(Extent::of_monomial_ideal(&ideal, &grading, own, budget).unwrap(), expected);
        assert!(Extent::of_quasi_stable(&ideal, &grading, budget).unwrap().is_none_or(|own| Some(own) == expected));
    }
}

fn choose(n: usize, k: usize) -> BigUint {
    if k > n { BigUint::ZERO } else { (0..k).fold(BigUint::from(1_u8), |all, j| all * (n - j) / (j + 1)) }
}

/// The table of the graph on `n` shuffled vertices in which `a < b` are joined if `is_edge`.
fn of_graph(n: usize, is_edge: impl Fn(usize, usize) -> bool) -> BettiTable {
    let mut names = Vec::from_iter(0..n);
    Rng::with_seed(2).shuffle(&mut names);
    let edges = (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| is_edge(a, b));
    table(&ideal(n, &squarefree(n, edges.map(|(a, b)| [names[a], names[b]]))), 0)
}

/// The table with `count(i, row)` past its first entry, up to the degree `n`.
fn of_formula(n: usize, count: impl Fn(usize, usize) -> BigUint) -> BettiTable {
    let entries = (1..n).flat_map(|i| (1..=i.min(n - i)).map(move |row| (i, row)));
    table_of(entries.map(|(i, row)| (i, (i + row) as u128, count(i, row))).chain([(0, 0, 1_u8.into())]))
}

/// The formulas are from S. Jacques, Betti numbers of graph ideals (2004).
#[test]
fn long_paths_and_cycles_have_their_formulas() {
    for n in [99, 100, 140] {
        let runs = |i: usize, row: usize, runs: usize| choose(runs, i - row) * choose(n - 2 * row, runs);
        let path = |i, row| runs(i, row, row) + runs(i, row, row - 1);
        assert_eq!(of_graph(n, |a, b| b == a + 1), of_formula(n, path));
        let cycle = |i, row| match i + row {
            degree if degree < n => runs(i, row, row) * n / (n - 2 * row),
            _ => BigUint::from(u8::from(row == (n + 1) / 3) * if n % 3 == 0 { 2 } else { 1 }),
        };
        assert_eq!(of_graph(n, |a, b| b == a + 1 || b - a == n - 1), of_formula(n, cycle));
    }
}

/// In the first row, a set of vertices counts one less than the components of the complement on it.
#[test]
fn stars_multipartite_graphs_and_complements_of_cycles_have_their_formulas() {
    for sizes in [vec![1, 40], vec![1; 60], vec![12; 5], vec![2, 3, 5, 7, 11, 13, 19]] {
        let parts = Vec::from_iter(sizes.iter().enumerate().flat_map(|(part, &size)| vec![part; size]));
        let n = parts.len();
        let met = |i: usize| sizes.iter().map(|size| choose(n, i + 1) - choose(n - size, i + 1)).sum::<BigUint>();
        let count = |i, row| if row == 1 { met(i) - choose(n, i + 1) } else { BigUint::ZERO };
        assert_eq!(of_graph(n, |a, b| parts[a] != parts[b]), of_formula(n, count));
    }
    let count = |i, row| match row {
        1 if i <= 27 => choose(28, i + 1) * (30 * i) / (29 - i),
        _ => u8::from((i, row) == (28, 2)).into(),
    };
    assert_eq!(of_graph(30, |a, b| b - a > 1 && b - a < 29), of_formula(30, count));
}

#[test]
fn states_are_forgotten_before_they_pass_the_memory_limit() {
    let generators = random_graph(&mut Rng::with_seed(3), 24, 16);
    let (ideal, grading) = (ideal(24, &generators), Grading::standard(24).unwrap());
    let by_states =
        |budget: &Budget| tables_within(&ideal, &grading, None, (Cut::WHOLE, Route::States), budget).unwrap();
    let (roomy, tight) = (patient(), patient().with_memory_limit(300_000));
    assert_eq!(by_states(&roomy), by_states(&tight));
    assert!(tight.spent() > roomy.spent());
}
