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

/// The options that say how a text is read, with an object of their own and the texts for it.
const OF_OBJECTS: [(&str, &str, &[&str]); 3] = [
    ("from", "edges", &["{{1},{2},{3}}", "{{1},{1,2,3}}"]),
    ("multiplicities", "points", &["(0:0:1),(0:1:0),(1:0:0)"]),
    ("contract", "apolar", &["R = QQ[x,y,z]; ideal(z)"]),
];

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
        (_, "multiplicities") => "1,0,0".into(),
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
    let object = OF_OBJECTS.into_iter().find(|own| own.0 == option.name);
    let ask = |generators: &str| {
        let (mut words, mut call) = (vec![row.name.to_string()], format!("{:?}", row.name));
        for _ in 0..if takes_ideals(row, option) { row.ideal_count() } else { 0 } {
            words.push(if object.is_some() { generators.into() } else { format!("{RING} I = ideal({generators})") });
            call += &if object.is_some() { format!(", {generators:?}") } else { format!(", ideal({generators})") };
        }
        let from = row.parameters().filter(|other| other.name == "from" && option.name != "from" && object.is_some());
        for option in completed(row, option).into_iter().chain(from) {
            let kind = object.filter(|_| option.name == "from").map(|own| own.1.into());
            let (flag, value) = (option.flag(), kind.or(sample(option, gfan)));
            let written = value.as_ref().map_or("true".into(), |value| format!("{value:?}"));
            write!(call, ", {:?} => {written}", flag.trim_start_matches('-'))?;
            words.extend([flag].into_iter().chain(value));
        }
        let json = wstable.output(&Vec::from_iter(words.iter().map(String::as_str).chain(["--format", "json"])), "")?;
        Ok((call, json.lines().map(serde_json::from_str::<Value>).collect::<Result<Value, _>>()?))
    };
    let inputs = object.map_or(&IDEALS[..], |own| own.2);
    ask(inputs[0]).or_else(|_: anyhow::Error| ask(inputs[inputs.len() - 1]))
}

pub(super) fn package_has_the_table(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let gfan = folder.join("bases.txt");
    fs::write(&gfan, "Q[a,b]{{a-b^2},{b^2-a}}")?;
    let mut script = format!("{}{RING}\n{PLAIN}\n", wstable.package_preamble());
    let mut count = 0;
    for row in TABLE.iter().flat_map(|(_, rows)| *rows) {
        for option in row.parameters().filter(|option| !FOR_CODE.contains(&option.name)) {
            let (call, answers) = match case(wstable, row, option, &gfan) {
                // Not every command has an answer about the one ideal that these build.
                Err(_) if OF_OBJECTS.iter().any(|own| own.0 == option.name) && row.name != "betti" => continue,
                found => found?,
            };
            writeln!(script, "if plain askWStable({call}) =!= {} then print {call:?};", spelled(&answers))?;
            count += 1;
        }
    }
    let differing = macaulay2(&script, SECONDS)?;
    ensure!(differing.trim().is_empty(), "the package does not answer as the program does:\n{differing}");
    Ok(count)
}
