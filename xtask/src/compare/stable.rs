//! The rows on stable ideals.

use std::fs;
use std::path::Path;

use anyhow::{Result, bail};
use serde_json::Value;
use wstable_combinatorics::{Budget, MonomialIdeal, Variables, WStableIdeal, Weights};
use wstable_groebner::{Fan, Generic};
use wstable_polyhedral::Principality;
use xtask::{catalan, power, principal_in_six, shuffled_text, six_generators};

use super::peers::{
    NUMERATOR, PRIME, SECONDS, declaration, fan_answer, gfan_cubics, in_macaulay2, in_singular, normaliz_rays,
    numerator_peers, theorem_inequalities,
};
use super::workload::{
    FINGERPRINT, Measured, Peers, Workload, canonical, fingerprint, fingerprint_of_generators, key, timed,
};
use crate::programs::Wstable;

fn borel_text(ideal: &WStableIdeal) -> String {
    Variables::standard(ideal.variable_count())
        .map(|ring| ring.display_list(ideal.borel_generators()).to_string())
        .unwrap_or_default()
}

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut all = generators(wstable);
    all.extend(listed(wstable, folder)?);
    all.extend(homology(wstable));
    all.extend([rays(&principal_in_six(68), folder)?, rays(&principal_in_six(8), folder)?, fan(folder)]);
    Ok(all)
}

fn generators(wstable: &Wstable) -> Vec<Workload<'_>> {
    let borel = |ideal: &WStableIdeal| {
        let setup = declaration(ideal.variable_count(), &borel_text(ideal));
        vec![("Macaulay2 `borel`", in_macaulay2(&setup, "borel I", FINGERPRINT, SECONDS))]
    };
    let print = |name: &str, ideal: WStableIdeal| {
        let (name, arguments) = (
            format!("Print the {} generators of {name}", ideal.generators().count()),
            ["closure", &borel_text(&ideal)],
        );
        Workload::process(name, wstable, &arguments, fingerprint_of_generators, borel(&ideal))
    };
    let collect = || {
        let (list, time) = timed(|| Ok(catalan(12).collect_generators(&Budget::default())?))?;
        Ok(Measured { answer: fingerprint(list.iter()), time })
    };
    vec![
        print("Borel(x_1...x_12)", catalan(12)),
        print("Borel(x_10^11)", power(10, 11)),
        Workload::new("Collect those of Borel(x_1...x_12), in the library", collect, borel(&catalan(12))),
    ]
}

fn listed<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let mut workloads = Vec::new();
    for (name, ideal) in [("Borel(x_1...x_11)", catalan(11)), ("Borel(x_10^10)", power(10, 10))] {
        let (count, monomials, path) = (ideal.variable_count(), shuffled_text(&ideal), folder.join(name));
        fs::write(&path, declaration(count, &monomials))?;
        let (path, peers) = (path.to_string_lossy(), numerator_peers(count, &monomials, folder));
        let series = format!("Series of {name} from a shuffled list");
        workloads.push(Workload::process(series, wstable, &["hilbert", "--file", &path], key("numerator"), peers));
        let peers = vec![(
            "Macaulay2 `isBorel`",
            in_macaulay2(&declaration(count, &monomials), "isBorel I", "result", SECONDS),
        )];
        let stability = format!("Whether that list of {name} is strongly stable");
        workloads.push(Workload::process(stability, wstable, &["is-stable", "--file", &path], key("stable"), peers));
    }
    Ok(workloads)
}

/// All that resolve the listed ideal. Their answer is the ranks.
fn resolvers<'a>(ideal: &WStableIdeal, (peer, work): (&'static str, &str)) -> Peers<'a> {
    // Singular is many times faster on sorted generators.
    let ring = Variables::standard(ideal.variable_count()).expect("the ideal has so many variables");
    let sorted: Vec<String> = ideal.generators().map(|u| ring.display(&u).to_string()).collect();
    let (count, monomials) = (ring.count(), sorted.join(",\n"));
    let setup = declaration(count, &monomials).replace("QQ", &format!("ZZ/{PRIME}")) + "I = ideal I;";
    let ranks = "apply(numgens R, i -> sum(pairs betti result, (key, count) -> if key#0 == i + 1 then count else 0))";
    let sizes = r#"for (i = 1; i <= nvars(R); i++) { found = found + "," + string(size(F[i])); }"#;
    vec![
        ("Singular `fres`", in_singular(count, &monomials, "resolution F = fres(I, 0)", sizes)),
        (peer, in_macaulay2(&setup, work, ranks, SECONDS)),
    ]
}

fn homology(wstable: &Wstable) -> Vec<Workload<'_>> {
    let totals = |answers: &[Value]| Ok(key("totals")(answers)?.replacen("[1,", "[", 1));
    let columns = |answers: &[Value]| key("columns")(answers[0]["differentials"].as_array().map_or(&[], Vec::as_slice));
    let mut workloads = Vec::new();
    for (name, ideal) in [("Borel(x_9^6)", power(9, 6)), ("Borel(x_1...x_9)", catalan(9))] {
        workloads.push(Workload::process(
            format!("Betti table of {name} from its Borel generator"),
            wstable,
            &["betti", "--closure", &borel_text(&ideal)],
            totals,
            resolvers(&ideal, ("Macaulay2 `minimalBetti`", "minimalBetti I")),
        ));
        workloads.push(Workload::process(
            format!("Resolution of {name}, written as JSON"),
            wstable,
            &["resolution", "--closure", &borel_text(&ideal), "--format", "json"],
            columns,
            resolvers(&ideal, ("Macaulay2 `res`, nonminimal", "res(I, FastNonminimal => true)")),
        ));
    }
    let ideal = six_generators();
    let degrees = format!(", Degrees => {}];", ideal.weights()).replace('(', "{").replace(')', "}");
    let setup = declaration(ideal.variable_count(), &shuffled_text(&ideal)).replacen("];", &degrees, 1);
    workloads.push(Workload::process(
        format!("Weighted series from 6 Borel generators ({} minimal)", ideal.generators().count()),
        wstable,
        &["hilbert", "--closure", "-w", &ideal.weights().to_string(), &borel_text(&ideal)],
        key("numerator"),
        vec![("Macaulay2 `poincare`", in_macaulay2(&setup, "poincare I", NUMERATOR, SECONDS))],
    ));
    workloads
}

fn rays<'a>(ideal: &WStableIdeal, folder: &'a Path) -> Result<Workload<'a>> {
    let list = ideal.collect_generators(&Budget::default())?;
    let inequalities = theorem_inequalities(ideal)?;
    let name = format!("Rays of a principal cone, from {} generators in 6 variables, in the library", list.len());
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
    Ok(Workload::new(name, ours, vec![("Normaliz", Box::new(move || normaliz_rays(&inequalities, folder)))]))
}

fn fan(folder: &Path) -> Workload<'_> {
    let ours = || {
        let (fan, time) = timed(|| Ok(Fan::generic(&Generic::equations(&[3, 3, 3])?, 0, |_| {})?))?;
        Ok(Measured { answer: fan_answer(&fan), time: time / u32::try_from(fan.cones().len())? })
    };
    Workload::new(
        "Gröbner fan of degrees (3,3,3), per cone, in the library",
        ours,
        vec![("gfan", Box::new(|| gfan_cubics(folder)))],
    )
}
