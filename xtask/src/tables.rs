//! The two tables of `docs/fans.md`.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use rayon::prelude::*;
use wstable_combinatorics::{Budget, WStableIdeal, Weights};
use wstable_groebner::{Fan, FanCone, Generic};
use wstable_polyhedral::compress;

/// For each number of variables, the largest degree in the table. Types past the limits are left out.
const LARGEST_DEGREES: [(usize, u32); 4] = [(2, 6), (3, 6), (4, 4), (5, 2)];
const POINTS: [usize; 8] = [4, 6, 8, 10, 12, 16, 20, 24];

/// All ascending lists of `count` degrees from 2 to `largest`.
fn types(count: usize, largest: u32) -> Vec<Vec<u32>> {
    let longer = |shorter: Vec<u32>| {
        (shorter.last().copied().unwrap_or(2)..=largest).map(move |d| [&shorter[..], &[d]].concat())
    };
    (0..count).fold(vec![Vec::new()], |types, _| types.into_iter().flat_map(longer).collect())
}

pub(crate) fn tables() -> Result<()> {
    println!("| Degrees | Cones | Principal | Break the conjecture |\n|---|--:|--:|--:|");
    for degrees in LARGEST_DEGREES.into_iter().flat_map(|(count, largest)| types(count, largest)) {
        let Ok(family) = Generic::equations(&degrees) else { continue };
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
