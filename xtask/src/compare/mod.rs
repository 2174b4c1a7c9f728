//! Times each workload here and in the peers, checks that the answers agree, and prints a Markdown table.

mod peers;
mod workloads;

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use crate::programs::{Unavailable, Wstable};

/// Each of our workloads is repeated for this long, so that a short disturbance cannot move its median.
const OUR_TIME: Duration = Duration::from_secs(4);

/// A peer's run that takes this long is not repeated.
const LONG_RUN: Duration = Duration::from_secs(15);

/// An answer in a form that both sides can reach, and the time that it took.
struct Measured {
    answer: String,
    time: Duration,
}

type Run<'a> = Box<dyn Fn() -> Result<Measured> + 'a>;

struct Workload<'a> {
    name: String,
    ours: Run<'a>,
    peers: Vec<(&'static str, Run<'a>)>,
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, Duration)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed()))
}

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
        seconds if seconds < 1.0 => format!("{} ms", rounded(1000.0 * seconds)),
        seconds => format!("{} s", rounded(seconds)),
    }
}

pub(crate) fn compare(filter: &str, runs: usize) -> Result<()> {
    let (wstable, folder) = (Wstable::build()?, tempfile::tempdir()?);
    println!("| Workload | wstable | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|");
    for workload in workloads::all(&wstable, folder.path())?.iter().filter(|workload| workload.name.contains(filter)) {
        let start = Instant::now();
        let ours = median(&workload.ours, |_| start.elapsed() < OUR_TIME)?;
        for (peer, run) in &workload.peers {
            let cells = match median(run, |all| all.len() < runs && all[0].time < LONG_RUN) {
                Ok(theirs) => {
                    ensure!(
                        theirs.answer == ours.answer,
                        "{}: {peer} has {:.300}, we have {:.300}",
                        workload.name,
                        theirs.answer,
                        ours.answer
                    );
                    format!("{} | {}x", shown(theirs.time), rounded(theirs.time.div_duration_f64(ours.time)))
                }
                Err(error) => format!("{} |", error.downcast::<Unavailable>()?),
            };
            println!("| {} | {} | {peer} | {cells} |", workload.name, shown(ours.time));
        }
    }
    Ok(())
}
