//! The rows on components, associated primes and the Lefschetz properties.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;
use xtask::{edge_ideal, edge_ideal_power, generic_monomials, powers_of_linear_forms, random_monomials};

use super::peers::{PATIENT_SECONDS, PRIME, SECONDS, declaration, in_macaulay2};
use super::workload::{Measured, Run, Workload, canonical, fingerprint};
use crate::programs::{FROBBY, Wstable};

pub(super) fn all<'a>(wstable: &'a Wstable, folder: &'a Path) -> Result<Vec<Workload<'a>>> {
    let ideals = [
        ("150 monomials with exponents up to 30000 in 10 variables", generic_monomials(10, 30_000, 150)),
        ("4000 monomials of degree 40 in 8 variables", random_monomials(8, 40, 4000)),
        ("1000 monomials of degree 5 in 20 variables", random_monomials(20, 5, 1000)),
        ("a graph with 60 vertices and 200 edges", edge_ideal(60, 200)),
        ("the square of an edge ideal, 34 vertices, 68 edges", edge_ideal_power(34, 68, 2)),
        ("the cube of an edge ideal, 22 vertices, 44 edges", edge_ideal_power(22, 44, 3)),
    ];
    let mut all = Vec::new();
    for (name, (count, monomials)) in &ideals {
        let (count, path) = (*count, folder.join(name));
        let text = declaration(count, monomials);
        fs::write(&path, &text)?;
        let (path, title) = (path.to_string_lossy(), format!("Components of {name}"));
        let components =
            |answers: &[Value]| Ok(fingerprint(rows(&answers[0]["components"])?.iter().map(Vec::as_slice)));
        let peers = vec![("Frobby", frobby(&["irrdecom", "-encode"], name, folder))];
        all.push(Workload::process(title, wstable, &["decompose", "--file", &path], components, peers));

        let primes = move |answers: &[Value]| {
            let indicator = |prime: &Vec<u32>| (0..).take(count).map(|k| prime.contains(&k).into()).collect();
            let indicators: Vec<Vec<u32>> = rows(&answers[0]["primes"])?.iter().map(indicator).collect();
            Ok(fingerprint(indicators.iter().map(Vec::as_slice)))
        };
        let answer = "{#result, sum(result, P -> sum(P_*, x -> first exponents x))}";
        let peers = vec![
            ("Frobby", frobby(&["assoprimes"], name, folder)),
            ("Macaulay2 `associatedPrimes`", in_macaulay2(&text, "associatedPrimes I", answer, SECONDS)),
        ];
        all.push(Workload::process(format!("Primes of {name}"), wstable, &["primes", "--file", &path], primes, peers));
    }
    for (count, power, forms) in [(5, 6, 6), (6, 4, 7), (7, 3, 8)] {
        all.push(lefschetz(wstable, count, power, forms));
    }
    Ok(all)
}

fn rows(list: &Value) -> Result<Vec<Vec<u32>>> {
    Ok(serde_json::from_value(list.clone())?)
}

/// The whole process. A table of numbers is what it writes soonest.
fn frobby<'a>(action: &'a [&str], input: &'a str, folder: &'a Path) -> Run<'a> {
    Box::new(move || {
        let arguments = [action, &["-oformat", "4ti2"]].concat();
        let (printed, time) = FROBBY.run(&arguments, &fs::read_to_string(folder.join(input))?, folder, SECONDS)?;
        let mut lines = printed.lines().map(|line| line.split_whitespace().map(str::parse).collect());
        let size: Vec<u32> = lines.next().context("Frobby printed nothing")??;
        let rows: Vec<Vec<u32>> = lines.take(size[0] as usize).collect::<Result<_, _>>()?;
        Ok(Measured { answer: fingerprint(rows.iter().map(Vec::as_slice)), time })
    })
}

/// Macaulay2 finds each rank from the Hilbert series of `I + (l^k)`, which is far sooner than from a matrix.
fn lefschetz(wstable: &Wstable, count: usize, power: u32, forms: usize) -> Workload<'_> {
    let polynomials = powers_of_linear_forms(count, power, forms);
    let text = format!("R = ZZ/{PRIME}[x_1..x_{count}]; I = ideal({polynomials});");
    let work = "
        valuesOf := J -> (series := numerator reduceHilbert hilbertSeries J; d -> coefficient((ring series)_{d}, series));
        h := valuesOf I; socle := first degree numerator reduceHilbert hilbertSeries I; l := random(1, R);
        flatten for k from 1 to socle list (
            cokernels := valuesOf(I + ideal(l^k));
            for d to socle - k list (
                (found, expected) := (h(d + k) - cokernels(d + k), min(h d, h(d + k)));
                if found < expected then {d, k, found, expected} else continue))";
    let failures = |answers: &[Value]| {
        let numbers = |failure: &Value| ["degree", "power", "rank", "expected"].map(|key| failure[key].as_u64());
        let failures = answers[0]["failures"].as_array().context("there is no list of failures")?;
        Ok(canonical(&serde_json::to_string(&failures.iter().map(numbers).collect::<Vec<_>>())?))
    };
    Workload::process(
        format!("Lefschetz properties of {forms} linear forms to the power {power} in {count} variables"),
        wstable,
        &["lefschetz", &text],
        failures,
        vec![("Macaulay2, by ranks", in_macaulay2(&text, work, "result", PATIENT_SECONDS))],
    )
}
