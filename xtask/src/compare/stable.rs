//! The rows of the comparison.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail};
use serde_json::Value;
use wstable_combinatorics::{Budget, Enumeration, MonomialIdeal, Variables, WStableIdeal, Weights};
use wstable_groebner::{Fan, Generic};
use wstable_homology::Resolution;
use wstable_polyhedral::Principality;
use xtask::{catalan, power, principal_in_six, shuffled_text, six_generators};

use super::peers::{
    canonical, fan_answer, frobby_numerator, gfan_cubics, in_macaulay2, normaliz_rays, theorem_inequalities,
};
use super::{Measured, Run, Workload, timed};
use crate::programs::Wstable;

const NUMERATOR: &str = "sort apply(listForm result, (power, coefficient) -> {first power, coefficient})";
const BETTI: &str = "sort apply(pairs result, (key, count) -> {key#0, key#2, count})";

/// The number of generators, and the sum of the exponents of each variable in them.
const FINGERPRINT: &str = "{numgens result, sum(result_*, g -> first exponents g)}";

fn fingerprint(variable_count: usize, generators: &[Vec<u32>]) -> String {
    let sums: Vec<u32> = (0..variable_count).map(|k| generators.iter().map(|u| u[k]).sum()).collect();
    canonical(&format!("{:?}", (generators.len(), sums)))
}

fn borel_text(ideal: &WStableIdeal) -> String {
    Variables::standard(ideal.variable_count())
        .map(|ring| ring.display_list(ideal.borel_generators()).to_string())
        .unwrap_or_default()
}

/// Declares `I` with these generators, as both Macaulay2 and Frobby read it if the weights are ones.
fn declaration(ideal: &WStableIdeal, generators: &str) -> String {
    let names: Vec<String> = (1..=ideal.variable_count()).map(|index| format!("x_{index}")).collect();
    let degrees = format!(", Degrees => {:?}", ideal.weights().as_slice()).replace('[', "{").replace(']', "}");
    let degrees = if ideal.weights().are_equal() { "" } else { &degrees };
    format!("R = QQ[{}{degrees}];\nI = monomialIdeal(\n{generators}\n);\n", names.join(", "))
}

fn macaulay2<'a>(setup: String, work: &'static str, answer: &'static str) -> Run<'a> {
    Box::new(move || in_macaulay2(&setup, work, answer))
}

/// The whole process, with text output. The answer is taken from the JSON of another, untimed run.
fn process<'a>(wstable: &'a Wstable, arguments: &[&str], answer: impl Fn(&Value) -> Result<String>) -> Result<Run<'a>> {
    let answer = answer(&serde_json::from_str(&wstable.output(&[arguments, &["--format", "json"]].concat(), "")?)?)?;
    let arguments: Vec<String> = arguments.iter().map(|&argument| argument.into()).collect();
    Ok(Box::new(move || {
        let ((), time) = timed(|| wstable.discard(&arguments.iter().map(String::as_str).collect::<Vec<_>>()))?;
        Ok(Measured { answer: answer.clone(), time })
    }))
}

fn key(key: &str) -> impl Fn(&Value) -> Result<String> {
    move |answer| Ok(canonical(&answer[key].to_string()))
}

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut all = generators(wstable)?;
    all.extend(listed(wstable, folder)?);
    all.extend(homology(wstable)?);
    all.extend([rays(&principal_in_six(68), folder)?, rays(&principal_in_six(8), folder)?]);
    all.extend([fan(folder), enumeration()]);
    Ok(all)
}

fn generators(wstable: &Wstable) -> Result<Vec<Workload<'_>>> {
    let borel = |ideal: &WStableIdeal| {
        vec![("Macaulay2 `borel`", macaulay2(declaration(ideal, &borel_text(ideal)), "borel I", FINGERPRINT))]
    };
    let collect = |name: &str, ideal: WStableIdeal| Workload {
        name: format!("Collect the generators of {name}"),
        peers: borel(&ideal),
        ours: Box::new(move || {
            let (list, time) = timed(|| Ok(ideal.collect_generators(&Budget::default())?))?;
            Ok(Measured {
                answer: fingerprint(list.variable_count(), &list.iter().map(<[u32]>::to_vec).collect::<Vec<_>>()),
                time,
            })
        }),
    };
    let printed =
        |answer: &Value| Ok(fingerprint(12, &serde_json::from_value::<Vec<Vec<u32>>>(answer["generators"].clone())?));
    let print = Workload {
        name: "Print those of Borel(x_1...x_12), whole process".into(),
        ours: process(wstable, &["closure", &borel_text(&catalan(12))], printed)?,
        peers: borel(&catalan(12)),
    };
    Ok(vec![collect("Borel(x_1...x_12)", catalan(12)), collect("Borel(x_10^10)", power(10, 10)), print])
}

fn listed<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut workloads = Vec::new();
    for (name, ideal) in [("Borel(x_1...x_11)", catalan(11)), ("Borel(x_10^10)", power(10, 10))] {
        let (text, path) = (declaration(&ideal, &shuffled_text(&ideal)), folder.join(name));
        fs::write(&path, &text)?;
        let (path, for_frobby) = (path.display().to_string(), text.clone());
        workloads.push(Workload {
            name: format!("Hilbert series of {name} from a shuffled file, whole process"),
            ours: process(wstable, &["hilbert", "--file", &path], key("numerator"))?,
            peers: vec![
                ("Macaulay2 `poincare`", macaulay2(text.clone(), "poincare I", NUMERATOR)),
                ("Frobby `hilbert`", Box::new(move || frobby_numerator(&for_frobby, folder))),
            ],
        });
        workloads.push(Workload {
            name: format!("Whether that list of {name} is strongly stable, whole process"),
            ours: process(wstable, &["is-stable", "--file", &path], key("stable"))?,
            peers: vec![("Macaulay2 `isBorel`", macaulay2(text, "isBorel I", "result"))],
        });
    }
    Ok(workloads)
}

