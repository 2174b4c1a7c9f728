//! The rows on Hilbert schemes.

use std::fs;
use std::path::Path;

use anyhow::Result;
use serde_json::Value;
use wstable_combinatorics::{Budget, Enumeration, Weights};

use super::peers::{PATIENT_SECONDS, PRIME, SECONDS, in_macaulay2};
use super::workload::{Measured, Workload, key, timed};
use crate::programs::Wstable;

const PACKAGE: &str = "needsPackage \"StronglyStableIdeals\"; QQ[t];";

/// Families of 100,000 ideals or more: the number of variables, and the Hilbert polynomial.
const LARGE: [(&str, &str); 4] = [("3", "100"), ("4", "48"), ("4", "6t+22"), ("6", "2t^2+3t+9")];

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let hom = "I -> numColumns basis(0, Hom(truncate(max(first \\ degrees I), module I), comodule I))";
    let sweeps = [
        ("Tangent dimensions", &["tangent"][..], "tangent_dimension", "5*t+3", "Macaulay2 `Hom`", hom),
        ("Gen-segment tests", &["segment"], "segment", "5*t+6", "Macaulay2 `isGenSegment`", "first @@ isGenSegment"),
        (
            "Reg-segment tests",
            &["segment", "--kind", "reg"],
            "segment",
            "4*t+4",
            "Macaulay2 `isRegSegment`",
            "first @@ isRegSegment",
        ),
    ];
    let mut all = Vec::new();
    for (task, command, field, polynomial, peer, work) in sweeps {
        let (family, path) = (["enumerate", "-n", "4", "--hilbert-polynomial", polynomial], folder.join(task));
        let lines = wstable.output(&family, "")?;
        fs::write(&path, &lines)?;
        let list = wstable.output(
            &[&family[..], &["--list", "--format", "m2", "--characteristic", &PRIME.to_string()]].concat(),
            "",
        )?;
        let list = if command[0] == "tangent" { list } else { list.replace(&format!("ZZ/{PRIME}"), "QQ") };
        let peer = (
            peer,
            in_macaulay2(&format!("{PACKAGE}{list}"), &format!("apply(idealList, {work})"), "result", PATIENT_SECONDS),
        );
        let name = format!("{task} of the {} ideals of {polynomial} in 4 variables", lines.lines().count());
        let path = path.to_string_lossy();
        all.push(Workload::process(
            name,
            wstable,
            &[command, &["--each-line", "--file", &path]].concat(),
            key(field),
            vec![peer],
        ));
    }

    let sizes = "{#result, sum(result, numgens)}";
    let size = |answer: &Value| answer["generators"].as_array().map_or(0, Vec::len);
    let listed =
        move |answers: &[Value]| Ok(format!("[{},{}]", answers.len(), answers.iter().map(size).sum::<usize>()));
    let peer = || {
        (
            "Macaulay2 `stronglyStableIdeals`",
            in_macaulay2(PACKAGE, "stronglyStableIdeals(2*t^2+3*t+1, 6)", sizes, PATIENT_SECONDS),
        )
    };
    let arguments = ["enumerate", "-n", "6", "--hilbert-polynomial", "2t^2+3t+1"];
    all.push(Workload::process(
        "List the 3865 ideals of 2t^2+3t+1 in 6 variables",
        wstable,
        &arguments,
        listed,
        vec![peer()],
    ));
    let setup = wstable.package_preamble() + "S = QQ[a..f]; QQ[t]; I = borelClosure ideal c;";
    let inside = |work: &str, answer: &str| in_macaulay2(&setup, work, answer, SECONDS);
    all.push(Workload::new(
        "Inside Macaulay2: `borelFixedPoints` of the same",
        inside("borelFixedPoints(2*t^2+3*t+1, S)", sizes),
        vec![peer()],
    ));
    all.push(Workload::new(
        "Inside Macaulay2: a small call, `borelClosure`",
        inside("borelClosure ideal(a*b*c^2)", "result"),
        vec![],
    ));

    for (count, polynomial) in LARGE {
        let arguments = ["enumerate", "-n", count, "--hilbert-polynomial", polynomial];
        let list = move || {
            let ((), time) = timed(|| wstable.discard(&arguments))?;
            let counted = wstable.output(&[&arguments[..], &["--count", "--format", "json"]].concat(), "")?;
            Ok(Measured { answer: key("count")(&[serde_json::from_str(&counted)?])?, time })
        };
        let name = format!("List the {} ideals of {polynomial} in {count} variables", list()?.answer);
        let memory: Box<dyn Fn() -> Result<u64>> = Box::new(move || wstable.peak_memory(&arguments));
        all.push(Workload { memory: Some(memory), ..Workload::new(name, list, Vec::new()) });
    }
    Ok(all)
}

/// How evenly the large families are cut, and what a part saves.
pub(super) fn print_parts() -> Result<()> {
    println!(
        "\n| 64 parts of | Largest by the mean, in ideals | The same, in time | The whole by the slowest, in time |\n|---|--:|--:|--:|"
    );
    for (count, polynomial) in LARGE {
        let whole = Enumeration::saturated(&Weights::ones(count.parse()?)?, &polynomial.parse()?, &Budget::default())?;
        let run = |ideals: &Enumeration| {
            let once = |mut ideals: Enumeration| {
                let mut size: u32 = 0;
                while ideals.next_generators()?.is_some() {
                    size += 1;
                }
                Ok(size)
            };
            let runs: Vec<_> = (0..5).map(|_| timed(|| once(ideals.clone()))).collect::<Result<_>>()?;
            anyhow::Ok((f64::from(runs[0].0), runs.iter().map(|run| run.1.as_secs_f64()).fold(f64::MAX, f64::min)))
        };
        let (sizes, times): (Vec<f64>, Vec<f64>) =
            (1..=64).map(|k| run(&whole.clone().part(k, 64)?)).collect::<Result<_>>()?;
        let largest = |values: &[f64]| values.iter().copied().fold(0.0, f64::max);
        let spread = |values: &[f64]| 64.0 * largest(values) / values.iter().sum::<f64>();
        let saving = run(&whole)?.1 / largest(&times);
        println!("| {polynomial} in {count} variables | {:.2} | {:.2} | {saving:.1} |", spread(&sizes), spread(&times));
    }
    Ok(())
}
