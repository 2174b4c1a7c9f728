//! The `wstable` program: arguments, files, the terminal, the memory watch and exit codes.

mod arguments;
mod each_line;
mod failure;
mod help;
mod job;
mod machine;
mod memory;
mod numbers;
mod options;
mod progress;
mod source;
mod stdout;
mod wording;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

use clap::FromArgMatches;

use crate::arguments::{Arguments, Subcommand};
use crate::failure::{Failure, Status};
use crate::progress::Progress;
use crate::stdout::Stdout;

/// What the executable and the Python package take from here. It is no part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::machine::Memory;

    /// Runs the program, whose name is the first of `arguments`, and gives its exit status. It may end the process.
    pub fn run(arguments: Vec<std::ffi::OsString>) -> u8 {
        crate::run(arguments) as u8
    }
}

fn run(arguments: Vec<OsString>) -> Status {
    let matches = help::parser(&arguments).get_matches_from(arguments.into_iter().map(arguments::shield));
    let Arguments { command } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let progress = Progress::new();
    let stdout = Stdout::new(progress.guard(io::stdout().lock()), matches!(command, Subcommand::IsStable { .. }));
    let mut stdout = BufWriter::with_capacity(1 << 16, stdout);
    let outcome = job::run(&command, &mut stdout, &progress);
    let flushed = stdout.flush();
    progress.stop();
    match (outcome, flushed) {
        (Err(failure), _) if !failure.is_closed_pipe() => failure.report(),
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Failure::Write(error).report(),
        // If the pipe has closed, its reader has all that it wanted.
        (outcome, _) => outcome.unwrap_or(Status::Done),
    }
}
