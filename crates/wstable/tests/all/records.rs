//! The shortcuts for large tables, each against its absence, and tables that are kept in a store.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use wstable::{BettiTable, Budget, Ideal, Store};
use wstable_bases::internal::{KeptBasis, Means};
use wstable_resolutions::internal::{Choice, Sharing, Shortcuts, Wanted};

use crate::betti::ideals;
use crate::parts::weighted;
use crate::two_by_two;

const NONE: Shortcuts = Shortcuts { regular_variables: false, symmetries: false, short_row: false, allowance: 0 };
const ALL: Shortcuts = Shortcuts { allowance: 1_000_000_000, ..Shortcuts::USUAL };

fn budget() -> Budget {
    Budget::new(u64::MAX)
}

#[derive(Clone, Default)]
struct Memory(Arc<Mutex<BTreeMap<String, String>>>);

impl Store for Memory {
    fn load(&self, name: &str) -> Option<String> {
        self.0.lock().unwrap().get(name).cloned()
    }

    fn save(&self, name: &str, text: &str) -> std::io::Result<()> {
        self.0.lock().unwrap().insert(name.into(), text.into());
        Ok(())
    }
}

/// The table, which must be proved, and the number of blocks that it took.
fn table_with(ideal: &Ideal, shortcuts: Shortcuts, is_stored: bool) -> (BettiTable, usize) {
    let (means, memory) = (Means::default().insisting(), Memory::default());
    let sharing = Sharing { store: Arc::new(memory.clone()), part: None, counts: Arc::default() };
    let choice = if shortcuts.allowance == 0 { Choice::Given } else { Choice::Cheaper };
    let wanted =
        Wanted { shortcuts, choice, sharing: is_stored.then_some(&sharing), ..Wanted::whole(ideal.grading(), &means) };
    let (table, support) =
        wanted.table(ideal.polynomials().unwrap().as_ref(), &KeptBasis::default(), &budget()).unwrap();
    assert!(support.is_exact());
    (table, memory.0.lock().unwrap().len())
}

/// The quadrics of the toric ideal of some points, which are shuffled.
fn toric(field: &str, mut points: Vec<[u32; 2]>, seed: u64) -> String {
    Rng::with_seed(seed).shuffle(&mut points);
    let (mut last, mut quadrics) = (HashMap::new(), Vec::new());
    for (i, j) in (0..points.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let (sum, product) = ([0, 1].map(|k| points[i][k] + points[j][k]), format!("x_{i}*x_{j}"));
        quadrics.extend(last.insert(sum, product.clone()).map(|other| format!("{product} - {other}")));
    }
    format!("R = {field}[x_0..x_{}]; I = ideal({})", points.len() - 1, quadrics.join(", "))
}

/// The lattice points of a triangle with this side, or of a rectangle with these.
fn polygon(sides: &[u32]) -> Vec<[u32; 2]> {
    let all = (0..=sides[0]).flat_map(|a| (0..=sides[sides.len() - 1]).map(move |b| [a, b]));
    all.filter(|[a, b]| sides.len() > 1 || a + b <= sides[0]).collect()
}

/// The Plücker quadrics of the lines in a space of `n` coordinates, which are symmetric only up to signs.
fn grassmannian(field: &str, n: usize) -> String {
    let x = |i: usize, j: usize| format!("x_{}", j * (j - 1) / 2 + i);
    let sets =
        (0..n).flat_map(|d| (0..d).flat_map(move |c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c, d)))));
    let quadric = |(a, b, c, d)| format!("{}*{} - {}*{} + {}*{}", x(a, b), x(c, d), x(a, c), x(b, d), x(a, d), x(b, c));
    format!("R = {field}[x_0..x_{}]; I = ideal({})", n * (n - 1) / 2 - 1, Vec::from_iter(sets.map(quadric)).join(", "))
}

