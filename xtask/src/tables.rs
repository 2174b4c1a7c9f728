//! The tables of `docs/fans.md` and `docs/schemes.md`.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use rayon::prelude::*;
use wstable_combinatorics::{BigUint, Budget, Enumeration, WStableIdeal, Weights};
use wstable_groebner::{Fan, FanCone, Generic};
use wstable_polyhedral::compress;
use wstable_scheme::tangent_dimension;

/// For each number of variables, the largest degree in the table of fans, and the largest product of the degrees.
const LARGEST_DEGREES: [(usize, u32, u32); 4] = [(2, 10, 100), (3, 6, 128), (4, 4, 64), (5, 2, 32)];

/// Further types, on both sides of the degree at which the conjecture begins to fail.
const BOUNDARY: [&[u32]; 14] = [
    &[2, 5, 7],
    &[2, 6, 7],
    &[2, 6, 8],
    &[3, 3, 7],
    &[3, 4, 7],
    &[3, 4, 8],
    &[3, 5, 8],
    &[3, 5, 9],
    &[3, 5, 10],
    &[4, 4, 9],
    &[4, 4, 10],
    &[2, 2, 2, 5],
    &[2, 3, 3, 4],
    &[2, 3, 3, 5],
];

/// The table of tangent spaces gives so long to each number of variables.
const TANGENT_TIME: Duration = Duration::from_secs(300);

const POINTS: [usize; 8] = [4, 6, 8, 10, 12, 16, 20, 24];

/// All ascending lists of `count` degrees from 2 to `largest`.
fn types(count: usize, largest: u32) -> Vec<Vec<u32>> {
    let longer = |shorter: Vec<u32>| {
        (shorter.last().copied().unwrap_or(2)..=largest).map(move |d| [&shorter[..], &[d]].concat())
    };
    (0..count).fold(vec![Vec::new()], |types, _| types.into_iter().flat_map(longer).collect())
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Table {
    Fans,
    Boundary,
    CornerCuts,
    Tangents,
}

pub(crate) fn tables(only: Option<Table>) -> Result<()> {
    let within = |(count, largest, product): (usize, u32, u32)| {
        types(count, largest).into_iter().filter(move |degrees| degrees.iter().product::<u32>() <= product)
    };
    Table::value_variants().iter().filter(|&&table| only.is_none_or(|only| only == table)).try_for_each(|table| {
        match table {
            Table::Fans => fans(LARGEST_DEGREES.into_iter().flat_map(within)),
            Table::Boundary => fans(BOUNDARY.into_iter().map(Vec::from)),
            Table::CornerCuts => corner_cuts(),
            Table::Tangents => [3, 4].into_iter().try_for_each(tangents),
        }
    })
}

fn fans(types: impl Iterator<Item = Vec<u32>>) -> Result<()> {
    println!("\n| Degrees | Cones | Principal | Break the conjecture |\n|---|--:|--:|--:|");
    for degrees in types {
        let family = Generic::equations(&degrees)?;
        let start = Instant::now();
        let fan = Fan::generic(&family, 0, |_| {})?;
        eprintln!("{degrees:?} took {:.1?}", start.elapsed());
        let count = |wanted: fn(&FanCone) -> bool| fan.cones().iter().filter(|cone| wanted(cone)).count();
        let name = degrees.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        println!(
            "| {name} | {} | {} | {} |",
            fan.cones().len(),
            count(FanCone::is_principal),
            count(|cone| cone.counterexample().is_some())
        );
    }
    Ok(())
}

/// It stops before the colength that would pass the time, going by the one before.
fn tangents(variables: usize) -> Result<()> {
    println!(
        "\n| Colength, in {variables} variables | Ideals | Largest tangent dimension | Reached by |\n|--:|--:|--:|--:|"
    );
    let (start, mut latest, weights) = (Instant::now(), Duration::ZERO, Weights::ones(variables)?);
    for colength in 1.. {
        let before = start.elapsed();
        if before + latest * 4 / 3 > TANGENT_TIME {
            break;
        }
        let family = Enumeration::artinian(&weights, colength, &Budget::default())?;
        let dimensions = |part: u64| -> Result<BTreeMap<BigUint, u64>> {
            let mut tally = BTreeMap::new();
            for ideal in family.clone().part(part, 16)? {
                *tally.entry(tangent_dimension(&ideal?, &Budget::default())?).or_default() += 1;
            }
            Ok(tally)
        };
        let tallies: Vec<BTreeMap<BigUint, u64>> =
            (1..=16u64).into_par_iter().map(dimensions).collect::<Result<_>>()?;
        let largest = tallies.iter().flat_map(BTreeMap::keys).max().context("there is no ideal")?;
        let (all, reaching): (u64, u64) = (
            tallies.iter().flat_map(BTreeMap::values).sum(),
            tallies.iter().filter_map(|tally| tally.get(largest)).sum(),
        );
        println!("| {colength} | {all} | {largest} | {reaching} |");
        latest = start.elapsed() - before;
    }
    Ok(())
}

fn corner_cuts() -> Result<()> {
    println!(
        "\n| Points |{}\n|---|{}",
        POINTS.map(|count| format!(" {count} |")).concat(),
        "--:|".repeat(POINTS.len())
    );
    for variables in 2..=5 {
        let cells = POINTS.iter().map(|&count| Ok(format!(" {} |", most_generators_needed(count, variables)?)));
        println!("| {variables} variables |{}", cells.collect::<Result<String>>()?);
    }
    Ok(())
}

/// The largest number, over all corner cuts, of the fewest weighted Borel generators.
fn most_generators_needed(points: usize, variables: usize) -> Result<usize> {
    let fewest = |cone: &FanCone| {
        let ideal = WStableIdeal::closure(&Weights::ones(variables)?, cone.generators())?;
        let best = compress(&ideal, Duration::from_secs(60), &Budget::default())?;
        ensure!(best.is_optimal(), "the search did not finish for {:?}", cone.generators());
        Ok(best.ideal().borel_generators().len())
    };
    let fan = Fan::generic(&Generic::points(points, variables)?, 0, |_| {})?;
    fan.cones().par_iter().map(fewest).try_reduce(|| 0, |a, b| Ok(a.max(b)))
}
