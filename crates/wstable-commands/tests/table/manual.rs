//! The manual's page on commands has each command of the table, with its options and its formats.

use std::collections::{BTreeMap, BTreeSet};

use wstable_commands::internal::{Parameter, TABLE};

const MANUAL: &str = include_str!("../../../../docs/commands.md");

type Words = BTreeSet<String>;

/// The cells of each row of the table under `heading`.
fn rows(heading: &str) -> impl Iterator<Item = Vec<&'static str>> {
    let lines = MANUAL.split_once(heading).unwrap().1.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    lines.take_while(|line| !line.is_empty()).map(|line| line.split('|').skip(1).map(str::trim).collect())
}

/// The words that are set as code in `cell`.
fn code(cell: &str) -> impl Iterator<Item = String> {
    cell.split('`').skip(1).step_by(2).flat_map(|span| span.split([' ', ','])).map(String::from)
}

#[test]
fn the_reference_has_each_command_with_its_options_and_formats() {
    let mut written: BTreeMap<String, (Words, Words)> = BTreeMap::new();
    for cells in rows("## Reference") {
        let formats = cells[4].split(", ").chain(["text", "json"]).filter(|name| !name.is_empty()).map(String::from);
        for name in code(cells[0]).filter(|word| word.starts_with(char::is_lowercase)) {
            written.insert(name, (code(cells[2]).collect(), formats.clone().collect()));
        }
    }
    for row in TABLE.iter().flat_map(|(_, rows)| *rows) {
        let formats = row.formats().iter().map(ToString::to_string).collect();
        let options = row.own.iter().map(Parameter::flag).collect();
        assert_eq!(written.remove(row.name), Some((options, formats)), "{}", row.name);
    }
    assert!(written.is_empty(), "{written:?}");
}

#[test]
fn each_shared_option_is_explained() {
    let written: Words = rows("## Options").flat_map(|cells| code(cells[0])).collect();
    for parameter in TABLE.iter().flat_map(|(_, rows)| *rows).flat_map(|row| row.shared) {
        assert!(written.contains(&parameter.flag()), "{}", parameter.name);
    }
}
