//! Random scripts: the real program says what `I` or the subject of the last question is, and we must agree or refuse.

mod grammar;
mod macaulay2;
mod sage;
mod singular;

use std::collections::HashSet;

use anyhow::{Result, ensure};
use rayon::prelude::*;
use wstable::{BigInt, Budget, Given, Ideal, Monomial};

use self::grammar::Grammar;
pub(super) use self::macaulay2::agree_with_macaulay2;
pub(super) use self::sage::agree_with_sage;
pub(super) use self::singular::agree_with_singular;

const CASES: u64 = 2000;
const CASES_WITH_QUESTIONS: u64 = 1000;
/// A script that takes the real program longer counts as one that it does not take.
const SECONDS_EACH: u32 = 10;
const SECONDS: u32 = 600;

/// What the real program found: its characteristic, its degrees, its initial ideal, and its generators as terms.
type Found = (u64, Vec<u64>, Vec<Vec<u32>>, Vec<Vec<(String, Vec<u32>)>>);

/// Whether we answer, after checking that we agree if we do.
fn agrees(script: &str, name: Option<&str>, (characteristic, degrees, mut initial, generators): Found) -> Result<bool> {
    let budget = &Budget::default();
    let mut given = Given::default();
    given.ideal_name = name.map(String::from);
    let Ok([ours]) = given.read([script], budget) else { return Ok(false) };
    let Some(field) = ours.characteristic() else { return Ok(false) };
    ensure!(field.prime().unwrap_or(0) == characteristic, "the fields differ");
    ensure!(ours.grading().as_slice() == degrees, "the degrees differ");
    let leading = |ideal: &Ideal| {
        anyhow::Ok(Vec::from_iter(ideal.initial_ideal(budget)?.value().generators().iter().map(<[u32]>::to_vec)))
    };
    if ours.order().is_ok() {
        initial.sort_by(|a, b| b.cmp(a));
        ensure!(leading(&ours)? == initial, "the initial ideals differ");
    }

    // Two ideals are equal if each has the initial ideal of their sum.
    let term = |(coefficient, u): &(String, Vec<u32>)| Ok((coefficient.parse::<BigInt>()?, Monomial::from(&u[..])));
    let theirs: Vec<Vec<_>> = generators.iter().map(|terms| terms.iter().map(term).collect()).collect::<Result<_>>()?;
    let own: Vec<Vec<_>> = match ours.polynomials() {
        Some(polynomials) => polynomials.generators().map(<[_]>::to_vec).collect(),
        None => ours.monomials()?.iter().map(|u| vec![(1.into(), u.into())]).collect(),
    };
    let initial_of = |generators: Vec<Vec<(BigInt, Monomial)>>| {
        let ideal = wstable::PolynomialIdeal::new(3, wstable::Characteristic::new(characteristic)?, generators)?;
        leading(&Ideal::new(ours.variables().clone(), wstable::Generators::Polynomials(ideal))?)
    };
    let of_sum = initial_of([&own[..], &theirs].concat())?;
    ensure!(initial_of(own)? == of_sum && initial_of(theirs)? == of_sum, "the ideals differ");
    Ok(true)
}

/// What a program that ran `count` scripts printed after the word `found` for each.
fn findings(printed: &str, count: usize) -> Result<Vec<Option<String>>> {
    let found = Vec::from_iter(printed.lines().filter_map(|line| line.strip_prefix("found ")));
    ensure!(found.len() == count, "the program printed:\n{printed}");
    Ok(found.into_iter().map(|line| (!line.is_empty()).then(|| line.to_owned())).collect())
}

/// `run` gives what the real program found, or `None` for a script that it does not take.
fn compare(grammar: &Grammar, run: impl Fn(&[String]) -> Result<Vec<Option<String>>> + Sync) -> Result<usize> {
    let questions = |seed: u64| if seed < CASES { 0 } else { 1 + seed % 3 };
    let scripts = Vec::from_iter((0..CASES + CASES_WITH_QUESTIONS).map(|seed| grammar.script(seed, questions(seed))));
    let texts = Vec::from_iter(scripts.iter().map(|script| script.checked.clone()));
    let printed: Vec<Vec<Option<String>>> = texts.par_chunks(100).map(&run).collect::<Result<_>>()?;
    let (mut taken, mut refused, mut faults, mut checked) = ([0; 2], [0; 2], Vec::new(), HashSet::<&str>::new());
    for (script, found) in scripts.iter().zip(printed.concat()) {
        let (Some(found), asks) = (found, script.text != script.checked) else { continue };
        taken[usize::from(asks)] += 1;
        match agrees(&script.text, (!asks).then_some("I"), serde_json::from_str(&found)?) {
            Ok(true) => checked.extend(&script.pieces),
            Ok(false) => refused[usize::from(asks)] += 1,
            Err(fault) => faults.push(format!("{fault}:\n{}{found}", script.text)),
        }
    }
    let unchecked = grammar.claimed().filter(|piece| !checked.contains(piece));
    faults.extend(unchecked.map(|piece| format!("no script that both read has this:\n{piece}")));
    ensure!(faults.is_empty(), "{}", faults.join("\n\n"));
    for (kind, (taken, refused)) in ["with the ideal named", "with questions"].iter().zip(taken.iter().zip(refused)) {
        println!("  {kind}, we agree on {} and refuse {refused}", taken - refused);
    }
    Ok(taken.iter().sum())
}
