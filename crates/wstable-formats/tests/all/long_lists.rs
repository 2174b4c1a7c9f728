//! The fast paths for long lists give what the grammar gives.

use fastrand::Rng;
use wstable_core::Budget;
use wstable_formats::Reader;
use wstable_formats::internal::without_fast_paths;

/// What surrounds a list, its separators, the names of its variables, and its signs for powers.
const SETTINGS: [(&str, &[&str], [&str; 3], &str); 9] = [
    ("@", &[", ", ",\n", "\n"], ["x", "y", "z"], "^"),
    ("[@]", &[", ", ",\n  "], ["x_1", "x_2", "x_12"], "**"),
    ("R = QQ[a..c];\nI = monomialIdeal(@);", &[",", ",\n"], ["a", "b", "c"], "^"),
    ("R = ZZ/5[x,y,z];\nf = x*y;\nI = ideal(@) + ideal(z^9)", &[", "], ["x", "f", "z"], "^"),
    ("R = QQ[x_(1,1)..x_(2,2)];\nI = ideal(@)", &[",", ", "], ["x_(1,1)", "x_(1,2)", "x_(2,2)"], "^"),
    ("ring r = 7,(x(1..3)),dp;\nideal i = @;", &[",", ",\n"], ["x(1)", "x(2)", "x(3)"], "^"),
    ("ring r = 0,(x,y,z),dp;\nideal i = @;", &[","], ["x", "y", "z"], ""),
    ("use P ::= QQ[x[1..3]];\nI := ideal(@);", &[", "], ["x[1]", "x[2]", "x[3]"], "^"),
    ("R.<x,y,z> = QQ[]\nI = R.ideal(@)", &[", "], ["x", "y", "z"], "^"),
];

const INTRUDERS: [&str; 20] = [
    "0",
    "1",
    "-",
    "35*",
    "+",
    "^",
    "^2",
    "*",
    ",",
    ",,",
    "\n",
    " ",
    "(",
    ")",
    "q",
    "^0",
    "^4294967295",
    "--",
    "/2",
    ";",
];

fn list(length: usize, random: &mut Rng) -> String {
    let (frame, separators, names, power) = random.choice(SETTINGS).unwrap();
    let separator = *random.choice(separators).unwrap();
    let monomial = |_| {
        let factors = (0..random.usize(1..4)).map(|_| match (random.choice(names).unwrap(), random.u32(1..13)) {
            (name, 1..4) => name.to_owned(),
            (name, exponent) => format!("{name}{power}{exponent}"),
        });
        factors.collect::<Vec<_>>().join("*")
    };
    frame.replace('@', &(0..length).map(monomial).collect::<Vec<_>>().join(separator))
}

fn rows(length: usize, random: &mut Rng) -> String {
    format!("{:?}", (0..length).map(|_| [(); 3].map(|()| random.u32(..20))).collect::<Vec<_>>())
}

#[test]
fn a_long_list_reads_as_it_does_through_the_grammar() {
    let (mut random, mut read) = (Rng::with_seed(1), 0);
    for round in 0..1500 {
        let mut text = match round % 100 {
            0 => list(15_000, &mut random),
            1..6 => rows(600, &mut random),
            _ => list(random.usize(25..90), &mut random),
        };
        for _ in 0..random.usize(..3) {
            text.insert_str(random.usize(..=text.len()), random.choice(INTRUDERS).unwrap());
        }
        let [fast, slow] = [Reader::new(), without_fast_paths(Reader::new())].map(|reader| {
            let [read] = reader.read_any([&text], &Budget::default()).ok()?;
            Some((read.variables().clone(), read.into_generators()))
        });
        assert!(fast == slow, "{text:.3000}\n{:.300}\n{:.300}", format!("{fast:?}"), format!("{slow:?}"));
        read += usize::from(fast.is_some());
    }
    assert!(read > 500, "{read}");
}
