//! The `wstable` program: arguments, files, the terminal, the memory watch and exit codes.

mod arguments;
mod each_line;
mod failure;
mod help;
mod job;
mod macaulay2;
mod machine;
mod memory;
mod progress;
mod session;
mod source;
mod stdout;
mod wording;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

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

fn run(mut arguments: Vec<OsString>) -> Status {
    if arguments.len() == 2 && arguments[1] == session::SWITCH {
        return session::serve().unwrap_or_else(|failure| failure.report());
    }
    let is_for_macaulay2 = arguments.get(1).is_some_and(|first| first == macaulay2::SWITCH);
    if is_for_macaulay2 {
        arguments.remove(1);
    }
    let matches = help::parser(&arguments).get_matches_from(arguments.into_iter().map(arguments::shield));
    let (command, matches) = matches.subcommand().expect("a command is required");
    let progress = Progress::new();
    let mut stdout = BufWriter::with_capacity(1 << 16, Stdout::new(&progress, command == "is-stable"));
    let answer = |writer: &mut dyn Write| job::run(command, matches, writer, &progress);
    let outcome = if is_for_macaulay2 { macaulay2::respelled(answer, &mut stdout) } else { answer(&mut stdout) };
    let flushed = stdout.flush();
    progress.stop();
    match (outcome, flushed) {
        (Err(failure), _) if !failure.is_closed_pipe() => failure.report(),
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Failure::Write(error).report(),
        // If the pipe has closed, its reader has all that it wanted.
        (outcome, _) => outcome.unwrap_or(Status::Done),
    }
}
