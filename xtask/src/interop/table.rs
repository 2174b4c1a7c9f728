//! The Macaulay2 package, held to the table of commands.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use serde_json::Value;
use wstable_commands::internal::{INPUT, Kind, Parameter, Row, TABLE};

use crate::programs::{Wstable, macaulay2};

const SECONDS: u32 = 600;

/// Each command answers about one of these at least, whichever option it is given.
const IDEALS: [&str; 2] = ["x_1, x_2, x_3^2", "x_1^2"];
const RING: &str = "R = QQ[x_1..x_3, Degrees => {1, 1, 1}];";

/// The answers as a list, without the keys that quote the input.
const PLAIN: &str =
    r#"plain = A -> apply(flatten {A}, a -> hashTable select(pairs a, (k, v) -> not match("read$", k)));"#;

/// These options have no answer in JSON.
const FOR_CODE: [&str; 1] = ["list"];

/// A value for the option, or none for a switch.
fn sample(option: &Parameter, gfan: &Path) -> Option<String> {
    Some(match (option.kind, option.name) {
        (Kind::Switch, _) => return None,
        (Kind::Choice(choices), _) => choices[choices.len() - 1].into(),
        (Kind::Part, _) => "1/1".into(),
        (Kind::File, _) => gfan.display().to_string(),
        (Kind::Directory, _) => gfan.with_file_name("store").display().to_string(),
        (_, "ideal") => "I".into(),
        (_, "variables") => "x_1..x_3".into(),
        (_, "weights") => "2,2,1".into(),
        _ if option.placeholder.contains(',') => option.placeholder.into(),
        _ => "3".into(),
    })
}

/// `option`, and what the command needs beside it.
fn completed(row: &Row, option: &'static Parameter) -> Vec<&'static Parameter> {
    let mut options = vec![option];
    if !row.required.contains(&option.name) {
        // Only the fan of given bases can be proved.
        let needed =
            if (row.name, option.name) == ("fan", "prove") { row.required.last() } else { row.required.first() };
        options.extend(row.parameters().filter(|other| needed == Some(&other.name)));
    }
    options.extend(row.parameters().filter(|other| option.kind == Kind::Part && other.kind == Kind::Directory));
    let settles_ring = |own: &&Parameter| ["n", "variables"].iter().any(|n| own.name == *n || own.excludes.contains(n));
    if !takes_ideals(row, option) && !options.iter().any(settles_ring) {
        options.extend(row.parameters().filter(|other| other.name == "n"));
    }
    options
}

fn takes_ideals(row: &Row, option: &Parameter) -> bool {
    row.ideal_count() > 0 && !option.excludes.contains(&INPUT)
}

/// As Macaulay2 spells it, but for the keys that quote the input.
fn spelled(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("{{{}}}", Vec::from_iter(items.iter().map(spelled)).join(", ")),
        Value::Object(keys) => {
            let kept = keys.iter().filter(|(key, _)| !key.ends_with("read"));
            let pairs = Vec::from_iter(kept.map(|(key, value)| format!("{key:?} => {}", spelled(value))));
            format!("hashTable {{{}}}", pairs.join(", "))
        }
        other => other.to_string(),
    }
}

/// The package's call for a command with an option, and what the program answers to the same.
fn case(wstable: &Wstable, row: &Row, option: &'static Parameter, gfan: &Path) -> Result<(String, Value)> {
    let ask = |generators: &str| {
        let (mut words, mut call) = (vec![row.name.to_string()], format!("{:?}", row.name));
        for _ in 0..if takes_ideals(row, option) { row.ideal_count() } else { 0 } {
            words.push(format!("{RING} I = ideal({generators})"));
            write!(call, ", ideal({generators})")?;
        }
        for option in completed(row, option) {
            let (flag, value) = (option.flag(), sample(option, gfan));
            let written = value.as_ref().map_or("true".into(), |value| format!("{value:?}"));
            write!(call, ", {:?} => {written}", flag.trim_start_matches('-'))?;
            words.extend([flag].into_iter().chain(value));
        }
        let json = wstable.output(&Vec::from_iter(words.iter().map(String::as_str).chain(["--format", "json"])), "")?;
        Ok((call, json.lines().map(serde_json::from_str::<Value>).collect::<Result<Value, _>>()?))
    };
    ask(IDEALS[0]).or_else(|_: anyhow::Error| ask(IDEALS[1]))
}

pub(super) fn package_has_the_table(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let gfan = folder.join("bases.txt");
    fs::write(&gfan, "Q[a,b]{{a-b^2},{b^2-a}}")?;
    let mut script = format!("{}{RING}\n{PLAIN}\n", wstable.package_preamble());
    let mut count = 0;
    for row in TABLE.iter().flat_map(|(_, rows)| *rows) {
        for option in row.parameters().filter(|option| !FOR_CODE.contains(&option.name)) {
            let (call, answers) = case(wstable, row, option, &gfan)?;
            writeln!(script, "if plain askWStable({call}) =!= {} then print {call:?};", spelled(&answers))?;
            count += 1;
        }
    }
    let differing = macaulay2(&script, SECONDS)?;
    ensure!(differing.trim().is_empty(), "the package does not answer as the program does:\n{differing}");
    Ok(count)
}
