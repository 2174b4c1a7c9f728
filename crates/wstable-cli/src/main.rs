//! The `wstable` program: arguments, files, exit codes and progress. The mathematics is in the libraries.

mod arguments;
mod commands;
mod context;
mod each_line;
mod failure;
mod given;
mod hint;
mod job;
mod memory;
mod options;
mod output;
mod progress;
mod source;
mod stdout;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::arguments::{Arguments, Command};
use crate::failure::{Failure, Status};
use crate::job::Job;
use crate::progress::Progress;
use crate::stdout::Stdout;

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches_from(std::env::args_os().map(arguments::shield));
    let Arguments { command } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let progress = Progress::new();
    let stdout = Stdout::new(progress.guard(io::stdout().lock()), matches!(command, Command::IsStable { .. }));
    let mut stdout = BufWriter::with_capacity(1 << 16, stdout);
    let outcome =
        commands::run(&command, Job::new(matches.subcommand_name().unwrap_or_default(), &mut stdout, &progress));
    let flushed = stdout.flush();
    progress.stop();
    let status = match (outcome, flushed) {
        (Err(failure), _) if !failure.is_closed_pipe() => failure.report(),
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Failure::Write(error).report(),
        // If the pipe has closed, its reader has all that it wanted.
        (outcome, _) => outcome.unwrap_or(Status::Done),
    };
    ExitCode::from(status as u8)
}
