//! The `wstable` program: arguments, files, exit codes and progress. The mathematics is in the libraries.

mod arguments;
mod commands;
mod each_line;
mod failure;
mod options;
mod output;
mod progress;
mod source;
mod subject;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::Arguments;
use crate::failure::{Failure, Status};
use crate::progress::Progress;

fn main() -> ExitCode {
    let arguments = Arguments::parse_from(std::env::args_os().map(arguments::shield));
    let progress = Progress::new();
    let mut stdout = BufWriter::with_capacity(1 << 16, progress.guard(io::stdout().lock()));
    let outcome = commands::run(&arguments.command, &mut stdout, &progress);
    let flushed = stdout.flush();
    progress.stop();
    let status = match outcome.and_then(|status| flushed.map(|()| status).map_err(Failure::Write)) {
        Ok(status) => status,
        // The reader has all that it wanted.
        Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Done,
        Err(failure) => failure.report(),
    };
    ExitCode::from(status as u8)
}
