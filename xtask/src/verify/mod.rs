//! Recomputes the fixtures through the libraries.
//!
//! A fixture is one line: `{"input": ..., "expected": {kind: answer, ...}}`. Every kind that it names is recomputed,
//! and a kind that we cannot compute is a difference, so nothing is passed over.

mod any_ideal;
mod constructions;
mod decompositions;
mod fans;
mod ideals;
mod maps;
mod monomial_tables;
mod schemes;

use std::collections::BTreeMap;
use std::fmt;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use serde::Deserialize;
use serde_json::{Map, Value};
use wstable_combinatorics::MonomialList;

/// Our answer of one kind for one input. The folder holds any files that the input names.
type Recompute = fn(input: &Value, kind: &str, folder: &Path) -> Result<Value>;

/// The name of each file of fixtures and of the script that exports it.
pub(crate) const FILES: [(&str, Recompute); 15] = [
    ("fans", fans::answer),
    ("ideals", ideals::answer),
    ("cones", ideals::answer),
    ("enumeration", ideals::of_polynomial),
    ("polynomials", any_ideal::answer),
    ("fields", any_ideal::answer),
    ("monomials", any_ideal::answer),
    ("monomial_tables", monomial_tables::answer),
    ("tables", any_ideal::answer),
    ("rationals", any_ideal::answer),
    ("maps", maps::answer),
    ("constructions", constructions::answer),
    ("decompositions", decompositions::answer),
    ("lefschetz", any_ideal::answer),
    ("schemes", schemes::answer),
];

#[derive(Deserialize)]
struct Fixture {
    input: Value,
    expected: Map<String, Value>,
}

#[derive(Default)]
pub(crate) struct Report {
    /// For each file and kind, how many were checked and how many differ.
    tallies: BTreeMap<String, (usize, usize)>,
    pub(crate) differences: Vec<String>,
}

pub(crate) fn verify(folder: &Path) -> Result<Report> {
    let mut report = Report::default();
    for (name, recompute) in FILES {
        let path = folder.join(format!("{name}.jsonl"));
        let text = fs::read_to_string(&path).with_context(|| format!("could not read {}", path.display()))?;
        let fixtures: Vec<Fixture> = text
            .lines()
            .map(serde_json::from_str)
            .collect::<Result<_, _>>()
            .with_context(|| format!("{name} is malformed"))?;
        ensure!(
            !fixtures.is_empty() && fixtures.iter().all(|fixture| !fixture.expected.is_empty()),
            "{name} has nothing to check"
        );
        let checks = (1..)
            .zip(&fixtures)
            .flat_map(|(line, fixture)| fixture.expected.iter().map(move |entry| (line, fixture, entry)));
        let check = |(line, fixture, (kind, expected)): (usize, &Fixture, (&String, &Value))| {
            let found =
                recompute(&fixture.input, kind, folder).unwrap_or_else(|error| format!("error: {error}").into());
            let describe = || {
                format!("{name}.jsonl:{line}: {kind} of {}\n  expected {expected}\n  found    {found}", fixture.input)
            };
            (format!("{name}: {kind}"), (found != *expected).then(describe))
        };
        for (kind, difference) in checks.collect::<Vec<_>>().into_par_iter().map(check).collect::<Vec<_>>() {
            let tally = report.tallies.entry(kind).or_default();
            *tally = (tally.0 + 1, tally.1 + usize::from(difference.is_some()));
            report.differences.extend(difference);
        }
    }
    Ok(report)
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))?;
        self.tallies.iter().try_for_each(|(kind, (checked, differing))| match differing {
            0 => writeln!(f, "{kind:<36} {checked:>4} agree"),
            _ => writeln!(f, "{kind:<36} {differing:>4} of {checked} DIFFER"),
        })
    }
}

fn field<T: for<'a> Deserialize<'a>>(input: &Value, key: &str) -> Result<T> {
    T::deserialize(&input[key]).with_context(|| format!("the input lacks {key}"))
}

fn rows(list: &MonomialList) -> Vec<Vec<u32>> {
    list.iter().map(<[u32]>::to_vec).collect()
}

/// Big integers and lists of them print as JSON. Those in fixtures are small enough to be read as numbers.
fn numeric(value: impl fmt::Debug) -> Result<Value> {
    Ok(serde_json::from_str(&format!("{value:?}").replace('(', "[").replace(')', "]"))?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::root;

    #[test]
    fn every_fixture_agrees() {
        let report = verify(&root().join("fixtures")).unwrap();
        assert!(report.differences.is_empty(), "{report}");
        assert!(report.tallies["ideals: generators"].0 >= 300);
    }

    /// Changes the last number, truth value or string in it.
    fn corrupt(value: &mut Value) {
        match value {
            Value::Array(items) if !items.is_empty() => items.iter_mut().rev().take(1).for_each(corrupt),
            Value::Number(number) => *value = (number.as_i64().unwrap() + 1).into(),
            Value::Bool(truth) => *truth = !*truth,
            Value::String(text) => text.push('0'),
            _ => *value = vec![0].into(),
        }
    }

    #[test]
    fn a_corrupted_answer_of_any_kind_is_a_difference() {
        let (original, copy) = (root().join("fixtures"), tempfile::tempdir().unwrap());
        fs::create_dir(copy.path().join("gfan")).unwrap();
        for entry in fs::read_dir(original.join("gfan")).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), copy.path().join("gfan").join(entry.file_name())).unwrap();
        }
        for (name, _) in FILES {
            let text = fs::read_to_string(original.join(format!("{name}.jsonl"))).unwrap();
            let corrupted = text.lines().rev().step_by(if name == "ideals" { 7 } else { 1 }).map(|line| {
                let mut fixture: Value = serde_json::from_str(line).unwrap();
                fixture["expected"].as_object_mut().unwrap().values_mut().for_each(corrupt);
                format!("{fixture}\n")
            });
            fs::write(copy.path().join(format!("{name}.jsonl")), corrupted.collect::<String>()).unwrap();
        }
        let report = verify(copy.path()).unwrap();
        assert_eq!(report.tallies.len(), verify(&original).unwrap().tallies.len());
        assert!(report.tallies.values().all(|(checked, differing)| checked == differing), "{report}");
    }
}