fn homology(wstable: &Wstable) -> Result<Vec<Workload<'_>>> {
    let resolve = |ideal: &WStableIdeal, work, answer| {
        macaulay2(declaration(ideal, &borel_text(ideal)) + "I = borel I;", work, answer)
    };
    let mut workloads = Vec::new();
    for (name, ideal) in [("Borel(x_9^5)", power(9, 5)), ("Borel(x_1...x_9)", catalan(9))] {
        workloads.push(Workload {
            name: format!("Betti table of {name} from its Borel generator, whole process"),
            ours: process(wstable, &["betti", "--closure", &borel_text(&ideal)], key("betti"))?,
            peers: vec![("Macaulay2 `betti res`, on the listed ideal", resolve(&ideal, "betti res I", BETTI))],
        });
    }
    let ideal = six_generators();
    workloads.push(Workload {
        name: format!(
            "Hilbert series from 6 weighted Borel generators ({} minimal), whole process",
            ideal.generators().count()
        ),
        ours: process(
            wstable,
            &["hilbert", "--closure", "-w", &ideal.weights().to_string(), &borel_text(&ideal)],
            key("numerator"),
        )?,
        peers: vec![(
            "Macaulay2 `poincare`, on the listed ideal",
            macaulay2(declaration(&ideal, &shuffled_text(&ideal)), "poincare I", NUMERATOR),
        )],
    });
    let ours = || {
        let (ranks, time) = timed(|| {
            let resolution = Resolution::new(&power(9, 5), &Budget::default())?;
            let columns = |i| {
                resolution.differential(i).fold(Vec::new(), |mut all, entry| {
                    all.push(entry);
                    all
                })
            };
            Ok((1..=resolution.length())
                .map(|i| columns(i).last().map_or(0, |entry| entry.column() + 1))
                .collect::<Vec<_>>())
        })?;
        Ok(Measured { answer: canonical(&format!("{ranks:?}")), time })
    };
    workloads.push(Workload {
        name: "All differentials of the resolution of Borel(x_9^5)".into(),
        ours: Box::new(ours),
        peers: vec![(
            "Macaulay2 `res`",
            resolve(&power(9, 5), "res I", "apply(length result, i -> rank result_(i + 1))"),
        )],
    });
    Ok(workloads)
}

fn rays<'a>(ideal: &WStableIdeal, folder: &'a Path) -> Result<Workload<'a>> {
    let list = ideal.collect_generators(&Budget::default())?;
    let inequalities = theorem_inequalities(ideal)?;
    let name = format!("Rays of a principal cone, from {} generators in 6 variables", list.len());
    let ours = move || {
        let (cone, time) = timed(|| {
            let (ideal, budget) =
                (WStableIdeal::new(&Weights::ones(6)?, MonomialIdeal::new(list.clone()))?, Budget::default());
            let Principality::Principal(region) = Principality::of(&ideal, &budget)? else {
                bail!("it is not principal")
            };
            Ok(region.cone(&budget)?)
        })?;
        Ok(Measured { answer: canonical(&format!("{:?}", cone.rays())), time })
    };
    let peers: Vec<(_, Run<'_>)> =
        vec![("Normaliz, given the inequalities", Box::new(move || normaliz_rays(&inequalities, folder)))];
    Ok(Workload { name, ours: Box::new(ours), peers })
}

fn fan(folder: &Path) -> Workload<'_> {
    let ours = || {
        let (fan, time) = timed(|| Ok(Fan::generic(&Generic::equations(&[3, 3, 3])?, 0, |_| {})?))?;
        Ok(Measured { answer: fan_answer(&fan), time: time / u32::try_from(fan.cones().len())? })
    };
    Workload {
        name: "Gröbner fan of degrees (3,3,3), per cone".into(),
        ours: Box::new(ours),
        peers: vec![("gfan", Box::new(|| gfan_cubics(folder)))],
    }
}

fn enumeration<'a>() -> Workload<'a> {
    let ours = || {
        let (sizes, time) = timed(|| {
            let ideals = Enumeration::saturated(&Weights::ones(4)?, &"22".parse()?, &Budget::default())?;
            ideals.map(|ideal| Ok(ideal?.collect_generators(&Budget::default())?.len())).collect::<Result<Vec<usize>>>()
        })?;
        Ok(Measured { answer: format!("[{},{}]", sizes.len(), sizes.iter().sum::<usize>()), time })
    };
    let peer = macaulay2(
        "needsPackage \"StronglyStableIdeals\";".into(),
        "stronglyStableIdeals(22, 4)",
        "{#result, sum(result, numgens)}",
    );
    Workload {
        name: "Enumerate the ideals of 22 points in 4 variables".into(),
        ours: Box::new(ours),
        peers: vec![("Macaulay2 `stronglyStableIdeals`", peer)],
    }
}