fn structured() -> impl Iterator<Item = Ideal> {
    let in_field = |field: &str| {
        let (minors, permanents) = (two_by_two(field, 3, 4, '-'), two_by_two(field, 3, 3, '+'));
        let mut holed = polygon(&[4]);
        holed.retain(|point| point[0] + point[1] > 1 && *point != [2, 1]);
        [
            // The next three are nearly symmetric.
            permanents.replacen(" + ", " - ", 1),
            two_by_two(field, 3, 3, '-').replacen(" - ", " - 5*", 1),
            minors.replace("ideal(", "ideal(x_1^3, "),
            minors,
            permanents,
            grassmannian(field, 6),
            toric(field, polygon(&[3]), 1),
            toric(field, polygon(&[2, 3]), 2),
            toric(field, holed, 3),
        ]
    };
    ["ZZ/2", "ZZ/3", "ZZ/32003", "QQ"].into_iter().flat_map(in_field).map(|text| text.parse().unwrap())
}

#[test]
fn no_shortcut_changes_a_table() {
    let alone = Shortcuts { allowance: ALL.allowance, ..NONE };
    let each = [
        Shortcuts { regular_variables: true, ..alone },
        Shortcuts { symmetries: true, ..alone },
        Shortcuts { short_row: true, ..alone },
        ALL,
    ];
    for (number, ideal) in structured().chain(ideals(30)).chain(weighted(30)).enumerate() {
        let (expected, _) = table_with(&ideal, NONE, false);
        for shortcuts in each {
            assert_eq!(table_with(&ideal, shortcuts, number % 2 == 0).0, expected, "{ideal:?} {shortcuts:?}");
        }
    }
}

#[test]
fn symmetries_are_found_with_any_signs_and_spare_blocks() {
    for text in [two_by_two("ZZ/7", 3, 4, '+'), grassmannian("ZZ/7", 7), toric("ZZ/7", polygon(&[4]), 1)] {
        let blocks = |symmetries| table_with(&text.parse().unwrap(), Shortcuts { symmetries, ..ALL }, true).1;
        assert!(3 * blocks(true) < blocks(false), "{text}");
    }
}

/// The rows 1 and 2, from column 1. Those of the Veronese surfaces are by Bruce, Erman, Goldstein and Yang
/// (arXiv:1711.03513), from their Macaulay2 package SchurVeronese. Those of P^1 x P^1 are by the same with Corey and
/// Laudone (arXiv:2104.14598), from their package P1P1Syzygies.
const PUBLISHED: [(&[u32], [&str; 2]); 5] = [
    (&[4], ["75 536 1947 4488 7095 7920 6237 3344 1089 120 0 0", "0 0 0 0 0 0 0 0 0 55 24 3"]),
    (
        &[5],
        [
            "165 1830 10710 41616 117300 250920 417690 548080 568854 464100 291720 134640 39780 4858 375 0 0 0",
            "0 0 0 0 0 0 0 0 0 0 0 0 2002 4200 2160 595 90 6",
        ],
    ),
    (&[3, 3], ["87 676 2691 6864 12155 15444 14157 9152 3861 780 22 0 0", "0 0 0 0 0 0 0 0 0 165 144 39 4"]),
    (
        &[3, 4],
        [
            "147 1530 8364 30192 78540 153816 232050 272272 247962 172380 87516 28560 3939 238 15 0 0",
            "0 0 0 0 0 0 0 0 0 0 0 1287 3094 1800 528 85 6",
        ],
    ),
    (
        &[2, 6],
        [
            "166 1848 10863 42432 120360 259488 436254 579904 612612 512720 335478 166464 58344 11424 2295 288 17 0",
            "0 0 0 0 0 0 0 0 0 0 0 0 0 3060 1632 459 72 5",
        ],
    ),
];

#[test]
fn toric_surfaces_in_shuffled_variables_have_the_published_tables() {
    for (sides, rows) in PUBLISHED {
        let ideal: Ideal = toric("ZZ/32003", polygon(sides), 5).parse().unwrap();
        let table = ideal.betti_table(&Budget::new(100_000_000_000)).unwrap().into_value();
        let row = |row: usize| {
            let entry = |i: usize| table.get(i, (i + row) as u128).map_or("0".into(), ToString::to_string);
            Vec::from_iter((1..=table.projective_dimension().unwrap()).map(entry)).join(" ")
        };
        assert_eq!([row(1), row(2)], rows, "{sides:?}");
    }
}

