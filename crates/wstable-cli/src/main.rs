//! The `wstable` program: arguments, files, the terminal, the memory watch and exit codes.

mod arguments;
mod each_line;
mod failure;
mod job;
mod memory;
mod options;
mod progress;
mod source;
mod stdout;
mod wording;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::arguments::{Arguments, Subcommand};
use crate::failure::{Failure, Status};
use crate::progress::Progress;
use crate::stdout::Stdout;

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches_from(std::env::args_os().map(arguments::shield));
    let Arguments { command } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let progress = Progress::new();
    let stdout = Stdout::new(progress.guard(io::stdout().lock()), matches!(command, Subcommand::IsStable { .. }));
    let mut stdout = BufWriter::with_capacity(1 << 16, stdout);
    let outcome = job::run(&command, &mut stdout, &progress);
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
