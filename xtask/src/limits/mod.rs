//! Holds every command to its limits on hard inputs: an answer or a refusal, in a few times the work limit.

mod cases;
mod inputs;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::programs::{TIME, Wstable};
use cases::{Case, cases};

/// The work limits, and the seconds that each stands for.
const WORK_LIMITS: [(&str, f64); 2] = [("1e8", 0.1), ("1e9", 1.0)];

/// A run may take so many times its work limit, and beside that so long for each byte and exponent of its input.
const TIMES_THE_LIMIT: f64 = 5.0;
const SECONDS_FOR_A_BYTE: f64 = 200e-9;
const SECONDS_FOR_AN_EXPONENT: f64 = 150e-9;

const ADDRESS_SPACE_MEBIBYTES: u64 = 2048;

/// The peak of the process is read at intervals, so it may pass the memory limit by what is filled in one of them.
const MEBIBYTES_OVER: u64 = 64;

/// So much of a stream is read before its pipe is closed.
const STREAM_BYTES: u64 = 1 << 16;

struct Run {
    status: Option<i32>,
    seconds: f64,
    mebibytes: u64,
    message: String,
}

pub(crate) fn limits(filter: &str) -> Result<()> {
    TIME.check_installed()?;
    let (program, folder) = (Wstable::build()?, tempfile::tempdir()?);
    // Each input is written once, and earns this many seconds.
    let mut earned: BTreeMap<&str, f64> = BTreeMap::new();
    let (mut runs, mut failures) = (0, 0);
    println!("{:6} {:>7} {:>7} {:>5}  command", "", "CPU s", "/ limit", "MiB");
    for (work_limit, limit_seconds) in WORK_LIMITS {
        for case in cases() {
            let line = format!("{case} --work-limit {work_limit}");
            if !line.contains(filter) {
                continue;
            }
            if !earned.contains_key(case.input) {
                let (text, exponents) = inputs::input(case.input)?;
                earned.insert(
                    case.input,
                    SECONDS_FOR_A_BYTE * text.len() as f64 + SECONDS_FOR_AN_EXPONENT * exponents as f64,
                );
                fs::write(folder.path().join(format!("{}.txt", case.input)), text)?;
            }
            let allowed = TIMES_THE_LIMIT * limit_seconds + earned[case.input];
            let run = run(&program, &case, work_limit, allowed, folder.path())?;
            let fault = fault(&case, &run, allowed);
            let ending = if run.status == Some(2) { "refuse" } else { "answer" };
            let (verdict, ratio) = (fault.unwrap_or(ending), run.seconds / limit_seconds);
            println!("{verdict:6} {:7.2} {ratio:7.1} {:5}  {line}", run.seconds, run.mebibytes);
            if fault.is_some() || (run.status == Some(2) && !run.message.contains("limit")) {
                run.message.lines().take(1).for_each(|message| println!("{:30}{message:.120}", ""));
            }
            (runs, failures) = (runs + 1, failures + usize::from(fault.is_some()));
        }
    }
    ensure!(runs > 0, "no command line contains `{filter}`");
    ensure!(failures == 0, "{failures} of {runs} runs broke their limits");
    println!("All {runs} runs kept to their limits.");
    Ok(())
}

fn fault(case: &Case, run: &Run, allowed: f64) -> Option<&'static str> {
    // The program turns an abort into status 2, so only the message tells it from a refusal.
    let has_crashed = ["panicked", "memory allocation of", "overflowed"].iter().any(|sign| run.message.contains(sign));
    if run.seconds > allowed {
        Some("SLOW")
    } else if has_crashed || !matches!(run.status, Some(0..=2)) {
        Some("CRASH")
    } else if run.mebibytes > case.mebibytes.unwrap_or(ADDRESS_SPACE_MEBIBYTES / 2) + MEBIBYTES_OVER {
        Some("LARGE")
    } else if run.message.contains("--help") {
        Some("USAGE")
    } else {
        None
    }
}

/// A run is stopped soon after its `allowed` seconds of CPU time, and by the clock only if it waits for ever.
fn run(program: &Wstable, case: &Case, work_limit: &str, allowed: f64, folder: &Path) -> Result<Run> {
    let (report, errors) = (folder.join("report"), folder.join("errors"));
    let caps = format!("ulimit -v {}; ulimit -t {:.0}; exec \"$@\"", ADDRESS_SPACE_MEBIBYTES << 10, allowed + 1.5);
    let mut child = Command::new(TIME.name)
        .args(["--quiet", "--format=%U %S %M", "--output"])
        .arg(&report)
        .args(["timeout", &format!("{:.0}", 60.0 + 10.0 * allowed), "sh", "-c", &caps, "sh"])
        .arg(&program.0)
        .args(case.arguments())
        .args(["--work-limit", work_limit])
        .stdin(File::open(folder.join(format!("{}.txt", case.input)))?)
        .stdout(Stdio::piped())
        .stderr(File::create(&errors)?)
        .spawn()?;
    let wanted = if case.is_stream() { STREAM_BYTES } else { u64::MAX };
    io::copy(&mut child.stdout.take().context("the output is piped")?.take(wanted), &mut io::sink())?;
    let (status, report) = (child.wait()?.code(), fs::read_to_string(report)?);
    let [user, system, kibibytes] = report.split_whitespace().collect::<Vec<&str>>()[..] else {
        anyhow::bail!("GNU time reported `{report}`");
    };
    Ok(Run {
        status,
        seconds: user.parse::<f64>()? + system.parse::<f64>()?,
        mebibytes: kibibytes.parse::<u64>()? >> 10,
        message: String::from_utf8_lossy(&fs::read(errors)?).into_owned(),
    })
}