#[test]
fn parts_leave_little_to_do_and_give_the_table() {
    let fourth: Ideal = toric("ZZ/32003", polygon(&[4]), 1).parse().unwrap();
    for (number, ideal) in [fourth].into_iter().chain(structured()).chain(ideals(10)).enumerate() {
        let (memory, length) = (Memory::default(), (number % 4 == 3).then_some(3));
        let stored = || ideal.with_store(memory.clone()).within(None, length);
        (1..=3).for_each(|part| stored().part(part, 3, &budget()).unwrap());
        let (last, again) = (stored(), stored());
        let expected = ideal.partial_betti_table(None, length, &budget()).unwrap().into_value();
        assert_eq!([&last, &again].map(|own| own.table(&budget()).unwrap().into_value()), [expected.clone(), expected]);
        assert!(number > 0 || (last.block_counts().0 > 0 && last.block_counts().1 == 0), "{:?}", last.block_counts());
        assert_eq!(again.block_counts().1, 0, "{ideal:?}");
    }
}

#[test]
fn parts_that_are_run_until_they_add_nothing_leave_nothing() {
    // Its last row goes on past where the multigraded series shows it.
    let (ideal, memory) = (toric("ZZ/32003", polygon(&[3, 4]), 1).parse::<Ideal>().unwrap(), Memory::default());
    let added_by = |part| {
        let stored = ideal.with_store(memory.clone());
        stored.part(part, 2, &budget()).map(|()| stored.block_counts().1).unwrap()
    };
    assert!((0..4).any(|_| added_by(1) + added_by(2) == 0));
    let last = ideal.with_store(memory.clone());
    last.table(&budget()).unwrap();
    assert!(matches!(last.block_counts(), (1.., 0)), "{:?}", last.block_counts());
}

#[test]
fn a_record_that_is_damaged_or_of_another_ideal_is_not_believed() {
    let [own, other] = ['+', '-'].map(|sign| two_by_two("ZZ/7", 3, 3, sign).parse::<Ideal>().unwrap());
    let (memory, foreign, expected) = (Memory::default(), Memory::default(), own.betti_table(&budget()).unwrap());
    own.with_store(memory.clone()).table(&budget()).unwrap();
    other.with_store(foreign.clone()).table(&budget()).unwrap();
    let (mut random, stranger) = (Rng::with_seed(1), foreign.0.lock().unwrap().pop_first().unwrap().1);
    let neighbour = memory.0.lock().unwrap().pop_first().unwrap().1;
    for (number, text) in memory.0.lock().unwrap().values_mut().enumerate() {
        match number % 4 {
            0 => text.truncate(random.usize(..text.len() - 1)),
            1 => *text = text.replacen(':', ":1", 1),
            2 => text.clone_from(&stranger),
            _ => text.clone_from(&neighbour),
        }
    }
    let stored = own.with_store(memory);
    assert_eq!(stored.table(&budget()).unwrap(), expected);
    assert!(matches!(stored.block_counts(), (0, 5..)), "{:?}", stored.block_counts());
}

#[test]
fn a_store_is_sound_where_a_variable_is_a_lead_in_some_orders() {
    let minors = "minors(2, genericMatrix(R, 4, 5)) + ideal(a*e - u)";
    let ideal: Ideal = format!("R = ZZ/32003[a..u, Degrees => {{20:1, 2}}]; {minors}").parse().unwrap();
    let memory = Memory::default();
    for length in [4, 5, 4, 14] {
        let table = ideal.with_store(memory.clone()).within(None, Some(length)).table(&budget()).unwrap().into_value();
        // The last form is regular, and by Macaulay2 the totals of the minors begin 1, 60, 360, 1005, 1952.
        assert_eq!(table.totals()[..5], [1u32, 61, 420, 1365, 2957].map(Into::into), "{length}");
    }
}
