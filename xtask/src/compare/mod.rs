//! Times each workload here and in the peers, checks that the answers agree, and prints a Markdown table.

mod any_ideal;
mod betti;
mod constructions;
mod decompositions;
mod maps;
mod peers;
mod proofs;
mod python;
mod reach;
mod records;
mod schemes;
mod stable;
mod workload;

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use self::workload::{Measured, Run, Workload};
use crate::programs::{Unavailable, Wstable};

/// Each of our workloads is repeated for this long, so that a short disturbance cannot move its median.
const OUR_TIME: Duration = Duration::from_secs(2);

/// A peer's run that takes this long is not repeated.
const LONG_RUN: Duration = Duration::from_secs(5);

fn median(run: &Run<'_>, wants_more: impl Fn(&[Measured]) -> bool) -> Result<Measured> {
    let mut all = vec![run()?];
    while wants_more(&all) {
        all.push(run()?);
    }
    ensure!(all.iter().all(|measured| measured.answer == all[0].answer), "the answer changed between runs");
    all.sort_by_key(|measured| measured.time);
    Ok(all.swap_remove(all.len() / 2))
}

/// Two or three significant digits.
fn rounded(value: f64) -> String {
    format!("{value:.*}", [10.0, 1.0].iter().filter(|&&bound| value < bound).count())
}

fn shown(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds < 1e-4 => format!("{} µs", rounded(1e6 * seconds)),
        seconds if seconds < 1.0 => format!("{} ms", rounded(1000.0 * seconds)),
        seconds => format!("{} s", rounded(seconds)),
    }
}

/// The row of the table. Its ratio is that to the fastest peer.
fn row(workload: &Workload<'_>, runs: usize) -> Result<String> {
    let start = Instant::now();
    let ours = median(&workload.ours, |all| all.len() < runs || start.elapsed() < OUR_TIME)?;
    let (mut times, mut others): (Vec<(Duration, &str)>, Vec<String>) = (Vec::new(), Vec::new());
    for (peer, run) in &workload.peers {
        match median(run, |all| all.len() < runs && all[0].time < LONG_RUN) {
            Ok(Measured { answer, time }) => {
                ensure!(
                    answer == ours.answer,
                    "{}: {peer} has {answer:.300}, we have {:.300}",
                    workload.name,
                    ours.answer
                );
                times.push((time, peer));
            }
            Err(error) => others.push(format!("{peer} {}", error.downcast::<Unavailable>()?)),
        }
    }
    times.sort_unstable();
    let ratio = |time: Duration| rounded(time.div_duration_f64(ours.time));
    let fastest =
        times.first().map_or("| |".into(), |&(time, peer)| format!("{peer} | {} | {}x", shown(time), ratio(time)));
    others.splice(0..0, times.iter().skip(1).map(|&(time, peer)| format!("{peer} {}x", ratio(time))));
    let memory = workload.memory.as_ref().map(|memory| memory()).transpose()?;
    let memory = memory.map_or(String::new(), |kibibytes| format!("{} MB", (kibibytes << 10).div_ceil(1_000_000)));
    Ok(format!("| {} | {} | {memory} | {fastest} | {} |", workload.name, shown(ours.time), others.join("; ")))
}

pub(crate) fn compare(filter: &str, runs: usize) -> Result<()> {
    let (wstable, folder) = (Wstable::build()?, tempfile::tempdir()?);
    let all = [
        betti::all(&wstable, folder.path(), filter)?,
        betti::growth(&wstable, folder.path(), filter)?,
        records::all(&wstable, folder.path(), filter)?,
        maps::all(&wstable, folder.path(), filter)?,
        reach::all(&wstable, folder.path())?,
        proofs::all(&wstable, folder.path(), filter)?,
        any_ideal::all(&wstable, folder.path())?,
        constructions::all(&wstable, folder.path())?,
        decompositions::all(&wstable, folder.path())?,
        stable::all(&wstable, folder.path())?,
        schemes::all(&wstable, folder.path())?,
        python::all(),
    ];
    println!(
        "| Workload | wstable | Memory | Fastest peer | Its time | Ratio | Other peers |\n|---|--:|--:|---|--:|--:|---|"
    );
    for workload in all.iter().flatten().filter(|workload| workload.name.contains(filter)) {
        match row(workload, runs) {
            Ok(row) => println!("{row}"),
            Err(error) => println!("| {} | {} | | | | | |", workload.name, error.downcast::<Unavailable>()?),
        }
    }
    if "The largest of 64 parts".contains(filter) {
        schemes::print_parts()?;
    }
    if "Small ideals".contains(filter) {
        maps::print_sweep(&wstable)?;
    }
    if "Sparse ideals".contains(filter) {
        proofs::print_sweep(&wstable)?;
    }
    Ok(())
}
